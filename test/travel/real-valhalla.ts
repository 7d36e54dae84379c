import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { json } from 'node:stream/consumers';
import { serveJson } from './loopback.js';

const PACKAGE = '@valhallajs/valhallajs';
const UNUSED_INPUTS = /extract|^admin|^landmarks|^timezone|^transit_(dir|feeds)/;
const ACTIONS = { '/sources_to_targets': 'matrix', '/route': 'route' };

/** Builds tiles from a map and serves them as Valhalla's own server does; the package has none. */
export async function startValhalla(installFolder, mapFile) {
  const require = createRequire(resolve(installFolder, 'index.js'));
  const command = join(dirname(require.resolve(PACKAGE)), 'bin/valhalla-cli.js');
  const run = (...words) => execFileSync(process.execPath, [command, ...words], { stdio: 'pipe' });
  const folder = mkdtempSync(join(tmpdir(), 'voltroute-valhalla-'));
  const configFile = join(folder, 'config.json');

  const config = JSON.parse(
    String(run('build_config', '--mjolnir-tile-dir', join(folder, 'tiles'))),
  );
  delete config.statsd;
  config.logging = { type: '' };
  for (const key of Object.keys(config.mjolnir)) {
    if (UNUSED_INPUTS.test(key)) delete config.mjolnir[key];
  }
  writeFileSync(configFile, JSON.stringify(config));
  run('build_tiles', '-c', configFile, mapFile);

  const actor = await require(PACKAGE).Actor.fromConfigFile(configFile);
  const refusals = [];
  const server = await serveJson(async (request) => {
    try {
      return [200, await actor[ACTIONS[request.url]](await json(request))];
    } catch ({ code, message, httpCode }) {
      refusals.push(code);
      return [httpCode, { error_code: code, error: message, status_code: httpCode }];
    }
  });
  return {
    url: server.url,
    actor,
    refusals,
    async close() {
      await server.close();
      rmSync(folder, { recursive: true });
    },
  };
}
