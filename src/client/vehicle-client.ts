import { type ErrorCode, type Fault, VoltrouteError } from '../model/errors.js';
import type { ErrorMessage, MessageToVehicle, StopReport, Telemetry } from '../model/messages.js';
import type { Route } from '../model/plan.js';
import { type Address, path } from './http.js';
import { Link, type LinkOptions } from './link.js';

export interface VehicleOptions extends Address, LinkOptions {
  vehicle: string;
  /** Called on every connecting, and whenever the route changes. */
  onRoute?: (route: Route, version: number) => void;
}

interface Waiting {
  report: StopReport;
  resolve: () => void;
  reject: (error: Error) => void;
}

/** The daemon's own troubles, after which the same report is sent again. */
const PASSING: ErrorCode[] = ['storage-full', 'database-unavailable', 'internal-error'];
const RESEND_SECONDS = 2;

/** One vehicle's end of its socket. It connects at once, and again whenever the link drops. */
export class VehicleClient {
  private readonly link: Link<MessageToVehicle>;
  private readonly waiting: Waiting[] = [];
  private unsent?: Telemetry;
  private resend?: ReturnType<typeof setTimeout>;
  private closedBy?: Fault;

  constructor(private readonly options: VehicleOptions) {
    this.link = new Link(options, {
      route: path`/v1/vehicles/${options.vehicle}/socket`,
      onMessage: (message) => this.receive(message),
      onOpen: () => {
        if (this.unsent) this.telemetry(this.unsent);
        this.sendFirstReport();
      },
      onClosed: (cause) => this.giveUp(cause),
    });
  }

  /** While the link is down, only the newest reading is kept. */
  telemetry(reading: Telemetry): void {
    const sent = this.link.send({ ...reading, type: 'telemetry' });
    this.unsent = sent ? undefined : dated(reading);
  }

  /**
   * Resolves once the report is on the daemon's disk, however often it has to be sent, and rejects
   * if it is refused. Reports go one at a time, so they count in the order in which they were made.
   */
  reportStop({
    id = randomId(),
    ...rest
  }: Omit<StopReport, 'id'> & { id?: string }): Promise<void> {
    if (this.closedBy) return Promise.reject(new VoltrouteError(this.closedBy));
    return new Promise((resolve, reject) => {
      this.waiting.push({ report: dated({ id, ...rest }), resolve, reject });
      if (this.waiting.length === 1) this.sendFirstReport();
    });
  }

  /** Store these to outlive a restart of your program, then hand them to `reportStop` again. */
  get unacknowledged(): StopReport[] {
    return this.waiting.map(({ report }) => report);
  }

  /** Reports that are still waiting are rejected. */
  close(): void {
    this.link.close();
  }

  private sendFirstReport(): void {
    clearTimeout(this.resend);
    const [first] = this.waiting;
    if (first) this.link.send({ ...first.report, type: 'stop' });
  }

  private receive(message: MessageToVehicle): void {
    if (message.type === 'route') this.options.onRoute?.(message.route, message.version);
    else if (message.type === 'error') this.receiveError(message);
    else if (message.type === 'ack' && this.isFirst(message.id)) this.takeFirst()?.resolve();
  }

  private receiveError({ id, error }: ErrorMessage): void {
    // A frame past a limit is not read, so its id is unknown. No reading is that large.
    if (error.code === 'limit-exceeded') id = this.waiting[0]?.report.id;
    if (this.isFirst(id) && !PASSING.includes(error.code)) {
      this.takeFirst()?.reject(new VoltrouteError(error));
      return;
    }
    if (this.isFirst(id)) {
      this.resend = setTimeout(() => this.sendFirstReport(), RESEND_SECONDS * 1000);
    }
    this.options.onError?.(error);
  }

  private isFirst(id: string | undefined): boolean {
    return id !== undefined && id === this.waiting[0]?.report.id;
  }

  private takeFirst(): Waiting | undefined {
    const first = this.waiting.shift();
    this.sendFirstReport();
    return first;
  }

  private giveUp(cause: Fault = { code: 'connection-failed', message: 'the client is closed' }) {
    clearTimeout(this.resend);
    this.closedBy = cause;
    for (const { reject } of this.waiting) reject(new VoltrouteError(cause));
  }
}

/** What may be sent late must say when it happened. */
function dated<Message extends { at?: string | null }>(message: Message): Message {
  return { ...message, at: message.at ?? new Date().toISOString() };
}

/** `crypto.randomUUID` is missing on a page that is served without TLS. */
function randomId(): string {
  return crypto.getRandomValues(new BigUint64Array(2)).join('-');
}
