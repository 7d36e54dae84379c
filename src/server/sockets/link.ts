import type { WebSocket } from 'ws';
import type { Caller } from '../../model/access.js';
import type { ErrorMessage } from '../../model/messages.js';
import type { Limits } from '../settings.js';

const BURST_SECONDS = 10;
const SLOWED_MS = 1000;
/** How long a peer has to answer the closing frame. */
const GOODBYE_MS = 1000;
const AS_TEXT = { binary: false };

export function frameOf(message: object): Buffer {
  return Buffer.from(JSON.stringify(message));
}

/** One socket, kept from costing the others anything: it is cut when dead or far behind, and slowed when noisy. */
export class Link {
  readonly closed: Promise<void>;
  private wasHeard = true;
  /** The daemon has closed it, so what still arrives does not count. */
  private isShut = false;
  private allowance: number;
  private countedAt = performance.now();

  constructor(
    private readonly socket: WebSocket,
    readonly caller: Caller,
    private readonly limits: Limits,
    private readonly onCut: (reason: 'dead' | 'too-slow') => void,
  ) {
    this.allowance = limits.framesPerSecond * BURST_SECONDS;
    const pinger = setInterval(() => this.ping(), limits.pingSeconds * 1000);
    socket.on('pong', () => (this.wasHeard = true));
    socket.on('ping', () => this.countFrame());
    this.closed = new Promise((resolve) => {
      socket.once('close', () => {
        clearInterval(pinger);
        resolve();
      });
    });
  }

  get isOpen(): boolean {
    return this.socket.readyState === this.socket.OPEN;
  }

  /** Sends back what `answer` gives for each frame. */
  answerWith(answer: (bytes: Buffer) => object | undefined): void {
    this.socket.on('message', (bytes: Buffer) => {
      if (this.isShut) return;
      this.wasHeard = true;
      const reply = answer(bytes);
      if (reply) this.send(reply);
      this.countFrame();
    });
  }

  /** Takes a message, or a frame that many links share. */
  send(message: object | Buffer): void {
    if (!this.isOpen) return;
    if (this.socket.bufferedAmount > this.limits.unsentBytes) this.cut('too-slow');
    else this.socket.send(Buffer.isBuffer(message) ? message : JSON.stringify(message), AS_TEXT);
  }

  /** Resolves when the system has taken the frame, so that a long backlog goes at the reader's pace. */
  sendInTurn(message: object): Promise<void> {
    return new Promise((resolve) => {
      this.socket.send(JSON.stringify(message), () => setImmediate(resolve));
    });
  }

  close(code: number, reason: string): void {
    if (this.isShut) return;
    this.isShut = true;
    this.socket.close(code, reason);
    const impatience = setTimeout(() => this.socket.terminate(), GOODBYE_MS);
    void this.closed.then(() => clearTimeout(impatience));
  }

  private ping(): void {
    if (this.wasHeard) this.socket.ping();
    else this.cut('dead');
    this.wasHeard = false;
  }

  private cut(reason: 'dead' | 'too-slow'): void {
    this.socket.terminate();
    this.onCut(reason);
  }

  /** A noisy sender is read more slowly instead of being ignored, so nothing that it sent is lost. */
  private countFrame(): void {
    const { framesPerSecond } = this.limits;
    const now = performance.now();
    const earned = ((now - this.countedAt) / 1000) * framesPerSecond;
    this.allowance = Math.min(this.allowance + earned, framesPerSecond * BURST_SECONDS) - 1;
    this.countedAt = now;
    if (this.allowance >= 0 || this.socket.isPaused) return;
    const message = `more than ${framesPerSecond} frames a second; the rest are read more slowly`;
    this.send({ type: 'error', error: { code: 'rate-limited', message } } satisfies ErrorMessage);
    this.socket.pause();
    setTimeout(() => this.resumeWhenPaid(), SLOWED_MS).unref();
  }

  private resumeWhenPaid(): void {
    const owedMs = (-this.allowance / this.limits.framesPerSecond) * 1000;
    // Its pongs are not read meanwhile.
    this.wasHeard = true;
    if (performance.now() - this.countedAt >= owedMs) this.socket.resume();
    else if (this.isOpen) setTimeout(() => this.resumeWhenPaid(), SLOWED_MS).unref();
  }
}
