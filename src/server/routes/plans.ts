import type { LiveFleet } from '../../live/live-fleet.js';
import { historyQuerySchema } from '../../model/commands.js';
import { InputError } from '../../model/errors.js';
import type { PlanVersion } from '../../model/live-state.js';
import { problemSchema } from '../../model/problem-schema.js';
import { DISPATCHERS, VIEWERS } from '../access.js';
import * as answers from '../answers.js';
import { type Endpoint, endpoint } from '../endpoint.js';
import type { Services } from '../services.js';

export function planRoutes({ live }: Services): Endpoint[] {
  return [
    endpoint({
      route: 'GET /v1/plans',
      summary: 'The history, newest first: why each version came, and what it changed',
      roles: VIEWERS,
      query: historyQuerySchema,
      answer: answers.pageOf(answers.versionSummary),
      handle: ({ query }) => live.history(query),
    }),
    endpoint({
      route: 'GET /v1/plans/latest',
      summary: 'The live plan',
      roles: VIEWERS,
      answer: answers.planVersion,
      handle: () => planNamed(live, 'latest'),
    }),
    endpoint({
      route: 'GET /v1/plans/{version}',
      summary: 'One version of the plan',
      roles: VIEWERS,
      answer: answers.planVersion,
      handle: ({ params }) => planNamed(live, params.version),
    }),
    endpoint({
      route: 'GET /v1/plans/{version}/snapshot',
      summary: 'The problem that a version answered, as `voltroute solve` reads it',
      roles: VIEWERS,
      answer: problemSchema,
      handle: ({ params }) => live.snapshot(planNamed(live, params.version).version),
    }),
    endpoint({
      route: 'GET /v1/plans/tomorrow',
      summary: "The nightly run's plan, with the depots' charging",
      roles: VIEWERS,
      answer: answers.nightPlan,
      handle: () => live.tomorrow() ?? refuse('the next day has not been planned yet'),
    }),
    endpoint({
      route: 'POST /v1/plans/tomorrow',
      summary: 'Make the nightly run now, and answer when it is over',
      roles: DISPATCHERS,
      answer: answers.nightPlan,
      handle: ({ by }) => live.planTomorrow({ by }),
    }),
  ];
}

/** The version that a path names by its number, or as `latest`. */
export function planNamed(live: LiveFleet, name: string): PlanVersion {
  if (name === 'latest') return live.latestPlan() ?? refuse('there is no plan yet');
  if (/^\d{1,15}$/.test(name)) return live.plan(Number(name));
  return refuse(`"${name}" is no version; expected a number or "latest"`);
}

function refuse(message: string): never {
  throw new InputError({ code: 'unknown-version', message });
}
