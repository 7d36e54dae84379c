import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { straightMeters } from '../../src/travel/arcs.js';
import { createRoads } from '../../src/travel/roads.js';
import { startValhalla } from './real-valhalla.js';
import { arcOf, explanations, scatter, townProblem } from './town.js';

const { VOLTROUTE_VALHALLA: installed, VOLTROUTE_DATA: data } = process.env;

const CASINO = { lat: 43.7384, lon: 7.4246 };
const PALACE = { lat: 43.7311, lon: 7.4197 };

describe.skipIf(!installed || !data)(
  'Valhalla (needs VOLTROUTE_VALHALLA and VOLTROUTE_DATA)',
  () => {
    let valhalla;
    const open = (settings = {}) =>
      createRoads({ kind: 'valhalla', url: valhalla.url, ...settings });
    beforeAll(async () => {
      valhalla = await startValhalla(installed, join(data, 'osm/monaco.osm.pbf'));
    });
    afterAll(() => valhalla?.close());

    it('gives a matrix beyond its limit of 2,500 pairs, with no request refused', async () => {
      const places = [PALACE, ...scatter(58, { lat: 43.731, lon: 7.414 }, 0.008)];
      const result = await open().resolve(townProblem(CASINO, places, [PALACE]));
      expect(result).toMatchObject({ estimatedShare: 0, outage: undefined });
      expect(valhalla.refusals).toEqual([]);

      const { trip } = await valhalla.actor.route({ locations: [CASINO, PALACE], costing: 'auto' });
      const there = arcOf(result, 'home', 'o0');
      expect(there.meters / 1000).toBeCloseTo(trip.summary.length, 1);
      expect(Math.abs(there.seconds - trip.summary.time)).toBeLessThan(5);
      expect(arcOf(result, 'o0', 'home').meters).not.toBe(there.meters);
      expect(arcOf(result, 'v1', 'home')).toEqual(arcOf(result, 'o0', 'home'));
    });

    it('drops only the orders at sea, off the map and too far away', async () => {
      const places = [{ lat: 43.68, lon: 7.47 }, PALACE, { lat: 45, lon: 9 }, { lat: 52, lon: 13 }];
      const result = await open().resolve(townProblem(CASINO, places));
      expect(result).toMatchObject({ estimatedShare: 0, outage: undefined });
      expect(arcOf(result, 'home', 'o1').meters).toBeLessThan(3000);
      expect(explanations(result)).toMatchObject([
        { order: 'o0', detail: expect.stringMatching(/is 6\d\d\d m from the nearest road/) },
        { order: 'o2' },
        { order: 'o3' },
      ]);
    });

    it('draws a line as long as the arc', async () => {
      const roads = open();
      const { meters } = arcOf(await roads.resolve(townProblem(CASINO, [PALACE])), 'home', 'o0');
      const { legs } = await roads.line([CASINO, PALACE]);
      const road = legs[0].slice(1, -1).map(([lon, lat]) => ({ lat, lon }));
      const length = road.slice(1).reduce((sum, to, i) => sum + straightMeters(road[i], to), 0);
      expect(length / meters).toBeCloseTo(1, 1);
    });

    it('says that it does not know a costing', async () => {
      const { outage } = await open({ profile: 'van' }).resolve(townProblem(CASINO, [PALACE]));
      expect(outage).toContain("No costing method found: 'van'");
    });
  },
);
