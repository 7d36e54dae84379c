import type { Alert, PlanVersion, RouteChange } from '../../model/live-state.js';
import { clockTime, formatTime } from '../../model/time.js';
import { outcomeOf } from '../../simulator/outcome.js';
import type { World } from '../../simulator/world/world.js';
import { counted, printable } from '../terminal.js';
import { describeSummary, unitsOf } from '../units.js';

/** Of one version's changes and alerts. The console has them all. */
const MOST_SHOWN = 3;
const INDENT = ' '.repeat(7);

/** Tells the day on the terminal, by the fleet's clock. */
export class Narrator {
  private versions = 0;
  private alertsTold = 0;
  private hasPlanned = false;
  private toldHour = 0;

  constructor(
    private readonly world: World,
    private readonly now: () => number,
  ) {}

  say(line: string, details: string[] = []): void {
    const time = clockTime(formatTime(this.now(), this.world.problem.timeZone));
    console.log(
      [`${time}  ${line}`, ...details.map((it) => INDENT + it)].map(printable).join('\n'),
    );
  }

  introduce(speed: number, consoleAddress: string): void {
    const { vehicles, orders, depots } = this.world.problem;
    const fleet = `${vehicles.length} simulated vans serve ${orders.length} orders from ${depots.length} depots`;
    console.log(`${fleet}, at ${speed} times real speed. Ctrl-C ends it.\n`);
    console.log(`  Console: ${consoleAddress}\n`);
    this.say('planning the day');
  }

  plan(plan: PlanVersion): void {
    const { version, summary } = plan;
    this.versions = version;
    if (this.hasPlanned) return this.replan(plan);
    if (summary.vehicles === 0) return;
    this.hasPlanned = true;
    this.say(`version ${version}: ${describeSummary(summary, unitsOf(this.world.problem))}`);
  }

  private replan({ version, cause, changes }: PlanVersion): void {
    this.alertsTold = 0;
    const isCause = ({ vehicle }: RouteChange) => Number(vehicle === cause.vehicle);
    const shown = changes.toSorted((a, b) => isCause(b) - isCause(a)).slice(0, MOST_SHOWN);
    const details = shown.map(({ message }) => message);
    const others = changes.length - shown.length;
    if (others > 0) details.push(`and ${counted(others, 'other route')}`);
    this.say(`version ${version} (${cause.code}): ${cause.message}`, details);
  }

  alert({ message, clearedAt, acknowledgedAt }: Alert): void {
    if (clearedAt || acknowledgedAt) return;
    if (++this.alertsTold <= MOST_SHOWN) this.say(`alert: ${message}`);
  }

  /** Speaks once in each of the fleet's hours. */
  progress(): void {
    const { now, drivers, book, truth } = this.world;
    const hour = Math.floor((now - truth.day[0]) / 3600);
    if (hour === this.toldHour) return;
    this.toldHour = hour;
    const working = [...drivers.values()].filter(({ ahead }) => ahead.length > 0).length;
    this.say(
      `${book.served.size} of ${book.size} orders served, ${counted(working, 'van')} with work`,
    );
  }

  summary(headline: string): void {
    const day = outcomeOf(this.world, 0);
    const units = unitsOf(this.world.problem);
    const rows = {
      orders: `${day.orders - day.unserved} of ${day.orders} served, ${counted(day.lateStops, 'stop')} late`,
      vans: `${day.vehicleDays} went out, for ${units.distance(day.distanceMeters)} and ${units.duration(day.workSeconds)}`,
      batteries: `${day.charged} charged on the way, ${day.dips} dipped below the reserve, ${day.stranded} stranded`,
      plans: `${counted(this.versions, 'version')}, ${counted(day.stopChanges, 'change')} to the stops of vans on the road`,
    };
    const lines = Object.entries(rows).map(([name, text]) => `  ${name.padEnd(11)}${text}`);
    console.log(['', headline, ...lines].join('\n'));
  }
}
