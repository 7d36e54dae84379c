/**
 * A set partitioning problem: choose the cheapest columns that hold each row exactly as often as it is
 * demanded. A column's first row is its kind, of which several may be demanded; the others are its items.
 */
export interface Partitioning {
  columns: Column[];
  /** By row. At most 1 for an item. */
  demands: Int32Array;
  /** The rows below this are the items. */
  itemCount: number;
  /** Only a choice that costs less is of interest. */
  costLimit: number;
}

export interface Column {
  rows: number[];
  cost: number;
}

/** What a column costs beyond the prices of its rows. */
export function reducedCost({ rows, cost }: Column, prices: Float64Array): number {
  let reduced = cost;
  for (let i = 0; i < rows.length; i++) reduced -= prices[rows[i]];
  return reduced;
}
