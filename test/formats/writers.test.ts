import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { auditPlan } from '../../src/audit/audit-plan.js';
import { readPlan } from '../../src/formats/read-plan.js';
import { readProblem } from '../../src/formats/read-problem.js';
import { writeSol } from '../../src/formats/sol.js';
import { planToGeoJson } from '../../src/formats/writers/geojson.js';
import { runSheet, runSheets } from '../../src/formats/writers/run-sheet.js';
import { createInlinePool } from '../../src/workers/inline-pool.js';
import { example, expectFaults } from './support.js';

async function solved(name, rules?) {
  const problem = await readProblem(example(name), { rules });
  return { problem, plan: await createInlinePool().solve({ problem, iterations: 100, seed: 1 }) };
}

const { problem, plan } = await solved('day.json');
const rowsOf = (sheet): any[] => parse(sheet, { bom: true, columns: true });

test('GeoJSON has a line for each route and a point for each stop, longitude first', () => {
  const { features } = planToGeoJson(plan);
  const [route] = plan.routes;
  expect(features).toHaveLength(plan.routes.reduce((sum, { stops }) => sum + 1 + stops.length, 0));
  expect(features[0].geometry.coordinates).toEqual(
    route.stops.map(({ location }) => [location.lon, location.lat]),
  );
  expect(features[1]).toMatchObject({
    geometry: { type: 'Point', coordinates: [5.0662, 52.1105] },
    properties: { vehicle: route.vehicle, kind: 'start', sequence: 0 },
  });
});

describe('run sheets', () => {
  test("list a driver's stops with local times, windows and charge targets that are rounded up", () => {
    const rows = [...runSheets(plan, problem).values()].flatMap(rowsOf);
    const stops = plan.routes.flatMap((route) => route.stops);
    expect(rows.map((row) => row.ref)).toEqual(stops.map((stop) => stop.ref));
    expect(rows.find((row) => row.ref === 'bakery')).toMatchObject({
      windows: '08:00-09:30',
      start: expect.stringMatching(/^2027-01-11 0[89]:\d\d$/),
    });
    const charge = stops.findIndex((stop) => stop.kind === 'charge');
    expect(Number(rows[charge].charge_to_soc)).toBe(Math.ceil(stops[charge].chargeToSoc!));
  });

  test.each(['=1+1', '+1', '-1', '@SUM(A1)', '\t=1', ' =1', '=A1,"x"'])(
    'keep %j as text, and a negative number a number',
    (ref) => {
      const stop = {
        ...plan.routes[0].stops[0],
        ref,
        orders: [ref],
        location: { lat: -33.9, lon: 18.4 },
      };
      expect(rowsOf(runSheet({ ...plan.routes[0], stops: [stop] }))).toMatchObject([
        { ref: `'${ref}`, orders: `'${ref}`, lat: '-33.9' },
      ]);
    },
  );

  test('get file names that stay in their folder and apart from each other', () => {
    const routes = ['../up', 'Van 1', 'van/1'].map((vehicle) => ({ ...plan.routes[0], vehicle }));
    expect([...runSheets({ ...plan, routes }).keys()]).toEqual([
      '___up.csv',
      'Van_1.csv',
      'van_1_2.csv',
    ]);
  });
});

describe('.sol', () => {
  test('customer k is node k + 1 of a VRPLIB file', async () => {
    const { routes } = await readPlan(
      'Route #1: 1 2 \nRoute #2: 6\nCost 100',
      await readProblem(example('benchmarks/ring.vrp')),
    );
    expect(routes.map(({ stops }) => stops.map(({ ref }) => ref).join(' '))).toEqual([
      '1 2 3 1',
      '1 7 1',
    ]);
  });

  test.each([
    ['ring.vrp'],
    ['ring.evrp'],
    ['ring.evrp', 'load-dependent'],
    ['ring-solomon.txt'],
    ['ring-schneider.txt', 'partial'],
    ['ring-montoya.xml'],
    ['ring-li-lim.txt'],
    ['ring-sartori.txt'],
    ['ring-cordeau.txt'],
    ['ring-loggibud.json'],
  ])('a plan for %s is read back as valid and of the same cost', async (name, rules?) => {
    const benchmark = await solved(`benchmarks/${name}`, rules);
    const audit = auditPlan(
      benchmark.problem,
      await readPlan(writeSol(benchmark.problem, benchmark.plan), benchmark.problem),
    );
    expect(audit.violations).toEqual([]);
    expect(audit.summary.cost).toBeCloseTo(benchmark.plan.summary.cost, 5);
  });

  test('a number that is no stop names its line', async () =>
    expectFaults(
      readPlan('Route #1: 1\nRoute #2: 7', await readProblem(example('benchmarks/ring.vrp'))),
      /line 2: "7" is no stop/,
    ));
});
