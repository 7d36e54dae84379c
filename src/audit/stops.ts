import type { StopKind } from '../model/plan.js';
import type { StatedRoute, StatedStop } from '../model/plan-schema.js';
import type { Charger, Depot, Interval, Location, Order, Vehicle } from '../model/problem.js';
import { isPlaceKind } from '../model/problem.js';
import type { Findings } from './findings.js';
import type { Rulebook } from './rulebook.js';

/** A stop of a plan, joined with what the problem says of it. */
export interface KnownStop {
  stated: StatedStop;
  findings: Findings;
  /** For messages, such as `delivery "o1"`. */
  name: string;
  kind: StopKind;
  location: Location;
  /** They bound its start. */
  windows: Interval[];
  serviceSeconds: number;
  order?: Order;
  depot?: Depot;
  charger?: Charger;
}

type Target = Pick<KnownStop, 'location'> & Partial<KnownStop>;

export function startOf(vehicle: Vehicle, rules: Rulebook): Location {
  if (typeof vehicle.start !== 'string') return vehicle.start;
  return rules.depots.get(vehicle.start)?.location ?? {};
}

/** The stops after the start that the problem knows, and whether that is all of them. */
export function lookUpStops(
  route: StatedRoute,
  vehicle: Vehicle,
  rules: Rulebook,
  routeFindings: Findings,
): { stops: KnownStop[]; complete: boolean } {
  const stops: KnownStop[] = [];
  let complete = true;
  route.stops.forEach((stated, index) => {
    if (stated.kind === 'start') return;
    const findings = routeFindings.atStop(index);
    const name = stated.ref === undefined ? stated.kind : `${stated.kind} "${stated.ref}"`;
    const target = targetOf(stated, stops.at(-1)?.location ?? startOf(vehicle, rules), rules);
    if (target) {
      const { kind = stated.kind, windows = [], serviceSeconds = 0 } = target;
      const { location, order, depot, charger } = target;
      stops.push({
        stated,
        findings,
        name,
        kind,
        location,
        windows,
        serviceSeconds,
        order,
        depot,
        charger,
      });
    } else {
      findings.report('unknown-id', `${name} matches nothing in the problem`);
      complete = false;
    }
  });
  return { stops, complete };
}

function targetOf(stop: StatedStop, here: Location, rules: Rulebook): Target | undefined {
  const { kind, ref = '' } = stop;
  if (kind === 'break') return { location: here };
  if (kind === 'charge') {
    const charger = rules.chargers.get(ref);
    if (!charger) return undefined;
    const { location, openingHours, plugSeconds } = charger;
    return { charger, location, windows: openingHours, serviceSeconds: plugSeconds };
  }
  if (isPlaceKind(kind)) {
    // In a benchmark the node decides what is done there, whatever the plan calls it.
    const node = rules.nodes.get(ref) ?? { order: rules.orders.get(ref), kind };
    const place = node.order?.[node.kind];
    if (!place) return undefined;
    const { location, windows, serviceSeconds } = place;
    return { order: node.order, kind: node.kind, location, windows, serviceSeconds };
  }
  const depot = rules.depots.get(ref);
  const serviceSeconds = kind === 'load' ? (depot?.loadSeconds ?? 0) : 0;
  return depot && { depot, location: depot.location, serviceSeconds };
}
