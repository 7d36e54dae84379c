import { expect } from 'vitest';
import { auditPlan } from '../../../src/audit/audit-plan.js';
import { parseProblem } from '../../../src/model/parse-problem.js';
import { isPlaceKind } from '../../../src/model/problem.js';

const ordersOf = ({ stops }) => new Set(stops.filter((s) => isPlaceKind(s.kind)).map((s) => s.ref));

/** Remembers what the daemon has sent and acknowledged, and holds it to that. */
export class Promises {
  private readonly sent = new Map();
  private unchecked = [];
  private readonly orders = new Set();
  private readonly served = new Set();
  private readonly carriers = new Map();

  get versions() {
    return this.sent.size;
  }

  planSent(plan) {
    this.unchecked.push(plan);
  }

  ordersAcknowledged(orders) {
    for (const { id } of orders) this.orders.add(id);
  }

  reportAcknowledged(vehicle, { kind, ref, orders = [] }) {
    if (kind === 'delivery' || kind === 'visit') this.served.add(ref);
    for (const id of kind === 'pickup' ? [ref] : orders) this.carriers.set(id, vehicle);
  }

  /** `isHealthy`: the disk and the solver have worked for a whole tick. */
  check(live, { isHealthy }) {
    for (const plan of this.unchecked.splice(0)) this.checkNewVersion(live, plan);
    expect(live.status().version, 'the newest version is the last one sent').toBe(this.sent.size);
    const orders = [...this.orders].map((id) => live.order(id));
    const undone = orders.filter(
      (o) => this.served.has(o.id) && !['done', 'cancelled'].includes(o.status),
    );
    expect(undone, 'an acknowledged report stands').toEqual([]);
    const carried = orders.filter((o) => o.status === 'onboard' && this.carriers.has(o.id));
    const moved = carried.filter(({ id, vehicle }) => this.carriers.get(id) !== vehicle);
    expect(moved, 'goods stay on their van').toEqual([]);
    const forgotten = orders.filter(({ status, unassigned }) => status === 'open' && !unassigned);
    if (isHealthy) expect(forgotten, 'an order has a route or a reason').toEqual([]);
  }

  checkHistory(live) {
    for (const [version, plan] of this.sent) {
      expect(JSON.parse(JSON.stringify(live.plan(version))), 'a sent plan is kept').toEqual(plan);
    }
  }

  private checkNewVersion(live, plan) {
    expect(plan.version, 'versions count on, and none comes twice').toBe(this.sent.size + 1);
    this.sent.set(plan.version, JSON.parse(JSON.stringify(plan)));
    expect(plan.cause.message, 'a version has a reason').toBeTruthy();
    const { violations } = auditPlan(parseProblem(live.snapshot(plan.version)), plan);
    expect(violations, `version ${plan.version} keeps energy, time and physics`).toEqual([]);
    const routed = plan.routes.flatMap((route) => [...ordersOf(route)]);
    expect(new Set(routed).size, 'no order is in two routes').toBe(routed.length);
  }
}
