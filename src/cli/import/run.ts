import { DispatchClient } from '../../client/dispatch-client.js';
import { ApiError } from '../../client/http.js';
import type { ListName } from '../../formats/imports/item-kind.js';
import type { ImportOptions } from '../../formats/imports/options.js';
import { readProblemJson } from '../../formats/read-problem.js';
import { throwIfAny } from '../../model/errors.js';
import { problemSchema } from '../../model/problem-schema.js';
import { validate } from '../../model/validate.js';
import { type AddressFlags, daemonAddress } from '../daemon-address.js';
import { readInput } from '../files.js';
import { counted } from '../terminal.js';
import { checkImportOptions } from './options.js';
import { describeReport } from './report.js';

export interface ImportFlags extends ImportOptions, AddressFlags {
  dryRun?: boolean;
  json?: boolean;
}

interface Sent {
  answer: unknown;
  lines: string[];
}

/** The statuses with which the daemon refuses the file itself. */
const BAD_FILE = new Set([400, 413, 415, 422]);

export async function runImport(
  what: ListName | 'fleet',
  file: string,
  flags: ImportFlags,
): Promise<void> {
  const options = checkImportOptions(flags);
  const client = new DispatchClient(daemonAddress(flags));
  const { answer, lines } = await readInput(file, (content) => {
    const sent: Promise<Sent> =
      what === 'fleet'
        ? sendFleet(client, content, flags)
        : sendItems(client, what, content, { ...options, dryRun: flags.dryRun });
    return sent.catch(blameFile);
  });
  const outcome = flags.dryRun ? ['This was a dry run: nothing was changed.'] : [];
  console.log(flags.json ? JSON.stringify(answer) : [...lines, ...outcome].join('\n'));
}

async function sendFleet(
  client: DispatchClient,
  content: Uint8Array,
  { dryRun }: ImportFlags,
): Promise<Sent> {
  const { orders = [], ...fleet } = validate(problemSchema, await readProblemJson(content));
  const answer = await client.putFleet(fleet, { dryRun });
  const sizes = [
    counted(fleet.depots?.length ?? 0, 'depot'),
    counted(fleet.vehicles.length, 'vehicle'),
    counted(fleet.chargers?.length ?? 0, 'charger'),
  ];
  const hint = `Note: the file also has ${counted(orders.length, 'order')}; "voltroute import orders" takes them from it`;
  return { answer, lines: [`Fleet: ${sizes.join(', ')}.`, ...(orders.length > 0 ? [hint] : [])] };
}

async function sendItems(
  client: DispatchClient,
  list: ListName,
  content: Uint8Array,
  query: ImportOptions & { dryRun?: boolean },
): Promise<Sent> {
  const answer = await client.upload(list, new Blob([content]), query);
  const { created, updated, unchanged, report } = answer;
  const counts = `${counted(created + updated + unchanged, list.slice(0, -1))}: ${created} new, ${updated} changed, ${unchanged} unchanged.`;
  return { answer, lines: [...(report ? describeReport(report) : []), counts] };
}

function blameFile(error: unknown): never {
  if (error instanceof ApiError && BAD_FILE.has(error.status)) throwIfAny(error.faults);
  throw error;
}
