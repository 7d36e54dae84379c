// Installs and builds whatever is missing or stale, so that one command works on a fresh clone.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { build, hasBuildTools, npm, root } from './npm.mjs';

const changedAt = (path) => (existsSync(join(root, path)) ? statSync(join(root, path)).mtimeMs : 0);

function isStale() {
  const sources = readdirSync(join(root, 'src'), { recursive: true });
  const builtAt = Math.min(changedAt('dist/cli/main.js'), changedAt('dist/console/index.html'));
  return sources.some((file) => changedAt(join('src', file)) > builtAt);
}

const isInstalled = existsSync(join(root, 'node_modules/.package-lock.json'));
if (!isInstalled || (isStale() && !hasBuildTools())) {
  npm(
    'Installing packages. SQLite may have to compile, which takes about three minutes, once...',
    'ci --include=dev',
  );
}
// Installing builds too, so this is asked again.
if (isStale()) build();
