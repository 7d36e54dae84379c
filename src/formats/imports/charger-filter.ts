import type { Location } from '../../model/problem.js';
import type { ChargerInput, FleetInput } from '../../model/problem-schema.js';
import { isSameConnector } from '../registers/connectors.js';
import { type Area, parseArea } from './area.js';
import { type ImportOptions, listOf } from './options.js';
import { Tally } from './report.js';

/** Keeps the chargers that the options ask for, and counts the others. */
export class ChargerFilter {
  readonly tally = new Tally();
  private readonly area: Area | undefined;
  private readonly wanted: string[];
  private readonly leastKw: number;
  private readonly fleetConnectors: string[];
  /** Some vehicle names no connector, and so takes any. */
  private readonly anyFits: boolean;

  constructor({ area, connector, minPowerKw }: ImportOptions, fleet?: FleetInput) {
    const electric = fleet?.vehicleTypes.filter((type) => type.batteryKwh !== undefined) ?? [];
    this.area = area === undefined ? undefined : parseArea(area);
    this.wanted = listOf(connector).flatMap((names) => names.split(','));
    this.leastKw = Number(minPowerKw ?? 0);
    this.fleetConnectors = [...new Set(electric.flatMap((type) => type.connectors ?? []))];
    this.anyFits = electric.length === 0 || electric.some((type) => !type.connectors?.length);
  }

  covers(id: string, location: Location): boolean {
    return this.keeps(this.area?.(location) ?? true, 'outside the area', id);
  }

  wants(connector: string): boolean {
    return this.wanted.length === 0 || this.wanted.some((name) => isSameConnector(name, connector));
  }

  keeps(passes: boolean, otherwise: string, id: string): boolean {
    if (!passes) this.tally.add(`left out, ${otherwise}`, id);
    return passes;
  }

  apply(chargers: ChargerInput[]): ChargerInput[] {
    return chargers
      .filter(({ id, location, powerKw, connectors = [] }) => {
        const fits = connectors.length === 0 || connectors.some((name) => this.wants(name));
        return (
          this.covers(id, location) &&
          this.keeps(fits, 'without the connector', id) &&
          this.keeps(powerKw >= this.leastKw, `below ${this.leastKw} kW`, id)
        );
      })
      .map((charger) => this.inFleetsWords(charger));
  }

  /** The planner compares connectors letter by letter, so `ccs2` becomes the fleet's `CCS`. */
  private inFleetsWords(charger: ChargerInput): ChargerInput {
    if (!charger.connectors?.length || this.fleetConnectors.length === 0) return charger;
    const spellings = charger.connectors.flatMap((name) => {
      const own = this.fleetConnectors.filter((other) => isSameConnector(name, other));
      return own.length > 0 ? own : [name];
    });
    if (!this.anyFits && !spellings.some((name) => this.fleetConnectors.includes(name))) {
      this.tally.add('kept, though no vehicle of the fleet has its connector', charger.id);
    }
    return { ...charger, connectors: [...new Set(spellings)] };
  }
}
