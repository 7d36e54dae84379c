// Installs and builds whatever is missing or stale, so that one command works on a fresh clone.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const changedAt = (path) => (existsSync(join(root, path)) ? statSync(join(root, path)).mtimeMs : 0);

function npm(announcement, command) {
  console.error(announcement);
  const { status } = spawnSync(`npm ${command}`, { cwd: root, stdio: [0, 2, 2], shell: true });
  if (status !== 0) process.exit(status ?? 1);
}

if (!existsSync(join(root, 'node_modules/.package-lock.json'))) {
  npm(
    'Installing packages. SQLite may have to compile, which takes about three minutes, once...',
    'ci --include=dev',
  );
}

const sources = readdirSync(join(root, 'src'), { recursive: true });
const builtAt = Math.min(changedAt('dist/cli/main.js'), changedAt('dist/console/index.html'));
if (sources.some((file) => changedAt(join('src', file)) > builtAt)) {
  npm('Building voltroute...', 'run --silent build');
}
