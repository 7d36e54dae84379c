import type { Command } from 'commander';
import { positiveNumber, wholeNumber } from '../arguments.js';
import type * as Generate from '../generate.js';

type Flags<Name extends keyof typeof Generate> = Parameters<(typeof Generate)[Name]>[0];

const load = () => import('../generate.js');

function wholeNumbers(text: string): number[] {
  return text.split(',').map(wholeNumber(1, 1000));
}

export function register(program: Command): void {
  const generate = program
    .command('generate')
    .description('make up a problem; one seed always gives the same');
  const kind = (name: string, description: string) =>
    generate
      .command(name)
      .description(description)
      .option('--out <file>', '(default: standard output)');
  const seeded = (name: string, description: string) =>
    kind(name, description).option('--seed <n>', 'of the random choices', wholeNumber(0), 1);

  seeded('day', 'a delivery day with several depots, in which most vans must charge')
    .option('--vehicles <n>', 'how many vans', wholeNumber(1, 10_000), 12)
    .option('--orders <n>', '(default: 50 for every 3 vans)', wholeNumber(0, 200_000))
    .option('--date <yyyy-mm-dd>', '(default: whichever day the file is read on)')
    .action(async (flags: Flags<'writeDay'>) => (await load()).writeDay(flags));

  seeded('random', 'a random scenario of Pustilnik and Borrelli (2024)')
    .option('--nodes <n>', 'depots, chargers and customers', wholeNumber(3, 500), 15)
    .option('--vehicles <list>', 'at each depot, such as 2,1', wholeNumbers, [2, 2])
    .option('--side <km>', 'of the map (default: the most that is in range)', positiveNumber)
    .action(async (flags: Flags<'writeRandom'>) => (await load()).writeRandom(flags));

  seeded('congested', 'a scenario with rush hours, after Hellmark (2022)')
    .option('--orders <n>', 'how many customers', wholeNumber(1), 50)
    .option('--chargers <n>', 'how many chargers', wholeNumber(0, 1000), 8)
    .action(async (flags: Flags<'writeCongested'>) => (await load()).writeCongested(flags));

  kind('electric', 'a CVRP instance as an .evrp file, after Mavrovouniotis et al. (2020)')
    .argument('<file>', 'the CVRP instance')
    .option('--range <n>', 'the battery, in trips to the farthest customer', positiveNumber, 2)
    .option('--coverage <share>', "a station's reach, of the battery", positiveNumber, 0.125)
    .action(async (file: string, flags: Omit<Flags<'writeElectric'>, 'file'>) =>
      (await load()).writeElectric({ ...flags, file }),
    );
}
