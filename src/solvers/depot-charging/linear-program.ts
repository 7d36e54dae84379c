import type { ModelData } from 'highs';

export type Term = [column: number, coefficient: number];

/** Collects a mixed-integer program whose columns all start at 0, in the shape that HiGHS takes. */
export class LinearProgram {
  private readonly uppers: number[] = [];
  private readonly integrality: number[] = [];
  private readonly rows: { terms: Term[]; limit: number }[] = [];

  get columns(): number {
    return this.uppers.length;
  }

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

  /** The value that each choice has in a solution. */
  choicesIn(values: Float64Array): Map<number, number> {
    return new Map([...values.entries()].filter(([column]) => this.integrality[column]));
  }

  /** The columns in `settled` keep the values that they have there. */
  minimising(objective: Term[], settled = new Map<number, number>()): ModelData {
    const numCols = this.columns;
    const numRows = this.rows.length;
    const colCost = new Float64Array(numCols);
    for (const [column, cost] of objective) colCost[column] = cost;
    const colUpper = Float64Array.from(this.uppers);
    const colLower = new Float64Array(numCols);
    for (const [column, value] of settled) colLower[column] = colUpper[column] = value;
    const terms = this.rows.flatMap((row) => row.terms);
    let filled = 0;
    return {
      numCols,
      numRows,
      colCost,
      colLower,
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
