import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { completeSettings, loadSettings, unknownVariables } from '../../src/cli/settings.js';
import { SETTING_PATHS } from '../../src/cli/settings-schema.js';
import { DEFAULT_LIVE_SETTINGS } from '../../src/live/settings.js';
import { scratchFolder } from '../server/harness.js';

function configWith(text) {
  const file = join(scratchFolder(), 'voltroute.yaml');
  writeFileSync(file, text);
  return file;
}

test('the defaults are those of the live fleet, and listen on loopback', () => {
  expect(loadSettings({}, {})).toMatchObject({ ...DEFAULT_LIVE_SETTINGS, host: '127.0.0.1' });
});

test('a file overrides the defaults, variables the file, and flags the variables', () => {
  const config = configWith(
    'port: 1\ntickSeconds: 1\nnightly:\n  at: 23:30\n  readySoc: 70\nmap:\n',
  );
  const environment = { VOLTROUTE_PORT: '2', VOLTROUTE_NIGHTLY_READY_SOC: '75', VOLTROUTE_DB: '' };
  expect(loadSettings({ config, port: '3' }, environment)).toMatchObject({
    port: 3,
    tickSeconds: 1,
    db: 'voltroute.db',
    nightly: { at: '23:30', readySoc: 75, enabled: true },
  });
});

test("a file's ids keep their zeros, and its paths are read from its own folder", () => {
  const config = configWith(
    '\uFEFFdb: data/fleet.db\r\ntrackers:\r\n  devices:\r\n    007: 0042\r\n',
  );
  const settings = loadSettings({}, { VOLTROUTE_CONFIG: config });
  expect(settings.trackers.devices).toEqual({ '007': '0042' });
  expect(settings.db).toBe(join(dirname(config), 'data/fleet.db'));
  expect(completeSettings(settings)).toEqual(settings);
});

test('JSON is a settings file too, and a variable can hold the devices', () => {
  const config = configWith('{"port": 9, "learning": false}');
  const settings = loadSettings({ config }, { VOLTROUTE_TRACKERS_DEVICES: 'a=van-1, b=van-2' });
  expect(settings).toMatchObject({ port: 9, learning: false });
  expect(settings.trackers.devices).toEqual({ a: 'van-1', b: 'van-2' });
});

test('a file may be saved as UTF-16', () => {
  const config = configWith(Buffer.from('\uFEFFport: 9\r\n', 'utf16le'));
  expect(loadSettings({ config }, {}).port).toBe(9);
});

test.each([
  ['prot: 80', {}, /^prot, set by .*voltroute\.yaml/, /did you mean "port"/],
  ['log:\n  levle: info', {}, /^log\.levle/, /did you mean "level"/],
  ['port: null', {}, /^port/, /expected number/],
  ['roads:\n  url: http://localhost:5000', {}, /^roads\.kind/, /missing/],
  ['port: [', {}, /voltroute\.yaml$/, /line 1/],
  ['', { VOLTROUTE_TICK_SECONDS: '-1' }, /set by VOLTROUTE_TICK_SECONDS/, />0/],
])('the wrong setting %j %j is named with its source', (text, environment, path, message) => {
  expect(() => loadSettings({ config: configWith(text) }, environment)).toThrow(
    expect.objectContaining({
      code: 'invalid-setting',
      path: expect.stringMatching(path),
      message: expect.stringMatching(message),
    }),
  );
});

test('a mistyped variable is named with the nearest one', () => {
  expect(unknownVariables({ VOLTROUTE_PROT: '1', VOLTROUTE_TOKEN: 'x', HOME: '/' })).toEqual([
    'VOLTROUTE_PROT is not a setting; did you mean VOLTROUTE_PORT?',
  ]);
});

test('the file of defaults explains every setting', () => {
  const text = readFileSync(new URL('../../config/default.yaml', import.meta.url), 'utf8');
  expect(SETTING_PATHS.filter((path) => !text.includes(`${path.split('.').at(-1)}:`))).toEqual([]);
});
