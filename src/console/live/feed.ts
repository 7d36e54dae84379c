import { ApiError, type DispatchClient, type LinkState } from '../../client/index.js';
import type { Session } from '../../model/api.js';
import type {
  Alert,
  ChargerState,
  FinishedStop,
  FleetStatus,
  OrderState,
  PlanVersion,
  VehicleState,
  VersionSummary,
} from '../../model/live-state.js';
import type { FleetInput } from '../../model/problem-schema.js';
import { secondsOf } from '../../model/time.js';
import { Store } from '../ui/store.js';

/** All that the daemon has told. A part is replaced when it changes, never changed in place. */
export interface LiveState {
  link: 'connecting' | 'open' | 'down';
  status: FleetStatus;
  /** When `status` came, by `performance.now`. */
  statusAt: number;
  fleet: FleetInput;
  orders: OrderState[];
  chargers: ChargerState[];
  finished: FinishedStop[];
  plan?: PlanVersion;
  /** The newest versions, newest first. */
  versions: VersionSummary[];
  vehicles: Map<string, VehicleState>;
  alerts: Alert[];
}

const POLL_MS = 2000;
/** A daemon that is slow to answer is left alone for this many times as long. */
const REST_FACTOR = 8;
const LONGEST_REST_MS = 10_000;
/** The frames of one moment are shown together. */
const GATHER_MS = 30;
const HEARTBEAT_SECONDS = 3;
const LARGEST_PAGE = 10_000;
const VERSIONS_KEPT = 8;

/** Follows the socket, and asks for what the socket does not carry whenever that has changed. */
export class Feed {
  /** Empty until the first answers have come. */
  readonly shown = new Store<LiveState | undefined>(undefined);
  private state: Partial<LiveState> & Pick<LiveState, 'link' | 'vehicles' | 'alerts' | 'versions'> =
    {
      link: 'connecting',
      vehicles: new Map(),
      alerts: [],
      versions: [],
    };
  /** What the status said when each of these was last asked for. */
  private asked: { fleet?: string; work?: string } = {};
  private asking = Promise.resolve();
  /** Only the newest round's answers are taken. */
  private rounds = 0;
  private isClosed = false;
  private poll?: number;
  private isGathering = false;
  private readonly socket: { close(): void };

  constructor(
    readonly api: DispatchClient,
    readonly session: Session,
    onRefused: (message: string) => void,
  ) {
    this.socket = api.watch({
      catchUp: false,
      heartbeatSeconds: HEARTBEAT_SECONDS,
      onLink: (link) => this.takeLink(link),
      onPlan: (plan) => this.takePlan(plan),
      onFleet: (vehicles) => this.takeVehicles(vehicles),
      onAlert: (alert) => this.takeAlert(alert),
      onError: ({ message }) => this.isClosed && onRefused(message),
    });
    void this.refresh();
  }

  /** Makes a change, and resolves once its effect is on the screen. */
  async change<Result>(make: (api: DispatchClient) => Promise<Result>): Promise<Result> {
    const result = await make(this.api);
    this.asked = {};
    await this.refresh();
    return result;
  }

  close(): void {
    clearTimeout(this.poll);
    this.socket.close();
  }

  private takeLink(link: LinkState): void {
    this.isClosed = link === 'closed';
    if (link !== 'open') return this.update({ link: 'down' });
    const wasDown = this.state.link === 'down';
    // The socket now sends the open alerts, but nothing of those that were cleared meanwhile.
    this.update({ link, alerts: [] });
    if (!wasDown) return;
    // A request that was under way when the link broke may never be answered.
    this.asking = Promise.resolve();
    this.asked = {};
    void this.refresh();
  }

  private takePlan(plan: PlanVersion): void {
    const vehicles = new Map(this.state.vehicles);
    // The vehicles' own news of these routes comes up to a second later.
    const changed = new Set(plan.changes.map(({ vehicle }) => vehicle));
    for (const { vehicle, stops } of plan.routes) {
      const state = changed.has(vehicle) && vehicles.get(vehicle);
      if (!state) continue;
      const arrivals = stops.slice(1).map((stop) => ({ ...stop, arrival: String(stop.arrival) }));
      vehicles.set(vehicle, { ...state, arrivals });
    }
    this.update({ plan, vehicles });
    const { routes: _routes, unassigned: _unassigned, ...summary } = plan;
    this.takeVersions([summary]);
  }

  private takeVersions(news: VersionSummary[]): void {
    const versions = newestFirst([...this.state.versions, ...news]);
    this.update({ versions: versions.slice(0, VERSIONS_KEPT) });
  }

  private takeVehicles(changed: VehicleState[]): void {
    const vehicles = new Map(this.state.vehicles);
    for (const vehicle of changed) vehicles.set(vehicle.id, vehicle);
    this.update({ vehicles });
  }

  private takeAlert(alert: Alert): void {
    const others = this.state.alerts.filter(({ id }) => id !== alert.id);
    this.update({ alerts: alert.clearedAt ? others : [alert, ...others] });
  }

  /** One at a time, so that a slow daemon is not flooded. */
  private refresh(): Promise<void> {
    this.asking = this.asking.then(async () => {
      const began = performance.now();
      await this.ask().catch((error: unknown) => {
        // The socket tells of a lost link and of a refused token; the next poll tries again.
        this.asked = {};
        if (!(error instanceof ApiError)) console.error(error);
      });
      clearTimeout(this.poll);
      const rest = Math.min(
        LONGEST_REST_MS,
        Math.max(POLL_MS, REST_FACTOR * (performance.now() - began)),
      );
      if (!this.isClosed) this.poll = window.setTimeout(() => void this.refresh(), rest);
    });
    return this.asking;
  }

  private async ask(): Promise<void> {
    const { api, asked } = this;
    const round = ++this.rounds;
    const status = await api.status();
    const statusAt = performance.now();
    if (round !== this.rounds) return;
    const stops = [...this.state.vehicles.values()].reduce((sum, it) => sum + it.finishedStops, 0);
    const fleetMark = [status.version, status.vehicles, status.timeZone].join();
    const workMark = JSON.stringify([status.version, status.orders, stops]);
    this.asked = { fleet: fleetMark, work: workMark };
    const [chargers, fleet, work, history] = await Promise.all([
      api.chargers(),
      asked.fleet !== fleetMark && api.fleet({ brief: true }),
      asked.work !== workMark && this.askForWork(),
      asked.fleet === undefined && api.history({ limit: VERSIONS_KEPT }),
    ]);
    if (round !== this.rounds) return;
    if (history) this.takeVersions(history.items);
    this.update({ status, statusAt, chargers: chargers.items, ...(fleet && { fleet }), ...work });
  }

  private async askForWork(): Promise<Pick<LiveState, 'orders' | 'finished'>> {
    const orders: OrderState[] = [];
    let cursor: string | undefined;
    do {
      const page = await this.api.orders({ limit: LARGEST_PAGE, cursor });
      orders.push(...page.items);
      cursor = page.next;
    } while (cursor !== undefined);
    return { orders, finished: (await this.api.finishedStops()).items };
  }

  private update(news: Partial<LiveState>): void {
    this.state = { ...this.state, ...news };
    if (this.isGathering) return;
    this.isGathering = true;
    setTimeout(() => {
      this.isGathering = false;
      if (this.state.status) this.shown.set(this.state as LiveState);
    }, GATHER_MS);
  }
}

/** With each version once. */
export function newestFirst(versions: VersionSummary[]): VersionSummary[] {
  const byNumber = new Map(versions.map((it) => [it.version, it]));
  return [...byNumber.values()].sort((a, b) => b.version - a.version);
}

/** The fleet's time in epoch seconds. It runs on between two answers, and stands while none come. */
export function nowOf({ status, statusAt, link }: LiveState): number {
  const elapsed = link === 'down' ? 0 : (performance.now() - statusAt) / 1000;
  return secondsOf(status.now) + elapsed * status.speed;
}
