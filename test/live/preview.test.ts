import { expect, it } from 'vitest';
import { generateDay } from '../../src/simulator/generators/day.js';
import { BY, openDepot } from './harness.js';

it('the version that follows a move costs what its preview said', async () => {
  const { orders, ...fleet } = generateDay({ vehicles: 4, seed: 3, date: '2027-01-11' });
  const depot = await openDepot(fleet, orders);
  for (const [i, { id }] of orders.slice(0, 16).entries()) {
    const vehicle = `van-${1 + (i % 4)}`;
    const preview = await depot.live.preview({ pins: [{ order: id, vehicle }] });
    const seen = depot.heard.plans.length;
    depot.live.pinOrder(id, vehicle, BY);
    await depot.live.settled();
    const moved = depot.heard.plans.slice(seen).find(({ cause }) => cause.code === 'order-pinned');
    expect(moved?.changes ?? []).toEqual(preview.changes);
    if (moved) expect(moved.summary.cost).toBeCloseTo(preview.costAfter);
  }
  expect(depot.heard.plans.length).toBeGreaterThan(8);
});
