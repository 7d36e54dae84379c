import { type Connector, connectorNamed } from './connectors.js';
import { figureIn, type SheetRegister } from './register-sheet.js';
import type { Site } from './site.js';

/** The list counts ports by level and gives no power, so each level gets a low one of its kind. */
const LEVELS: { field: string; assumedKw: number; connectors: Connector[]; usual: Connector }[] = [
  {
    field: 'dc_fast_ports',
    assumedKw: 50,
    connectors: ['ccs1', 'chademo', 'tesla'],
    usual: 'other',
  },
  { field: 'level_2_ports', assumedKw: 6.6, connectors: ['type1', 'tesla'], usual: 'other' },
  { field: 'level_1_ports', assumedKw: 1.4, connectors: ['domestic'], usual: 'type1' },
];

/** The station list of the US Alternative Fuels Data Center, which holds other fuels too. */
export const AFDC: SheetRegister = {
  format: 'AFDC',
  marks: ['fuel', 'lat', 'lon', 'connectors'],
  fields: {
    id: {},
    fuel: { synonyms: 'Fuel Type Code' },
    lat: { synonyms: 'Latitude' },
    lon: { synonyms: 'Longitude' },
    status: { synonyms: 'Status Code' },
    access: { synonyms: 'Access Code' },
    connectors: { synonyms: 'EV Connector Types' },
    dc_fast_ports: { synonyms: 'EV DC Fast Count' },
    level_2_ports: { synonyms: 'EV Level2 EVSE Num' },
    level_1_ports: { synonyms: 'EV Level1 EVSE Num' },
  },
  siteOf(cell) {
    const listed = cell('connectors').split(/\s+/).map(connectorNamed);
    const points = LEVELS.map(({ field, assumedKw, connectors, usual }) => {
      const present = connectors.filter((connector) => listed.includes(connector));
      const outlets = (present.length > 0 ? present : [usual]).map((connector) => ({
        connector,
        assumedKw,
      }));
      return { count: figureIn(cell(field)) ?? 0, outlets };
    });
    return {
      id: `afdc-${cell('id') || `${cell('lat')}-${cell('lon')}`}`,
      lat: figureIn(cell('lat')),
      lon: figureIn(cell('lon')),
      points: points.filter(({ count }) => count > 0),
      unusable: whyUnusable(cell),
    };
  },
};

function whyUnusable(cell: (field: string) => string): Site['unusable'] {
  if (cell('fuel').toUpperCase() !== 'ELEC') return 'selling another fuel';
  if (/^[PT]$/i.test(cell('status'))) return 'not in service';
  return cell('access').toLowerCase() === 'private' ? 'not public' : undefined;
}
