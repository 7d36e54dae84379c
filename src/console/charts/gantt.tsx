import type { ComponentChildren } from 'preact';
import type { Interval } from '../../model/problem.js';
import { useScene } from '../scene/scene.js';
import { Icon } from '../ui/icon.js';
import { Rows } from '../ui/rows.js';
import { Ruler, shareOf } from './ruler.js';

export type Activity =
  'driving' | 'service' | 'waiting' | 'charging' | 'break' | 'finished' | 'mark';

export interface Span {
  activity: Activity;
  from: number;
  to: number;
  /** For its tooltip, to which the times are added. */
  title: string;
  /** Written on it, as far as there is room. */
  text?: string;
  late?: boolean;
}

export interface Lane {
  id: string;
  name: ComponentChildren;
  /** Asked only of the lanes in sight. */
  spans: () => Span[];
}

const MOST_TICKS = 13;
const MARGIN = 0.025;

export function Gantt({ label, lanes, times }: { label: string; lanes: Lane[]; times: number[] }) {
  const { units, now } = useScene();
  const [first, last] = [Math.min(...times), Math.max(...times)];
  const margin = (last - first) * MARGIN || 1;
  const range: Interval = [first - margin, last + margin];
  const ticks = units.timeTicks(...range, MOST_TICKS);
  const showsNow = now !== undefined && range[0] < now && now < range[1];
  return (
    <div class="gantt">
      <div class="gantt-head">
        <Ruler range={range} ticks={ticks} write={(tick) => units.time(tick)}>
          {showsNow && <b style={{ left: shareOf(now, range) }}>{units.time(now)}</b>}
        </Ruler>
      </div>
      <div class="gantt-lines" aria-hidden="true">
        {ticks.map((tick) => (
          <i key={tick} style={{ left: shareOf(tick, range) }} />
        ))}
        {showsNow && <i class="now" style={{ left: shareOf(now, range) }} />}
      </div>
      <Rows label={label} items={lanes} rowRem={2.5}>
        {(lane) => (
          <div class="lane">
            <div class="lane-name">{lane.name}</div>
            <div class="track">
              {lane.spans().map((span, i) => (
                <div
                  key={i}
                  class={`span ${span.activity} ${span.late ? 'late' : ''}`}
                  style={{
                    left: shareOf(span.from, range),
                    width: shareOf(range[0] + span.to - span.from, range),
                  }}
                  title={`${span.title}, ${[...new Set([span.from, span.to].map((it) => units.time(it)))].join('–')}`}
                >
                  {span.activity === 'charging' && <Icon name="bolt" />}
                  {span.activity === 'break' && <Icon name="break" />}
                  {span.text}
                </div>
              ))}
            </div>
          </div>
        )}
      </Rows>
    </div>
  );
}
