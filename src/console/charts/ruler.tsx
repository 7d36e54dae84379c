import type { ComponentChildren } from 'preact';
import type { Interval } from '../../model/problem.js';

const MARGIN = 0.035;

/** With room at both ends for a label. */
export function withMargins(least: number, most: number): Interval {
  const margin = (most - least) * MARGIN || 1;
  return [least - margin, most + margin];
}

/** How far along a range a value lies, as a CSS length. */
export function shareOf(value: number, [from, to]: Interval): string {
  return `${((100 * (value - from)) / (to - from)).toFixed(2)}%`;
}

export function Ruler(props: {
  range: Interval;
  ticks: number[];
  write: (tick: number) => string;
  children?: ComponentChildren;
}) {
  return (
    <div class="ruler" aria-hidden="true">
      {props.ticks.map((tick) => (
        <span key={tick} style={{ left: shareOf(tick, props.range) }}>
          {props.write(tick)}
        </span>
      ))}
      {props.children}
    </div>
  );
}
