import { isDeepStrictEqual } from 'node:util';
import type { z } from 'zod';
import {
  type VehicleInput,
  vehicleSchema,
  type vehicleTypeSchema,
} from '../../model/problem-schema.js';
import { quote } from '../malformed.js';
import type { Fields } from '../sheets/columns.js';
import { readNumber } from '../sheets/numbers.js';
import { type ItemKind, spelledAsIn } from './item-kind.js';
import { INDEX, PERCENT, POSITIVE, type Row, stated } from './row.js';
import { LOCATION_FIELDS, locationIn } from './row-locations.js';
import { SpanReader } from './row-times.js';
import type { Table } from './table.js';

export type VehicleTypeInput = z.output<typeof vehicleTypeSchema>;

const KM_PER_MILE = 1.609344;

const FIELDS = {
  id: {
    synonyms:
      'vehicle id, vehicle no, vehicle number, van id, fleet number, vehicle, van, fahrzeug',
    fallbacks:
      'plate, license plate, licence plate, number plate, registration, reg, kennzeichen, name',
  },
  type: { synonyms: 'vehicle type, typ, fahrzeugtyp', fallbacks: 'model, modell, make and model' },
  depot: { synonyms: 'start, start depot, depot id, home, home depot, base, hub, standort' },
  ...LOCATION_FIELDS,
  end: { synonyms: 'end depot' },
  soc: {
    synonyms: 'state of charge, charge, battery level, battery percent, ladestand',
    suffix: /^%$/,
  },
  shift_start: {
    synonyms: 'shift from, start time, available from, schichtbeginn',
    fallbacks: 'from, von',
  },
  shift_end: {
    synonyms: 'shift to, end time, available until, available to, schichtende',
    fallbacks: 'to, until, bis',
  },
  shift: { synonyms: 'working hours, schicht' },
  skills: { synonyms: 'skill, equipment, features' },
  available: { synonyms: 'active, in service, verfügbar' },
  max_stops: {},
  capacity: {
    synonyms: 'capacity 1, payload, max load, max weight, nutzlast, zuladung, kapazität',
    suffix: /^kg$/i,
  },
  capacity_2: {},
  capacity_3: {},
  capacity_4: {},
  battery_kwh: {
    synonyms: 'battery, battery capacity, battery size, usable battery, akku, batterie',
    units: { kWh: 1, Wh: 0.001 },
  },
  kwh_per_km: {
    synonyms: 'consumption, energy use, verbrauch, kwh km',
    units: {
      'kWh/km': 1,
      'kWh per km': 1,
      'kWh/100 km': 0.01,
      'kWh per 100 km': 0.01,
      'Wh/km': 0.001,
      'kWh/mi': 1 / KM_PER_MILE,
      'Wh/mi': 0.001 / KM_PER_MILE,
    },
  },
  kwh_per_km_full: {},
  range_km: {
    synonyms: 'range, reichweite',
    units: { km: 1, mi: KM_PER_MILE, miles: KM_PER_MILE },
  },
  reserve_soc: { synonyms: 'reserve, min soc', suffix: /^%$/ },
  max_charge_kw: {
    synonyms: 'max charge, max charge power, charge power, charging power, ladeleistung',
    units: { kW: 1 },
  },
  connectors: { synonyms: 'connector, plug, plug type, stecker' },
} satisfies Fields<string>;

type Field = keyof typeof FIELDS;

/** No road vehicle takes more; a figure above it is in another unit. */
const MOST_KWH_PER_KM = 5;

/** Vehicles, whose rows may also state their types. Those are put into `types`. */
export function vehiclesKind(types: Map<string, VehicleTypeInput>): ItemKind<VehicleInput, Field> {
  return {
    list: 'vehicles',
    schema: vehicleSchema,
    fields: FIELDS,
    ownKeys: ['start'],
    fieldOf: { type: 'type', start: 'depot', end: 'end' },
    open(table) {
      const { depots } = table.context.fleet ?? {};
      const depotId = spelledAsIn(depots);
      const onlyDepot = depots?.length === 1 ? depots[0]?.id : undefined;
      if (!onlyDepot && !table.has('lat') && !table.has('coordinates')) table.require('depot');
      const spans = new SpanReader(table);
      const typeIn = typeReader(table, types);
      checkPercentages(table, 'soc');
      checkPercentages(table, 'reserve_soc');
      return (row) => {
        const depot = depotId(row.id('depot'));
        const start = locationIn(row) ?? depot ?? onlyDepot;
        if (!start && row.sound) row.needs('depot');
        const ends = row.names('end')?.flatMap((id) => depotId(id) ?? []);
        return {
          type: typeIn(row),
          start: start ?? '',
          end: ends?.length ? ends : typeof start === 'object' ? depot : undefined,
          soc: row.number('soc', PERCENT),
          shift: spans.read(row, {
            from: 'shift_start',
            to: 'shift_end',
            whole: 'shift',
            overnight: true,
          }),
          skills: row.names('skills'),
          available: row.flag('available'),
          maxStops: row.number('max_stops', INDEX),
        };
      };
    },
  };
}

/** A cell formatted as 80 % holds 0.8, which must not pass for a nearly empty battery. */
function checkPercentages(table: Table<Field>, field: Field): void {
  const figures = table.cellsOf(field).filter(Boolean).map(readNumber);
  const values = figures.map((figure) =>
    figure.unit ? Infinity : (figure['.'] ?? figure[','] ?? 0),
  );
  if (values.some((value) => value > 1) || values.every((value) => value === 0)) return;
  const message =
    'no figure here is above 1, so they may be fractions; write percentages as plain numbers, such as 80, or as text with a % sign';
  table.faults.add({
    code: 'ambiguous-value',
    message,
    path: table.pathOf(table.header.row.number, field),
  });
}

/**
 * A row's figures amend the fleet's type of that name. With no name, the vehicle is its own type.
 */
function typeReader(
  table: Table<Field>,
  types: Map<string, VehicleTypeInput>,
): (row: Row<Field>) => string {
  const known = table.context.fleet?.vehicleTypes ?? [];
  const typeId = spelledAsIn(known);
  const firstStated = new Map<string, { figures: object; row: number }>();
  return (row) => {
    const figures = figuresIn(row);
    const named = typeId(row.id('type'));
    if (Object.keys(figures).length === 0) {
      const id = named ?? (known.length === 1 && !table.has('type') ? known[0]?.id : undefined);
      if (!id && row.sound) {
        row.fault(
          'type',
          'a vehicle needs a "type", or its own "capacity", "battery_kwh" and "kwh_per_km"',
          'missing-value',
        );
      }
      return id ?? '';
    }
    const id = named ?? row.cell('id');
    const first = firstStated.get(id) ?? { figures, row: row.position };
    firstStated.set(id, first);
    if (row.sound && !isDeepStrictEqual(first.figures, figures)) {
      row.fault(
        'type',
        `row ${first.row} gives the type ${quote(id)} other figures; name the two apart, or pass --column ${quote(`ignore=${table.header.columns.get('type')?.title}`)}`,
      );
    }
    const type = { ...known.find((other) => other.id === id), id, ...figures };
    if (row.sound && type.batteryKwh !== undefined && type.kwhPerKm === undefined) {
      row.fault(
        'kwh_per_km',
        'a vehicle with a battery needs "kwh_per_km" or "range_km"',
        'missing-value',
      );
    }
    if (!types.has(id)) types.set(id, type);
    return id;
  };
}

function figuresIn(row: Row<Field>): Omit<VehicleTypeInput, 'id'> {
  const batteryKwh = row.number('battery_kwh', POSITIVE);
  const rangeKm = row.number('range_km', POSITIVE);
  const maxKw = row.number('max_charge_kw', POSITIVE);
  const kwhPerKm = row.number('kwh_per_km') ?? (batteryKwh && rangeKm && batteryKwh / rangeKm);
  if (kwhPerKm && kwhPerKm > MOST_KWH_PER_KM) {
    row.fault(
      'kwh_per_km',
      `${kwhPerKm} kWh a kilometre is too much; name the unit in the title, as in "consumption (kWh/100 km)"`,
    );
  }
  if (kwhPerKm && !row.table.has('battery_kwh')) {
    row.fault('battery_kwh', 'a consumption needs a "battery_kwh" beside it', 'missing-value');
  }
  return stated({
    capacity: row.dimensions(['capacity', 'capacity_2', 'capacity_3', 'capacity_4']),
    batteryKwh,
    kwhPerKm,
    kwhPerKmFull: row.number('kwh_per_km_full'),
    reserveSoc: row.number('reserve_soc', PERCENT),
    chargeCurve: maxKw === undefined ? undefined : [{ soc: 0, kw: maxKw }],
    connectors: row.names('connectors'),
  });
}
