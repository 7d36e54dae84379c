import { useEffect, useState } from 'preact/hooks';
import { TilesContext } from '../map/map-view.js';
import { Search } from '../panels/search.js';
import { SceneContext } from '../scene/scene.js';
import { dayName, fleetUnits } from '../scene/units.js';
import { Button } from '../ui/controls.js';
import { Icon } from '../ui/icon.js';
import { Empty } from '../ui/parts.js';
import { ThemeButton, TopBar, useView } from '../ui/shell.js';
import { useStore } from '../ui/store.js';
import { DeskContext } from './desk.js';
import { type Feed, type LiveState, nowOf } from './feed.js';
import { useLiveScene } from './live-scene.js';
import { History } from './views/history.js';
import { LiveRobustness } from './views/live-robustness.js';
import { TodayMap, TodayTimelines } from './views/today.js';
import { Tomorrow } from './views/tomorrow.js';
import { Welcome } from './views/welcome.js';

const TITLES = {
  map: 'Map',
  timelines: 'Timelines',
  history: 'History',
  robustness: 'Robustness',
  tomorrow: 'Tomorrow',
};

const VIEWS = {
  map: TodayMap,
  timelines: TodayTimelines,
  history: History,
  robustness: LiveRobustness,
  tomorrow: Tomorrow,
};

const CLOCK_MS = 400;

interface AppProps {
  feed: Feed;
  onSignOut: () => void;
}

export function App(props: AppProps) {
  const state = useStore(props.feed.shown);
  return state ? (
    <Console {...props} state={state} />
  ) : (
    <Empty icon="bolt" title="Loading the fleet…" />
  );
}

function Console({ feed, state, onSignOut }: AppProps & { state: LiveState }) {
  const scene = useLiveScene(feed, state);
  const view = useView(TITLES);
  const View = state.fleet.vehicles.length === 0 ? Welcome : VIEWS[view];
  const { caller, map } = feed.session;
  const isStale = state.link === 'down';
  return (
    <DeskContext value={{ feed, state, mayAct: caller.role !== 'viewer' }}>
      <SceneContext value={scene}>
        <TilesContext value={map}>
          <TopBar views={TITLES}>
            <Search />
            <Clock state={state} />
            <span class={`link-state ${state.link}`}>
              {{ open: 'Live', down: 'Offline', connecting: 'Connecting' }[state.link]}
            </span>
            <ThemeButton />
            <Button
              look="quiet"
              iconOnly
              icon="sign-out"
              label="Sign out"
              hint={`Sign out ${caller.name} (${caller.role})`}
              onClick={onSignOut}
            />
          </TopBar>
          {isStale && (
            <p class="banner danger" role="alert">
              <Icon name="silent" />
              <b>The link to the daemon is down.</b> This is how things stood at{' '}
              {scene.units.time(state.status.now)}. Trying again…
            </p>
          )}
          {state.status.paused && (
            <p class="banner warning" role="status">
              <Icon name="pause" />
              <b>Re-planning is paused.</b> Drivers keep their routes until you resume or re-plan.
            </p>
          )}
          <main class={isStale ? 'stale' : ''}>
            <View />
          </main>
        </TilesContext>
      </SceneContext>
    </DeskContext>
  );
}

function Clock({ state }: { state: LiveState }) {
  const { timeZone, day, speed } = state.status;
  const [, setTick] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setTick((tick) => tick + 1), CLOCK_MS);
    return () => clearInterval(timer);
  }, []);
  return (
    <div class="clock" title={`The fleet's time, in ${timeZone}`}>
      <time>{fleetUnits(timeZone).time(nowOf(state))}</time>
      <small>
        {dayName(day)}
        {speed !== 1 && ` · ${speed}×`}
      </small>
    </div>
  );
}
