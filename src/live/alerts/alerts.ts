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

  afterSolve(solve: {
    routes: Map<string, Route>;
    routerOutage?: string;
    published: boolean;
  }): void {
    const { state } = this.context;
    const routes = [...solve.routes.values()].filter(({ vehicle }) => state.vehicles.has(vehicle));
    const conditions = [
      ...(solve.published ? rescues(state) : []),
      ...routes.flatMap((route) => routeConditions(state, route)),
      ...unassignedConditions(state),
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
    const over: Alert[] = [];
    for (const [key, open] of this.open) {
      if (!codes.includes(open.alert.code)) continue;
      if (held.delete(key)) open.heldAt = now;
      else if (!this.lingers(open.alert, now - open.heldAt)) over.push(open.alert);
      count(open.alert);
    }
    const begun = [...held.values()].filter((it) => (count(it) ?? 0) <= MOST_OF_A_CODE);
    if (begun.length + over.length > 0) {
      attempt(this.context, 'store alerts', () => this.record(begun, over, now));
    }
  }

  private lingers(alert: Alert, seconds: number): boolean {
    const { state } = this.context;
    if (alert.code !== 'stop-late') return awaitsCharge(state, alert);
    const stillAhead = state.routes.assignmentOf(alert.order ?? '')?.vehicle === alert.vehicle;
    return stillAhead && seconds < LATE_LINGER_SECONDS;
  }

  private record(begun: Condition[], over: Alert[], now: number): void {
    const { store, state, logger, alerts$ } = this.context;
    const at = state.time(now);
    const cleared = over.map((alert) => ({ ...alert, clearedAt: at }));
    const raised = store.transaction(() => {
      for (const alert of cleared) store.alerts.update(alert);
      return begun.map((condition) => store.alerts.add({ ...condition, raisedAt: at }));
    });
    for (const alert of cleared) this.open.delete(keyOf(alert));
    for (const alert of raised) {
      this.open.set(keyOf(alert), { alert, heldAt: now });
      logger.warn({ alert: alert.code }, alert.message);
    }
    for (const alert of [...cleared, ...raised]) alerts$.next(alert);
  }
}
