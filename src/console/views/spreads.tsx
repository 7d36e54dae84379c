import type { Audit, DrivenRoute, Spread } from '../../audit/audit.js';
import type { Interval } from '../../model/problem.js';
import { Histogram } from '../charts/histogram.js';
import { Ruler, withMargins } from '../charts/ruler.js';
import { FORMER_VEHICLE, useScene } from '../scene/scene.js';
import { chance, percent, roundTicks } from '../scene/units.js';
import { Badge, Some, Swatch } from '../ui/parts.js';

const MOST_TICKS = 6;

export function drivenRoutesOf({ routes }: Audit): { vehicle: string; driven: DrivenRoute }[] {
  return routes.flatMap(({ vehicle, driven }) => (driven ? { vehicle, driven } : []));
}

export function vehiclesAtRisk({ violations, notices }: Audit): Set<string | undefined> {
  const risks = [...violations, ...notices].filter(({ code }) => code === 'energy-risk');
  return new Set(risks.map(({ vehicle }) => vehicle));
}

/** Each van's Monte-Carlo runs, the riskiest first. `reserveSoc` stands in for every van's own. */
export function Spreads({ audit, reserveSoc }: { audit: Audit; reserveSoc: number | undefined }) {
  const { units, fleet } = useScene();
  const routes = drivenRoutesOf(audit).sort((a, b) => b.driven.dips - a.driven.dips);
  if (routes.length === 0) return null;
  const atRisk = vehiclesAtRisk(audit);
  const charges = routes.flatMap(({ driven }) => driven.lowestSoc ?? []);
  const socRange = rangeOf(charges, 0, 20);
  const timeRange = rangeOf(routes.map(({ driven }) => driven.durationSeconds));
  const duration = (seconds: number) => units.duration(seconds);
  return (
    <section class="card spreads" aria-label="Each van">
      <div class="spread-row head">
        <h3>Each van</h3>
        <span>{charges.length > 0 && 'Stays above reserve'}</span>
        <div>
          {charges.length > 0 && 'Lowest charge, and the reserve'}
          {charges.length > 0 && (
            <Ruler range={socRange} write={percent} ticks={roundTicks(...socRange, MOST_TICKS)} />
          )}
        </div>
        <div>
          Duration
          <Ruler
            range={timeRange}
            write={duration}
            ticks={units.durationTicks(...timeRange, MOST_TICKS)}
          />
        </div>
        <span class="end">Median</span>
      </div>
      <Some items={routes} first={30}>
        {({ vehicle, driven: { completionProbability, lowestSoc, durationSeconds } }) => {
          const { colour, reserveSoc: own } = fleet.get(vehicle) ?? FORMER_VEHICLE;
          const odds = chance(completionProbability);
          return (
            <li key={vehicle} class="spread-row">
              <span class="lane-name">
                <Swatch colour={colour} />
                <bdi>{vehicle}</bdi>
              </span>
              <span>
                {atRisk.has(vehicle) ? (
                  <Badge tone="danger" icon="alert" label={odds} />
                ) : (
                  lowestSoc && odds
                )}
              </span>
              <div>
                {lowestSoc && (
                  <Histogram
                    spread={lowestSoc}
                    range={socRange}
                    floor={reserveSoc ?? own}
                    label={describe(lowestSoc, percent)}
                  />
                )}
              </div>
              <Histogram
                spread={durationSeconds}
                range={timeRange}
                label={describe(durationSeconds, duration)}
              />
              <span class="end">{duration(durationSeconds.p50)}</span>
            </li>
          );
        }}
      </Some>
    </section>
  );
}

function rangeOf(spreads: Spread[], ...others: number[]): Interval {
  const values = [...spreads.flatMap(({ min, max }) => [min, max]), ...others];
  return withMargins(Math.min(...values), Math.max(...values));
}

function describe({ p1, p50, p99 }: Spread, write: (value: number) => string): string {
  return `Median ${write(p50)}; 98 runs in 100 lie between ${write(p1)} and ${write(p99)}`;
}
