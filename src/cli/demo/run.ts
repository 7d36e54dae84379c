import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { DispatchClient } from '../../client/index.js';
import { parseProblem } from '../../model/parse-problem.js';
import { isDayOver, STEP_SECONDS } from '../../simulator/drive-day.js';
import { generateDay } from '../../simulator/generators/day.js';
import { breakCharger, drainVan, sendRushOrder } from '../../simulator/mischief.js';
import { RemoteFleet } from '../../simulator/remote-fleet.js';
import { drawTruth } from '../../simulator/truth/truth.js';
import type { Driver } from '../../simulator/world/driver.js';
import { World } from '../../simulator/world/world.js';
import { IN_MEMORY } from '../../store/database.js';
import { makeSecret } from '../../store/tokens.js';
import { startDaemon } from '../daemon.js';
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
/** Searches before the vans set out, which stand in for the night's. */
const MORNING_SEARCHES = 3;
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
  const problem = parseProblem(generateDay({ vehicles: VEHICLES, seed }));
  const world = new World(problem, drawTruth(problem, 'modelled', seed));
  const clock = new HeldClock(world.now, speed);
  const narrator = new Narrator(world, () => clock.now());
  const stage = { world, clock, narrator, signal: interruption() };
  const ownToken = process.env.VOLTROUTE_ADMIN_TOKEN;
  const token = ownToken || makeSecret();
  const daemon = await startDaemon({
    clock,
    settings: {
      port,
      db: IN_MEMORY,
      adminToken: token,
      log: { level: 'error' },
      nightly: { enabled: false },
      // The usual five seconds and five minutes would be over in a blink of the quickened clock.
      tickSeconds: 2 * speed,
      silentSeconds: Math.max(300, 10 * speed),
      solveSeconds: 1,
    },
    demoActions: ACTIONS.map(({ act, ...action }) => ({
      ...action,
      run: () => perform(act, stage),
    })),
  });
  try {
    const { vehicles, orders, depots } = problem;
    console.log(
      `${vehicles.length} simulated vans serve ${orders.length} orders from ${depots.length} depots, at ${speed} times real speed. Ctrl-C ends it.\n`,
    );
    const address = ownToken
      ? `${daemon.url}/ (sign in with your VOLTROUTE_ADMIN_TOKEN)`
      : `${daemon.url}/#token=${token}`;
    console.log(`  Console: ${address}\n`);
    await playDay(stage, { url: daemon.url, token });
    if (!stay || stage.signal.aborted) return;
    console.log('\nThe console stays up until Ctrl-C.');
    await once(stage.signal, 'abort');
  } finally {
    await daemon.close();
  }
}

async function playDay(stage: Stage, address: { url: string; token: string }): Promise<void> {
  const { world, narrator, signal } = stage;
  const onError = ({ message }: { message: string }) => {
    if (!signal.aborted) narrator.say(`refused: ${message}`);
  };
  const fleet = new RemoteFleet(world, address, onError);
  const dispatcher = new DispatchClient(address);
  let watch: { close(): void } | undefined;
  try {
    narrator.say('planning the day');
    await fleet.beginDay();
    for (let i = 0; i < MORNING_SEARCHES && !signal.aborted; i++) await dispatcher.replan();
    const first = await dispatcher.plan();
    narrator.firstPlan(first);
    for (const route of first.routes) world.follow(route);
    watch = dispatcher.watch({
      since: first.version,
      onPlan: (plan) => narrator.plan(plan),
      onAlert: (alert) => narrator.alert(alert),
    });
    await drive(fleet, stage);
    await fleet.answered();
    narrator.summary(signal.aborted ? 'The day so far' : 'The day is over');
  } finally {
    watch?.close();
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
