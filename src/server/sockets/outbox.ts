import { inTurns } from '../turns.js';
import type { Link } from './link.js';

/** Sends in order, but in turns with other work, so that news for thousands holds nothing up. */
export class Outbox {
  private readonly waiting: [Link, object][] = [];
  private isSending = false;

  add(link: Link, message: object): void {
    this.waiting.push([link, message]);
    if (this.isSending) return;
    this.isSending = true;
    setImmediate(() => void this.sendAll());
  }

  private async sendAll(): Promise<void> {
    while (this.waiting.length > 0) {
      await inTurns(this.waiting.splice(0), ([link, message]) => link.send(message));
    }
    this.isSending = false;
  }
}
