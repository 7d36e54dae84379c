import type { Location, Travel } from '../../model/problem.js';

/** Something that stays whole, such as a route. */
export interface Piece {
  /** At least one. */
  locations: Location[];
  work: number;
}

/** Successive multiples of it spread evenly round the circle. */
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** Halves the pieces again and again into groups of about equal work. Each `turn` cuts elsewhere. */
export function neighbourhoods<Item extends Piece>(
  pieces: Item[],
  count: number,
  travel: Travel,
  turn: number,
): Item[][] {
  if (count < 2 || pieces.length < 2) return [pieces];
  const along = axisOf(pieces[turn % pieces.length].locations[0], travel, turn * GOLDEN_ANGLE);
  const sorted = pieces
    .map((piece) => ({ piece, at: sum(piece.locations.map(along)) / piece.locations.length }))
    .sort((a, b) => a.at - b.at)
    .map(({ piece }) => piece);
  const half = Math.floor(count / 2);
  let room = (sum(pieces.map(({ work }) => work)) * half) / count;
  const cut = sorted.findIndex(({ work }) => (room -= work) < -work / 2);
  return [
    ...neighbourhoods(sorted.slice(0, cut), half, travel, turn + 1),
    ...neighbourhoods(sorted.slice(cut), count - half, travel, turn + 1),
  ];
}

/** A matrix may have no coordinates, so there the distance from a place stands in for a direction. */
function axisOf(origin: Location, travel: Travel, angle: number): (location: Location) => number {
  if (travel.kind === 'matrix') {
    const row = (origin.index ?? 0) * travel.size;
    return ({ index = 0 }) => Math.min(travel.distances[row + index], Number.MAX_SAFE_INTEGER);
  }
  const eastward = Math.cos(angle) * Math.cos(((origin.lat ?? 0) * Math.PI) / 180);
  return ({ lat, lon, x, y }) => (lon ?? x ?? 0) * eastward + (lat ?? y ?? 0) * Math.sin(angle);
}

const sum = (numbers: number[]) => numbers.reduce((total, number) => total + number, 0);
