import loadHighs, { type Highs } from 'highs';
import type {
  DepotChargingRequest,
  DepotLoad,
  DepotSchedule,
  VehicleCharging,
} from '../../model/depot-charging.js';
import type { Depot } from '../../model/problem.js';
import { formatTime } from '../../model/time.js';
import { type Need, needOf, presence, type Slot, slotsOf } from './night.js';
import { allocate } from './optimise.js';

const DEFAULT_SECONDS = 30;
/** Less than this is the solver's rounding. */
const TRACE_KWH = 1e-4;

const sumOf = (values: number[]) => values.reduce((sum, value) => sum + value, 0);
const tidy = (value: number) => Math.round(value * 1e4) / 1e4 + 0;

/** Schedules each depot's night. It blocks while HiGHS runs. */
export async function solveDepotCharging(request: DepotChargingRequest): Promise<DepotSchedule> {
  // Under Node's module resolution, the package's types put the loader one level too deep.
  const highs = await (loadHighs as unknown as () => Promise<Highs>)();
  const deadline = performance.now() + (request.timeLimitSeconds ?? DEFAULT_SECONDS) * 1000;
  const nights = request.depots
    .map((depot) => ({ depot, needs: needsAt(depot, request) }))
    .filter(({ needs }) => needs.length > 0)
    .sort((a, b) => a.needs.length - b.needs.length)
    .map(({ depot, needs }, index, all) => {
      const seconds = (deadline - performance.now()) / 1000 / (all.length - index);
      return scheduleDepot(highs, depot, needs, request.timeZone, seconds);
    });
  const vehicles = nights.flatMap((night) => night.vehicles);
  return {
    cost: tidy(sumOf(vehicles.map(({ cost }) => cost))),
    energyKwh: tidy(sumOf(vehicles.map(({ energyKwh }) => energyKwh))),
    vehicles,
    depots: nights.flatMap(({ load }) => load ?? []),
  };
}

/** In the order in which they leave. */
function needsAt(depot: Depot, { stays, vehicleTypes }: DepotChargingRequest): Need[] {
  return stays
    .filter((stay) => stay.depot === depot.id)
    .sort((a, b) => a.departure - b.departure)
    .flatMap((stay) => {
      const type = vehicleTypes.find(({ id }) => id === stay.type);
      return (type && needOf(stay, type, depot.charging?.powerKw ?? 0)) ?? [];
    });
}

function scheduleDepot(
  highs: Highs,
  { id, charging }: Depot,
  needs: Need[],
  timeZone: string,
  seconds: number,
): { vehicles: VehicleCharging[]; load?: DepotLoad } {
  if (!charging) return { vehicles: needs.map((need) => describeVehicle(need, [], [], timeZone)) };
  const stays = needs.map(({ stay }) => stay);
  const slots = slotsOf(stays, charging, timeZone);
  const { kwh, optimal } = allocate(highs, { needs, slots, charging }, seconds);
  const loads = slots.map(({ from, to, pricePerKwh }, slot) => {
    const charged = kwh.map((row) => row[slot] ?? 0).filter((amount) => amount > TRACE_KWH);
    return {
      from: formatTime(from, timeZone),
      to: formatTime(to, timeZone),
      pricePerKwh,
      kw: tidy((sumOf(charged) * 3600) / (to - from)),
      plugsInUse: charged.length,
    };
  });
  const { plugs, gridLimitKw } = charging;
  return {
    vehicles: needs.map((need, i) => describeVehicle(need, slots, kwh[i] ?? [], timeZone)),
    load: { depot: id, plugs, gridLimitKw, optimal, slots: loads },
  };
}

function describeVehicle(
  need: Need,
  slots: Slot[],
  kwh: number[],
  timeZone: string,
): VehicleCharging {
  const { vehicle, depot, soc, targetSoc } = need.stay;
  const energyKwh = sumOf(kwh);
  const missing = need.kwh - energyKwh;
  const shortfallKwh = missing > 0.01 ? missing : 0;
  return {
    vehicle,
    depot,
    soc,
    targetSoc,
    readySoc: tidy(soc + ((need.kwh - shortfallKwh) * 100) / need.batteryKwh),
    shortfallKwh: tidy(shortfallKwh),
    energyKwh: tidy(energyKwh),
    cost: tidy(sumOf(slots.map(({ pricePerKwh }, i) => pricePerKwh * (kwh[i] ?? 0)))),
    sessions: sessionsOf(need, slots, kwh).map(({ from, to, kw }) => ({
      from: formatTime(from, timeZone),
      to: formatTime(to, timeZone),
      kw,
    })),
  };
}

/** Joins neighbouring slots of one power. */
function sessionsOf({ stay }: Need, slots: Slot[], kwh: number[]) {
  const sessions: { from: number; to: number; kw: number }[] = [];
  slots.forEach((slot, i) => {
    const charged = kwh[i] ?? 0;
    if (charged <= TRACE_KWH) return;
    const { from, to, hours } = presence(stay, slot);
    const kw = tidy(charged / hours);
    const open = sessions.at(-1);
    if (open?.to === from && open.kw === kw) open.to = to;
    else sessions.push({ from, to, kw });
  });
  return sessions;
}
