import type { ComponentChildren } from 'preact';
import type { Interval } from '../../model/problem.js';
import { useScene } from '../scene/scene.js';
import { Icon } from '../ui/icon.js';
import { Rows } from '../ui/rows.js';
import { Ruler, shareOf, withMargins } from './ruler.js';

export type Activity =
  'driving' | 'service' | 'waiting' | 'charging' | 'break' | 'finished' | 'mark';

export interface Span {
  activity: Activity;
  from: number;
  to: number;
  /** For its tooltip, to which the times are added. */
  title: string;
  /** Written on it, where there is room. */
  text?: string;
  /** Written after it, where there is room before the next. */
  caption?: string;
  late?: boolean;
}

export interface Lane {
  id: string;
  name: ComponentChildren;
  /** Asked only of the lanes in sight. */
  spans: () => Span[];
}

const MOST_TICKS = 13;
/** The share of the ruler that the present time's label hides, on each side. */
const NOW_REACH = 0.04;

export function Gantt({ label, lanes, times }: { label: string; lanes: Lane[]; times: number[] }) {
  const { units, now } = useScene();
  const range = withMargins(Math.min(...times), Math.max(...times));
  const ticks = units.timeTicks(...range, MOST_TICKS);
  const showsNow = now !== undefined && range[0] < now && now < range[1];
  const isClear = (tick: number) =>
    !showsNow || Math.abs(tick - now) > NOW_REACH * (range[1] - range[0]);
  return (
    <div class="gantt">
      <div class="gantt-head">
        <Ruler range={range} ticks={ticks.filter(isClear)} write={(tick) => units.time(tick)}>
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
              {lane.spans().map((span, i, spans) => (
                <Bar key={i} span={span} until={spans.at(i + 1)?.from ?? range[1]} range={range} />
              ))}
            </div>
          </div>
        )}
      </Rows>
    </div>
  );
}

function Bar({ span, until, range }: { span: Span; until: number; range: Interval }) {
  const { units } = useScene();
  const { activity, from, to, title, text, caption, late } = span;
  const times = from === to ? units.time(from) : `${units.time(from)}–${units.time(to)}`;
  const placed = (start: number, end: number) => ({
    left: shareOf(start, range),
    width: shareOf(range[0] + end - start, range),
  });
  return (
    <>
      <div
        class={`span ${activity} ${late ? 'late' : ''}`}
        style={placed(from, to)}
        title={`${title}, ${times}`}
      >
        {activity === 'charging' && <Icon name="bolt" />}
        {activity === 'break' && <Icon name="break" />}
        {text && <span>{text}</span>}
      </div>
      {caption && (
        <small style={placed(to, until)}>
          <span>{caption}</span>
        </small>
      )}
    </>
  );
}
