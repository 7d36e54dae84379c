import type { Plan } from '../../model/plan.js';
import type { Problem } from '../../model/problem.js';
import { ordersOf } from '../stops/routes.js';

/**
 * The part of a problem and a plan that concerns some vehicles: their routes, those that share a
 * charger with them, and every order that no other route holds. It is quick to audit or to retime.
 */
export function excerpt(
  problem: Problem,
  plan: Plan,
  vehicles: Iterable<string>,
): { problem: Problem; plan: Plan } {
  // Bulk goods are shared between routes.
  if (problem.goods === 'bulk') return { problem, plan };
  const chosen = new Set(vehicles);
  const chargersOf = ({ stops }: Plan['routes'][number]) =>
    stops.filter(({ kind }) => kind === 'charge').map(({ ref }) => ref);
  const used = new Set(
    plan.routes.filter(({ vehicle }) => chosen.has(vehicle)).flatMap(chargersOf),
  );
  const others = plan.routes.filter(
    (route) => !chosen.has(route.vehicle) && !chargersOf(route).some((id) => used.has(id)),
  );
  const left = new Set(others.map(({ vehicle }) => vehicle));
  const carried = problem.vehicles.flatMap(({ id, onboard }) => (left.has(id) ? onboard : []));
  const theirs = new Set([...others.flatMap(ordersOf), ...carried]);
  return {
    problem: {
      ...problem,
      vehicles: problem.vehicles.filter(({ id }) => !left.has(id)),
      orders: problem.orders.filter(({ id }) => !theirs.has(id)),
    },
    plan: {
      ...plan,
      routes: plan.routes.filter(({ vehicle }) => !left.has(vehicle)),
      unassigned: plan.unassigned.filter(({ order }) => !theirs.has(order)),
    },
  };
}
