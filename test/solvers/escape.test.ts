import { expect, it } from 'vitest';
import { createInlinePool } from '../../src/workers/inline-pool.js';
import { km, planeProblem } from '../engine/fixtures.js';

/** The chargers lie 20 km apart, and a kilometre takes 1 % of the battery. The later one is cheaper. */
async function chargesOf(change) {
  const charger = (id, x, pricePerKwh) => ({ id, location: km(x, 0), powerKw: 50, pricePerKwh });
  const visit = (x) => ({ id: `at-${x}`, visit: { location: km(x, 0) } });
  const problem = planeProblem({
    vehicleTypes: [{ id: 'van', capacity: [1], batteryKwh: 20, kwhPerKm: 0.2, reserveSoc: 5 }],
    vehicles: [{ id: 'van', type: 'van', start: 'home', end: null, soc: 50 }],
    chargers: [charger('near', 20, 0.5), charger('far', 40, 0.1)],
    orders: [10, 30, 90].map(visit),
    uncertainty: { time: 0, energy: 0, energyShared: 0 },
    costs: { change },
  });
  const { routes } = await createInlinePool().solve({ problem, iterations: 100 });
  return routes[0].stops.filter(({ kind }) => kind === 'charge');
}

it('a live plan reaches each charger with enough for the way to the next', async () => {
  const charges = await chargesOf(0.1);
  expect(charges.map(({ ref }) => ref)).toEqual(['near', 'far']);
  for (const { soc } of charges) expect(soc).toBeGreaterThanOrEqual(25);
});

it('a plan that nobody will change keeps only its reserve', async () => {
  expect(await chargesOf(0)).toMatchObject([{ ref: 'far', soc: 10 }]);
});
