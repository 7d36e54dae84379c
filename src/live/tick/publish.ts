import type { Cause, RouteChange, VersionSummary } from '../../model/live-state.js';
import type { Plan, Route } from '../../model/plan.js';
import type { Problem } from '../../model/problem.js';
import { storable } from '../../store/live/plan-codec.js';
import type { Context } from '../context.js';
import { routeMessage } from '../queries/vehicles.js';
import type { FleetState } from '../state/fleet-state.js';
import { spareSoc } from '../stops/routes.js';
import { changeOf, isSameWork } from './changes.js';
import { noticeOf } from './notices.js';

/** Less than this is the noise of a reading. */
const LEAST_ALARM_SOC = 1;

export interface Draft {
  plan: Plan;
  snapshot: Problem;
  lastStopId: number;
  /** The plan's routes as far as they are still to be driven. */
  routes: Map<string, Route>;
}

/** What the routes would change for each driver. */
export function changesOf({ state, clock }: Context, routes: Map<string, Route>): RouteChange[] {
  const told = new Map(state.plan?.routes.map((route) => [route.vehicle, route]));
  const vehicles = new Set([...routes.keys(), ...state.routes.all().map((it) => it.vehicle)]);
  return [...vehicles].flatMap((vehicle) => {
    const route = routes.get(vehicle);
    const waits = state.records.get(vehicle)?.duty.startedAt === undefined;
    const notice = route && noticeOf(told.get(vehicle), route, waits ? clock.now() : undefined);
    return changeOf(vehicle, state.routes.get(vehicle), route, notice) ?? [];
  });
}

/** Whether a plan covers other vehicles or leaves other orders out than the newest version. */
export function coversOthers({ plan: newest, facts }: FleetState, plan: Plan): boolean {
  if (newest?.day !== facts.day) return true;
  const namesOf = ({ routes, unassigned }: Plan) =>
    JSON.stringify([
      routes.map((it) => it.vehicle).sort(),
      unassigned.map((it) => it.order).sort(),
    ]);
  return namesOf(newest) !== namesOf(plan);
}

/** Stores the next version, and only then tells of it. */
export function publish(context: Context, draft: Draft, changes: RouteChange[], causes: Cause[]) {
  const { state, store, clock, logger } = context;
  const plan = storable(draft.plan);
  const summary: VersionSummary = {
    version: (state.plan?.version ?? 0) + 1,
    createdAt: state.time(clock.now()),
    day: state.facts.day,
    cause: causes[0],
    causes,
    changes,
    candidate: plan.search?.candidate,
    summary: plan.summary,
    unassignedCount: plan.unassigned.length,
  };
  const unassigned = plan.unassigned.map(({ order }) => order);
  const newlyUnassigned = unassigned.filter((order) => !state.routes.unassigned.has(order));
  store.plans.add({ ...draft, summary, plan, newlyUnassigned });

  const joined = plan.routes.filter(({ vehicle }) => !state.routes.get(vehicle));
  state.plan = { ...summary, ...plan, version: summary.version };
  for (const { vehicle } of state.routes.all()) {
    if (!draft.routes.has(vehicle)) state.routes.delete(vehicle);
    state.unseen.add(vehicle);
  }
  for (const route of draft.routes.values()) state.routes.set(route);
  refresh(state, draft);

  const told = new Set([...changes, ...joined].map(({ vehicle }) => vehicle));
  for (const vehicle of told) {
    if (state.vehicles.has(vehicle)) context.routes$.next(routeMessage(context, vehicle));
  }
  context.plans$.next(state.plan);
  const { version, cause } = summary;
  logger.info(
    { version, cause: cause.code, changed: changes.length },
    `new plan: ${cause.message}`,
  );
}

/** Takes over the times and the risk of the routes whose stops are those that the drivers have. */
export function refresh(state: FleetState, { plan, snapshot, routes }: Draft): void {
  state.routes.unassigned = new Map(plan.unassigned.map((entry) => [entry.order, entry]));
  for (const { id, soc, available } of snapshot.vehicles) {
    const [before, route] = [state.routes.get(id), routes.get(id)];
    if (!available) state.alarmSoc.delete(id);
    if (!route || !state.vehicles.has(id)) continue;
    if (isSameWork(before, route)) state.routes.set(route);
    if (route.stops.length > 1 || before?.stops.length !== 1) state.unseen.add(id);
    const { batteryKwh, reserveSoc } = state.typeOf(id);
    if (batteryKwh === undefined) continue;
    state.alarmSoc.set(id, soc - Math.max(LEAST_ALARM_SOC, spareSoc(route, reserveSoc)));
  }
}
