import { connectorNamed } from './connectors.js';
import { figureIn, type SheetRegister } from './register-sheet.js';
import type { ChargePoint, OpeningPeriod } from './site.js';

const POINTS = [1, 2, 3, 4, 5, 6];
const WEEKDAYS = ['Montag', 'Dienstag', 'Mittwoch', 'Donnerstag', 'Freitag', 'Samstag', 'Sonntag'];

/** The German Ladesäulenregister, in its layouts of 2022 and 2026. A row is one charging unit. */
export const BUNDESNETZAGENTUR: SheetRegister = {
  format: 'Bundesnetzagentur',
  marks: ['lat', 'lon', 'connectors_1'],
  fields: {
    id: { synonyms: 'Ladeeinrichtungs-ID' },
    lat: { synonyms: 'Breitengrad' },
    lon: { synonyms: 'Längengrad' },
    status: {},
    unit_kw: { synonyms: 'Nennleistung Ladeeinrichtung, Anschlussleistung' },
    weekdays: { synonyms: 'Öffnungszeiten: Wochentage' },
    hours: { synonyms: 'Öffnungszeiten: Tageszeiten' },
    ...Object.fromEntries(
      POINTS.flatMap((n) => [
        [`connectors_${n}`, { synonyms: `Steckertypen${n}` }],
        [`power_kw_${n}`, { synonyms: `Nennleistung Stecker${n}, P${n}` }],
      ]),
    ),
  },
  siteOf(cell) {
    const [lat, lon] = [figureIn(cell('lat')), figureIn(cell('lon'))];
    const unitKw = figureIn(cell('unit_kw')) || undefined;
    return {
      // The older layout has no ids, so its units are joined by their place.
      id: `bnetza-${cell('id') || `${lat}-${lon}`}`,
      lat,
      lon,
      points: POINTS.flatMap((n) =>
        pointOf(cell(`connectors_${n}`), cell(`power_kw_${n}`), unitKw),
      ),
      hours: periodsOf(cell('weekdays'), cell('hours')),
      unusable: /^(in betrieb)?$/i.test(cell('status')) ? undefined : 'not in service',
    };
  },
};

/** A point lists its connectors, with one power for all of them or one for each. */
function pointOf(connectors: string, powers: string, unitKw = Infinity): ChargePoint[] {
  if (!connectors && !powers) return [];
  const kws = powers.split(';').map(figureIn);
  const outlets = connectors.split(/[,;]/).map((name, i) => {
    const kw = kws[i] ?? kws[0];
    return { connector: connectorNamed(name), kw: kw && Math.min(kw, unitKw) };
  });
  return [{ count: 1, outlets }];
}

function periodsOf(weekdays: string, hours: string): OpeningPeriod[] {
  const spans = hours.split(';');
  return weekdays.split(';').map((name, i) => {
    const [from = '', to = ''] = spans[i]?.trim().split('-') ?? [];
    return { weekday: WEEKDAYS.indexOf(name.trim()) + 1, from, to };
  });
}
