import { forEachPaced } from './pace.js';
import { columnsOf, type Point } from './point.js';
import type { Router } from './routers/router.js';

export interface Block {
  sources: Point[];
  targets: Point[];
}

/** The arcs that are not known yet, as blocks of sources that lack the same targets. */
export async function missingBlocks({ sources, targets }: Block): Promise<Block[]> {
  const blocks = new Map<string, Block>();
  const columns = columnsOf(targets).sort();
  await forEachPaced(sources, (source) => {
    if (source.knowsAll(columns)) return;
    const lacking = targets.filter(({ column }) => !source.knows(column));
    // Should two lists ever share a hash, what is left out is missing again next time.
    const hash = lacking.reduce((sum, { column }) => (Math.imul(sum, 65_599) + column) | 0, 1);
    const key = `${lacking.length} ${hash}`;
    const block = blocks.get(key) ?? { sources: [], targets: lacking };
    block.sources.push(source);
    blocks.set(key, block);
  });
  return [...blocks.values()];
}

/** Cuts a block into tiles within a router's limits: square ones, or long where the block is thin. */
export function tilesOf(
  { sources, targets }: Block,
  { maxPairs, maxPoints }: Pick<Router, 'maxPairs' | 'maxPoints'>,
): Block[] {
  const side = Math.floor(Math.min(Math.sqrt(maxPairs), maxPoints / 2));
  const beside = (count: number) => Math.min(Math.floor(maxPairs / count), maxPoints - count);
  const rows = Math.min(sources.length, beside(Math.min(targets.length, side)));
  return piecesOf(sources, rows).flatMap((piece) =>
    piecesOf(targets, beside(rows)).map((part) => ({ sources: piece, targets: part })),
  );
}

/** Halves the longer side. */
export function halvesOf({ sources, targets }: Block): Block[] {
  const halves = (points: Point[]) => piecesOf(points, Math.ceil(points.length / 2));
  return sources.length > targets.length
    ? halves(sources).map((half) => ({ sources: half, targets }))
    : halves(targets).map((half) => ({ sources, targets: half }));
}

function piecesOf(points: Point[], size: number): Point[][] {
  const length = points.length > 0 ? Math.ceil(points.length / size) : 0;
  return Array.from({ length }, (_, i) => points.slice(i * size, (i + 1) * size));
}
