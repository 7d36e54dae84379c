import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Address, DispatchClient } from '../../client/index.js';
import { addDays } from '../../live/state/calendar.js';
import { parseProblem } from '../../model/parse-problem.js';
import type { ProblemInput } from '../../model/problem-schema.js';
import { dayOf } from '../../model/time.js';
import { isDayOver, STEP_SECONDS } from '../../simulator/drive-day.js';
import { generateDay } from '../../simulator/generators/day.js';
import { breakCharger, drainVan, sendRushOrder } from '../../simulator/mischief.js';
import { RemoteFleet } from '../../simulator/remote-fleet.js';
import { drawTruth } from '../../simulator/truth/truth.js';
import type { Driver } from '../../simulator/world/driver.js';
import { World } from '../../simulator/world/world.js';
import { IN_MEMORY } from '../../store/database.js';
import { makeSecret } from '../../store/tokens.js';
import { createThreadPool } from '../../workers/thread-pool.js';
import { type Daemon, startDaemon } from '../daemon.js';
import { withLongFirstSearch } from '../long-first-search.js';
import { HeldClock } from './held-clock.js';
import { Narrator } from './narrator.js';

export interface DemoFlags {
  port?: number;
  speed: number;
  seed: number;
  stay?: boolean;
}

interface Stage {
  world: World;
  clock: HeldClock;
  narrator: Narrator;
  /** Ctrl-C. */
  signal: AbortSignal;
}

const VEHICLES = 12;
const MORNING_SEARCH = { iterations: 5000, timeLimitSeconds: 12 };
/** Real time between two looks at the clock. */
const FRAME_SECONDS = 0.2;
/** Into the fleet's day. */
const DRAIN_AFTER_SECONDS = 40 * 60;

const ACTIONS = [
  {
    id: 'drain-van',
    label: 'Drain a van',
    description: 'A van loses most of its charge.',
    act: drainVan,
  },
  {
    id: 'break-charger',
    label: 'Break a charger',
    description: 'A charger that a van counts on fails.',
    act: breakCharger,
  },
  {
    id: 'rush-order',
    label: 'Send a rush order',
    description: 'A pickup is due within two hours.',
    act: sendRushOrder,
  },
];

export async function runDemo({ port = 0, speed, seed, stay }: DemoFlags): Promise<void> {
  const day = generateDay({ vehicles: VEHICLES, seed });
  const problem = parseProblem(day);
  const world = new World(problem, drawTruth(problem, 'modelled', seed));
  const clock = new HeldClock(world.now, speed);
  const narrator = new Narrator(world, () => clock.now());
  const stage = { world, clock, narrator, signal: interruption() };
  const ownToken = process.env.VOLTROUTE_ADMIN_TOKEN;
  const token = ownToken || makeSecret();
  const pool = withLongFirstSearch(createThreadPool({ threads: 1 }), MORNING_SEARCH);
  let daemon: Daemon | undefined;
  try {
    daemon = await startDaemon({
      clock,
      pool,
      settings: { ...settingsAt(speed), port, adminToken: token },
      demoActions: ACTIONS.map(({ act, ...action }) => ({
        ...action,
        run: () => perform(act, stage),
      })),
    });
    const signIn = ownToken ? ' (sign in with your VOLTROUTE_ADMIN_TOKEN)' : `#token=${token}`;
    narrator.introduce(speed, `${daemon.url}/${signIn}`);
    await playDay(stage, { url: daemon.url, token }, day);
    if (!stay || stage.signal.aborted) return;
    console.log('\nThe console stays up until Ctrl-C.');
    await once(stage.signal, 'abort');
  } finally {
    await daemon?.close();
    await pool.close();
  }
}

/** The usual five seconds and five minutes would be over in a blink of the quickened clock. */
function settingsAt(speed: number) {
  return {
    db: IN_MEMORY,
    log: { level: 'error' as const },
    nightly: { enabled: false, solveSeconds: 5 },
    tickSeconds: 2 * speed,
    searchEverySeconds: 10 * speed,
    silentSeconds: Math.max(300, 10 * speed),
    solveSeconds: 0.5,
    repairSeconds: 2,
  };
}

async function playDay(stage: Stage, address: Address, day: ProblemInput): Promise<void> {
  const { world, narrator, signal } = stage;
  let isOver = false;
  const fleet = new RemoteFleet(world, address, ({ message }) => {
    if (!isOver) narrator.say(`refused: ${message}`);
  });
  const dispatcher = new DispatchClient(address);
  const watch = dispatcher.watch({
    onPlan: (plan) => narrator.plan(plan),
    onAlert: (alert) => narrator.alert(alert),
  });
  try {
    const { orders = [], startAt: _startAt, ...everyDay } = day;
    await fleet.beginDay(everyDay);
    // The same addresses again, so that the console has a tomorrow to plan.
    const again = orders.map((order) => ({ ...order, id: `${order.id}-next` }));
    await dispatcher.upsertOrders(again, {
      day: addDays(dayOf(world.now, world.problem.timeZone), 1),
    });
    while (world.isQuiet && !signal.aborted) await sleep(1000 * FRAME_SECONDS);
    await drive(fleet, stage);
    await fleet.answered();
    narrator.summary(signal.aborted ? 'The day so far' : 'The day is over');
  } finally {
    isOver = true;
    watch.close();
    fleet.close();
  }
}

async function drive(fleet: RemoteFleet, stage: Stage): Promise<void> {
  const { world, clock, narrator, signal } = stage;
  const isOnTheRoad = ({ van }: Driver) => van.log.meters > 0;
  let drainAt = world.now + DRAIN_AFTER_SECONDS;
  clock.release();
  while (!signal.aborted && !isDayOver(world)) {
    await sleep(1000 * Math.min(FRAME_SECONDS, STEP_SECONDS / clock.speed));
    const now = Math.floor(clock.now());
    if (now >= drainAt && [...world.drivers.values()].some(isOnTheRoad)) {
      perform(drainVan, stage);
      drainAt = Infinity;
    }
    while (world.now < now) fleet.advanceTo(Math.min(now, world.now + STEP_SECONDS));
    narrator.progress();
  }
}

function perform(act: (world: World) => string, { world, narrator }: Stage): string {
  const done = act(world);
  narrator.say(done);
  return done;
}

/** A second signal finds no listener, and ends the process at once. */
function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM']) process.once(name, () => controller.abort());
  return controller.signal;
}
