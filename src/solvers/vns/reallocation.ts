import { NONE } from '../../engine/instance.js';
import { DEPOT, type Roadmap } from '../papers/roadmap.js';
import { type IndexedWalk, LEAST_GAIN } from './indexed-walk.js';

interface Placement {
  charger: number;
  /** Its position in the leg. */
  at: number;
  length: number;
}

/** Takes a charging stop out, and puts the best charger at the best place between the refills around it. */
export function reallocateCharger(walk: IndexedWalk, takesFirst: boolean): number[] | undefined {
  const { map, points, driven } = walk;
  let best: number[] | undefined;
  let most = LEAST_GAIN;
  for (let at = 1; at < points.length - 1 && !(takesFirst && best); at++) {
    if (points[at] === DEPOT || !map.isRefill(points[at])) continue;
    const [from, to] = [driven.previous[at - 1], driven.next[at + 1]];
    const leg = points.slice(from, to + 1).toSpliced(at - from, 1);
    const { charger, at: place, length } = bestPlacement(map, leg);
    const gain = driven.arriving[to] - driven.arriving[from] - length;
    if (gain <= most) continue;
    most = gain;
    best = points.toSpliced(at, 1);
    if (charger !== NONE) best.splice(from + place, 0, charger);
  }
  return best;
}

function bestPlacement(map: Roadmap, leg: number[]): Placement {
  const whole = map.lengthOf(leg);
  let best = { charger: NONE, at: NONE, length: whole <= map.range ? whole : Infinity };
  for (let at = 1, before = 0; at < leg.length && before <= map.range; at++) {
    const arc = map.distance(leg[at - 1], leg[at]);
    const after = whole - before - arc;
    for (let i = 1; i < map.refills.length && after <= map.range; i++) {
      const charger = map.refills[i];
      const first = before + map.distance(leg[at - 1], charger);
      const second = map.distance(charger, leg[at]) + after;
      if (Math.max(first, second) <= map.range && first + second < best.length)
        best = { charger, at, length: first + second };
    }
    before += arc;
  }
  return best;
}
