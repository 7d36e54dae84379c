import type { Spread } from '../../audit/audit.js';
import type { Interval } from '../../model/problem.js';

const WIDTH = 1000;
const HEIGHT = 30;
/** A spread that is narrower, down to none at all, is still seen. */
const LEAST_WIDTH = 6;

interface HistogramProps {
  spread: Spread;
  /** Shared by a column of them, so that they compare. */
  range: Interval;
  /** What lies below it is drawn as a danger. */
  floor?: number;
  label: string;
}

export function Histogram({
  spread: { min, max, histogram },
  range,
  floor,
  label,
}: HistogramProps) {
  const xOf = (value: number) => (WIDTH * (value - range[0])) / (range[1] - range[0]);
  const width = Math.max(LEAST_WIDTH, xOf(max) - xOf(min)) / histogram.length;
  const tallest = Math.max(...histogram);
  const bars = histogram.map((count, i) => {
    const height = count === 0 ? 0 : Math.max(1.5, ((HEIGHT - 2) * count) / tallest);
    const middle = min + ((i + 0.5) * (max - min)) / histogram.length;
    const path = `M${xOf(min) + i * width} ${HEIGHT}v${-height}h${width}v${height}z`;
    return { path, isBelow: floor !== undefined && middle < floor };
  });
  const pathOf = (isBelow: boolean) =>
    bars.flatMap((bar) => (bar.isBelow === isBelow ? bar.path : [])).join('');
  return (
    <svg class="histogram" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} preserveAspectRatio="none" role="img">
      <title>{label}</title>
      <path d={pathOf(false)} />
      <path class="danger" d={pathOf(true)} />
      {floor !== undefined && <line x1={xOf(floor)} x2={xOf(floor)} y2={HEIGHT} />}
    </svg>
  );
}
