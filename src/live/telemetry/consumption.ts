import type { Consumption } from '../../store/live/records.js';

// Gathers the evidence of a vehicle's consumption, one stretch of driving at a time. Charge is in
// percent of the battery, and what is expected is the type's consumption before any factor.

const STRETCH_METERS = 1000;
/** Evidence loses weight by a factor of e over this distance. */
const MEMORY_METERS = 80_000;
/** Of the difference of two readings. */
const READING_VARIANCE = 0.5;
const CHARGED_SOC = 2;
/** A fall of more than this, beyond several times what the distance explains, is a jump. */
const JUMP_SOC = 2.5;
const MOST_FACTOR = 4;
/** Yesterday's factor counts as this much driving, and as this uncertain. */
const CARRIED_OVER = { expected: 4, deviation: 0.1 };

export interface SocReading {
  soc: number;
  /** How far the charge fell from the reading before, and how far the distance since explains. */
  fell: number;
  explained: number;
  charging: boolean;
  /** The deviation of one arc's energy as a share, and the charge expected of the present arc. */
  arcDeviation: number;
  arcSoc: number;
}

export function withDrive(consumption: Consumption, meters: number, expected: number): Consumption {
  const { stretch } = consumption;
  if (!stretch) return consumption;
  const longer = { meters: stretch.meters + meters, expected: stretch.expected + expected };
  return withStretch(consumption, { ...stretch, ...longer });
}

export function withoutStretch(consumption: Consumption): Consumption {
  return consumption.stretch ? withStretch(consumption, undefined) : consumption;
}

export function withReading(consumption: Consumption, reading: SocReading): Consumption {
  const { stretch } = consumption;
  const { soc, arcDeviation, arcSoc } = reading;
  const next = { soc, lowestSoc: soc, expected: 0, meters: 0, chained: false };
  if (!stretch || teachesNothing(stretch, reading)) return withStretch(consumption, next);
  if (stretch.meters < STRETCH_METERS || stretch.expected === 0) {
    if (soc >= stretch.lowestSoc) return consumption;
    const { expected, meters, chained } = stretch;
    return withStretch(consumption, {
      soc: stretch.soc,
      lowestSoc: soc,
      expected,
      meters,
      chained,
    });
  }
  const kept = Math.exp(-stretch.meters / MEMORY_METERS);
  // One draw holds for a whole arc, so its stretches are no independent evidence.
  const arcVariance = arcDeviation ** 2 * stretch.expected * Math.max(stretch.expected, arcSoc);
  return {
    ...consumption,
    used: consumption.used * kept + stretch.soc - soc,
    expected: consumption.expected * kept + stretch.expected,
    // The errors of the readings within a chain cancel, so only its two ends count.
    variance:
      consumption.variance * kept ** 2 +
      arcVariance +
      READING_VARIANCE * (stretch.chained ? (1 - kept ** 2) / 2 : 1),
    stretch: { ...next, chained: true },
  };
}

/** Spelled out, because it runs for every frame and spreading is slow. */
function withStretch(consumption: Consumption, stretch: Consumption['stretch']): Consumption {
  const { used, expected, variance, belief } = consumption;
  return { used, expected, variance, stretch, belief } satisfies Record<keyof Consumption, unknown>;
}

function teachesNothing(stretch: NonNullable<Consumption['stretch']>, reading: SocReading) {
  const jumped = reading.fell > JUMP_SOC + MOST_FACTOR * reading.explained;
  const drained = stretch.soc - reading.soc > JUMP_SOC * 1.5 + MOST_FACTOR * stretch.expected;
  return reading.charging || jumped || drained || reading.soc > stretch.lowestSoc + CHARGED_SOC;
}

/** A worn battery lasts into the next day and a cold morning does not, so a little is kept. */
export function overnight({ used, expected, variance }: Consumption): Consumption {
  const kept = Math.min(1, CARRIED_OVER.expected / expected);
  return {
    used: used * kept,
    expected: expected * kept,
    variance: (variance + (CARRIED_OVER.deviation * expected) ** 2) * kept ** 2,
  };
}
