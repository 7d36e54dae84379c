import { useEffect, useState } from 'preact/hooks';
import type { Location, PlaceKind } from '../../../model/problem.js';
import { Inspector } from '../../panels/inspector.js';
import { coordinatesOf } from '../../panels/order-details.js';
import { useScene } from '../../scene/scene.js';
import { select } from '../../ui/address.js';
import { Button, Choice, Field } from '../../ui/controls.js';
import { Refusal } from '../../ui/parts.js';
import { useAttempt } from '../../ui/requests.js';
import { useDesk } from '../desk.js';
import { type OrderForm, readLocation, readOrder } from './order-form.js';

const KINDS: Record<PlaceKind, string> = { delivery: 'Delivery', pickup: 'Pickup', visit: 'Visit' };
const BLANK: OrderForm = {
  id: '',
  location: '',
  from: '',
  to: '',
  minutes: '5',
  size: '',
  skills: '',
  priority: '',
};
const LOCAL_TIME = { placeholder: 'hh:mm', pattern: '\\d?\\d:\\d\\d', title: 'Such as 14:30' };

interface NewOrderProps {
  /** The mark on the map, which a click there moves, and typing too. */
  location: Location | undefined;
  onLocation: (location: Location | undefined) => void;
}

export function NewOrder({ location, onLocation }: NewOrderProps) {
  const { feed } = useDesk();
  const isOnEarth = useScene().vehicles.at(0)?.location.x === undefined;
  const [form, setForm] = useState(BLANK);
  const [kind, setKind] = useState<PlaceKind>('delivery');
  const attempt = useAttempt();
  useEffect(() => {
    if (location) setForm((typed) => ({ ...typed, location: coordinatesOf(location) }));
  }, [location]);
  useEffect(() => () => onLocation(undefined), []);

  const field = (name: keyof OrderForm) => ({
    value: form[name],
    onInput: (event: { currentTarget: HTMLInputElement }) =>
      setForm({ ...form, [name]: event.currentTarget.value }),
  });
  const add = async () => {
    const order = readOrder(form, kind, isOnEarth);
    // Orders are sent by id, so one of the same id would be replaced without a word.
    const { created } = await feed.api.upsertOrders([order], { dryRun: true });
    if (created === 0) throw new Error(`Another order has the id "${order.id}".`);
    await feed.change((api) => api.upsertOrders([order]));
    select({ kind: 'order', id: order.id });
  };
  const onSubmit = (event: Event) => {
    event.preventDefault();
    attempt.run(add);
  };
  return (
    <Inspector kind="Order" name="Add an order">
      <form class="section" onSubmit={onSubmit}>
        <Choice label="Kind" options={KINDS} value={kind} onChange={setKind} />
        <Field label="Id">
          <input required maxLength={200} {...field('id')} />
        </Field>
        <Field
          label={isOnEarth ? 'Latitude, longitude' : 'x, y'}
          hint="Click on the map, or paste them."
        >
          <input
            required
            {...field('location')}
            onBlur={() => onLocation(readLocation(form.location, isOnEarth))}
          />
        </Field>
        <div class="field-pairs">
          <Field label="Not before">
            <input {...LOCAL_TIME} {...field('from')} />
          </Field>
          <Field label="Not after">
            <input {...LOCAL_TIME} {...field('to')} />
          </Field>
          <Field label="Service in minutes">
            <input type="number" min={0} step="any" {...field('minutes')} />
          </Field>
          <Field label="Priority">
            <input type="number" placeholder="0" {...field('priority')} />
          </Field>
          <Field label="Size" hint="One number a dimension">
            <input placeholder="0" disabled={kind === 'visit'} {...field('size')} />
          </Field>
          <Field label="Skills" hint="With commas between">
            <input {...field('skills')} />
          </Field>
        </div>
        <Refusal faults={attempt.faults} />
        <Button look="primary" icon="plus" label="Add the order" busy={attempt.busy} />
      </form>
    </Inspector>
  );
}
