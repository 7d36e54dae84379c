import type { Allowance } from '../papers/allowance.js';
import { improveGroups } from './exchanges.js';
import type { GroupCost } from './group-cost.js';
import { Grouping } from './grouping.js';

/** Divides a group's stops into the fewest subgroups of at most `size`, by Algorithm 1 again. */
export function divide(
  stops: number[],
  size: number,
  cost: GroupCost,
  allowance: Allowance,
): number[][] {
  if (stops.length <= size) return [stops];
  const nodeCount = Math.max(...stops) + 1;
  const rules = {
    width: 1,
    needs: new Float64Array(nodeCount).fill(1),
    roomOf: () => Float64Array.of(size),
    allows: () => true,
  };
  const grouping = new Grouping(rules, cost, allowance, nodeCount);
  while (grouping.groups.length * size < stops.length) grouping.addGroup([]);
  for (const stop of stops) grouping.join(stop, grouping.groups);
  improveGroups(grouping, ['move', 'swap'], () => grouping.groups);
  return grouping.groups.map((group) => group.members).filter((members) => members.length > 0);
}
