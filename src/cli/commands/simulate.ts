import { type Command, InvalidArgumentError, Option } from 'commander';
import { POLICIES, type Policy } from '../../simulator/policies.js';
import { positiveNumber, wholeNumber } from '../arguments.js';
import type { SimulateFlags } from '../simulate/run.js';

function policyList(text: string): Policy[] {
  const names = new Set(text.split(',').map((name) => name.trim()));
  const known = POLICIES.filter((policy) => names.has(policy));
  if (known.length === names.size) return known;
  throw new InvalidArgumentError(`Expected some of ${POLICIES.join(',')}.`);
}

export function register(program: Command): void {
  program
    .command('simulate')
    .description('drive whole days through the live code, and compare ways of planning')
    .argument('[file]', 'your fleet, with or without orders (default: generated days)')
    .optionsGroup('The days:')
    .addOption(
      new Option('--truth <kind>', 'what the roads are like')
        .choices(['harsh', 'modelled'])
        .default('harsh'),
    )
    .option('--orders <sheet>', "add a sheet's orders to the fleet in [file]")
    .option('--days <n>', 'how many', wholeNumber(1, 100_000), 2)
    .option('--seed <n>', 'of the first day; the others count on', wholeNumber(0, 2 ** 31), 1)
    .option('--vehicles <n>', 'in a generated day (default: 12)', wholeNumber(1, 500))
    .optionsGroup('The planning:')
    .option('--policies <list>', `(default: ${POLICIES.join(',')})`, policyList)
    .option('--tick <seconds>', "between ticks, in the fleet's time", positiveNumber, 300)
    .option('--search-every <seconds>', 'the least between two searches', wholeNumber(0), 1800)
    .option('--iterations <n>', 'of a search during the day', wholeNumber(1), 200)
    .option('--morning-iterations <n>', 'of the first plan', wholeNumber(1), 2000)
    .option(
      '--threads <n>',
      'days driven at once (default: the cores, up to 4)',
      wholeNumber(1, 64),
    )
    .optionsGroup('The report:')
    .option('--unserved-price <n>', 'of an order (default: 3 hours of work)', positiveNumber)
    .option('--json', "print every day's figures as JSON, and nothing else")
    .option('--keep <folder>', "keep each day's database, which `serve --db` opens")
    .action(async (file: string | undefined, flags: SimulateFlags) => {
      const { runSimulate } = await import('../simulate/run.js');
      await runSimulate(file, flags);
    });
}
