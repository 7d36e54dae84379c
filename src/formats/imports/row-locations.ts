import type { Location } from '../../model/problem.js';
import { quote } from '../malformed.js';
import { type Fields, keyOf } from '../sheets/columns.js';
import { readDegrees } from '../sheets/numbers.js';
import { ANY, INDEX, type Row } from './row.js';
import type { Table } from './table.js';

export const LOCATION_FIELDS = {
  lat: {
    synonyms:
      'latitude, breitengrad, breite, latitud, latitudine, breedtegraad, gps lat, gps latitude',
    fallbacks:
      'y, y coord, y coordinate, delivery lat, delivery latitude, dropoff lat, dropoff latitude',
  },
  lon: {
    synonyms:
      'longitude, lng, long, längengrad, laengengrad, longitud, longitudine, lengtegraad, gps lon, gps lng, gps longitude',
    fallbacks:
      'x, x coord, x coordinate, länge, delivery lon, delivery lng, delivery longitude, dropoff lon, dropoff lng, dropoff longitude',
  },
  coordinates: {
    synonyms: 'coords, lat lon, lat lng, lat long, latitude longitude, gps, koordinaten',
  },
  matrix_index: {},
} satisfies Fields<string>;

export type LocationField = keyof typeof LOCATION_FIELDS;

const ADDRESS =
  /address|adresse|anschrift|street|stra(ss|ß)e|postcode|postalcode|zip|plz|(?<!capa)city|town/;
const LIMITS = { latitude: 90, longitude: 180 };

export function requireLocation<Field extends string>(table: Table<Field | LocationField>): void {
  if (table.has('coordinates') || table.has('matrix_index')) return;
  const address = table.unusedColumns().find((title) => ADDRESS.test(keyOf(title)));
  if (address === undefined || table.has('lat') || table.has('lon')) {
    table.require('lat');
    table.require('lon');
    return;
  }
  const message = `the sheet has addresses (${quote(address)}) but no coordinates, and addresses are not looked up; add "lat" and "lon" from a geocoder, or name their columns with --column "lat=TITLE" --column "lon=TITLE"`;
  table.faults.add({
    code: 'no-coordinates',
    message,
    path: table.pathOf(table.header.row.number),
  });
}

/** Undefined, without a fault, where all of its cells are empty. */
export function locationIn<Field extends string>(
  row: Row<Field | LocationField>,
): Location | undefined {
  const index = row.number('matrix_index', INDEX);
  const point = pointIn(row, 'lat', 'lon') ?? joinedPointIn(row);
  return index === undefined ? point : { index, ...point };
}

export function neededLocationIn<Field extends string>(row: Row<Field | LocationField>): Location {
  const location = locationIn(row);
  const empty = !(
    row.text('lat') ??
    row.text('lon') ??
    row.text('coordinates') ??
    row.text('matrix_index')
  );
  if (empty) {
    row.fault(
      row.table.has('lat') ? 'lat' : 'coordinates',
      'the coordinates are missing',
      'missing-value',
    );
  }
  return location ?? {};
}

/** A fleet on a plane takes the two columns as `y` and `x`. */
export function pointIn<Field extends string>(
  row: Row<Field>,
  latField: Field,
  lonField: Field,
): Location | undefined {
  const [latText, lonText] = [row.text(latField), row.text(lonField)];
  if (latText === undefined && lonText === undefined) return undefined;
  row.needs(latField);
  row.needs(lonField);
  if (row.table.context.fleet?.depots?.[0]?.location.x !== undefined) {
    return { x: row.number(lonField, ANY), y: row.number(latField, ANY) };
  }
  return pointOf(
    row,
    latField,
    degreesOf(row, latField, 'latitude', latText),
    degreesOf(row, lonField, 'longitude', lonText),
  );
}

function joinedPointIn<Field extends string>(
  row: Row<Field | LocationField>,
): Location | undefined {
  const text = row.text('coordinates');
  if (text === undefined) return undefined;
  const bare = text.replaceAll(/[()[\]]/g, '').trim();
  const [lat, lon] =
    [';', ', ', ',', ' '].map((mark) => bare.split(mark)).find((parts) => parts.length === 2) ?? [];
  if (!lat || !lon) {
    return row.fault('coordinates', `expected "latitude, longitude", but found ${quote(text)}`);
  }
  return pointOf(
    row,
    'coordinates',
    degreesOf(row, 'coordinates', 'latitude', lat.trim()),
    degreesOf(row, 'coordinates', 'longitude', lon.trim()),
  );
}

function pointOf<Field extends string>(
  row: Row<Field>,
  field: Field,
  lat?: number,
  lon?: number,
): Location | undefined {
  if (lat === undefined || lon === undefined) return undefined;
  if (lat !== 0 || lon !== 0) return { lat, lon };
  return row.fault(
    field,
    '0, 0 lies in the ocean; a geocoder gives it for an address that it cannot find',
    'invalid-location',
  );
}

function degreesOf<Field extends string>(
  row: Row<Field>,
  field: Field,
  name: keyof typeof LIMITS,
  text?: string,
): number | undefined {
  if (text === undefined) return undefined;
  const degrees = readDegrees(text);
  if (degrees === undefined) {
    return row.fault(field, `expected a ${name} in degrees, but found ${quote(text)}`);
  }
  if (Math.abs(degrees) <= LIMITS[name]) return degrees;
  const cause =
    Math.abs(degrees) <= LIMITS.longitude
      ? 'are "lat" and "lon" swapped?'
      : 'has it lost its decimal mark?';
  return row.fault(
    field,
    `a ${name} lies between -${LIMITS[name]} and ${LIMITS[name]}, but this is ${quote(text)}; ${cause}`,
  );
}
