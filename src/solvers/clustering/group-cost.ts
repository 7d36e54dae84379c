import type { CostMatrix } from './cost-matrix.js';
import { LargestEigenvalue, type Measure, SumOfSquares } from './measures.js';

/** The three costs of equation 19 of Pustilnik and Borrelli (2024), and that of the earlier paper. */
export const COST_NAMES = ['f3', 'f1', 'f2', 'squared'] as const;

export type CostName = (typeof COST_NAMES)[number];

export interface GroupCost {
  measure: Measure;
  of(extent: number, memberCount: number): number;
  /** A part of the cost that `measure` cannot see. */
  surplus?(members: number[]): number;
}

export function groupCost(name: CostName, matrix: CostMatrix): GroupCost {
  if (name === 'f2') return { measure: new SumOfSquares(matrix), of: Math.sqrt };
  const measure = new LargestEigenvalue(matrix);
  if (name === 'f1') return { measure, of: (largest, count) => largest * count };
  if (name === 'squared') return { measure, of: (largest, count) => largest * largest * count };
  // Distances on a plane or a sphere have one positive eigenvalue, and the others add up to minus it.
  return { measure, of: (largest) => 2 * largest };
}

/** Makes `f3` exact for a matrix of roads, which can have further positive eigenvalues. */
export async function withAllEigenvalues(cost: GroupCost, matrix: CostMatrix): Promise<GroupCost> {
  const { EigenvalueDecomposition } = await import('ml-matrix');
  const surplus = (members: number[]) => {
    if (members.length < 4) return 0;
    const rows = members.map((row) => members.map((column) => matrix.between(row, column)));
    const { realEigenvalues } = new EigenvalueDecomposition(rows, { assumeSymmetric: true });
    const sum = realEigenvalues.reduce((total, value) => total + Math.abs(value), 0);
    return sum - 2 * Math.max(...realEigenvalues);
  };
  return { ...cost, surplus };
}
