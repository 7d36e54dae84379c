type Range = [low: number, high: number];

const MINUTE = 60;
const HOUR = 3600;

/**
 * What a harsh day holds, as docs/simulation.md states it. A range is drawn from evenly, and a `share`
 * is each item's chance. These are the yardstick: a change to them makes old results incomparable.
 */
export const HARSH = {
  coldFactor: [1.1, 1.35] as Range,
  tailDegreesOfFreedom: 4,
  jams: {
    perDepot: 1,
    radiusMeters: [5000, 12_000] as Range,
    seconds: [HOUR, 2 * HOUR] as Range,
    timeFactor: [1.3, 2] as Range,
    energyFactor: [1.05, 1.15] as Range,
    reportedAfterSeconds: 20 * MINUTE,
  },
  wornBatteries: { share: 0.3, capacity: [0.8, 0.95] as Range },
  brokenChargers: { share: 0.1, withinDay: 0.75, announced: 0.5 },
  busyChargers: { share: 0.3, periods: 2, seconds: [20 * MINUTE, 45 * MINUTE] as Range },
  slowChargers: { share: 0.2, power: [0.5, 0.8] as Range },
  lateOrders: { share: 0.2, withinDay: 0.5, noticeSeconds: 2.5 * HOUR },
  cancellations: { share: 0.03, withinDay: 0.6 },
  lateDrivers: { share: 0.15, seconds: [10 * MINUTE, 40 * MINUTE] as Range },
  silences: { share: 0.1, seconds: [15 * MINUTE, 40 * MINUTE] as Range },
  telemetry: {
    positionDeviationMeters: 15,
    socDeviation: 0.5,
    lostShare: 0.05,
    delayedShare: 0.05,
    delaySeconds: [MINUTE, 10 * MINUTE] as Range,
  },
};
