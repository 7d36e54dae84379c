import type { StatedPlan, StatedRoute } from '../model/plan-schema.js';
import type { Vehicle } from '../model/problem.js';
import { arcBetween } from '../travel/arcs.js';
import type { Findings } from './findings.js';
import type { KnownRoute } from './itinerary.js';
import type { Rulebook } from './rulebook.js';
import { lookUpStops, startOf } from './stops.js';

/** Finds each route's vehicle and stops, and checks where it starts and ends. */
export function lookUpRoutes(plan: StatedPlan, rules: Rulebook, all: Findings): KnownRoute[] {
  const named = new Set(plan.routes.map(({ vehicle }) => vehicle));
  const spare = new Set(rules.problem.vehicles.filter((v) => v.available && !named.has(v.id)));
  const inUse = new Set<Vehicle>();
  return plan.routes.flatMap((stated, index) => {
    if (stated.stops.length === 0) return [];
    const path = `routes[${index}]`;
    const vehicle = vehicleOf(stated, spare, rules, all.about(path, stated.vehicle));
    const type = vehicle && rules.types.get(vehicle.type);
    if (!vehicle || !type) return [];

    const findings = all.about(path, vehicle.id);
    if (inUse.has(vehicle)) findings.report('vehicle-unavailable', 'it already has a route');
    if (!vehicle.available && stated.stops.length > 1) {
      findings.report('vehicle-unavailable', 'it is not available');
    }
    inUse.add(vehicle);
    checkStart(stated, vehicle, findings);
    checkEnd(stated, vehicle, rules, findings);
    return { stated, findings, vehicle, type, ...lookUpStops(stated, vehicle, rules, findings) };
  });
}

/** A route that names no vehicle gets a spare one, as does any in a benchmark, whose file names none. */
function vehicleOf(
  route: StatedRoute,
  spare: Set<Vehicle>,
  rules: Rulebook,
  findings: Findings,
): Vehicle | undefined {
  const named = route.vehicle === undefined ? undefined : rules.vehicles.get(route.vehicle);
  if (named) return named;
  if (route.vehicle !== undefined && !rules.problem.benchmark) {
    findings.report('unknown-id', `no vehicle has the id "${route.vehicle}"`);
    return undefined;
  }
  for (const vehicle of spare) {
    if (startRefOf(vehicle) !== route.stops[0]?.ref) continue;
    spare.delete(vehicle);
    return vehicle;
  }
  findings.report('vehicle-unavailable', 'no vehicle is left that starts where this route does');
  return undefined;
}

const startRefOf = ({ start }: Vehicle) => (typeof start === 'string' ? start : undefined);

function checkStart({ stops }: StatedRoute, vehicle: Vehicle, findings: Findings): void {
  const depot = startRefOf(vehicle);
  stops.forEach(({ kind, ref }, index) => {
    if ((kind === 'start') !== (index === 0)) {
      findings.atStop(index).report('wrong-start', 'a route has one "start", as its first stop');
    } else if (index === 0 && ref !== undefined && ref !== depot) {
      const real = depot === undefined ? 'on the road' : `at "${depot}"`;
      findings.atStop(0).report('wrong-start', `the vehicle starts ${real}, not at "${ref}"`);
    }
  });
}

function checkEnd(route: StatedRoute, vehicle: Vehicle, rules: Rulebook, findings: Findings): void {
  const { stops } = route;
  const allowed = vehicle.end.map((id) => `"${id}"`).join(' or ');
  stops.forEach(({ kind, ref = '' }, index) => {
    if (kind !== 'end') return;
    const report = (message: string) => findings.atStop(index).report('wrong-end', message);
    if (index < stops.length - 1) report('stops follow the end');
    else if (vehicle.end.length === 0) report('this vehicle has an open route, with no end');
    else if (!vehicle.end.includes(ref)) report(`it must end at ${allowed}, not at "${ref}"`);
  });
  if (vehicle.end.length === 0 || stops.at(-1)?.kind === 'end') return;
  if (stops.length > 1) findings.report('wrong-end', `it must end at ${allowed}`);
  else if (vehicle.available && vehicle.underway && hasWayHome(vehicle, rules)) {
    findings.report('wrong-end', `it is underway, and must return to ${allowed}`, route.atRisk);
  }
}

/** True for a vehicle that is away from its end depots and has a road to one. */
function hasWayHome(vehicle: Vehicle, rules: Rulebook): boolean {
  const here = startOf(vehicle, rules);
  const distances = vehicle.end.map(
    (id) => arcBetween(rules.problem.travel, here, rules.depots.get(id)?.location ?? here).meters,
  );
  const nearest = Math.min(...distances);
  return nearest > 0 && nearest < Infinity;
}
