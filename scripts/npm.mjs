// What the scripts that install and build have in common.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

export function hasBuildTools() {
  return ['typescript', 'vite'].every((name) => existsSync(join(root, 'node_modules', name)));
}

/** Standard output is left to the command that follows. A failure ends the process. */
export function npm(announcement, command) {
  console.error(announcement);
  const { status } = spawnSync(`npm ${command}`, { cwd: root, stdio: [0, 2, 2], shell: true });
  if (status !== 0) process.exit(status ?? 1);
}

export function build() {
  npm('Building voltroute...', 'run --silent build');
}
