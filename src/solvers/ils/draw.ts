import type { Random } from '../../engine/random.js';

/** Draws `count` different items, each with a chance in proportion to its weight. */
export function drawByWeight<Item>(
  random: Random,
  items: Item[],
  count: number,
  weigh: (item: Item, index: number) => number,
): Item[] {
  // Whichever of several exponential clocks rings first does so in proportion to its rate.
  return items
    .map((item, i) => ({ item, rings: -Math.log(random.next()) / Math.max(1e-12, weigh(item, i)) }))
    .sort((a, b) => a.rings - b.rings)
    .slice(0, count)
    .map(({ item }) => item);
}
