import { compile } from '../../src/engine/compile/compile.js';
import { idleTours } from '../../src/engine/plan/scheduler.js';
import { Random } from '../../src/engine/random.js';
import { Evaluator } from '../../src/engine/route/evaluator.js';
import { Workbench } from '../../src/engine/search/workbench.js';
import { parseProblem } from '../../src/model/parse-problem.js';

export const CERTAIN = { time: 0, energy: 0, energyShared: 0 };

/** A problem on a plane where a kilometre takes a minute. */
export function planeProblem(parts) {
  return parseProblem({
    startAt: '2027-01-11T08:00:00Z',
    depots: [{ id: 'home', location: { x: 0, y: 0 } }],
    vehicleTypes: [{ id: 'van', capacity: [100] }],
    vehicles: [{ id: 'van-1', type: 'van', start: 'home' }],
    travel: { kind: 'straight', speedKmh: 60, detourFactor: 1 },
    uncertainty: CERTAIN,
    ...parts,
  });
}

export const km = (x, y = 0) => ({ x: x * 1000, y: y * 1000 });

export function emptyBench(problem, seed = 1) {
  const evaluator = new Evaluator(compile(problem));
  const bench = new Workbench(evaluator, new Random(seed));
  bench.ledger.load(idleTours(evaluator));
  return bench;
}
