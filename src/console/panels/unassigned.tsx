import { useMemo } from 'preact/hooks';
import { UNASSIGNED_REASONS } from '../../model/plan.js';
import { ordersIn, useScene } from '../scene/scene.js';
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
      {orders.length === 0 && <p class="muted">Every order is in a route.</p>}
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
