// A target takes one result for each instance, and says what was wanted, what was measured and
// whether that is enough. Gaps are in percent.

/** Published values have two decimals, some of them truncated. */
export const PRINTED_PRECISION = 0.0101;

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
export const percent = (value) => (Number.isFinite(value) ? `${value.toFixed(2)} %` : '-');

/** Distances compare only at equal fleets, so a result has no gap where no seed reached that. */
export const meanGap = (results) => mean(results.map(({ gap }) => gap).filter(Number.isFinite));

export const meanGapWithin = (most) => (results) => ({
  wanted: `a mean gap of ${percent(most)}`,
  measured: percent(meanGap(results)),
  met: meanGap(results) <= most,
});

export const everyGapWithin = (most) => (results) => {
  const worst = Math.max(...results.map(({ gap }) => gap));
  return {
    wanted: `each within ${percent(most)}`,
    measured: `${percent(worst)} at worst`,
    met: worst <= most,
  };
};

export const everyValueMatched = () => (results) => {
  const matched = results.filter(
    ({ cost, best, extraVehicles }) =>
      extraVehicles < 0 || (extraVehicles === 0 && cost <= best + PRINTED_PRECISION),
  );
  return {
    wanted: 'no instance above its value',
    measured: `${results.length - matched.length} above`,
    met: matched.length === results.length,
  };
};

export const fleetsAndGap = (leastShare, mostGap) => (results) => {
  const share = 100 * mean(results.map(({ bestFleetShare }) => bestFleetShare));
  return {
    wanted: `the best fleet in ${leastShare} % of runs, and ${percent(mostGap)} at equal fleets`,
    measured: `${percent(share)} and ${percent(meanGap(results))}`,
    met: share >= leastShare && meanGap(results) <= mostGap,
  };
};

export const fleetsInAllAndGap = (mostExtra, mostGap) => (results) => {
  const extra =
    (100 * mean(results.map((r) => r.extraVehicles))) / mean(results.map((r) => r.bestVehicles));
  return {
    wanted: `${mostExtra} % more vehicles in all, and ${percent(mostGap)} at equal fleets`,
    measured: `${percent(extra)} and ${percent(meanGap(results))}`,
    met: extra <= mostExtra && meanGap(results) <= mostGap,
  };
};

/** The whole process may take this long under a time limit. */
export const secondsAllowed = (limit) => limit * 1.05 + 0.2;
