import { inputsOf } from '../../../src/cli/simulate/live-day.js';
import { parseProblem } from '../../../src/model/parse-problem.js';
import { formatTime } from '../../../src/model/time.js';
import { driveDay } from '../../../src/simulator/drive-day.js';
import { generateDay } from '../../../src/simulator/generators/day.js';
import { Random } from '../../../src/simulator/random.js';
import { Relay } from '../../../src/simulator/relay.js';
import { drawTruth } from '../../../src/simulator/truth/truth.js';
import { World } from '../../../src/simulator/world/world.js';
import { FaultyDaemon } from './faulty-daemon.js';
import { FaultyLink } from './faulty-link.js';
import { Promises } from './promises.js';

/** How often each begins in a minute, and how many minutes it lasts at most. */
const FAULTS = {
  restart: { rate: 0.01, minutes: 1 },
  writes: { rate: 0.01, minutes: 6 },
  solver: { rate: 0.01, minutes: 12 },
  clock: { rate: 0.005, minutes: 10 },
  link: { rate: 0.005, minutes: 20 },
};
const CLOCK_ERRORS = [-3600, -90, 90, 3600];
const RECOVERY_SECONDS = 660;

/** A small harsh day through the live code with faults, checked after every step. Its seed replays it. */
export class FaultyDay {
  readonly world;
  readonly promises = new Promises();
  readonly injected = new Set();
  private readonly daemon;
  private readonly random;
  private readonly links = new Map();
  private readonly office;
  private readonly faultEnds = new Map();
  private troubledAt = 0;

  constructor(seed) {
    const problem = parseProblem(
      generateDay({ vehicles: 3, orders: 36, seed, date: '2027-01-11' }),
    );
    this.world = new World(problem, drawTruth(problem, 'harsh', seed));
    this.random = new Random('faults', seed);
    this.office = new FaultyLink(this.random);
    for (const { id } of problem.vehicles) this.links.set(id, new FaultyLink(this.random));
    this.daemon = new FaultyDaemon(this.world.now, {
      onPlan: (plan) => this.promises.planSent(plan),
      onRoute: ({ route }) => this.links.get(route.vehicle).isUp && this.world.follow(route),
    });
  }

  async run() {
    const { world, daemon, promises } = this;
    try {
      await new Relay(world.problem, inputsOf(daemon.live)).beginDay(world.morningOrders);
      promises.ordersAcknowledged(world.morningOrders);
      await daemon.live.settled();
      const relay = new Relay(world.problem, this.inputsOverLinks());
      await driveDay(world, async (news) => {
        for (const item of news) relay.pass(item);
        await this.step();
      });
      promises.checkHistory(daemon.live);
    } catch (error) {
      error.message = `at ${formatTime(world.now, world.problem.timeZone)}: ${error.message}`;
      throw error;
    } finally {
      await daemon.close();
    }
  }

  private async step() {
    const { world, daemon, promises } = this;
    this.injectFaults();
    daemon.setTime(world.now);
    for (const link of [this.office, ...this.links.values()]) await link.flush();
    await daemon.live.settled();
    promises.check(daemon.live, { isHealthy: world.now > this.troubledAt + RECOVERY_SECONDS });
  }

  private injectFaults() {
    const { world, daemon, random } = this;
    const [writes, solver, clock] = ['writes', 'solver', 'clock'].map((fault) => this.has(fault));
    if (writes || solver || clock) this.troubledAt = world.now;
    daemon.failWrites(writes);
    daemon.solverFault = solver ? random.pick(['throws', 'lies']) : undefined;
    daemon.clockError = clock ? daemon.clockError || random.pick(CLOCK_ERRORS) : 0;
    const restarts = !writes && this.has('restart');
    if (restarts) {
      daemon.start(world.now);
      this.promises.checkHistory(daemon.live);
    }
    for (const [vehicle, link] of this.links) {
      const wasUp = link.isUp && !restarts;
      link.isUp = !this.has('link', vehicle);
      if (link.isUp && !wasUp) world.follow(daemon.live.route(vehicle).route);
    }
  }

  private has(fault, subject = '') {
    const { rate, minutes } = FAULTS[fault];
    const { now } = this.world;
    if (this.random.chance(rate)) {
      this.faultEnds.set(fault + subject, now + 60 * this.random.integer(1, minutes));
      this.injected.add(fault);
    }
    return now < this.faultEnds.get(fault + subject);
  }

  private inputsOverLinks() {
    const { promises, links, office } = this;
    const inputs = () => inputsOf(this.daemon.live);
    const command =
      (name, acknowledged = (..._given) => {}) =>
      (...given) => {
        const deliver = async () => {
          await inputs()[name](...given);
          acknowledged(...given);
        };
        (name === 'reportStop' ? links.get(given[0]) : office).send(deliver, { resent: true });
      };
    return {
      telemetry: (vehicle, frame) =>
        links.get(vehicle).send(() => inputs().telemetry(vehicle, frame), { resent: false }),
      reportStop: command('reportStop', (...given) => promises.reportAcknowledged(...given)),
      upsertOrders: command('upsertOrders', (orders) => promises.ordersAcknowledged(orders)),
      cancelOrder: command('cancelOrder'),
      patchVehicle: command('patchVehicle'),
      patchCharger: command('patchCharger'),
      putCongestion: command('putCongestion'),
    };
  }
}
