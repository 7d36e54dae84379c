import type { ImportOptions } from '../formats/imports/options.js';
import { readOrders } from '../formats/imports/read-items.js';
import { readProblemJson } from '../formats/read-problem.js';
import { localTime, TIME_OF_DAY } from '../model/local-time.js';
import { parseProblem } from '../model/parse-problem.js';
import type { Problem } from '../model/problem.js';
import { type ProblemInput, problemSchema } from '../model/problem-schema.js';
import { formatTime } from '../model/time.js';
import { validate } from '../model/validate.js';
import { inFile, readInput } from './files.js';
import { checkImportOptions } from './import/options.js';
import { describeOmissions } from './import/report.js';

/**
 * A fleet file and a sheet as one problem. An order of the sheet replaces the file's with its id.
 */
export async function fleetWithOrders(
  fleetFile: string,
  sheetFile: string,
  flags: ImportOptions,
): Promise<Problem> {
  const options = checkImportOptions(flags);
  const stated = await readInput(fleetFile, async (content) =>
    validate(problemSchema, await readProblemJson(content)),
  );
  const { orders: own = [], ...fleet } = options.day ? onDay(stated, options.day) : stated;
  const now =
    fleet.startAt && !TIME_OF_DAY.test(fleet.startAt)
      ? Date.parse(fleet.startAt) / 1000
      : Date.now() / 1000;
  const { items, report } = await readInput(sheetFile, (content) =>
    readOrders(content, options, { fleet, now }),
  );
  for (const line of describeOmissions(report)) console.error(`${sheetFile}: ${line}`);
  const orders = new Map([...own, ...items].map((order) => [order.id, order]));
  return inFile(fleetFile, () => parseProblem({ ...fleet, orders: [...orders.values()] }));
}

/** Plans that day, unless the file names a day of its own. */
function onDay(input: ProblemInput, day: string): ProblemInput {
  const { startAt = '00:00', timeZone = 'UTC' } = input;
  if (!TIME_OF_DAY.test(startAt)) return input;
  return { ...input, startAt: formatTime(localTime(day, startAt, timeZone).seconds, timeZone) };
}
