import { connectorNamed } from './connectors.js';
import type { Loose } from './loose-json.js';
import type { Outlet, Site } from './site.js';

/** A point that is merely in use now is still a point. */
const OUT_OF_SERVICE = new Set(['INOPERATIVE', 'OUTOFORDER', 'PLANNED', 'REMOVED']);

export function isOcpiLocation(record: Loose): boolean {
  return (
    record.record('coordinates').has('latitude') && (record.has('evses') || record.has('party_id'))
  );
}

/** A Location of OCPI 2.1 to 2.3. Its id is unique only within its operator. */
export function ocpiSite(location: Loose): Site {
  const coordinates = location.record('coordinates');
  const times = location.record('opening_times');
  const hours = times.records('regular_hours').map((period) => ({
    weekday: period.number('weekday') ?? 0,
    from: period.text('period_begin'),
    to: period.text('period_end'),
  }));
  return {
    id: ['ocpi', ...['country_code', 'party_id', 'id'].map((key) => location.text(key))]
      .filter(Boolean)
      .join('-'),
    lat: coordinates.number('latitude'),
    lon: coordinates.number('longitude'),
    points: location
      .records('evses')
      .filter((evse) => !OUT_OF_SERVICE.has(evse.text('status')))
      .map((evse) => ({ count: 1, outlets: evse.records('connectors').map(outletOf) })),
    hours: times.get('twentyfourseven') === true ? undefined : hours,
  };
}

/** The voltage of three phases is given line to neutral. */
function outletOf(connector: Loose): Outlet {
  const phases = Number(/^AC_([23])_PHASE$/.exec(connector.text('power_type'))?.[1] ?? 1);
  const volts = connector.number('max_voltage') ?? connector.number('voltage') ?? 0;
  const amperes = connector.number('max_amperage') ?? connector.number('amperage') ?? 0;
  const watts = connector.number('max_electric_power') ?? phases * volts * amperes;
  return { connector: connectorNamed(connector.text('standard')), kw: watts / 1000 };
}
