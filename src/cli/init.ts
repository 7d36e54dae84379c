import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Fault, throwIfAny } from '../model/errors.js';
import { makeFolder, writeOutput } from './files.js';

const STARTER = new URL('../../config/starter/', import.meta.url);
const FILES = ['voltroute.yaml', 'fleet.yaml', 'orders.csv'];

const NEXT_STEPS = `Plan the sample day once:

  voltroute solve fleet.yaml --orders orders.csv --time-limit 2

Or keep it planned. Start the daemon, and load it from a second terminal with the token it shows:

  voltroute serve
  voltroute import fleet fleet.yaml
  voltroute import orders orders.csv`;

/** Writes all of the files, or none where one would be overwritten. */
export function writeStarterFiles(folder: string): void {
  const inTheWay = FILES.map((name) => join(folder, name)).filter((path) => existsSync(path));
  const message = 'it exists already, so nothing was written; name another folder';
  throwIfAny(inTheWay.map((path): Fault => ({ code: 'file-access', message, path })));
  makeFolder(folder);
  for (const name of FILES) {
    writeOutput(join(folder, name), readFileSync(new URL(name, STARTER), 'utf8'));
  }
  console.log(
    `Wrote ${FILES.join(', ')}${folder === '.' ? '' : ` in ${folder}. Go there first`}.\n\n${NEXT_STEPS}`,
  );
}
