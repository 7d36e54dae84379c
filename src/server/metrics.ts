import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import type { LiveEvent, LiveFleet } from '../live/live-fleet.js';
import type { WorkerStatus } from '../model/workers.js';
import type { Health } from './health.js';

const BUCKETS = [0.005, 0.025, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 60];

/** What `/metrics` serves. Each name has the prefix `voltroute_`. */
export class Metrics {
  readonly registry = new Registry();
  readonly requests = this.histogram('http_request_seconds', 'HTTP answers', 'route', 'status');
  readonly messages = this.counter('messages_total', 'Messages from vehicles', 'via', 'outcome');
  readonly sockets = this.gauge('sockets', 'Open sockets', 'kind');
  readonly dropped = this.counter('sockets_dropped_total', 'Sockets that were cut', 'reason');
  readonly broker = this.gauge('mqtt_connected', '1 while the MQTT broker is reached');
  private readonly solves = this.histogram('tick_seconds', "A tick's solves", 'goal', 'outcome');
  private readonly urgent = this.histogram('urgent_seconds', 'From urgent news to its repair');
  private readonly nightly = this.histogram('nightly_seconds', 'Nightly runs', 'outcome');
  private readonly telemetry = this.counter('telemetry_total', 'Readings', 'outcome');
  private readonly failedWrites = this.counter(
    'failed_writes_total',
    'Writes that the disk refused',
  );
  private readonly jobs = this.counter('worker_jobs_total', 'Searches sent to workers', 'outcome');
  private readonly orders = this.gauge('orders', "Today's orders", 'status');
  private readonly levels = {
    version: this.gauge('plan_version', 'The newest version'),
    paused: this.gauge('paused', '1 while automatic re-planning is paused'),
    vehicles: this.gauge('vehicles', 'Vehicles in the fleet'),
    atRisk: this.gauge('routes_at_risk', 'Routes of the plan that break the energy promise'),
    chance: this.gauge('lowest_completion_probability', 'Of any route in the plan'),
    alerts: this.gauge('open_alerts', 'Alerts that are not cleared'),
    redis: this.gauge('redis_connected', '1 while Redis is reached'),
    workers: this.gauge('workers', 'Workers on other machines that were heard lately'),
    databaseBytes: this.gauge('database_bytes', 'The database with its write-ahead log'),
    freeBytes: this.gauge('disk_free_bytes', "Room on the database's disk"),
  };

  constructor(
    private readonly live: LiveFleet,
    private readonly health: Health,
    private readonly workers?: { status(): WorkerStatus },
  ) {
    collectDefaultMetrics({ register: this.registry });
    live.events$.subscribe((event) => this.record(event));
  }

  text(): Promise<string> {
    const { levels } = this;
    const status = this.live.status();
    const routes = this.live.latestPlan()?.routes ?? [];
    const disk = this.health.disk();
    levels.version.set(status.version);
    levels.paused.set(Number(status.paused));
    levels.vehicles.set(status.vehicles);
    levels.alerts.set(status.openAlerts);
    levels.atRisk.set(routes.filter((route) => route.atRisk).length);
    levels.chance.set(Math.min(1, ...routes.map((route) => route.completionProbability)));
    levels.databaseBytes.set(disk?.databaseBytes ?? 0);
    levels.freeBytes.set(disk?.freeBytes ?? 0);
    for (const [name, count] of Object.entries(status.orders)) this.orders.labels(name).set(count);
    this.failedWrites.reset();
    this.failedWrites.inc(this.health.failedWrites);
    if (this.workers) this.recordWorkers(this.workers.status());
    return this.registry.metrics();
  }

  private recordWorkers({ connected, workers, jobs }: WorkerStatus): void {
    this.levels.redis.set(Number(connected));
    this.levels.workers.set(workers);
    this.jobs.reset();
    for (const [outcome, count] of Object.entries(jobs)) this.jobs.labels(outcome).inc(count);
  }

  private record(event: LiveEvent): void {
    if (event.type === 'telemetry') this.telemetry.labels(event.outcome).inc();
    if (event.type === 'solve')
      this.solves.labels(event.goal, event.outcome).observe(event.seconds);
    if (event.type === 'urgent') this.urgent.observe(event.seconds);
    if (event.type === 'nightly') this.nightly.labels(event.outcome).observe(event.seconds);
  }

  private counter(name: string, help: string, ...labelNames: string[]): Counter {
    return new Counter({ ...this.named(name, help), labelNames });
  }

  private gauge(name: string, help: string, ...labelNames: string[]): Gauge {
    return new Gauge({ ...this.named(name, help), labelNames });
  }

  private histogram(name: string, help: string, ...labelNames: string[]): Histogram {
    return new Histogram({ ...this.named(name, help), labelNames, buckets: BUCKETS });
  }

  private named(name: string, help: string) {
    return { name: `voltroute_${name}`, help, registers: [this.registry] };
  }
}
