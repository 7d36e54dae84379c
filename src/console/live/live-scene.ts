import { useEffect, useMemo, useState } from 'preact/hooks';
import { makeVehicleType } from '../../model/defaults.js';
import type { Arrival, PlanVersion } from '../../model/live-state.js';
import type { Stop } from '../../model/plan.js';
import { secondsOf } from '../../model/time.js';
import { byUrgency, conditionOf } from '../scene/condition.js';
import { RoadLines } from '../scene/road-lines.js';
import {
  indexFleet,
  indexOrders,
  type Scene,
  type Setting,
  type VehicleView,
} from '../scene/scene.js';
import { fleetUnits } from '../scene/units.js';
import { type Feed, type LiveState, nowOf } from './feed.js';

export function useLiveScene(feed: Feed, state: LiveState): Scene {
  const { status, fleet: input, chargers, plan } = state;
  const roadLines = useMemo(() => new RoadLines(), []);
  const linesLoaded = useRoadLines(feed, roadLines, plan);
  const units = useMemo(() => fleetUnits(status.timeZone), [status.timeZone]);
  const orders = useMemo(() => indexOrders(state.orders), [state.orders]);
  const fleet = useMemo(
    () => indexFleet({ ...input, vehicleTypes: input.vehicleTypes.map(makeVehicleType) }),
    [input],
  );
  return useMemo(() => {
    const setting = { units, depots: input.depots ?? [], chargers, orders, fleet, roadLines };
    const now = nowOf(state);
    return { ...setting, now, day: status.day, plan, vehicles: vehiclesOf(state, setting, now) };
  }, [state, linesLoaded]);
}

const ROUTES_AT_A_TIME = 4;

/** Asks for the lines that a version's routes still lack. Its answer changes as they come. */
export function useRoadLines({ api, session }: Feed, lines: RoadLines, plan?: PlanVersion): number {
  const [loaded, setLoaded] = useState(0);
  useEffect(() => {
    if (!plan || !session.roads) return undefined;
    const lacking = plan.routes.filter((route) => !lines.covers(route));
    const load = async () => {
      for (let route = lacking.shift(); route; route = lacking.shift()) {
        // A route whose line does not come is drawn straight, and asked for with the next version.
        const line = await api.line(plan.version, route.vehicle).catch(() => undefined);
        if (line) lines.add(route, line);
      }
      setLoaded((count) => count + 1);
    };
    if (lacking.length > 0) for (let i = 0; i < ROUTES_AT_A_TIME; i++) void load();
    return () => void lacking.splice(0);
  }, [plan]);
  return loaded;
}

function vehiclesOf(live: LiveState, { fleet }: Setting, now: number): VehicleView[] {
  const routes = new Map(live.plan?.routes.map((route) => [route.vehicle, route]));
  const finished = Map.groupBy(live.finished, ({ vehicle }) => vehicle);
  const alerts = Map.groupBy(live.alerts, ({ vehicle }) => vehicle);
  const views = [...fleet].flatMap(([id, vehicle]): VehicleView[] => {
    const state = live.vehicles.get(id);
    if (!state) return [];
    const route = routes.get(id);
    const ahead = stopsAhead(route?.stops.slice(1) ?? [], state.arrivals);
    const codes = alerts.get(id)?.map(({ code }) => code);
    const view = {
      id,
      location: state.location,
      soc: state.soc,
      condition: conditionOf(route, ahead, state, codes),
      finished: finished.get(id) ?? [],
      leavesAt: Math.max(now, secondsOf(route?.stops[0].departure ?? now)),
    };
    return [{ ...vehicle, ...view, route, ahead, state }];
  });
  return views.sort(byUrgency);
}

/** The version's stops that are still to do. They are matched from the end, where none is finished. */
export function stopsAhead(planned: Stop[], arrivals: Arrival[]): Stop[] {
  const ahead: Stop[] = [];
  let before = planned.length;
  for (const expected of arrivals.toReversed()) {
    const at = planned.findLastIndex(
      ({ kind, ref }, i) => i < before && kind === expected.kind && ref === expected.ref,
    );
    if (at < 0) continue;
    ahead.push(retimed(planned[at], expected));
    before = at;
  }
  return ahead.reverse();
}

function retimed(stop: Stop, { arrival, late }: Arrival): Stop {
  if (arrival === stop.arrival) return { ...stop, late };
  const { waitsUntil, seconds } = timesOf(stop);
  const start = Math.max(secondsOf(arrival), waitsUntil);
  return { ...stop, arrival, start, departure: start + seconds, late };
}

/** Thousands of stops are retimed each second, and reading their times is most of that work. */
const readTimes = new WeakMap<Stop, { waitsUntil: number; seconds: number }>();

function timesOf(stop: Stop) {
  let times = readTimes.get(stop);
  if (!times) {
    const start = secondsOf(stop.start);
    const waitsUntil = start > secondsOf(stop.arrival) ? start : -Infinity;
    readTimes.set(stop, (times = { waitsUntil, seconds: secondsOf(stop.departure) - start }));
  }
  return times;
}
