import { useState } from 'preact/hooks';
import type { Preview } from '../../../model/live-state.js';
import { OrderDetails } from '../../panels/order-details.js';
import { byName } from '../../scene/condition.js';
import { type OrderView, useScene } from '../../scene/scene.js';
import { cost, counted, signed } from '../../scene/units.js';
import { Button, Field } from '../../ui/controls.js';
import { Figure, Note, Refusal, Section } from '../../ui/parts.js';
import { useAnswer } from '../../ui/requests.js';
import { useDesk } from '../desk.js';
import { Changes } from '../views/version-details.js';
import { Action } from './action.js';

/** The arrow keys step through a list's vans, and only the one they rest on is tried. */
const CHOOSING_MS = 200;

export function LiveOrder({ order }: { order: OrderView }) {
  const { id, vehicle, pinnedTo, finishedAt } = order;
  if (!useDesk().mayAct || finishedAt) return <OrderDetails order={order} />;
  return (
    <OrderDetails order={order}>
      <div class="section buttons">
        {(pinnedTo ?? vehicle) && (
          <Action
            icon="pin"
            label={pinnedTo ? 'Lift the pin' : 'Pin to its van'}
            hint="A pinned order stays on its van through every re-plan"
            make={(api) => api.pinOrder(id, pinnedTo ? null : (vehicle ?? null))}
          />
        )}
        <Action
          icon="close"
          label="Cancel the order"
          question="No van will serve it."
          make={(api) => api.cancelOrder(id)}
        />
      </div>
      <Move order={order} />
    </OrderDetails>
  );
}

function Move({ order }: { order: OrderView }) {
  const { feed } = useDesk();
  const { vehicles } = useScene();
  const [to, setTo] = useState('');
  const pins = [{ order: order.id, vehicle: to }];
  const { value, faults, busy } = useAnswer(
    async () => (to ? feed.api.preview({ pins }) : undefined),
    [to],
    CHOOSING_MS,
  );
  const others = vehicles.filter(
    ({ id, state }) => state?.available && (id !== order.vehicle || id === to),
  );
  return (
    <Section title="Move to another van">
      <Field label="Van" hint={to ? undefined : 'You see what it costs before anything changes.'}>
        <select value={to} onChange={({ currentTarget }) => setTo(currentTarget.value)}>
          <option value="">Choose…</option>
          {others
            .map(({ id }) => id)
            .sort(byName)
            .map((id) => (
              <option key={id} value={id}>
                {id}
              </option>
            ))}
        </select>
      </Field>
      {to && busy && (
        <p class="muted" role="status">
          Working out the cost…
        </p>
      )}
      <Refusal faults={faults} />
      {value && !busy && (
        <div class="preview" role="status" ref={scrollIntoSight}>
          <Consequences {...value} />
          <div class="buttons">
            <Action
              look="primary"
              label="Move and pin"
              make={(api) => api.pinOrder(order.id, to).then(() => setTo(''))}
            />
            <Button label="Leave it" onClick={() => setTo('')} />
          </div>
        </div>
      )}
    </Section>
  );
}

function scrollIntoSight(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: 'nearest' });
}

function Consequences({ costChange, costAfter, changes, unassigned, late, atRisk }: Preview) {
  const warn = (what: string, noun: string, ids: string[]) =>
    ids.length > 0 && (
      <Note tone="warning" icon="alert">
        <b>
          {counted(ids.length, noun)} would be {what}:
        </b>{' '}
        {ids.join(', ')}
      </Note>
    );
  return (
    <>
      <dl class="figures">
        <Figure
          name="Change in cost"
          value={signed(costChange, cost)}
          note={`to ${cost(costAfter)}, before the next search`}
        />
      </dl>
      <Changes changes={changes} />
      {warn('at risk', 'van', atRisk)}
      {warn(
        'late',
        'stop',
        late.map(({ kind, ref = kind }) => ref),
      )}
      {warn(
        'unassigned',
        'order',
        unassigned.map(({ order }) => order),
      )}
    </>
  );
}
