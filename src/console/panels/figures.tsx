import type { ComponentChildren } from 'preact';
import { useMemo } from 'preact/hooks';
import { CONDITIONS } from '../scene/condition.js';
import { dueOrders, useScene } from '../scene/scene.js';
import { cost, figure } from '../scene/units.js';
import { Figure } from '../ui/parts.js';

/** The day in a few numbers, beside its buttons. */
export function Figures({ children }: { children?: ComponentChildren }) {
  const scene = useScene();
  const { vehicles, plan, units } = scene;
  const isLive = scene.now !== undefined;
  const orders = useMemo(() => {
    const due = dueOrders(scene);
    return {
      all: due.length,
      done: due.filter(({ status }) => status === 'done').length,
      unassigned: due.filter(({ unassigned }) => unassigned).length,
    };
  }, [scene.orders, scene.day]);
  const working = vehicles.filter(({ ahead }) => ahead.length > 0).length;
  const atRisk = vehicles.filter(({ condition }) => CONDITIONS[condition].tone === 'danger').length;
  const late = vehicles.flatMap(({ ahead }) => ahead.filter((stop) => stop.late)).length;
  return (
    <div class="figure-bar">
      <dl class="figures">
        <Figure
          name={isLive ? 'Orders done' : 'Orders planned'}
          value={figure(isLive ? orders.done : orders.all - orders.unassigned)}
          note={`of ${figure(orders.all)}`}
        />
        <Figure
          name="Vans with work"
          value={figure(working)}
          note={isLive ? `of ${figure(vehicles.length)}` : undefined}
        />
        <Figure name="Batteries at risk" value={atRisk} tone={atRisk ? 'danger' : 'plain'} />
        <Figure name="Late stops" value={late} tone={late ? 'warning' : 'plain'} />
        <Figure
          name="Unassigned"
          value={figure(orders.unassigned)}
          tone={orders.unassigned ? 'warning' : 'plain'}
        />
        {plan && (
          <Figure
            name={isLive ? 'Cost still to come' : 'Cost'}
            note={isLive ? `v${plan.version}` : undefined}
            value={cost(plan.summary.cost)}
          />
        )}
        {plan && !isLive && (
          <Figure name="Distance" value={units.distance(plan.summary.distanceMeters)} />
        )}
      </dl>
      <div class="buttons">{children}</div>
    </div>
  );
}
