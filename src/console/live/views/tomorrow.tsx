import type { ComponentChildren } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { ApiError } from '../../../client/index.js';
import type { NightPlan } from '../../../model/live-state.js';
import { Details } from '../../panels/details.js';
import { Figures } from '../../panels/figures.js';
import { PlanSummary } from '../../panels/plan-summary.js';
import { sceneOfPlan } from '../../scene/plan-scene.js';
import { SceneContext, useScene } from '../../scene/scene.js';
import { dayName } from '../../scene/units.js';
import { Button, Choice } from '../../ui/controls.js';
import { Empty, Refusal } from '../../ui/parts.js';
import { useAnswer, useAttempt } from '../../ui/requests.js';
import { Board } from '../../views/board.js';
import { DepotNight } from '../../views/depot-night.js';
import { Timelines } from '../../views/timelines.js';
import { useDesk } from '../desk.js';

/** No message tells of the nightly run, so its plan is asked for again after so long. */
const FRESH_MS = 60_000;

export function Tomorrow() {
  return (
    <WithNightPlan>
      {(night, planAgain) => <NightViews night={night}>{planAgain}</NightViews>}
    </WithNightPlan>
  );
}

interface NightProps {
  children: (night: NightPlan, planButton: ComponentChildren) => ComponentChildren;
}

/** Shows the nightly run's plan, or else how one comes to be. */
export function WithNightPlan({ children }: NightProps) {
  const { feed, state, mayAct } = useDesk();
  const [runs, setRuns] = useState(0);
  const attempt = useAttempt();
  const {
    value: night,
    faults,
    busy,
  } = useAnswer(
    () => feed.api.tomorrow().catch(ignoreNotFound),
    [runs, state.status.day, Math.floor(state.statusAt / FRESH_MS)],
  );
  const planButton = mayAct && (
    <>
      <Button
        look={night ? undefined : 'primary'}
        icon="replan"
        label={attempt.busy ? 'Planning…' : night ? 'Plan again' : 'Plan tomorrow now'}
        busy={attempt.busy}
        onClick={() => attempt.run(() => feed.api.planTomorrow().then(() => setRuns(runs + 1)))}
      />
      <Refusal faults={attempt.faults} />
    </>
  );
  if (night) return children(night, planButton);
  if (busy && !attempt.busy) return null;
  return (
    <Empty icon="moon" title="Tomorrow is not planned yet">
      <p>
        The nightly run plans tomorrow’s orders, and the depots’ charging for them. It may take a
        minute.
      </p>
      <Refusal faults={faults} />
      {planButton}
    </Empty>
  );
}

function ignoreNotFound(error: unknown): undefined {
  if (!(error instanceof ApiError) || error.status !== 404) throw error;
}

function NightViews({ night, children }: { night: NightPlan; children: ComponentChildren }) {
  const today = useScene();
  const scene = useMemo(() => sceneOfPlan(today, night.plan), [night]);
  const [view, setView] = useState<'map' | 'timelines'>('map');
  return (
    <SceneContext value={scene}>
      <Figures>
        <span class="muted">For {dayName(night.day)}</span>
        <Choice
          label="Tomorrow"
          options={{ map: 'Map', timelines: 'Timelines' }}
          value={view}
          onChange={setView}
        />
        {children}
      </Figures>
      <div class="columns">
        {view === 'map' ? (
          <Board />
        ) : (
          <Timelines night={<DepotNight schedule={night.charging} />} />
        )}
        <Details>{view === 'map' && <PlanSummary />}</Details>
      </div>
    </SceneContext>
  );
}
