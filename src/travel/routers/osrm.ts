import { z } from 'zod';
import type { RoadSettings } from '../../model/roads.js';
import { type Ask, cellsSchema, readAnswer, routerFailure } from './http.js';
import type { Position, Router } from './router.js';

const DEFAULT_MAX_PAIRS = 10_000;
/** The points travel in the address, and so many stay within the 8 kB that any server takes. */
const MAX_POINTS = 300;
const REFUSALS = new Set(['NoSegment', 'NoTable', 'NoRoute', 'TooBig']);

const statusSchema = z.object({ code: z.string(), message: z.string().optional() });
const waypointSchema = z.object({ location: z.tuple([z.number(), z.number()]) });
const lineSchema = z.object({ routes: z.array(z.object({ geometry: z.string() })).min(1) });

export function osrm(ask: Ask, settings: RoadSettings): Router {
  const { profile = 'driving', maxPairs = DEFAULT_MAX_PAIRS } = settings;

  async function call<Schema extends z.ZodType>(
    service: string,
    points: Position[],
    options: string,
    schema: Schema,
  ) {
    const coordinates = points.map(({ lon, lat }) => `${lon},${lat}`).join(';');
    const path = `/${service}/v1/${encodeURIComponent(profile)}/${coordinates}`;
    const answer = await ask(`${path}?${options}&generate_hints=false`);
    const { code, message = '' } = readAnswer(statusSchema, answer);
    if (code === 'Ok') return readAnswer(schema, answer);
    if (REFUSALS.has(code)) return undefined;
    throw routerFailure(`answered ${`${code} ${message}`.trim().slice(0, 200)}`);
  }

  const between = (sources: Position[], targets: Position[]) =>
    `sources=${sources.map((_, i) => i).join(';')}` +
    `&destinations=${targets.map((_, i) => sources.length + i).join(';')}`;

  return {
    maxPairs,
    maxPoints: MAX_POINTS,
    async table(sources, targets) {
      const cells = cellsSchema(sources.length, targets.length);
      const options = `${between(sources, targets)}&annotations=duration,distance`;
      const schema = z.object({ distances: cells, durations: cells });
      const answer = await call('table', [...sources, ...targets], options, schema);
      return answer && { meters: answer.distances, seconds: answer.durations };
    },
    async snap(from, targets) {
      const schema = z.object({ destinations: z.array(waypointSchema).length(targets.length) });
      const answer = await call('table', [from, ...targets], between([from], targets), schema);
      return answer?.destinations.map(({ location: [lon, lat] }) => ({ lat, lon }));
    },
    async line(from, to) {
      const options = 'overview=full&geometries=polyline6';
      return (await call('route', [from, to], options, lineSchema))?.routes[0]?.geometry;
    },
  };
}
