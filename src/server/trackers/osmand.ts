import { InputError } from '../../model/errors.js';
import type { Telemetry } from '../../model/messages.js';

/** What a tracker said, and what it calls itself. Without a position or a charge it is a heartbeat. */
export interface TrackerReading {
  device: string;
  telemetry: Telemetry;
}

type Fields = Record<string, unknown>;

/** OsmAnd's own rule: a whole number below this counts seconds, and any other milliseconds. */
const FIRST_MILLISECOND_STAMP = 2 ** 31 - 1;

/**
 * Reads OsmAnd's flat fields, the JSON of Traccar's phone client, or what a Traccar server forwards.
 * The van's charge is taken from `socField` alone, since `batt` and its kin are a phone's battery.
 */
export function readTracker(message: unknown, socField: string): TrackerReading {
  const fields = fieldsOf(message);
  const flat = fromForwarding(fields) ?? fromPhoneJson(fields) ?? fields;
  const device = flat.id ?? flat.deviceid;
  if ((typeof device !== 'string' && typeof device !== 'number') || device === '') {
    throw new InputError({ code: 'missing-value', message: 'no device is named', path: 'id' });
  }
  const soc = numberOf(flat[socField]);
  return {
    device: String(device),
    telemetry: {
      at: instantOf(flat.timestamp),
      ...positionOf(flat),
      soc: soc !== undefined && soc >= 0 && soc <= 100 ? soc : undefined,
    },
  };
}

function fromForwarding({ position, device }: Fields): Fields | undefined {
  if (position === undefined || device === undefined) return undefined;
  const { attributes, latitude, longitude, valid, outdated, fixTime, deviceTime } =
    fieldsOf(position);
  return {
    ...fieldsOf(attributes),
    id: fieldsOf(device).uniqueId,
    lat: latitude,
    lon: longitude,
    // An outdated position is the last known one, sent again with fresh attributes.
    valid: valid !== false && outdated !== true,
    timestamp: valid === false || outdated === true ? deviceTime : (fixTime ?? deviceTime),
  };
}

function fromPhoneJson({ device_id: id, location }: Fields): Fields | undefined {
  if (id === undefined) return undefined;
  const { coords, extras, timestamp } = fieldsOf(location);
  const { latitude: lat, longitude: lon } = fieldsOf(coords);
  return { ...fieldsOf(extras), id, lat, lon, timestamp };
}

/** A fix that is invalid or off the globe is left out, so that the charge beside it still counts. */
function positionOf(flat: Fields): { lat?: number; lon?: number } {
  if ([false, 'false', 0, '0'].some((no) => flat.valid === no)) return {};
  const pair = typeof flat.location === 'string' ? flat.location.split(',') : [];
  const lat = numberOf(flat.lat ?? pair[0]);
  const lon = numberOf(flat.lon ?? pair[1]);
  if (lat === undefined || lon === undefined) return {};
  return Math.abs(lat) <= 90 && Math.abs(lon) <= 180 ? { lat, lon } : {};
}

/** A time without an offset is UTC. One that cannot be read counts as absent, which means now. */
function instantOf(stamp: unknown): string | undefined {
  const number = numberOf(stamp);
  let milliseconds = Number.NaN;
  if (number !== undefined) {
    milliseconds = number < FIRST_MILLISECOND_STAMP ? number * 1000 : number;
  } else if (typeof stamp === 'string' && /^\d{4}-\d\d-\d\d[T ]\d/.test(stamp)) {
    // An offset's plus sign that was not escaped arrives as a space.
    const iso = stamp.replace(/^(.{10}) /, '$1T').replace(' ', '+');
    milliseconds = Date.parse(/(Z|[+-]\d\d:?\d\d)$/.test(iso) ? iso : `${iso}Z`);
  }
  const date = new Date(milliseconds);
  const year = date.getUTCFullYear();
  return year >= 0 && year <= 9999 ? date.toISOString() : undefined;
}

function numberOf(value: unknown): number | undefined {
  const number = typeof value === 'string' && value.trim() !== '' ? Number(value) : value;
  return typeof number === 'number' && Number.isFinite(number) ? number : undefined;
}

function fieldsOf(value: unknown): Fields {
  return typeof value === 'object' && value !== null ? (value as Fields) : {};
}
