import { type Command, Option } from 'commander';
import { RULES, type Rules } from '../formats/benchmarks/rules.js';

/** What `solve` and `check` need to arrive at the same problem. */
export interface ProblemFlags {
  rules?: Rules;
}

export function addProblemFlags(command: Command): void {
  command
    .optionsGroup('The problem:')
    .addOption(new Option('--rules <name>', "a benchmark set's other rules").choices(RULES));
}
