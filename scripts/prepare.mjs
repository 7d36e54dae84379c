// npm runs this after installing in a clone, before packing, and when it installs from a git URL.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { build, hasBuildTools, root } from './npm.mjs';

// npm 10 runs it for `npm pack --ignore-scripts` too.
if (process.env.npm_config_ignore_scripts === 'true') process.exit();

const isPacking = ['pack', 'publish'].includes(process.env.npm_command);
const isGlobal = process.env.npm_config_global === 'true';

if (hasBuildTools()) {
  // The compiler leaves behind what it made of sources that are gone.
  if (isPacking) rmSync(join(root, 'dist'), { recursive: true, force: true });
  build();
} else if (isPacking || isGlobal) {
  console.error('voltroute cannot be built without its development packages. In a clone, run:');
  console.error('  npm ci && npm pack && npm install -g ./voltroute-*.tgz');
  process.exit(1);
} else {
  console.error('voltroute is not built anew, since its development packages are left out.');
}
