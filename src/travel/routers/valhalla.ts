import { z } from 'zod';
import type { RoadSettings } from '../../model/roads.js';
import { type Ask, cellsSchema, readAnswer, routerFailure } from './http.js';
import type { Position, Router } from './router.js';

const DEFAULT_MAX_PAIRS = 2500;
const MAX_POINTS = 1000;
/** Too many locations, too far apart, in unconnected regions, no road nearby, and no path. */
const REFUSALS = new Set([150, 154, 170, 171, 442]);

const errorSchema = z.object({ error_code: z.number(), error: z.string().optional() });
const positionSchema = z.object({ lat: z.number(), lon: z.number() });
const lineSchema = z.object({
  trip: z.object({ legs: z.array(z.object({ shape: z.string() })).min(1) }),
});

const plain = (points: Position[]) => points.map(({ lat, lon }) => ({ lat, lon }));

export function valhalla(ask: Ask, settings: RoadSettings): Router {
  const { profile: costing = 'auto', maxPairs = DEFAULT_MAX_PAIRS } = settings;

  async function call<Schema extends z.ZodType>(path: string, request: object, schema: Schema) {
    const answer = await ask(path, { ...request, costing, units: 'kilometers' });
    const failure = errorSchema.safeParse(answer).data;
    if (!failure) return readAnswer(schema, answer);
    if (REFUSALS.has(failure.error_code)) return undefined;
    throw routerFailure(`answered ${failure.error_code} ${failure.error?.slice(0, 200) ?? ''}`);
  }

  return {
    maxPairs,
    maxPoints: MAX_POINTS,
    async table(sources, targets) {
      const request = { sources: plain(sources), targets: plain(targets), verbose: false };
      const schema = z.object({
        sources_to_targets: z.object({
          distances: cellsSchema(sources.length, targets.length, 1000),
          durations: cellsSchema(sources.length, targets.length),
        }),
      });
      const cells = (await call('/sources_to_targets', request, schema))?.sources_to_targets;
      return cells && { meters: cells.distances, seconds: cells.durations };
    },
    async snap(from, targets) {
      const request = { sources: plain([from]), targets: plain(targets), verbose: true };
      const schema = z.object({ targets: z.array(positionSchema).length(targets.length) });
      return (await call('/sources_to_targets', request, schema))?.targets;
    },
    async line(from, to) {
      const request = { locations: plain([from, to]), directions_type: 'none' };
      return (await call('/route', request, lineSchema))?.trip.legs[0]?.shape;
    },
  };
}
