import { CLOSE_CODES, SOCKET_PROTOCOL, TOKEN_PROTOCOL_PREFIX } from '../model/access.js';
import type { Heartbeat } from '../model/api.js';
import type { Fault } from '../model/errors.js';
import { type Address, ApiError, type Query, send, urlOf } from './http.js';

/** `down` lasts until the link is open again. `closed` is final. */
export type LinkState = 'open' | 'down' | 'closed';

export interface LinkOptions {
  onLink?: (state: LinkState) => void;
  /** What the daemon refused, a token among it, where no promise is there to reject. */
  onError?: (error: Fault) => void;
  /** The first wait before connecting again. It doubles up to 16 times this. Default 0.25. */
  retrySeconds?: number;
  /** A link that is silent for this long is asked, and dropped after as long again. Default 10. */
  heartbeatSeconds?: number;
}

interface LinkEnd<Message> {
  route: string;
  query?: () => Query;
  onMessage: (message: Message) => void;
  onOpen?: () => void;
  onClosed?: (cause?: Fault) => void;
}

/** What the standard WebSocket and that of `ws` share. */
interface Socket {
  onopen: (() => void) | null;
  onmessage: ((event: { data: string }) => void) | null;
  onclose: ((event: { code: number; reason: string }) => void) | null;
  onerror: (() => void) | null;
  send(text: string): void;
  close(): void;
  terminate?(): void;
}

type SocketClass = new (url: string, protocols: string[]) => Socket;

const DEFAULT_RETRY_SECONDS = 0.25;
const MOST_DOUBLINGS = 4;
const FINAL_STATUSES = [401, 403, 404];

async function socketClass(): Promise<SocketClass> {
  // Node 20 has none of its own.
  const own = (globalThis as { WebSocket?: unknown }).WebSocket;
  return (own ?? (await import('ws')).WebSocket) as SocketClass;
}

/** A WebSocket that connects again until it is closed or its token is refused. */
export class Link<Message extends { type: string }> {
  private state?: LinkState;
  private socket?: Socket;
  private failures = 0;
  private silentBeats = 0;
  private heart?: ReturnType<typeof setInterval>;
  private retry?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly options: Address & LinkOptions,
    private readonly end: LinkEnd<Message>,
  ) {
    if (!/^https?:$/.test(urlOf(options, end.route).protocol)) {
      throw new TypeError('the url starts with http:// or https://');
    }
    void this.connect();
  }

  /** False, and nothing is sent, unless the link is open. */
  send(message: object): boolean {
    if (this.state !== 'open') return false;
    this.socket?.send(JSON.stringify(message));
    return true;
  }

  close(cause?: Fault): void {
    if (this.state === 'closed') return;
    clearTimeout(this.retry);
    this.release()?.close();
    this.enter('closed');
    if (cause) this.options.onError?.(cause);
    this.end.onClosed?.(cause);
  }

  private async connect(): Promise<void> {
    const Socket = await socketClass();
    if (this.state === 'closed') return;
    const url = urlOf(this.options, this.end.route, this.end.query?.()).href.replace('http', 'ws');
    const socket = new Socket(url, [SOCKET_PROTOCOL, tokenProtocol(this.options.token)]);
    this.socket = socket;
    this.silentBeats = 0;
    this.heart = setInterval(() => this.beat(), (this.options.heartbeatSeconds ?? 10) * 1000);
    socket.onopen = () => {
      this.enter('open');
      this.end.onOpen?.();
    };
    socket.onmessage = ({ data }) => {
      this.failures = this.silentBeats = 0;
      const message = JSON.parse(data) as Message | Heartbeat;
      if (message.type !== 'pong') this.end.onMessage(message as Message);
    };
    // Some platforms report a refused handshake as an error, with no close after it.
    socket.onerror = () => this.drop();
    socket.onclose = ({ code, reason: message }) => {
      if (code === CLOSE_CODES.revoked) this.close({ code: 'unauthorized', message });
      else if (code === CLOSE_CODES.vehicleRemoved)
        this.close({ code: 'unknown-vehicle', message });
      else this.drop();
    };
  }

  private beat(): void {
    this.silentBeats++;
    if (this.silentBeats > 2) this.drop();
    else if (this.silentBeats > 1) this.send({ type: 'ping' } satisfies Heartbeat);
  }

  private drop(): void {
    const socket = this.release();
    if (socket?.terminate) socket.terminate();
    else socket?.close();
    if (this.state !== 'open') void this.closeIfRefused();
    const longest =
      (this.options.retrySeconds ?? DEFAULT_RETRY_SECONDS) *
      2 ** Math.min(this.failures++, MOST_DOUBLINGS);
    // At random, so that a whole fleet does not come back in the same instant.
    this.retry = setTimeout(() => void this.connect(), longest * (500 + 500 * Math.random()));
    this.enter('down');
  }

  /** A browser is not told why a handshake failed, so the same address is asked by plain HTTP. */
  private async closeIfRefused(): Promise<void> {
    const signal = AbortSignal.timeout(10_000);
    const error = await send(this.options, 'GET', this.end.route, { signal }).catch((e) => e);
    const fromDaemon = error instanceof ApiError && error.code !== 'connection-failed';
    if (fromDaemon && FINAL_STATUSES.includes(error.status)) this.close(error.toJSON());
  }

  private release(): Socket | undefined {
    const { socket } = this;
    clearInterval(this.heart);
    this.socket = undefined;
    if (!socket) return undefined;
    socket.onopen = socket.onmessage = socket.onclose = null;
    socket.onerror = () => {};
    return socket;
  }

  private enter(state: LinkState): void {
    if (state === this.state) return;
    this.state = state;
    this.options.onLink?.(state);
  }
}

function tokenProtocol(token: string): string {
  const bytes = [...new TextEncoder().encode(token)];
  return TOKEN_PROTOCOL_PREFIX + bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('');
}
