import { useMemo } from 'preact/hooks';
import { UNASSIGNED_REASONS } from '../../model/plan.js';
import { dueOrders, ordersIn, type Scene, useScene } from '../scene/scene.js';
import { counted } from '../scene/units.js';
import { LinkTo, Note, Section, Some } from '../ui/parts.js';

export function UnassignedOrders() {
  const scene = useScene();
  const orders = useMemo(
    () =>
      ordersIn(scene).flatMap(({ id, unassigned }) => (unassigned ? { id, ...unassigned } : [])),
    [scene.orders],
  );
  return (
    <Section title="Unassigned orders" count={orders.length}>
      {orders.length === 0 && <p class="muted">{whyNone(scene)}</p>}
      <Some items={orders} first={3}>
        {({ id, reason, detail }) => (
          <li key={id} class="entry" title={detail}>
            <Note tone="warning" icon="parcel">
              <LinkTo kind="order" id={id} />
              <p>{UNASSIGNED_REASONS[reason]}</p>
            </Note>
          </li>
        )}
      </Some>
    </Section>
  );
}

function whyNone(scene: Scene): string {
  const due = dueOrders(scene);
  if (due.length === 0) return 'There are no orders for this day.';
  const open = due.filter(({ status }) => status === 'open').length;
  if (open === 0) return 'Every order has a van.';
  return `${counted(open, 'order')} ${open === 1 ? 'waits' : 'wait'} for the next plan.`;
}
