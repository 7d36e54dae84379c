import type { News } from './world/news.js';
import type { World } from './world/world.js';

/** Trackers report, and drivers get their new routes, once in each step. */
export const STEP_SECONDS = 60;

/** A day ends this long after the last shift, even with vans still out. */
const MOST_OVERRUN_SECONDS = 6 * 3600;

export function isDayOver(world: World): boolean {
  return world.isQuiet || world.now >= world.truth.day[1] + MOST_OVERRUN_SECONDS;
}

/** Steps a world through its day. `hear` takes each step's news, and may hand out routes. */
export async function driveDay(world: World, hear?: (news: News[]) => Promise<void>) {
  while (!isDayOver(world)) {
    const news = world.advanceTo(world.now + STEP_SECONDS);
    await hear?.(news);
  }
}
