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
  /** Whether each band but the last is full after it, once the bands have their order. */
  fulls: number[];
}

const weighted = (columns: number[], weight: number) => columns.map((c): Term => [c, weight]);

/** States a depot's night, but for the order of each vehicle's bands and for an objective. */
export function stateProgram({ needs, slots, charging }: Night) {
  const program = new LinearProgram();
  const cells = slots.flatMap((slot) => addSlot(program, slot, needs, charging));
  for (const need of needs) {
    const own = cells.filter((cell) => cell.need === need);
    need.bands.forEach(({ kwh }, band) => program.atMost(weighted(columnsOf(own, band), 1), kwh));
    addWholeSlots(program, need, own);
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
    return { need, slot, hours, energies, plug, fulls: [] };
  });
  program.atMost(weighted(plugsOf(cells), 1), plugs);
  if (gridLimitKw !== undefined) {
    const powers = cells.flatMap(({ energies, hours }) => weighted(energies, 1 / hours));
    program.atMost(powers, gridLimitKw);
  }
  return cells;
}

/**
 * A vehicle that needs a plug for two and a half slots takes three. Whole plugs imply this row, but
 * with it the program says so also where they may be split.
 */
function addWholeSlots(program: LinearProgram, { bands }: Need, cells: Cell[]): void {
  const contested = cells.filter(({ plug }) => plug !== undefined);
  if (contested.length === 0) return;
  const slot = Math.max(...contested.map(({ hours }) => hours));
  const needed = bands.reduce((sum, { kwh, kw }) => sum + kwh / kw / slot, 0);
  const fraction = needed % 1;
  const used = bands.flatMap(({ kw }, band) => weighted(columnsOf(contested, band), 1 / kw / slot));
  const held = weighted(plugsOf(contested), -fraction);
  if (fraction > 1e-3) program.atMost([...used, ...held], Math.floor(needed) * (1 - fraction));
}

export function plugsOf(cells: Cell[]): number[] {
  return cells.flatMap(({ plug }) => plug ?? []);
}

/** A band opens only once the one before it is full. */
function addBandOrder(program: LinearProgram, { bands }: Need, band: number, cells: Cell[]): void {
  const [before, after] = [bands[band - 1], bands[band]];
  if (!before || !after) return;
  let wasFull: number | undefined;
  for (const { energies, hours, fulls } of cells) {
    const isFull = program.choice();
    fulls.push(isFull);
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
