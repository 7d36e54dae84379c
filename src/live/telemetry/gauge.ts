import type { Track } from '../../store/live/records.js';

// A gauge that flickers would break a tight plan with every low reading, so plans are made from a
// smoothed charge. How much it flickers shows in the small rises that no charging explains.

/** The weight of one reading in the estimate of the flicker. */
const FLICKER_WEIGHT = 0.03;
/** A change of more deviations than this is real, and is not smoothed. */
const SUDDEN_DEVIATIONS = 3;
/** How far the true charge strays from the predicted between two readings: at rest, and as a share. */
const DRIFT = { soc: 0.15, share: 0.2 };

export function gaugeAfter(before: Track, soc: number, charging: boolean): Track['gauge'] {
  const { variance: known = 0, offset = 0 } = before.gauge ?? {};
  if (charging || before.socAt === undefined) return before.gauge && { variance: known, offset: 0 };
  const rise = Math.max(0, soc - before.soc);
  if (rise === 0 && known === 0) return undefined;

  const variance = known + FLICKER_WEIGHT * (rise ** 2 - known);
  const flicker = Math.sqrt(variance);
  const surprise = before.soc + offset - before.unreadSoc - soc;
  if (Math.abs(surprise) > SUDDEN_DEVIATIONS * flicker) return { variance, offset: 0 };
  const drift = DRIFT.soc + DRIFT.share * before.unreadSoc;
  return { variance, offset: (surprise * flicker) / (flicker + drift) };
}

/** Smoothing leaves about half of a reading's deviation. */
export function gaugeDeviation({ gauge }: Track): number {
  return Math.sqrt(gauge?.variance ?? 0) / 2;
}
