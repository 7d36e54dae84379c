import type { Cause } from '../../model/live-state.js';
import type { Route, Stop } from '../../model/plan.js';
import { isPlaceKind } from '../../model/problem.js';
import type { Facts, StopRecord, VehicleRecord, Watch } from '../../store/live/records.js';
import { commit, type Context } from '../context.js';
import type { Sighting } from '../telemetry/watch.js';
import { afterStop } from './after-stop.js';
import { Cargo } from './cargo.js';
import { fulfils, isSameLoad, isSameStop, staySeconds, withoutStop } from './routes.js';
import { surpriseOf } from './surprises.js';

export type Finish = Omit<StopRecord, 'id' | 'day'>;

/** Gathers what follows from the stops that a vehicle has finished, and commits it as one change. */
export class Progress {
  private record: VehicleRecord;
  private route: Route | undefined;
  private readonly cargo: Cargo;
  private readonly stops: StopRecord[] = [];
  private readonly news: Cause[] = [];
  private facts: Partial<Facts> = {};

  constructor(
    private readonly context: Context,
    private readonly vehicle: string,
  ) {
    this.record = context.state.record(vehicle);
    this.route = context.state.routes.get(vehicle);
    this.cargo = new Cargo(context.state, vehicle);
  }

  finish(finish: Finish): void {
    const stops = this.route?.stops ?? [];
    const index = stops.findIndex((stop) => isSameStop(stop, finish));
    // A load or a charge that comes out of turn is an extra one, and says nothing of the others.
    const passes = index > 1 && (isPlaceKind(finish.kind) || finish.kind === 'end');
    if (passes) for (const stop of stops.slice(1, index)) this.pass(stop, finish);
    this.add(finish);
  }

  /** A driver's report of a stop that telemetry had shown already. */
  confirm(inferred: StopRecord, finish: Finish): void {
    const orders = finish.kind === 'load' ? (finish.orders ?? inferred.orders) : undefined;
    const confirmed = { ...inferred, ...finish, orders, inferred: undefined };
    this.cargo.unload(inferred.orders?.filter((id) => !orders?.includes(id)) ?? []);
    this.moveGoods(confirmed);
    this.record = { ...this.record, duty: { ...this.record.duty, reports: true } };
    this.stops.push(confirmed);
    if (finish.status !== inferred.status || !isSameLoad(orders, inferred.orders)) {
      this.surprise(confirmed, inferred);
    }
  }

  commit(watch?: Watch): void {
    const { state } = this.context;
    const { facts, stops, route, news, cargo } = this;
    const records = cargo.withStocks(watch ? { ...this.record, watch } : this.record);
    commit(this.context, { facts, records, stops, orders: [...cargo.orders.values()] });
    if (route) state.routes.set(route);
    if (news.some(({ code }) => code === 'stop-skipped')) state.offRoute.add(this.vehicle);
    for (const cause of news) this.context.news$.next(cause);
  }

  /** What became of a stop that lay before the one that the vehicle has finished. */
  private pass(stop: Stop, reached: Finish): void {
    const { duty, watch } = this.record;
    const passed = inferredFinish(this.vehicle, { stop, status: 'done' }, reached.at);
    const reachedGoods = this.cargo.get(reached.ref);
    const hadTime = watch.unseenSeconds > staySeconds(stop);
    if (stop.kind === 'load') {
      const needed = stop.orders?.includes(reached.ref ?? '') && !reachedGoods?.carrier;
      if (needed || (hadTime && !duty.reports)) this.add(passed);
    } else if (stop.kind === 'charge') {
      const unmeasured = this.record.track.socAt === undefined;
      this.add({ ...passed, status: unmeasured || hadTime ? 'done' : 'skipped' });
    } else if (stop.kind === 'break' || stop.ref === reached.ref) {
      this.add(passed);
    } else if (reached.inferred && !duty.reports && hadTime) {
      this.add(passed);
      const unseenSeconds = watch.unseenSeconds - staySeconds(stop);
      this.record = { ...this.record, watch: { unseenSeconds } };
    }
  }

  private add(finish: Finish): void {
    const { state } = this.context;
    const next = this.route?.stops.at(1);
    const planned = this.route?.stops.find((stop) => isSameStop(stop, finish));
    const id = state.lastStopId + this.stops.length + 1;
    this.stops.push({ ...finish, id, day: state.facts.day });
    this.moveGoods(finish);
    this.record = afterStop(state, this.record, finish, planned);
    if (finish.status !== 'done' || !fulfils(finish, next)) this.surprise(finish, next);
    if (this.route) this.route = withoutStop(this.route, finish);
  }

  private moveGoods({ kind, ref, status, orders = [], at, ...finish }: Finish): void {
    const inferred = finish.inferred ?? false;
    const { cargo } = this;
    if (kind === 'load' && status === 'done') cargo.load(orders, at, inferred);
    if (kind === 'end') cargo.dropReturns(at);
    const order = isPlaceKind(kind) ? cargo.get(ref) : undefined;
    if (!order || (inferred && order.outcome)) return;
    if (status === 'failed') cargo.fail(order, at, kind === 'delivery');
    else if (kind === 'pickup') cargo.pickUp(order, inferred);
    else cargo.serve(order, at, inferred);
  }

  private surprise(finish: Finish, expected: Pick<Stop, 'kind' | 'ref'> | undefined): void {
    const { state, settings, clock } = this.context;
    const cause = surpriseOf(finish, expected);
    if (cause) this.news.push(cause);
    if (cause?.charger === undefined) return;
    const now = clock.now();
    const lasting = state.facts.outages.filter(
      ([id, until]) => until > now && id !== cause.charger,
    );
    this.facts = { outages: [...lasting, [cause.charger, now + settings.chargerOutageSeconds]] };
  }
}

function inferredFinish(vehicle: string, { stop, status }: Sighting, at: number): Finish {
  const { ref, location, orders } = stop;
  const kind = stop.kind as Finish['kind'];
  return { vehicle, kind, ref, status, location, orders, at, inferred: true };
}

export function finishSighted(
  context: Context,
  vehicle: string,
  sightings: Sighting[],
  { watch, at }: { watch: Watch; at: number },
): void {
  const progress = new Progress(context, vehicle);
  for (const sighting of sightings) progress.finish(inferredFinish(vehicle, sighting, at));
  progress.commit(watch);
}
