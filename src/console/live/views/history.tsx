import { useEffect, useMemo, useState } from 'preact/hooks';
import type { VersionSummary } from '../../../model/live-state.js';
import { MapView } from '../../map/map-view.js';
import { sceneOfPlan } from '../../scene/plan-scene.js';
import { useScene } from '../../scene/scene.js';
import { address, go } from '../../ui/address.js';
import { Button } from '../../ui/controls.js';
import { Empty, Refusal } from '../../ui/parts.js';
import { useAnswer, useAttempt } from '../../ui/requests.js';
import { useStore } from '../../ui/store.js';
import { useDesk } from '../desk.js';
import { newestFirst } from '../feed.js';
import { useRoadLines } from '../live-scene.js';
import { VersionEntry } from './attention.js';
import { VersionDetails } from './version-details.js';

const PAGE_SIZE = 40;

export function History() {
  const { feed, state } = useDesk();
  const today = useScene();
  const { versions, older } = useVersions();
  // It stays on the version that it opened with, while newer ones join the list.
  const [opened] = useState(state.plan?.version);
  const shown = useStore(address).version ?? opened ?? state.plan?.version;
  const answer = useAnswer(async () => {
    if (shown === undefined) return undefined;
    // The version before may no longer be kept, and the first has none.
    const before = shown > 1 ? feed.api.plan(shown - 1).catch(() => undefined) : undefined;
    return { plan: await feed.api.plan(shown), before: await before };
  }, [shown, state.link === 'down']);
  const { plan, before } = answer.value ?? {};
  const linesLoaded = useRoadLines(feed, today.roadLines, plan);
  const picture = useMemo(() => {
    if (!plan) return undefined;
    const changed = new Set(plan.changes.map(({ vehicle }) => vehicle));
    const former = before?.routes.filter(({ vehicle }) => changed.has(vehicle)) ?? [];
    return {
      scene: sceneOfPlan(today, plan),
      spotlight: changed.size > 0 ? changed : undefined,
      former,
    };
  }, [plan, linesLoaded]);
  useEffect(() => {
    document.querySelector('.versions [aria-current=true]')?.scrollIntoView({ block: 'nearest' });
  }, [shown]);

  if (shown === undefined) return <Empty icon="clock" title="There is no plan yet" />;
  const stepTo = (version: VersionSummary | undefined) => ({
    disabled: !version,
    onClick: () => go({ view: 'history', version: version?.version }),
  });
  return (
    <div class="columns">
      <aside class="side" aria-label="Versions">
        <h3 class="side-title">
          Versions
          <span class="buttons">
            <Button
              iconOnly
              icon="left"
              label="Earlier version"
              {...stepTo(versions.find((it) => it.version < shown))}
            />
            <Button
              iconOnly
              icon="right"
              label="Later version"
              {...stepTo(versions.findLast((it) => it.version > shown))}
            />
          </span>
        </h3>
        <div class="scrolls">
          <ol class="versions">
            {versions.map((it) => (
              <VersionEntry key={it.version} version={it} isShown={it.version === shown} />
            ))}
          </ol>
          {older}
        </div>
      </aside>
      {picture ? (
        <MapView {...picture} />
      ) : (
        <div class="page">
          <Refusal faults={answer.faults} />
        </div>
      )}
      {plan && <VersionDetails plan={plan} before={before} />}
    </div>
  );
}

/** The versions, newest first, and the button that fetches older ones. */
function useVersions() {
  const { feed, state } = useDesk();
  const [versions, setVersions] = useState<VersionSummary[]>([]);
  const [cursor, setCursor] = useState<string | undefined>(undefined);
  const attempt = useAttempt();
  const load = (from?: string) =>
    attempt.run(async () => {
      const { items, next } = await feed.api.history({ limit: PAGE_SIZE, cursor: from });
      setVersions((known) => newestFirst([...known, ...items]));
      setCursor(next);
    });
  useEffect(() => {
    if (state.link !== 'down') load();
  }, [state.link === 'down']);
  useEffect(
    () => setVersions((known) => newestFirst([...known, ...state.versions])),
    [state.versions],
  );
  const older = (
    <div class="section">
      {cursor && <Button label="Older versions" busy={attempt.busy} onClick={() => load(cursor)} />}
      <Refusal faults={attempt.faults} />
    </div>
  );
  return { versions, older };
}
