import type { PreviewRequest } from '../../model/commands.js';
import type { Preview } from '../../model/live-state.js';
import type { Plan } from '../../model/plan.js';
import type { Problem } from '../../model/problem.js';
import type { Edit } from '../commands/edit.js';
import { patchCharger, patchVehicle, requireFleet } from '../commands/fleet.js';
import { cancelOrder, checkOrders, pinOrder, upsertOrders } from '../commands/orders.js';
import type { Context } from '../context.js';
import { takeSnapshot } from '../snapshot/snapshot.js';
import { isSameStop } from '../stops/routes.js';
import { changeOf } from '../tick/changes.js';
import { planOf, solve } from '../tick/solve.js';

/** Tries a change on a copy of the state, and compares the repairs that follow with and without it. */
export async function preview(context: Context, request: PreviewRequest): Promise<Preview> {
  const { orders = [], cancel = [], pins = [], vehicles = [], chargers = [] } = request;
  requireFleet(context.state);
  await checkOrders(context, orders);
  const trial = { ...context, state: context.state.fork() };
  const unchanged = takeSnapshot(trial);
  const make = ({ change }: Edit) => trial.state.apply(change);
  make(upsertOrders(trial, orders));
  for (const id of cancel) make(cancelOrder(trial, id));
  for (const { id, ...patch } of vehicles) make(patchVehicle(trial, id, patch));
  for (const { id, ...patch } of chargers) make(patchCharger(trial, id, patch));
  for (const { order, vehicle } of pins) make(pinOrder(trial, order, vehicle));
  const changed = takeSnapshot(trial);

  const start = planOf(trial.state.routes.all(), trial.state);
  const seconds = context.settings.repairSeconds;
  const repair = async (problem: Problem) =>
    (await solve(context, { problem, goal: 'repair', start, seconds, roadSeconds: 2 })).plan;
  return compare(await repair(unchanged), await repair(changed));
}

function compare(before: Plan, after: Plan): Preview {
  const byVehicle = ({ routes }: Plan) => new Map(routes.map((route) => [route.vehicle, route]));
  const [was, is] = [byVehicle(before), byVehicle(after)];
  const changes = [...new Set([...is.keys(), ...was.keys()])].flatMap(
    (vehicle) => changeOf(vehicle, was.get(vehicle), is.get(vehicle)) ?? [],
  );
  const wasUnassigned = new Set(before.unassigned.map(({ order }) => order));
  const wasLate = before.routes.flatMap(({ stops }) => stops.filter((stop) => stop.late));
  return {
    costBefore: before.summary.cost,
    costAfter: after.summary.cost,
    costChange: after.summary.cost - before.summary.cost,
    changes,
    routes: changes.flatMap(({ vehicle }) => is.get(vehicle) ?? []),
    unassigned: after.unassigned.filter(({ order }) => !wasUnassigned.has(order)),
    late: after.routes.flatMap(({ vehicle, stops }) =>
      stops
        .filter((stop) => stop.late && !wasLate.some((other) => isSameStop(stop, other)))
        .map(({ kind, ref }) => ({ vehicle, kind, ref })),
    ),
    atRisk: [...is.keys()].filter((id) => is.get(id)?.atRisk && !was.get(id)?.atRisk),
  };
}
