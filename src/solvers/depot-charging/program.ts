import type { DepotCharging } from '../../model/problem.js';
import { LinearProgram, type Term } from './linear-program.js';
import { type Need, type Night, presence, type Slot } from './night.js';

/** The columns of one vehicle in one slot. */
export interface Cell {
  need: Need;
  slot: Slot;
  hours: number;
  /** The kWh charged, one column a band. */
  energies: number[];
  /** Whether it holds a plug; absent where there is one for everybody. */
  plug?: number;
}

const weighted = (columns: number[], weight: number) => columns.map((c): Term => [c, weight]);

/** States a depot's night, but for the order of each vehicle's bands and for an objective. */
export function stateProgram({ needs, slots, charging }: Night) {
  const program = new LinearProgram();
  const cells = slots.flatMap((slot) => addSlot(program, slot, needs, charging));
  for (const need of needs) {
    const own = cells.filter((cell) => cell.need === need);
    need.bands.forEach(({ kwh }, band) => program.atMost(weighted(columnsOf(own, band), 1), kwh));
  }
  return { program, cells };
}

/** Makes each vehicle fill its bands in turn, as its battery does. */
export function addBandOrders(program: LinearProgram, needs: Need[], cells: Cell[]): void {
  for (const need of needs) {
    const own = cells.filter((cell) => cell.need === need);
    for (let band = 1; band < need.bands.length; band++) addBandOrder(program, need, band, own);
  }
}

function addSlot(
  program: LinearProgram,
  slot: Slot,
  needs: Need[],
  { plugs, gridLimitKw }: DepotCharging,
): Cell[] {
  const present = needs.filter(({ stay, kwh }) => kwh > 0 && presence(stay, slot).hours > 0);
  const cells = present.map((need): Cell => {
    const { bands } = need;
    const { hours } = presence(need.stay, slot);
    const energies = bands.map(({ kw, kwh }) => program.amount(Math.min(kwh, kw * hours)));
    const plug = present.length > plugs ? program.choice() : undefined;
    const timeShares = bands.map(({ kw }, band): Term => [energies[band] ?? 0, 1 / (kw * hours)]);
    if (plug === undefined) program.atMost(timeShares, 1);
    else program.atMost([...timeShares, [plug, -1]], 0);
    return { need, slot, hours, energies, plug };
  });
  program.atMost(
    weighted(
      cells.flatMap(({ plug }) => plug ?? []),
      1,
    ),
    plugs,
  );
  if (gridLimitKw !== undefined) {
    const powers = cells.flatMap(({ energies, hours }) => weighted(energies, 1 / hours));
    program.atMost(powers, gridLimitKw);
  }
  return cells;
}

/** A band opens only once the one before it is full. */
function addBandOrder(program: LinearProgram, { bands }: Need, band: number, cells: Cell[]): void {
  const [before, after] = [bands[band - 1], bands[band]];
  if (!before || !after) return;
  let wasFull: number | undefined;
  for (const { energies, hours } of cells) {
    const isFull = program.choice();
    const [lower = 0, upper = 0] = energies.slice(band - 1);
    program.atMost(
      [
        [upper, 1],
        [isFull, -Math.min(after.kwh, after.kw * hours)],
      ],
      0,
    );
    if (wasFull !== undefined) {
      const most = Math.min(before.kwh, before.kw * hours);
      program.atMost(
        [
          [lower, 1],
          [wasFull, most],
        ],
        most,
      );
      program.atMost(
        [
          [wasFull, 1],
          [isFull, -1],
        ],
        0,
      );
    }
    wasFull = isFull;
  }
  if (wasFull === undefined) return;
  program.atMost([...weighted(columnsOf(cells, band - 1), -1), [wasFull, before.kwh]], 0);
}

function columnsOf(cells: Cell[], band: number): number[] {
  return cells.flatMap(({ energies }) => energies[band] ?? []);
}
