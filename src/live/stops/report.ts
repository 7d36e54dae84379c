import { type ErrorCode, InputError } from '../../model/errors.js';
import type { StopReport } from '../../model/messages.js';
import type { Stop } from '../../model/plan.js';
import { isPlaceKind, type Location } from '../../model/problem.js';
import { secondsOf } from '../../model/time.js';
import type { OrderRecord, StopRecord } from '../../store/live/records.js';
import type { Context } from '../context.js';
import { type FleetState, unknown } from '../state/fleet-state.js';
import { checkBattery } from '../telemetry/intake.js';
import { isBulk, isDeliveryOnly } from './cargo.js';
import { type Finish, Progress } from './finish.js';
import { isSameStop } from './routes.js';

/** A report dated before this comes from a wrong clock, and counts as of now. */
const OLDEST_REPORT_SECONDS = 86_400;

/** Checks a driver's report, and moves the vehicle and its orders along. */
export function reportStop(context: Context, vehicle: string, report: StopReport): void {
  const { state, store, clock } = context;
  const { track } = state.record(vehicle);
  if (store.fleet.hasReport(vehicle, report.id)) return;

  const { id: reportId, kind, status, note } = report;
  const isMeant = (stop: Pick<Stop, 'kind' | 'ref'>) =>
    isSameStop(stop, { kind, ref: report.ref ?? stop.ref });
  const planned = state.routes.get(vehicle)?.stops.find(isMeant);
  const inferred = inferredStop(state, vehicle, isMeant, planned);
  const ref = isPlaceKind(kind) ? report.ref : (report.ref ?? (inferred ?? planned)?.ref);
  const location = (inferred ?? planned)?.location ?? locationOf(state, kind, ref, track.location);
  if (isPlaceKind(kind) && !checkOrderStop(context, vehicle, { ...report, ref })) return;
  const loaded = status === 'done' ? (report.orders ?? (inferred ?? planned)?.orders ?? []) : [];
  const orders = kind === 'load' ? [...new Set(loaded)] : undefined;
  if (orders && report.orders) checkLoad(state, vehicle, orders);

  const now = clock.now();
  const stated = report.at ? secondsOf(report.at) : now;
  const at = stated > now || stated < now - OLDEST_REPORT_SECONDS ? now : stated;
  const finish: Finish = { vehicle, kind, ref, status, location, at, orders, note, reportId };
  const progress = new Progress(context, vehicle);
  if (inferred) progress.confirm(inferred, finish);
  else progress.finish(finish);
  progress.commit();
  checkBattery(context, vehicle);
}

/** The stop that the report tells of, where telemetry showed it first. */
function inferredStop(
  state: FleetState,
  vehicle: string,
  isMeant: (stop: StopRecord) => boolean,
  planned: Stop | undefined,
): StopRecord | undefined {
  if (planned && planned === state.routes.get(vehicle)?.stops[1]) return undefined;
  let newest: StopRecord | undefined;
  for (const stop of state.finished.values()) {
    if (stop.vehicle === vehicle && isMeant(stop)) newest = stop;
  }
  return newest?.inferred ? newest : undefined;
}

function refuse(code: ErrorCode, path: string, message: string): never {
  throw new InputError({ code, message, path });
}

function locationOf(
  state: FleetState,
  kind: StopReport['kind'],
  ref: string | undefined,
  here: Location,
): Location {
  if (ref === undefined || kind === 'break') return here;
  if (isPlaceKind(kind)) return state.orders.get(ref)?.input[kind]?.location ?? here;
  const place = kind === 'charge' ? state.chargers.get(ref) : state.today.depot(ref);
  if (place) return place.location;
  if (kind === 'charge') throw unknown('charger', ref, 'ref');
  return refuse('unknown-reference', 'ref', `no depot has the id ${JSON.stringify(ref)}`);
}

/** False for a report that says again what is known already. */
function checkOrderStop(context: Context, vehicle: string, report: StopReport): boolean {
  const { state, store } = context;
  const { kind, ref, status } = report;
  if (ref === undefined) refuse('missing-value', 'ref', `a ${kind} needs its order as "ref"`);
  const order = state.orders.get(ref) ?? store.fleet.order(ref);
  if (!order) throw unknown('order', ref, 'ref');
  const { outcome, carrier, inferred } = order;
  const collects = kind === 'pickup' && (order.collectAt ?? carrier) !== undefined;
  if (!(kind in order.input) && !collects) {
    refuse('invalid-value', 'kind', `order "${ref}" has no ${kind}`);
  }
  if (outcome?.vehicle === vehicle && outcome.status === status && !inferred) return false;
  if (!state.orders.has(ref) || (outcome?.status === 'done' && !inferred)) {
    refuse('order-finished', 'ref', `order "${ref}" is already ${outcome?.status}`);
  }
  if (kind === 'pickup' && carrier === vehicle && status === 'done' && !inferred) return false;
  checkCarrier(state, vehicle, order, 'ref');
  const assignee = state.routes.assignmentOf(ref)?.vehicle ?? outcome?.vehicle ?? vehicle;
  // A driver may have served it before the version that took it away arrived.
  if (assignee !== vehicle && carrier !== vehicle && !store.plans.wasAssigned(ref, vehicle)) {
    refuse('not-your-stop', 'ref', `order "${ref}" is not in the route of "${vehicle}"`);
  }
  return true;
}

function checkLoad(state: FleetState, vehicle: string, ids: string[]): void {
  ids.forEach((id, i) => {
    const path = `orders[${i}]`;
    const order = state.orders.get(id);
    if (!order) throw unknown('order', id, path);
    if (!isDeliveryOnly(order.input)) {
      refuse('invalid-value', path, `order "${id}" has no goods that wait at a depot`);
    }
    if (order.outcome?.status === 'done' && !order.inferred) {
      refuse('order-finished', path, `order "${id}" is already done`);
    }
    checkCarrier(state, vehicle, order, path);
  });
}

function checkCarrier(state: FleetState, vehicle: string, order: OrderRecord, path: string): void {
  const { carrier, inferred, input } = order;
  if (carrier === undefined || carrier === vehicle || inferred || isBulk(state, input)) return;
  if (!state.vehicle(carrier).available) return;
  refuse('order-onboard', path, `order "${input.id}" is on board another vehicle`);
}
