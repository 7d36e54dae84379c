import { setImmediate } from 'node:timers/promises';

const BUSY_MILLISECONDS = 8;

/** Goes through items, and lets the event loop run whenever that has taken a while. */
export async function forEachPaced<Item>(
  items: Iterable<Item>,
  visit: (item: Item, index: number) => void,
): Promise<void> {
  let since = performance.now();
  let index = 0;
  for (const item of items) {
    visit(item, index++);
    if (performance.now() - since < BUSY_MILLISECONDS) continue;
    await setImmediate();
    since = performance.now();
  }
}
