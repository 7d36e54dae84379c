import type { ModelData } from 'highs';

export type Term = [column: number, coefficient: number];

/** Collects a mixed-integer program whose columns all start at 0, in the shape that HiGHS takes. */
export class LinearProgram {
  private readonly uppers: number[] = [];
  private readonly integrality: number[] = [];
  private readonly rows: { terms: Term[]; limit: number }[] = [];

  amount(upper: number): number {
    this.integrality.push(0);
    return this.uppers.push(upper) - 1;
  }

  choice(): number {
    this.integrality.push(1);
    return this.uppers.push(1) - 1;
  }

  atMost(terms: Term[], limit: number): void {
    this.rows.push({ terms, limit });
  }

  /** The columns in `closed` are held at 0. */
  minimising(objective: Term[], closed: number[] = []): ModelData {
    const numCols = this.uppers.length;
    const numRows = this.rows.length;
    const colCost = new Float64Array(numCols);
    for (const [column, cost] of objective) colCost[column] = cost;
    const colUpper = Float64Array.from(this.uppers);
    for (const column of closed) colUpper[column] = 0;
    const terms = this.rows.flatMap((row) => row.terms);
    let filled = 0;
    return {
      numCols,
      numRows,
      colCost,
      colLower: new Float64Array(numCols),
      colUpper,
      rowLower: new Float64Array(numRows).fill(-Infinity),
      rowUpper: this.rows.map(({ limit }) => limit),
      integrality: Int32Array.from(this.integrality),
      matrix: {
        format: 'csr',
        numCols,
        numRows,
        starts: [0, ...this.rows.map((row) => (filled += row.terms.length))],
        indices: terms.map(([column]) => column),
        values: terms.map(([, coefficient]) => coefficient),
      },
    };
  }
}
