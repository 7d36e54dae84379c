import type { Depot, Vehicle, VehicleType } from '../../model/problem.js';
import { secondsOf } from '../../model/time.js';
import type { Context } from '../context.js';
import type { FleetState } from '../state/fleet-state.js';

/** How much of the depot's power can be counted on, since plugs change hands only now and then. */
const USABLE_SHARE = 0.9;

const sleepersByDay = new WeakMap<object, { vehicles: number; byDepot: Map<string, number> }>();

/** The charge that a depot can give one of its `sleepers` vehicles in some hours, shared evenly. */
export function overnightSoc(depot: Depot, type: VehicleType, sleepers: number, hours: number) {
  if (!depot.charging || type.batteryKwh === undefined) return 0;
  const { plugs, powerKw, gridLimitKw = Infinity } = depot.charging;
  const ownKw = Math.min(powerKw, ...type.chargeCurve.map((step) => step.kw));
  const kw = Math.min(ownKw, Math.min(plugs * ownKw, gridLimitKw) / Math.max(1, sleepers));
  return ((kw * Math.max(0, hours) * USABLE_SHARE) / type.batteryKwh) * 100;
}

/** The least charge with which a vehicle may end a day, if its depot is to have it ready by morning. */
export function returnSoc({ state, settings }: Context, id: string, day: string) {
  const vehicle = state.on(day).vehicle(state.input(id));
  const type = state.typeOf(id);
  const depots = vehicle.end.flatMap((end) => state.today.depot(end) ?? []);
  const charging = depots.filter((depot) => depot.charging);
  if (!vehicle.shift || charging.length === 0 || type.batteryKwh === undefined)
    return vehicle.endSoc;

  const tomorrow = state.on(state.on(day).nextDay).vehicle(state.input(id));
  const hours = nightSeconds(vehicle, tomorrow) / 3600;
  const gains = charging.map((it) => overnightSoc(it, type, sleepersAt(state, it.id), hours));
  const needed = Math.ceil(settings.nightly.readySoc - Math.min(...gains));
  return needed > Math.max(type.reserveSoc, vehicle.endSoc ?? 0) ? needed : vehicle.endSoc;
}

/** A shift that is written with its date is taken to come again a day later. */
function nightSeconds({ shift: [from, to] = [0, 0] }: Vehicle, tomorrow: Vehicle): number {
  const nextStart = tomorrow.shift?.[0] ?? from;
  return (nextStart > from ? nextStart : from + 86_400) - to;
}

function sleepersAt(state: FleetState, depot: string): number {
  const counted = sleepersByDay.get(state.today);
  if (counted?.vehicles === state.vehicles.size) return counted.byDepot.get(depot) ?? 0;
  const byDepot = new Map<string, number>();
  for (const id of state.vehicles.keys()) {
    if (state.typeOf(id).batteryKwh === undefined) continue;
    const { end } = state.vehicle(id);
    for (const it of end) byDepot.set(it, (byDepot.get(it) ?? 0) + 1 / end.length);
  }
  sleepersByDay.set(state.today, { vehicles: state.vehicles.size, byDepot });
  return byDepot.get(depot) ?? 0;
}

/** What tonight's schedule still adds to a waiting vehicle's last reading. */
export function socStillToCharge(state: FleetState, id: string): number {
  const { track, duty } = state.record(id);
  const night = state.nights.find(({ day }) => day === duty.day);
  const planned = night?.charging.vehicles.find(({ vehicle }) => vehicle === id);
  if (!planned || track.socAt === undefined || duty.startedAt !== undefined) return 0;
  const kwhAfter = (time: number) =>
    planned.sessions.reduce((sum, { from, to, kw }) => {
      return sum + (kw * Math.max(0, secondsOf(to) - Math.max(time, secondsOf(from)))) / 3600;
    }, 0);
  const share = kwhAfter(track.socAt) / kwhAfter(0) || 0;
  return Math.max(
    0,
    Math.min(planned.readySoc - track.soc, (planned.readySoc - planned.soc) * share),
  );
}
