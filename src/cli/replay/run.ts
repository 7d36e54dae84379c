import { setTimeout as sleep } from 'node:timers/promises';
import { DispatchClient } from '../../client/dispatch-client.js';
import type { ImportOptions } from '../../formats/imports/options.js';
import type { RouteMessage } from '../../model/messages.js';
import { type AddressFlags, daemonAddress } from '../daemon-address.js';
import { readInput } from '../files.js';
import { checkImportOptions } from '../import/options.js';
import { counted, printable } from '../terminal.js';
import { readTrip } from './read-trip.js';

export interface ReplayFlags extends ImportOptions, AddressFlags {
  vehicle: string;
  speed: number;
}

/** Readings that come due within this time go in one request. */
const BATCH_MS = 100;
const MOST_IN_A_BATCH = 1000;

export async function runReplay(file: string, flags: ReplayFlags): Promise<void> {
  const { vehicle, speed } = flags;
  const trip = await readInput(file, (content) => readTrip(content, checkImportOptions(flags)));
  const client = new DispatchClient(daemonAddress(flags));
  let told = await client.route(vehicle);
  const length = trip.at(-1)?.seconds ?? 0;
  const size = `${counted(trip.length, 'reading')} over ${counted(Math.round(length / 60), 'minute')}`;
  console.log(printable(`Sending ${size} as ${vehicle}, in ${Math.ceil(length / speed)} s.`));

  // The readings keep their true spacing, or the van would seem to fly. So that none lies in the
  // future, the trip is dated to end when the replay does.
  const began = Date.now();
  const tripBegan = began + (length / speed - length) * 1000;
  const waiting = trip.map(({ seconds, reading }) => {
    const at = new Date(tripBegan + seconds * 1000).toISOString();
    const frame = { ...reading, type: 'telemetry', vehicle, at } as const;
    return { due: began + (seconds / speed) * 1000, frame };
  });
  while (waiting.length > 0) {
    await sleep(Math.max(BATCH_MS, (waiting[0]?.due ?? 0) - Date.now()));
    const ready = waiting.slice(0, MOST_IN_A_BATCH).filter(({ due }) => due <= Date.now());
    await client.sendBatch(waiting.splice(0, ready.length).map(({ frame }) => frame));
    const current = await client.route(vehicle);
    if (current.version !== told.version) console.log(describe(current));
    told = current;
  }
  console.log('The trip is over.');
}

function describe({ version, route }: RouteMessage): string {
  const stops = route.stops.slice(1).map(({ kind, ref = '' }) => `${kind} ${ref}`.trim());
  return printable(`version ${version}: ${stops.join(', ') || 'no stops'}`);
}
