import { straightMeters } from '../../src/travel/arcs.js';
import { serveJson } from './loopback.js';

// OSRM's documented limits and errors, over a made-up land. Roads are twice as long as straight lines
// and a tenth more eastward, and are driven at 10 m/s. South of latitude 50 is the sea, where points
// snap to the shore; below 40 nothing snaps; and no road crosses longitude 8.

const MAX_HEADER_BYTES = 25_024;
/** From lat 51, lon 7 to 51.001, 7 and on to 51.001, 6.999. */
const POLYLINE = '_kxg`B_{fjLo}@??n}@';

export function roadMeters(from, to) {
  if (from.lon > 8 !== to.lon > 8) return null;
  return straightMeters(from, to) * (to.lon > from.lon ? 2.2 : 2);
}

/** Its `mode` can be set to `down` or `garbled`, and every answer waits for its `gate`. */
export async function startOsrm({ maxTableSize = 100 } = {}) {
  const state = { mode: 'up', gate: Promise.resolve(), requests: [] };
  const server = await serveJson(
    async (request) => {
      const asked = parse(request);
      state.requests.push(asked);
      await state.gate;
      if (state.mode === 'down') return [503, 'Service Unavailable'];
      return state.mode === 'garbled' ? [200, '<html>'] : answer(asked, maxTableSize);
    },
    { maxHeaderSize: MAX_HEADER_BYTES },
  );
  return Object.assign(state, server);
}

function parse({ url, headers }) {
  const { pathname, searchParams: query } = new URL(url, 'http://localhost');
  const [service, version, , coordinates = ''] = pathname.split('/').slice(1);
  const points = coordinates.split(';').map((pair) => {
    const [lon, lat] = pair.split(',').map(Number);
    return { lat, lon };
  });
  const chosen = (key) =>
    query
      .get(key)
      ?.split(';')
      .map((i) => points[i]) ?? points;
  const [sources, targets] = [chosen('sources'), chosen('destinations')];
  return { service, version, points, sources, targets, query, headers, bytes: url.length };
}

function answer({ service, version, points, sources, targets, query }, maxTableSize) {
  const refuse = (code) => [400, { code }];
  if (version !== 'v1') return [400, { code: 'InvalidUrl', message: 'URL string malformed' }];
  if (points.length < 2) return refuse('InvalidOptions');
  if (points.some(({ lat }) => lat < 40)) return refuse('NoSegment');
  if (service === 'route') {
    if (roadMeters(points[0], points[1]) === null) return refuse('NoRoute');
    return [200, { code: 'Ok', routes: [{ geometry: POLYLINE }] }];
  }
  if (sources.length * targets.length > maxTableSize ** 2) return refuse('TooBig');
  const meters = sources.map((from) => targets.map((to) => roadMeters(from, to)));
  const waypoint = ({ lat, lon }) => ({ location: [lon, Math.max(50, lat)] });
  const table = {
    code: 'Ok',
    durations: meters.map((row) => row.map((cell) => cell && cell / 10)),
    distances: query.get('annotations')?.includes('distance') ? meters : undefined,
    sources: sources.map(waypoint),
    destinations: targets.map(waypoint),
  };
  return [200, table];
}
