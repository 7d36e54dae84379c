import { compile } from '../engine/compile/compile.js';
import { Diagnosis } from '../engine/plan/diagnosis.js';
import { writePlan } from '../engine/plan/plan-writer.js';
import { makeValid, Scheduler } from '../engine/plan/scheduler.js';
import { readTold } from '../engine/plan/told.js';
import { Random } from '../engine/random.js';
import { Evaluator } from '../engine/route/evaluator.js';
import { Workbench } from '../engine/search/workbench.js';
import { missingLeads, scoreOf, type Tours } from '../engine/tour.js';
import { InputError } from '../model/errors.js';
import type { Plan } from '../model/plan.js';
import { type Progress, type SolveRequest, timeLimitOf } from '../model/solving.js';
import { Budget } from './budget.js';
import { calm } from './calm.js';
import { complete } from './complete.js';
import { SOLVERS } from './registry.js';
import type { Answer, Job } from './solver.js';
import type { Team } from './team.js';

export interface Surroundings {
  stopped(): boolean;
  onProgress?(progress: Progress): void;
  team?: Team;
}

const PROGRESS_INTERVAL_SECONDS = 0.1;
/** Kept back from the search to finish, write and hand over the plan. */
const FINISHING_SECONDS = 0.015;
const FINISHING_SECONDS_PER_TASK = 40e-6;

/** Solves a request on this thread: compile, repair the last plan, search, keep calm, write. */
export async function runSolver(request: SolveRequest, surroundings: Surroundings): Promise<Plan> {
  const { solver = 'hybrid', goal = 'improve' } = request;
  const job = prepare(request, surroundings);
  const { evaluator, budget } = job;
  const write = ({ tours, candidate, proof }: Answer): Plan => ({
    ...writePlan(evaluator, tours, job.diagnosis),
    search: { solver, candidate, iterations: budget.iterations, ...(proof && { proof }) },
  });

  const told = readTold(evaluator, request.start ?? { routes: [] });
  if (goal === 'retime') return write({ tours: told, candidate: 'last-plan' });
  const searches =
    goal === 'improve' && job.instance.vehicles.length > 0 && job.instance.nodes.taskCount > 0;
  if (!request.start && searches) return write(await search(job, request));
  const repaired = repair(job, told);
  if (!searches) return write({ tours: repaired, candidate: 'last-plan' });

  const answer = await search({ ...job, start: repaired }, request);
  const tours = calm(evaluator, told, repaired, answer.tours);
  return write(tours === repaired ? { tours, candidate: 'last-plan' } : { ...answer, tours });
}

function prepare(request: SolveRequest, surroundings: Surroundings): Job {
  const budget = new Budget({
    seconds: timeLimitOf(request),
    iterations: request.iterations ?? Infinity,
    now: () => performance.now() / 1000,
    stopped: () => surroundings.stopped(),
  });
  const instance = compile(request.problem);
  const evaluator = new Evaluator(instance);
  budget.reserve(FINISHING_SECONDS + FINISHING_SECONDS_PER_TASK * instance.nodes.taskCount);
  let reportedAt = -Infinity;
  return {
    instance,
    evaluator,
    budget,
    diagnosis: new Diagnosis(evaluator),
    random: new Random((request.seed ?? 1) + 7919 * (surroundings.team?.member ?? 0)),
    parameters: request.parameters ?? {},
    start: undefined,
    team: surroundings.team,
    report(tours) {
      if (!surroundings.onProgress || budget.elapsed() < reportedAt + PROGRESS_INTERVAL_SECONDS)
        return;
      reportedAt = budget.elapsed();
      surroundings.onProgress({
        seconds: reportedAt,
        iterations: budget.iterations,
        cost: tours.reduce(
          (cost, tour, vehicle) =>
            cost - (tour.sequence.length > 2 ? instance.vehicles[vehicle].model.reluctance : 0),
          scoreOf(instance, tours).cost,
        ),
        vehicles: tours.filter((tour) => tour.sequence.length > 2).length,
        unassigned: missingLeads(instance, tours).length,
      });
    },
  };
}

function repair(job: Job, told: Tours): Tours {
  const { instance, evaluator, random } = job;
  const valid = makeValid(evaluator, told);
  if (missingLeads(instance, valid).length === 0) return valid;
  return scheduled(
    evaluator,
    complete(new Workbench(evaluator, random), valid, job.budget, job.diagnosis.untried),
  );
}

async function search(job: Job, { solver = 'hybrid' }: SolveRequest): Promise<Answer> {
  const load = SOLVERS[solver];
  if (!load)
    throw new InputError({
      code: 'invalid-value',
      message: `no solver is called "${solver}"`,
      path: 'solver',
    });
  const answer = await (await load())(job);
  if (answer.ownCharging) return answer;
  const tours = scheduled(job.evaluator, answer.tours);
  const scheduler = new Scheduler(job.evaluator, tours);
  const polish = (tour: Tours[number], vehicle: number) =>
    tour.charges.length === 0 || job.budget.outOfTime(0.05)
      ? tour
      : scheduler.polish(vehicle, tour);
  return { ...answer, tours: tours.map(polish) };
}

function scheduled(evaluator: Evaluator, tours: Tours): Tours {
  return tours.every((tour) => tour.scheduled) ? tours : makeValid(evaluator, tours);
}
