import { type OrderInput, orderSchema } from '../../model/problem-schema.js';
import type { Fields } from '../sheets/columns.js';
import { type ItemKind, MINUTES, spelledAsIn } from './item-kind.js';
import { ANY, type Row, stated, wordsFor } from './row.js';
import { LOCATION_FIELDS, neededLocationIn, pointIn, requireLocation } from './row-locations.js';
import { type Span, SpanReader } from './row-times.js';

const FIELDS = {
  id: {
    synonyms:
      'order id, order no, order nr, order number, order ref, order reference, job id, stop id, shipment id, delivery id, auftragsnummer, auftrag nr',
    fallbacks: 'order, auftrag, reference, ref, tracking number, job',
  },
  ...LOCATION_FIELDS,
  type: { synonyms: 'kind, order type, stop type, job type, task type, typ, art' },
  size: {
    synonyms: 'size 1, weight, demand, load, gewicht, poids, peso, kg',
    fallbacks: 'quantity, qty, amount, volume, units, parcels, packages, pallets, menge',
    suffix: /^kg$/i,
  },
  size_2: {},
  size_3: {},
  size_4: {},
  service_minutes: {
    synonyms:
      'service, service time, service duration, duration, stop time, stop duration, dwell time, time on site, servicezeit, standzeit, dauer',
    units: MINUTES,
  },
  date: { synonyms: 'delivery date, service date, lieferdatum', fallbacks: 'day, datum' },
  window_start: {
    synonyms:
      'window from, window open, time window start, time window from, tw start, tw from, earliest, earliest time, ready time, time from, from time, start time, not before, zeitfenster von',
    fallbacks: 'from, start, open, opens, ready, von',
  },
  window_end: {
    synonyms:
      'window to, window close, time window end, time window to, tw end, tw to, latest, latest time, due time, time to, to time, end time, not after, deadline, zeitfenster bis',
    fallbacks: 'to, end, until, close, closes, due, due date, bis',
  },
  window: { synonyms: 'time window, delivery window, time slot, slot, zeitfenster' },
  window_start_2: { synonyms: 'window 2 start, tw start 2' },
  window_end_2: { synonyms: 'window 2 end, tw end 2' },
  skills: { synonyms: 'skill, required skills, requirements, requires' },
  priority: { synonyms: 'prio, priorität, importance' },
  depot: { synonyms: 'depot id, warehouse, hub, lager' },
  vehicle: { synonyms: 'vehicle id, pinned vehicle' },
  late_per_hour: {},
  pickup_lat: { synonyms: 'pickup latitude, from lat, origin lat' },
  pickup_lon: {
    synonyms: 'pickup longitude, pickup lng, from lon, from lng, origin lon, origin lng',
  },
  pickup_service_minutes: { synonyms: 'pickup service, pickup service time', units: MINUTES },
  pickup_window_start: {},
  pickup_window_end: {},
} satisfies Fields<string>;

type Field = keyof typeof FIELDS;
type Places = Pick<OrderInput, 'delivery' | 'pickup' | 'visit'>;

const TYPES = wordsFor<keyof Places>([
  ['delivery', 'delivery, deliver, drop, drop-off, d, lieferung, zustellung, livraison'],
  ['pickup', 'pickup, collection, collect, return, p, abholung, collecte'],
  ['visit', 'visit, service, v, besuch, visite'],
]);

const PRIORITIES = wordsFor([
  [-1, 'low'],
  [0, 'normal, medium, standard'],
  [1, 'high'],
  [2, 'urgent, critical'],
]);

export const ORDERS: ItemKind<OrderInput, Field> = {
  list: 'orders',
  schema: orderSchema,
  fields: FIELDS,
  ownKeys: ['delivery', 'pickup', 'visit'],
  fieldOf: { location: 'lat', size: 'size', depot: 'depot', vehicle: 'vehicle' },
  open(table) {
    requireLocation(table);
    const spans = new SpanReader(table);
    const { depots, vehicles } = table.context.fleet ?? {};
    const [depotId, vehicleId] = [spelledAsIn(depots), spelledAsIn(vehicles)];
    return (row) => ({
      size: row.dimensions(['size', 'size_2', 'size_3', 'size_4']),
      skills: row.names('skills'),
      priority: /^\p{L}/u.test(row.cell('priority'))
        ? row.word('priority', PRIORITIES)
        : row.number('priority', ANY),
      depot: depotId(row.id('depot')),
      vehicle: vehicleId(row.id('vehicle')),
      latePerHour: row.number('late_per_hour'),
      ...placesIn(row, spans),
    });
  },
};

/** With `pickup_lat` and `pickup_lon`, the goods go from there to the row's own place. */
function placesIn(row: Row<Field>, spans: SpanReader<Field>): Places {
  const type = row.word('type', TYPES) ?? 'delivery';
  const spanIn = (from: Field, to: Field) =>
    row.cell(from) || row.cell(to) ? spans.read(row, { from, to, date: 'date' }) : undefined;
  const place = stated({
    location: neededLocationIn(row),
    serviceSeconds: row.duration('service_minutes'),
    windows: windowsOf(
      spans.read(row, { from: 'window_start', to: 'window_end', whole: 'window', date: 'date' }),
      spanIn('window_start_2', 'window_end_2'),
    ),
  });
  const location = pointIn(row, 'pickup_lat', 'pickup_lon');
  if (!location) return { [type]: place };
  if (type === 'visit') row.fault('type', 'a visit has no goods, so it cannot have a pickup');
  const serviceSeconds = row.duration('pickup_service_minutes');
  const windows = windowsOf(spanIn('pickup_window_start', 'pickup_window_end'));
  return { pickup: stated({ location, serviceSeconds, windows }), delivery: place };
}

function windowsOf(...spans: (Span | undefined)[]): Span[] | undefined {
  const given = spans.filter((span) => span !== undefined);
  return given.length > 0 ? given : undefined;
}
