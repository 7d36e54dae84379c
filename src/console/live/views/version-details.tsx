import type { PlanVersion, RouteChange } from '../../../model/live-state.js';
import { FORMER_VEHICLE, useScene } from '../../scene/scene.js';
import { cost, dayName, figure, prose, signed, unbroken } from '../../scene/units.js';
import { Facts, Section, Some, Swatch } from '../../ui/parts.js';
import { CAUSES } from './causes.js';

export function VersionDetails({ plan, before }: { plan: PlanVersion; before?: PlanVersion }) {
  const { units } = useScene();
  const { version, createdAt, day, causes, changes, candidate } = plan;
  const compared = (read: (it: PlanVersion) => number, write: (value: number) => string) => (
    <>
      {write(read(plan))}
      {before && <small class="change">{signed(read(plan) - read(before), write)}</small>}
    </>
  );
  return (
    <aside class="side inspector" aria-label="This version">
      <header>
        <div>
          <small>
            {dayName(day)}, {units.time(createdAt)}
          </small>
          <h2>Version {version}</h2>
        </div>
      </header>
      <div class="scrolls" key={version}>
        <Section title="Why it came">
          <Some items={causes} first={6}>
            {({ code, message, by }, i) => (
              <li key={i} class="entry">
                <b>{CAUSES[code]}</b>
                <p>
                  {prose(message)}
                  {by && <span class="muted"> · by {by}</span>}
                </p>
              </li>
            )}
          </Some>
        </Section>
        <Section title="What it changed" count={changes.length}>
          <Changes changes={changes} />
        </Section>
        <Section title="The rest of the day, from then">
          <Facts
            of={{
              Cost: compared((it) => it.summary.cost, cost),
              Distance: compared(
                (it) => it.summary.distanceMeters,
                (it) => units.distance(it),
              ),
              'Vans with work': compared((it) => it.summary.vehicles, figure),
              'Unassigned orders': compared((it) => it.unassignedCount, figure),
              'Search began from': candidate?.replace('-', ' '),
            }}
          />
        </Section>
      </div>
    </aside>
  );
}

export function Changes({ changes }: { changes: RouteChange[] }) {
  const { fleet } = useScene();
  if (changes.length === 0) return <p class="muted">No driver’s route changes.</p>;
  return (
    <Some items={changes} first={12}>
      {({ vehicle, message }) => (
        <li key={vehicle} class="entry route-change">
          <Swatch colour={(fleet.get(vehicle) ?? FORMER_VEHICLE).colour} />
          <p>{unbroken(message)}</p>
        </li>
      )}
    </Some>
  );
}
