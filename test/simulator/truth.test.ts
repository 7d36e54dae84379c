import { expect, test } from 'vitest';
import { parseProblem } from '../../src/model/parse-problem.js';
import { generateDay } from '../../src/simulator/generators/day.js';
import { Random } from '../../src/simulator/random.js';
import { deviate, drawTruth } from '../../src/simulator/truth/truth.js';
import { World } from '../../src/simulator/world/world.js';

const problem = parseProblem(generateDay({ vehicles: 120, seed: 1, date: '2027-01-11' }));

test('a seed always gives the same truth', () => {
  expect(drawTruth(problem, 'harsh', 5)).toEqual(drawTruth(problem, 'harsh', 5));
  expect(drawTruth(problem, 'harsh', 6).coldFactor).not.toBe(
    drawTruth(problem, 'harsh', 5).coldFactor,
  );
});

test('a fifth of the orders come in during a harsh day, unseen until then', () => {
  const truth = drawTruth(problem, 'harsh', 1);
  const world = new World(problem, truth);
  expect(truth.releases.size / problem.orders.length).toBeCloseTo(0.2, 1);
  expect(world.book.size).toBe(problem.orders.length - truth.releases.size);

  const time = world.now + 3600;
  const told = world
    .advanceTo(time)
    .flatMap((news) => (news.kind === 'order' ? news.order.id : []));
  const due = [...truth.releases].filter(([, at]) => at <= time).map(([id]) => id);
  expect(told.sort()).toEqual(due.sort());
});

test('harsh draws have the stated deviation, and far more extremes', () => {
  const drawsOf = (kind) => {
    const random = new Random(kind);
    return Array.from({ length: 50_000 }, () => deviate(random, kind));
  };
  const extremes = (draws) => draws.filter((draw) => draw > 3.09).length;
  const harsh = drawsOf('harsh');
  expect(Math.hypot(...harsh) / Math.sqrt(harsh.length)).toBeCloseTo(1, 1);
  expect(extremes(harsh)).toBeGreaterThan(4 * extremes(drawsOf('modelled')));
});

test('harsh trackers lose readings and deliver some late', () => {
  const world = new World(problem, drawTruth(problem, 'harsh', 1));
  const delays = Array.from({ length: 30 }).flatMap(() =>
    world
      .advanceTo(world.now + 60)
      .flatMap(({ reading }) => (reading ? world.now - reading.at : [])),
  );
  expect(delays.length / (30 * 120)).toBeLessThan(0.96);
  expect(delays.filter((delay) => delay > 0).length / delays.length).toBeCloseTo(0.05, 1);
});
