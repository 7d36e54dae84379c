import type { ChargerInput } from '../../model/problem-schema.js';
import { isRecord } from '../document.js';
import type { ChargerFilter } from '../imports/charger-filter.js';
import type { Imported } from '../imports/report.js';
import type { Source } from '../imports/source.js';
import { FILE_LIMITS, limitError } from '../limits.js';
import type { Sheet } from '../sheets/sheet.js';
import { AFDC } from './afdc.js';
import { BUNDESNETZAGENTUR } from './bundesnetzagentur.js';
import { Loose } from './loose-json.js';
import { isOcpiLocation, ocpiSite } from './ocpi.js';
import { isOpenChargeMapPoi, openChargeMapSite } from './open-charge-map.js';
import { readRegisterSheet } from './register-sheet.js';
import type { Register } from './site.js';
import { chargersOf } from './site-chargers.js';

const JSON_REGISTERS = [
  { format: 'OCPI', recognises: isOcpiLocation, siteOf: ocpiSite },
  { format: 'Open Charge Map', recognises: isOpenChargeMapPoi, siteOf: openChargeMapSite },
];

/**
 * The chargers of a public register. Undefined: the file is none. Its user cannot mend a register,
 * so a record that is of no use is left out and counted, not refused.
 */
export function chargersFromRegister(
  source: Source,
  filter: ChargerFilter,
): Imported<ChargerInput> | undefined {
  const register =
    'tabs' in source ? sheetRegister(source.tabs[0]) : jsonRegister(source.document.value);
  if (!register) return undefined;
  const { format, sites, columns = {} } = register;
  return {
    items: chargersOf(sites, filter),
    report: { format, rows: sites.length, columns, unusedColumns: [], notes: [] },
  };
}

function sheetRegister(sheet: Sheet): Register | undefined {
  return readRegisterSheet(sheet, BUNDESNETZAGENTUR) ?? readRegisterSheet(sheet, AFDC);
}

/** One record, a list of them, or either in OCPI's envelope. */
function jsonRegister(value: unknown): Register | undefined {
  const records: unknown[] = [isRecord(value) && 'data' in value ? value.data : value].flat();
  const firstFew = records.slice(0, 10).map((record) => new Loose(record));
  const known = JSON_REGISTERS.find(({ recognises }) => firstFew.some(recognises));
  if (!known) return undefined;
  if (records.length > FILE_LIMITS.rows) {
    throw limitError(`the file has ${records.length} records`, FILE_LIMITS.rows);
  }
  return { format: known.format, sites: records.map((record) => known.siteOf(new Loose(record))) };
}
