import { TIME_OF_DAY } from '../../model/local-time.js';
import type { ChargerInput } from '../../model/problem-schema.js';
import type { ChargerFilter } from '../imports/charger-filter.js';
import { powersOf } from './connectors.js';
import type { ChargePoint, OpeningPeriod, Site } from './site.js';

const WORKING_DAYS = [1, 2, 3, 4, 5];
const LONGEST_SITE_ID = 120;
const MOST_PLUGS = 1000;
/** A figure outside these is a slip of the pen, such as watts for kilowatts. */
const [LEAST_KW, MOST_KW] = [1, 4000];

interface Offer {
  powerKw: number;
  connectors: string[];
  assumed: boolean;
  count: number;
}

/**
 * One charger for each power and set of connectors at a site. Sites that share an id are joined.
 */
export function chargersOf(sites: Site[], filter: ChargerFilter): ChargerInput[] {
  const chargers = new Map<string, ChargerInput & { plugs: number }>();
  for (const site of sites) {
    const { lat = Number.NaN, lon = Number.NaN, unusable } = site;
    const id = site.id.slice(0, LONGEST_SITE_ID);
    const located = Math.abs(lat) <= 90 && Math.abs(lon) <= 180 && (lat !== 0 || lon !== 0);
    if (
      !filter.keeps(!unusable, `as ${unusable}`, id) ||
      !filter.keeps(located, 'without valid coordinates', id)
    )
      continue;
    if (!filter.covers(id, { lat, lon })) continue;
    const openingHours = site.hours && commonHours(site.hours);
    if (!filter.keeps(openingHours?.length !== 0, 'as not open on every working day', id)) continue;

    const offers = offersOf(site, filter);
    filter.keeps(
      offers.length > 0,
      site.points.length > 0 ? 'without the connector' : 'without a working point',
      id,
    );
    for (const { powerKw, connectors, assumed, count } of offers) {
      const name = `${id}-${connectors.join('-')}-${powerKw}kw`;
      const charger = chargers.get(name) ?? {
        id: name,
        location: { lat, lon },
        powerKw,
        plugs: 0,
        connectors,
        ...(openingHours && { openingHours }),
      };
      if (assumed && charger.plugs === 0) {
        filter.tally.add(`${powerKw} kW was assumed, since no power is given`, name);
      }
      charger.plugs += count;
      chargers.set(name, charger);
    }
  }
  return [...chargers.values()];
}

/** Where fewer vehicles can charge at once than there are points, the strongest are kept. */
function offersOf({ points, mostAtOnce = Infinity }: Site, filter: ChargerFilter): Offer[] {
  const offers = points
    .flatMap((point) => offerOf(point, filter) ?? [])
    .sort((a, b) => b.powerKw - a.powerKw);
  let room = mostAtOnce;
  for (const offer of offers) {
    offer.count = Math.floor(Math.min(offer.count, room, MOST_PLUGS));
    room -= offer.count;
  }
  return offers.filter(({ count }) => count > 0);
}

/**
 * A point is one plug, so it is offered once: by the wanted outlets that give its highest power.
 */
function offerOf({ outlets, count }: ChargePoint, filter: ChargerFilter): Offer | undefined {
  const rated = outlets
    .filter(({ connector }) => filter.wants(connector))
    .map(({ connector, kw = 0, assumedKw }) => {
      const usual = powersOf(connector);
      const assumed = !(kw >= LEAST_KW && kw <= MOST_KW);
      const power = Math.min(
        assumed ? (assumedKw ?? usual.assumedKw) : kw,
        usual.mostKw ?? Infinity,
      );
      return { connector, assumed, powerKw: Number(power.toFixed(1)) };
    })
    .sort((a, b) => b.powerKw - a.powerKw);
  const [best] = rated;
  if (!best || !(count >= 1)) return undefined;
  const connectors = new Set(
    rated.filter(({ powerKw }) => powerKw === best.powerKw).map(({ connector }) => connector),
  );
  return {
    powerKw: best.powerKw,
    assumed: best.assumed,
    connectors: [...connectors].sort(),
    count,
  };
}

/**
 * A charger has the same hours every day, so it gets those that hold from Monday to Friday.
 * Undefined: round the clock.
 */
function commonHours(periods: OpeningPeriod[]): [string, string][] | undefined {
  const readable = periods
    .filter(({ from, to }) => TIME_OF_DAY.test(from) && TIME_OF_DAY.test(to))
    .slice(0, 28);
  if (readable.length === 0) return undefined;
  let common: [string, string][] = [['00:00', '24:00']];
  for (const day of WORKING_DAYS) {
    const open = readable.filter(({ weekday }) => weekday === day).map(spanOf);
    common = common
      .flatMap(([from, to]) =>
        open.map(([opens, closes]): [string, string] => [
          from > opens ? from : opens,
          to < closes ? to : closes,
        ]),
      )
      .filter(([from, to]) => from < to);
  }
  return common[0]?.join() === '00:00,24:00' ? undefined : common;
}

/** Registers write the day's end as 23:59 or 00:00. What runs past midnight is cut there. */
function spanOf({ from, to }: OpeningPeriod): [string, string] {
  const [opens, closes] = [from.padStart(5, '0'), to.padStart(5, '0')];
  return [opens, closes <= opens || closes === '23:59' ? '24:00' : closes];
}
