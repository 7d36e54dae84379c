import type { WebSocket } from 'ws';
import { type Caller, CLOSE_CODES } from '../../model/access.js';
import type { Metrics } from '../metrics.js';
import type { ServerParts } from '../services.js';
import { Link } from './link.js';
import { Outbox } from './outbox.js';

const GOING_AWAY = 1001;
/** Tokens are revoked by another process, so the database has to be asked. */
const REVOCATION_POLL_MS = 500;

/** Every open socket. */
export class Links {
  readonly dispatchers = new Set<Link>();
  readonly outbox = new Outbox();
  private readonly byVehicle = new Map<string, Set<Link>>();
  private readonly all = new Set<Link>();
  private readonly poll = setInterval(() => this.closeRevoked(), REVOCATION_POLL_MS).unref();

  constructor(
    private readonly parts: ServerParts,
    private readonly metrics: Metrics,
  ) {
    for (const kind of ['vehicle', 'dispatch']) metrics.sockets.set({ kind }, 0);
    parts.live.routes$.subscribe((message) => {
      for (const link of this.ofVehicle(message.route.vehicle)) this.outbox.add(link, message);
    });
    parts.live.events$.subscribe((event) => {
      if (event.type !== 'vehicle-removed') return;
      for (const link of this.ofVehicle(event.vehicle)) {
        link.close(CLOSE_CODES.vehicleRemoved, 'the vehicle has left the fleet');
      }
    });
  }

  ofVehicle(vehicle: string): Set<Link> {
    return this.byVehicle.get(vehicle) ?? new Set();
  }

  /** Without a vehicle it is a dispatcher's. */
  add(socket: WebSocket, caller: Caller, vehicle?: string): Link {
    const kind = vehicle === undefined ? 'dispatch' : 'vehicle';
    const link = new Link(socket, caller, this.parts.settings.limits, (reason) => {
      this.metrics.dropped.inc({ reason });
      this.parts.logger.debug({ by: caller.name, vehicle, reason }, 'dropped a socket');
    });
    const group = vehicle === undefined ? this.dispatchers : this.ofVehicle(vehicle);
    if (vehicle !== undefined) this.byVehicle.set(vehicle, group);
    group.add(link);
    this.all.add(link);
    this.metrics.sockets.inc({ kind });
    socket.once('close', () => {
      group.delete(link);
      this.all.delete(link);
      if (vehicle !== undefined && group.size === 0) this.byVehicle.delete(vehicle);
      this.metrics.sockets.dec({ kind });
    });
    return link;
  }

  async close(): Promise<void> {
    clearInterval(this.poll);
    for (const link of this.all) link.close(GOING_AWAY, 'the daemon is stopping');
    await Promise.all([...this.all].map((link) => link.closed));
  }

  private closeRevoked(): void {
    try {
      const revoked = this.parts.tokens.revokedNames();
      for (const link of this.all) {
        if (revoked.has(link.caller.name)) link.close(CLOSE_CODES.revoked, 'the token was revoked');
      }
    } catch (error) {
      this.parts.logger.error({ err: error }, 'the revoked tokens cannot be read');
    }
  }
}
