import { auditPlan } from '../../src/audit/audit-plan.js';

/** Why an unassigned order's reason is untrue, or undefined where nothing speaks against it. */
export async function doubtAbout({ order: id, reason }, problem, solve) {
  const order = problem.orders.find((other) => other.id === id);
  const allowed = problem.vehicles.filter((vehicle) => mayTake(vehicle, order, problem));
  const skilled = allowed.filter(({ skills }) => order.skills.every((s) => skills.includes(s)));
  const roomy = skilled.filter((vehicle) => {
    const { capacity } = problem.vehicleTypes.find((type) => type.id === vehicle.type);
    return order.visit || order.size.every((amount, i) => amount <= capacity[i]);
  });
  const candidates = { 'no-vehicle': allowed, 'no-skill': skilled, 'too-large': roomy }[reason];
  if (candidates) {
    const able = candidates.find((vehicle) => canFetch(vehicle, order));
    return able && `${able.id} could take it`;
  }
  if (reason === 'crowded-out') {
    // Where roads are missing, an order may be within reach only by way of others.
    if (problem.travel.durations?.includes(Infinity)) return undefined;
    // Outside bookings and bulk stock crowd it as other orders do.
    const chargers = problem.chargers.map((charger) => ({ ...charger, bookings: [] }));
    const alone = { ...aloneIn(problem, order), chargers };
    const emptied = alone.vehicles.map((vehicle) => ({ ...vehicle, stock: undefined }));
    const plans = [await solve(alone), await solve({ ...alone, vehicles: emptied })];
    return plans.every(({ unassigned }) => unassigned.length > 0)
      ? 'it fails alone too'
      : undefined;
  }
  const free = roomy.filter((vehicle) => !hasOtherWork(vehicle, order, problem));
  const route = free
    .flatMap((vehicle) => simpleRoutes(vehicle, order, problem))
    .find((candidate) => isComfortable(aloneIn(problem, order), candidate));
  return route && `this route serves it: ${JSON.stringify(route)}`;
}

function mayTake(vehicle, order, { vehicles, goods }) {
  const carrier = vehicles.find(({ onboard }) => onboard.includes(order.id));
  const isParcel = goods === 'parcels' || order.pickup;
  const committed = vehicles.find(({ next, sequence }) =>
    [next, ...sequence].some((stop) => stop?.ref === order.id),
  );
  const holder = order.vehicle ?? (isParcel ? carrier?.id : undefined) ?? committed?.id;
  if (!vehicle.available) return false;
  return holder === undefined ? !vehicle.locked || vehicle === carrier : holder === vehicle.id;
}

/** A vehicle that has set out and may not reload cannot get new goods. */
function canFetch({ underway, reloads, onboard }, order) {
  return !order.delivery || order.pickup || onboard.includes(order.id) || reloads || !underway;
}

function hasOtherWork(vehicle, order, { orders }) {
  const isBound = (other) => other.vehicle === vehicle.id || vehicle.onboard.includes(other.id);
  return orders.some((other) => other !== order && isBound(other));
}

function aloneIn(problem, order) {
  const vehicles = problem.vehicles.map((vehicle) => ({
    ...vehicle,
    onboard: vehicle.onboard.filter((id) => id === order.id),
    next: vehicle.next?.ref === order.id ? vehicle.next : undefined,
    sequence: vehicle.sequence.filter(({ ref }) => ref === order.id),
  }));
  return { ...problem, vehicles, orders: [order] };
}

/** Every way to serve one order with at most one full charge. */
function simpleRoutes(vehicle, order, { depots, chargers }) {
  const isOnBoard = vehicle.onboard.includes(order.id);
  const served = ['pickup', 'delivery', 'visit']
    .filter((kind) => order[kind] && !(kind === 'pickup' && isOnBoard))
    .map((kind) => ({ kind, ref: order.id }));
  const needsLoad = order.delivery && !order.pickup && !isOnBoard;
  const heads = needsLoad ? depots.map(({ id }) => [{ kind: 'load', ref: id }]) : [[]];
  const tails = vehicle.end.length > 0 ? vehicle.end.map((ref) => [{ kind: 'end', ref }]) : [[]];
  const charges = chargers.map(({ id }) => ({ kind: 'charge', ref: id, chargeToSoc: 100 }));
  return heads
    .flatMap((head) => tails.map((tail) => [...head, ...served, ...tail]))
    .flatMap((stops) => [
      stops,
      ...stops.flatMap((_, i) => charges.map((charge) => stops.toSpliced(i, 0, charge))),
    ])
    .map((stops) => ({ vehicle: vehicle.id, stops: [{ kind: 'start' }, ...stops] }));
}

/** It keeps every rule by so wide a margin that no approximation can excuse missing it. */
function isComfortable(problem, route) {
  const harder = { whatIf: { timeFactor: 1.1, consumptionFactor: 1.1 } };
  return [{}, { ...harder, runs: 2000 }].every((options) => {
    const { ok, notices, routes } = auditPlan(problem, { routes: [route] }, options);
    const { dips = 0, stops = [], durationSeconds } = routes[0]?.driven ?? {};
    const { shift, maxDurationSeconds = Infinity } = problem.vehicles.find(
      ({ id }) => id === route.vehicle,
    );
    const longest = Math.min(maxDurationSeconds, shift ? shift[1] - shift[0] : Infinity);
    const isInTime =
      stops.every(({ lateShare }) => lateShare === 0) && !(durationSeconds?.p99 > longest);
    return ok && notices.length === 0 && dips === 0 && isInTime;
  });
}
