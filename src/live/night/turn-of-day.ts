import type { Route } from '../../model/plan.js';
import { secondsOf } from '../../model/time.js';
import type { VehicleRecord } from '../../store/live/records.js';
import { commit, type Context } from '../context.js';
import type { FleetState } from '../state/fleet-state.js';
import { newDuty, newTrack } from '../state/records.js';
import { planningDay } from '../state/resolved-day.js';
import { isReturning, unloaded } from '../stops/cargo.js';
import { ordersOf } from '../stops/routes.js';
import { overnight } from '../telemetry/consumption.js';

/** A vehicle without a shift that has been quiet for this long has ended its day. */
const QUIET_SECONDS = 3600;

/** Begins the new day, and later for each vehicle that is still at work then. Unfinished orders stay open. */
export function turnDay(context: Context): void {
  const { state, clock } = context;
  const now = clock.now();
  const today = planningDay(state.facts.base, now);
  // A clock that jumps back does not bring a day back.
  const isNew = today > state.facts.day;
  const day = isNew ? today : state.facts.day;
  const rested = [...state.records.values()].filter(
    ({ id, duty }) => duty.day < day && !isAtWork(state, id, now),
  );
  if (!isNew && rested.length === 0) return;

  const returns = rested.flatMap(({ id }) => state.cargoOf(id).filter(isReturning));
  commit(context, {
    facts: { day },
    records: rested.map((record) => inTheMorning(state, record, day)),
    orders: returns.map((order) => unloaded(order, Math.min(now, state.on(day).beginsAt - 1))),
  });
  for (const { id } of rested) state.routes.delete(id);
  if (isNew) forgetYesterday(state);
  if (state.facts.fleetSince === undefined) return;
  context.news$.next({ code: 'new-day', message: `the work of ${day} begins` });
}

/** The routes that drivers have, or the nightly plan's where its day has come and no version holds it. */
export function routesToStartFrom(state: FleetState): Route[] {
  const { plan, facts } = state;
  const current = state.routes.all();
  const night = state.nights.find(({ day }) => day === facts.day);
  if (!night) return current;
  if (plan?.day === night.day && secondsOf(plan.createdAt) >= secondsOf(night.createdAt))
    return current;

  const isWorking = ({ vehicle }: Route) =>
    state.records.get(vehicle)?.duty.startedAt !== undefined;
  const kept = current.filter(isWorking);
  const given = new Set(kept.flatMap(ordersOf));
  const fresh = night.plan.routes.filter((route) => !isWorking(route));
  return [...kept, ...fresh.filter((route) => !ordersOf(route).some((order) => given.has(order)))];
}

function isAtWork(state: FleetState, id: string, now: number): boolean {
  const { duty, track } = state.record(id);
  const { shift, overtimeSeconds } = state.vehicle(id);
  // A night shift belongs to the day on which it begins, whether or not the vehicle has left.
  const onShift = shift !== undefined && shift[0] <= now && now < shift[1] + overtimeSeconds;
  const overnightShift = onShift && shift[1] - shift[0] <= 86_400;
  const hasStops = (state.routes.get(id)?.stops.length ?? 0) > 1;
  const activeAt = Math.max(track.movedAt ?? 0, duty.lastStop?.at ?? 0);
  return (
    overnightShift || (duty.startedAt !== undefined && hasStops && now - activeAt < QUIET_SECONDS)
  );
}

/** What is not measured starts again from the fleet's description, or from the night's charging. */
function inTheMorning(state: FleetState, record: VehicleRecord, day: string): VehicleRecord {
  const { id, track, duty, consumption } = record;
  const written = newTrack(state.on(day).vehicle(state.input(id)), state.on(day));
  const night = state.nights.find((it) => it.day === day);
  const planned = night?.plan.routes.find((route) => route.vehicle === id)?.stops[0];
  const soc = planned?.soc ?? written.soc;
  return {
    id,
    track: {
      ...track,
      ...(track.newestFixAt === undefined && {
        location: planned?.location ?? written.location,
        locatedAt: undefined,
      }),
      ...(track.socAt === undefined && { soc, restingSoc: soc, unreadSoc: 0 }),
    },
    duty: { ...newDuty(day), stock: duty.stock },
    watch: { unseenSeconds: 0 },
    consumption: overnight(consumption),
  };
}

function forgetYesterday(state: FleetState): void {
  const { beginsAt, day } = state.today;
  state.finished.clear();
  state.nights = state.nights.filter((night) => night.day >= day);
  for (const [id, { outcome, carrier }] of state.orders) {
    if (outcome && carrier === undefined && outcome.at < beginsAt) state.orders.delete(id);
  }
}
