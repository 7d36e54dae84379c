import { LinearProgram, type Term } from '../depot-charging/linear-program.js';

/** A linear expression. */
export type Sum = Term[];

/** Together they fall short of a length by at most 0.12 %. */
const TANGENTS = 17;

export const times = (factor: number, sum: Sum): Sum =>
  sum.map(([column, coefficient]) => [column, factor * coefficient]);

export const plus = (...sums: Sum[]): Sum => sums.flat();

export const minus = (sum: Sum, ...others: Sum[]): Sum => plus(sum, times(-1, others.flat()));

export const valueOf = (sum: Sum, values: Float64Array) =>
  sum.reduce((total, [column, coefficient]) => total + coefficient * values[column], 0);

/** States a mixed-integer program in expressions. Every variable is 0 or more. */
export class Program {
  private readonly program = new LinearProgram();

  amount(most = Infinity): Sum {
    return [[this.program.amount(most), 1]];
  }

  choice(): Sum {
    return [[this.program.choice(), 1]];
  }

  /** `left` is at most `right` plus `constant`. */
  atMost(left: Sum, right: Sum, constant = 0): void {
    this.program.atMost(gathered(minus(left, right)), constant);
  }

  equal(left: Sum, right: Sum, constant = 0): void {
    this.atMost(left, right, constant);
    this.atMost(right, left, -constant);
  }

  /** A variable that stands for a long sum, to keep the rows that use it short. */
  named(sum: Sum): Sum {
    if (sum.length <= 1) return sum;
    const variable = this.amount();
    this.equal(variable, sum);
    return variable;
  }

  /**
   * A variable no less than the square root of two squares. That root is convex, so its tangents
   * lie below it, and the program's bound stays valid.
   */
  hypotenuse(one: Sum, other: Sum): Sum {
    const [a, b, length] = [this.named(one), this.named(other), this.amount()];
    for (let i = 0; i < TANGENTS; i++) {
      const angle = ((i / (TANGENTS - 1)) * Math.PI) / 2;
      this.atMost(plus(times(Math.cos(angle), a), times(Math.sin(angle), b)), length);
    }
    return length;
  }

  minimising(objective: Sum) {
    return this.program.minimising(gathered(objective));
  }
}

/** HiGHS takes each column once a row. */
function gathered(sum: Sum): Sum {
  const coefficients = new Map<number, number>();
  for (const [column, coefficient] of sum)
    coefficients.set(column, (coefficients.get(column) ?? 0) + coefficient);
  return [...coefficients].filter(([, coefficient]) => Math.abs(coefficient) > 1e-12);
}
