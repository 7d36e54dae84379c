import { InputError } from '../../model/errors.js';
import type { Alert, AlertCode } from '../../model/live-state.js';
import type { Route } from '../../model/plan.js';
import { attempt, type Context } from '../context.js';
import {
  awaitsCharge,
  type Condition,
  rescues,
  routeConditions,
  shortfallConditions,
  silenceConditions,
  unassignedConditions,
} from './conditions.js';

/** Beyond this many open alerts of one code, more would tell a dispatcher nothing. */
const MOST_OF_A_CODE = 500;
/** An arrival that hovers around its window's end is one alert, not many. */
const LATE_LINGER_SECONDS = 120;

const FROM_SOLVE: AlertCode[] = [
  'battery-at-risk',
  'charger-unreachable',
  'stop-late',
  'order-unassigned',
  'router-down',
  'planning-failed',
];

interface Solved {
  routes: Map<string, Route>;
  routerOutage?: string;
  published: boolean;
  /** It was a quick repair, so a search may yet find room for an order that was crowded out. */
  searchFollows: boolean;
}

const keyOf = ({ code, vehicle, order }: Condition) =>
  JSON.stringify([code, order ?? vehicle, !order]);

/** Raises an alert when its condition begins, and clears it when that is over. */
export class Alerts {
  private readonly open = new Map<string, { alert: Alert; heldAt: number }>();

  constructor(private readonly context: Context) {
    const heldAt = context.clock.now();
    for (const alert of context.store.alerts.open()) this.open.set(keyOf(alert), { alert, heldAt });
  }

  get count(): number {
    return this.open.size;
  }

  afterSolve(solve: Solved): void {
    const { state } = this.context;
    const routes = [...solve.routes.values()].filter(({ vehicle }) => state.vehicles.has(vehicle));
    const mayFit = ({ reason }: Condition) =>
      solve.searchFollows && (reason === 'crowded-out' || reason === 'out-of-time');
    const conditions = [
      ...(solve.published ? rescues(state) : []),
      ...routes.flatMap((route) => routeConditions(state, route)),
      ...unassignedConditions(state).filter((it) => !mayFit(it) || this.open.has(keyOf(it))),
    ];
    if (solve.routerOutage !== undefined) {
      const message = `the road router is down, so distances are estimated: ${solve.routerOutage}`;
      conditions.push({ code: 'router-down', message });
    }
    this.settle(FROM_SOLVE, conditions);
  }

  afterFailure(error: unknown): void {
    const cause = error instanceof Error ? error.message : String(error);
    const message = `re-planning failed, so the last good plan stands: ${cause}`;
    this.settle(['planning-failed'], [{ code: 'planning-failed', message }]);
  }

  /** Those that need no solver, and so are right even while it fails. */
  watch(): void {
    const { context } = this;
    const silent = silenceConditions(context);
    for (const { vehicle = '' } of silent) context.state.unseen.add(vehicle);
    const conditions = [...silent, ...shortfallConditions(context.state)];
    this.settle(['vehicle-silent', 'depot-charging-short'], conditions);
  }

  acknowledge(id: number, by: string): Alert {
    const { store, state, clock, alerts$ } = this.context;
    const stored = store.alerts.get(id);
    if (!stored)
      throw new InputError({ code: 'unknown-alert', message: `there is no alert ${id}` });
    if (stored.acknowledgedAt) return stored;
    const at = state.time(clock.now());
    const alert = { ...stored, acknowledgedAt: at, acknowledgedBy: by };
    store.transaction(() => {
      store.alerts.update(alert);
      store.fleet.write({ action: { at, by, action: 'acknowledge-alert', subject: String(id) } });
    });
    const open = this.open.get(keyOf(alert));
    if (open?.alert.id === id) open.alert = alert;
    alerts$.next(alert);
    return alert;
  }

  /** Makes the open alerts with these codes agree with the conditions. */
  private settle(codes: AlertCode[], conditions: Condition[]): void {
    const now = this.context.clock.now();
    const held = new Map(conditions.map((condition) => [keyOf(condition), condition]));
    const counts = new Map<AlertCode, number>();
    const count = ({ code }: Condition) => counts.set(code, (counts.get(code) ?? 0) + 1).get(code);
    const changed: Alert[] = [];
    for (const [key, open] of this.open) {
      if (!codes.includes(open.alert.code)) continue;
      const { alert } = open;
      const condition = held.get(key);
      held.delete(key);
      count(alert);
      if (condition) {
        open.heldAt = now;
        if (condition.reason !== alert.reason) changed.push({ ...alert, ...condition });
      } else if (!this.lingers(alert, now - open.heldAt)) {
        changed.push({ ...alert, clearedAt: this.context.state.time(now) });
      }
    }
    const begun = [...held.values()].filter((it) => (count(it) ?? 0) <= MOST_OF_A_CODE);
    if (begun.length + changed.length > 0) {
      attempt(this.context, 'store alerts', () => this.record(begun, changed, now));
    }
  }

  private lingers(alert: Alert, seconds: number): boolean {
    const { state } = this.context;
    if (alert.code !== 'stop-late') return awaitsCharge(state, alert);
    const stillAhead = state.routes.assignmentOf(alert.order ?? '')?.vehicle === alert.vehicle;
    return stillAhead && seconds < LATE_LINGER_SECONDS;
  }

  private record(begun: Condition[], changed: Alert[], now: number): void {
    const { store, state, logger, alerts$ } = this.context;
    const at = state.time(now);
    const raised = store.transaction(() => {
      for (const alert of changed) store.alerts.update(alert);
      return begun.map((condition) => store.alerts.add({ ...condition, raisedAt: at }));
    });
    for (const alert of raised) logger.warn({ alert: alert.code }, alert.message);
    for (const alert of [...changed, ...raised]) {
      if (alert.clearedAt) this.open.delete(keyOf(alert));
      else this.open.set(keyOf(alert), { alert, heldAt: now });
      alerts$.next(alert);
    }
  }
}
