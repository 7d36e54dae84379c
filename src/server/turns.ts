import { setImmediate as nextTurn } from 'node:timers/promises';
import { InputError } from '../model/errors.js';

/** The longest that work for one caller keeps the others waiting. */
const TURN_MS = 5;

/** Does `work` for each item, and lets other callers in between. */
export async function inTurns<Item>(
  items: Iterable<Item>,
  work: (item: Item) => void,
): Promise<void> {
  let turnEnds = performance.now() + TURN_MS;
  for (const item of items) {
    work(item);
    if (performance.now() < turnEnds) continue;
    await nextTurn();
    turnEnds = performance.now() + TURN_MS;
  }
}

const MOST_WAITING = 8;

/** Runs costly requests one at a time, so that no caller can take the threads that a tick needs. */
export class Queue {
  private last: Promise<unknown> = Promise.resolve();
  private length = 0;

  /** `what` names the requests, in the plural. */
  constructor(private readonly what: string) {}

  async run<Answer>(work: () => Promise<Answer>): Promise<Answer> {
    if (this.length > MOST_WAITING) {
      const message = `${MOST_WAITING} ${this.what} are waiting; send this one again shortly`;
      throw new InputError({ code: 'rate-limited', message });
    }
    this.length++;
    const answer = this.last.then(work).finally(() => this.length--);
    // The next one waits for this one's end, without holding on to its answer or sharing its failure.
    this.last = answer.then(nothing, nothing);
    return answer;
  }
}

function nothing(): void {}
