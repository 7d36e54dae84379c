import { CostParts } from '../charts/cost-parts.js';
import { useScene } from '../scene/scene.js';
import { figure } from '../scene/units.js';
import { Facts, Section } from '../ui/parts.js';
import { UnassignedOrders } from './unassigned.js';

/** Stands beside the map of a plan that is not being driven. */
export function PlanSummary() {
  const { plan, units } = useScene();
  if (!plan) return null;
  const { summary, search } = plan;
  const stops = plan.routes.flatMap((route) => route.stops);
  return (
    <aside class="side scrolls" aria-label="The plan">
      <Section title="The plan">
        <Facts
          of={{
            Routes: summary.vehicles,
            Distance: units.distance(summary.distanceMeters),
            Duration: units.duration(summary.durationSeconds),
            Energy: summary.energyKwh > 0 && units.energy(summary.energyKwh),
            'Charging stops': stops.filter(({ kind }) => kind === 'charge').length,
            Solver: search && `${search.solver}, ${figure(search.iterations)} iterations`,
          }}
        />
      </Section>
      <Section title="Cost by its parts">
        <CostParts parts={summary.costParts} />
      </Section>
      <UnassignedOrders />
    </aside>
  );
}
