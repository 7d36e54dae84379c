import { type ChargerInput, chargerSchema } from '../../model/problem-schema.js';
import type { Fields } from '../sheets/columns.js';
import { type ItemKind, MINUTES } from './item-kind.js';
import { COUNT, POSITIVE } from './row.js';
import { LOCATION_FIELDS, neededLocationIn, requireLocation } from './row-locations.js';
import { SpanReader } from './row-times.js';

const FIELDS = {
  id: {
    synonyms: 'charger id, station id, site id, charger, station',
    fallbacks: 'name, station name, site',
  },
  ...LOCATION_FIELDS,
  power_kw: {
    synonyms: 'power, max power, charging power, kw, leistung, ladeleistung',
    units: { kW: 1, W: 0.001 },
  },
  plugs: {
    synonyms: 'points, charge points, charging points, ports, sockets, outlets, stalls, ladepunkte',
  },
  connectors: { synonyms: 'connector, connector type, connector types, plug type, stecker' },
  price_per_kwh: { synonyms: 'price, price kwh, cost per kwh, preis' },
  plug_minutes: { synonyms: 'plug time', units: MINUTES },
  opens: { synonyms: 'open, open from, opening time' },
  closes: { synonyms: 'close, open until, closing time' },
  opening_hours: { synonyms: 'hours' },
  available: { synonyms: 'active, in service, verfügbar' },
} satisfies Fields<string>;

export const CHARGERS: ItemKind<ChargerInput, keyof typeof FIELDS> = {
  list: 'chargers',
  schema: chargerSchema,
  fields: FIELDS,
  ownKeys: ['location'],
  fieldOf: { location: 'lat' },
  open(table) {
    requireLocation(table);
    table.require('power_kw');
    const spans = new SpanReader(table);
    return (row) => {
      row.needs('power_kw');
      const always = /^(24\/7|24 ?h|always)$/i.test(row.cell('opening_hours'));
      const hours = always
        ? undefined
        : spans.read(row, { from: 'opens', to: 'closes', whole: 'opening_hours' });
      return {
        location: neededLocationIn(row),
        powerKw: row.number('power_kw', POSITIVE) ?? 0,
        plugs: row.number('plugs', COUNT),
        connectors: row.names('connectors'),
        pricePerKwh: row.number('price_per_kwh'),
        plugSeconds: row.duration('plug_minutes'),
        openingHours: hours && [hours],
        available: row.flag('available'),
      };
    };
  },
};
