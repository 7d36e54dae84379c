import type { Route, Stop, Unassigned } from '../../model/plan.js';
import { isPlaceKind } from '../../model/problem.js';

export interface Assignment {
  vehicle: string;
  /** The order's next stop. */
  stop: Stop;
}

/** The stops that drivers have been given and have not finished, with the newest times. */
export class RouteBook {
  unassigned = new Map<string, Unassigned>();
  private readonly routes = new Map<string, Route>();
  private assignments?: Map<string, Assignment>;

  get(vehicle: string): Route | undefined {
    return this.routes.get(vehicle);
  }

  all(): Route[] {
    return [...this.routes.values()];
  }

  set(route: Route): void {
    this.routes.set(route.vehicle, route);
    this.assignments = undefined;
  }

  delete(vehicle: string): void {
    this.routes.delete(vehicle);
    this.assignments = undefined;
  }

  assignmentOf(order: string): Assignment | undefined {
    return this.assigned().get(order);
  }

  /** By order. */
  assigned(): Map<string, Assignment> {
    if (this.assignments) return this.assignments;
    const assignments = new Map<string, Assignment>();
    for (const { vehicle, stops } of this.routes.values()) {
      for (const stop of stops.toReversed()) {
        if (isPlaceKind(stop.kind) && stop.ref) assignments.set(stop.ref, { vehicle, stop });
      }
    }
    return (this.assignments = assignments);
  }
}
