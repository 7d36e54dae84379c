import type { Connector } from './connectors.js';
import type { Loose } from './loose-json.js';
import type { ChargePoint, Site } from './site.js';

// The ids of Open Charge Map's reference data.
const CONNECTORS: Record<number, Connector> = {
  1: 'type1',
  2: 'chademo',
  25: 'type2',
  27: 'tesla',
  28: 'domestic',
  30: 'tesla',
  32: 'ccs1',
  33: 'ccs2',
  1036: 'type2',
};
const OUT_OF_SERVICE = new Set([30, 100, 150, 200, 210]);
const PRIVATE = new Set([2, 3, 6]);

export function isOpenChargeMapPoi(record: Loose): boolean {
  return record.has('AddressInfo');
}

export function openChargeMapSite(poi: Loose): Site {
  const address = poi.record('AddressInfo');
  const connections = poi
    .records('Connections')
    .filter((connection) => !isOutOfService(connection));
  const isPrivate = PRIVATE.has(referenceId(poi, 'UsageType'));
  return {
    id: `ocm-${poi.text('ID')}`,
    lat: address.number('Latitude'),
    lon: address.number('Longitude'),
    points: connections.map(pointOf),
    mostAtOnce: poi.number('NumberOfPoints') || undefined,
    unusable: isOutOfService(poi) ? 'not in service' : isPrivate ? 'not public' : undefined,
  };
}

function pointOf(connection: Loose): ChargePoint {
  const connector = CONNECTORS[referenceId(connection, 'ConnectionType')] ?? 'other';
  return {
    count: connection.number('Quantity') || 1,
    outlets: [{ connector, kw: connection.number('PowerKW') }],
  };
}

function isOutOfService(record: Loose): boolean {
  return OUT_OF_SERVICE.has(referenceId(record, 'StatusType'));
}

/** A compact answer has only the id, and a full one may have only the object. */
function referenceId(record: Loose, name: string): number {
  return record.number(`${name}ID`) ?? record.record(name).number('ID') ?? 0;
}
