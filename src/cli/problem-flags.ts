import { type Command, Option } from 'commander';
import { RULES, type Rules } from '../formats/benchmarks/rules.js';
import type { ImportOptions } from '../formats/imports/options.js';
import { ROUTER_KINDS, type RoadSettings } from '../model/roads.js';
import { httpUrl } from './arguments.js';
import { addSheetFlags } from './sheet-flags.js';

/** What `solve` and `check` need to arrive at the same problem. */
export interface ProblemFlags extends ImportOptions {
  rules?: Rules;
  orders?: string;
  router?: RoadSettings['kind'];
  routerUrl?: string;
  routerProfile?: string;
}

export function addProblemFlags(command: Command): void {
  command
    .optionsGroup('The problem:')
    .option('--orders <sheet>', "add a sheet's orders to the fleet in <file>")
    .addOption(
      new Option('--rules <name>', "a benchmark set's other rules")
        .choices(RULES)
        .conflicts('orders'),
    )
    .addOption(
      new Option('--router <kind>', 'take distances and durations from a road router').choices(
        ROUTER_KINDS,
      ),
    )
    .option('--router-url <url>', 'its address, such as http://localhost:5000', httpUrl)
    .option('--router-profile <name>', "OSRM's profile or Valhalla's costing");
  addSheetFlags(command);
}
