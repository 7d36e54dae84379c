import { InputError } from '../../model/errors.js';
import type { Problem } from '../../model/problem.js';
import { looksLikeJson } from '../json.js';
import { readCordeau } from './cordeau.js';
import { readLiLim, readSartoriBuriol } from './pickup-delivery.js';
import type { Rules } from './rules.js';
import { readSchneider } from './schneider.js';
import { readSolomon } from './solomon.js';
import { readEvrp, readVrplib } from './vrplib.js';

export interface BenchmarkFormat {
  name: string;
  /** Found near the top of its files, and in no format that is listed after it. */
  mark: RegExp;
  rules?: Rules[];
  read(text: string, rules?: Rules): Problem | Promise<Problem>;
}

const HEAD_CHARACTERS = 4096;

const FORMATS: BenchmarkFormat[] = [
  {
    name: 'Montoya',
    mark: /<instance[\s>]/,
    read: async (text) => (await import('./montoya.js')).readMontoya(text),
  },
  {
    name: '.evrp',
    mark: /^[ \t]*ENERGY_CAPACITY[ \t]*:/m,
    rules: ['robust', 'load-dependent'],
    read: readEvrp,
  },
  { name: 'VRPLIB', mark: /^[ \t]*(DIMENSION[ \t]*:|NODE_COORD_SECTION)/m, read: readVrplib },
  { name: 'Schneider', mark: /^StringID\s/, rules: ['partial'], read: readSchneider },
  { name: 'Solomon', mark: /^[ \t]*CUST[ \t]+NO/m, read: readSolomon },
  { name: 'Sartori and Buriol', mark: /^ROUTE-TIME[ \t]*:/m, read: readSartoriBuriol },
  { name: 'Li and Lim', mark: /^\d+([ \t]+[\d.]+){2}[ \t]*[\r\n]/, read: readLiLim },
  { name: 'Cordeau', mark: /^\d([ \t]+\d+){3}[ \t]*[\r\n]/, read: readCordeau },
];

export function benchmarkFormatOf(text: string): BenchmarkFormat | undefined {
  const head = text.slice(0, HEAD_CHARACTERS).trimStart();
  return looksLikeJson(head) ? undefined : FORMATS.find(({ mark }) => mark.test(head));
}

export function checkRules(rules: Rules | undefined, format: BenchmarkFormat | undefined): void {
  if (rules === undefined || format?.rules?.includes(rules)) return;
  const owner = FORMATS.find((other) => other.rules?.includes(rules));
  const message = owner
    ? `the rules "${rules}" are for ${owner.name} files, and this is not one`
    : `no format has rules named "${rules}"`;
  throw new InputError({ code: 'unsuited-rules', message });
}
