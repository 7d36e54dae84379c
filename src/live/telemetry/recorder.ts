import type { ReadingRecord } from '../../store/live/readings.js';
import { attempt, type Context } from '../context.js';
import type { Reduced } from './reducer.js';

/** A larger fleet's records are written over several flushes, so that none holds up the rest. */
const MOST_RECORDS_A_FLUSH = 500;
/** While the disk refuses them, readings beyond this many are let go. */
const MOST_WAITING_READINGS = 50_000;
const NOTABLE_SOC = 2;

/** Samples telemetry, and writes it with the vehicles' records in batches. */
export class Recorder {
  private readings: ReadingRecord[] = [];
  private readonly unsaved = new Set<string>();
  private readonly sampled = new Map<string, ReadingRecord>();

  constructor(private readonly context: Context) {}

  note({ record, at }: Reduced): void {
    const { id: vehicle, track } = record;
    const last = this.sampled.get(vehicle);
    const due = !last || Math.abs(at - last.at) >= this.context.settings.history.sampleSeconds;
    if (!due && Math.abs(track.soc - (last.soc ?? track.soc)) < NOTABLE_SOC) return;
    // Where position and charge come in separate frames, a sample still holds both.
    const { lat, lon } = track.newestFixAt === undefined ? {} : track.location;
    const reading = { vehicle, at, lat, lon, soc: track.socAt === undefined ? null : track.soc };
    this.sampled.set(vehicle, reading);
    this.unsaved.add(vehicle);
    if (this.readings.length < MOST_WAITING_READINGS) this.readings.push(reading);
  }

  /** Those that are not on disk yet. */
  waiting(vehicle: string): ReadingRecord[] {
    return this.readings.filter((reading) => reading.vehicle === vehicle);
  }

  forget(vehicle: string): void {
    this.sampled.delete(vehicle);
  }

  flush(): void {
    if (this.unsaved.size === 0 && this.readings.length === 0) return;
    this.write([...this.unsaved].slice(0, MOST_RECORDS_A_FLUSH));
  }

  flushAll(): void {
    this.write([...this.context.state.records.keys()]);
  }

  private write(vehicles: string[]): void {
    const { store, state } = this.context;
    const records = vehicles.flatMap((id) => state.records.get(id) ?? []);
    attempt(this.context, 'store telemetry', () => {
      store.transaction(() => {
        store.readings.add(this.readings);
        store.fleet.write({ records });
      });
      this.readings = [];
      for (const id of vehicles) this.unsaved.delete(id);
    });
  }
}
