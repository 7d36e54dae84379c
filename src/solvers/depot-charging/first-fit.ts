import type { Need, Night } from './night.js';
import type { Cell } from './program.js';

const TRACE = 1e-9;

/** How far a vehicle has come, in energy and in hours at full power. */
interface Progress {
  kwh: number;
  hours: number;
}

/**
 * Goes through the night and gives plugs and power to the vehicles with the least time to spare.
 * With a `guide`, which may ignore the order of the bands, they only keep up with it. The result is
 * a value for each column, and always keeps every limit.
 */
export function firstFit(
  { needs, slots, charging }: Night,
  cells: Cell[],
  columns: number,
  guide?: Float64Array,
): Float64Array {
  const values = new Float64Array(columns);
  const vehicles = new Map(needs.map((need) => [need, new Vehicle(need)]));
  for (const slot of slots) {
    const queue = cells
      .filter((cell) => cell.slot === slot)
      .map((cell) => ({ cell, vehicle: vehicles.get(cell.need) as Vehicle }));
    if (guide) for (const { cell, vehicle } of queue) vehicle.follow(cell, guide);
    queue.sort((a, b) => b.vehicle.urgency - a.vehicle.urgency);
    let { plugs, gridLimitKw: kw = Infinity } = charging;
    for (const { cell, vehicle } of queue) {
      const kwh = vehicle.charge(cell, plugs > 0 ? kw * cell.hours : 0, values);
      if (kwh === 0) continue;
      plugs -= 1;
      kw -= kwh / cell.hours;
      if (cell.plug !== undefined) values[cell.plug] = 1;
    }
  }
  return values;
}

class Vehicle {
  /** The kWh that each band lacks. */
  private readonly lacking: number[];
  /** How far it is behind the guide. Without one, it takes all that it can. */
  private behind?: Progress;

  constructor(private readonly need: Need) {
    this.lacking = need.bands.map(({ kwh }) => kwh);
  }

  /** In hours: how far it is behind the guide, or else how soon it must start. */
  get urgency(): number {
    const { bands, stay } = this.need;
    const hoursLeft = bands.reduce((sum, { kw }, i) => sum + (this.lacking[i] ?? 0) / kw, 0);
    return this.behind?.hours ?? hoursLeft - stay.departure / 3600;
  }

  follow({ energies, plug, hours }: Cell, guide: Float64Array): void {
    const behind = (this.behind ??= { kwh: 0, hours: 0 });
    this.need.bands.forEach(({ kw }, band) => {
      const kwh = guide[energies[band] ?? -1] ?? 0;
      behind.kwh += kwh;
      if (plug === undefined) behind.hours += kwh / kw;
    });
    if (plug !== undefined) behind.hours += (guide[plug] ?? 0) * hours;
  }

  /** Writes a cell's energies and which bands are full after it, and gives the kWh. */
  charge({ hours, energies, fulls, plug }: Cell, mostKwh: number, values: Float64Array): number {
    const behind = this.behind ?? { kwh: Infinity, hours: Infinity };
    // A plug that others want too is used for the whole slot, or not at all.
    const fillsSlot = plug !== undefined && Math.max(behind.kwh, behind.hours) > 1e-6;
    const done: Progress = { kwh: 0, hours: 0 };
    for (const [band, { kw }] of this.need.bands.entries()) {
      const lacking = this.lacking[band] ?? 0;
      const wanted = fillsSlot ? Infinity : Math.max(behind.kwh, behind.hours * kw);
      const possible = Math.min(lacking, wanted, (hours - done.hours) * kw, mostKwh - done.kwh);
      const kwh = possible > TRACE ? possible : 0;
      values[energies[band] ?? -1] = kwh;
      this.lacking[band] = lacking - kwh;
      done.kwh += kwh;
      done.hours += kwh / kw;
      behind.kwh -= kwh;
      behind.hours -= kwh / kw;
      if (lacking - kwh > TRACE) break;
      const full = fulls[band];
      if (full !== undefined) values[full] = 1;
    }
    return done.kwh;
  }
}
