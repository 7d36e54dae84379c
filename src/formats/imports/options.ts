import { z } from 'zod';
import type { FleetInput } from '../../model/problem-schema.js';
import { isTimeZone } from '../../model/time.js';
import { strictObject } from '../../model/validate.js';
import { parseArea } from './area.js';

const text = z.string().min(1).max(200);
const list = (item: z.ZodString) => z.union([item, z.array(item).max(100)]).optional();

/** All are text, so that flags and a query string can carry them alike. */
export const importOptionsSchema = strictObject({
  encoding: text.optional().describe('The code page, such as windows-1250.'),
  delimiter: z
    .string()
    .regex(/^([^"\r\n]|tab)$/, 'expected one character, or "tab"')
    .optional()
    .describe('What parts the cells.'),
  sheet: text.optional().describe("A workbook's tab, by name or number."),
  column: list(
    text.regex(/^[^=]+=.+/, 'expected FIELD=TITLE, such as "size=Gross weight"'),
  ).describe('FIELD=TITLE maps a column by hand, and ignore=TITLE leaves one out.'),
  decimal: z.enum(['point', 'comma']).optional().describe('Settles a figure such as 1,234.'),
  dates: z
    .enum(['day-first', 'month-first'])
    .optional()
    .describe('Settles a date such as 03/04/2027.'),
  clockChange: z
    .enum(['earlier', 'later'])
    .optional()
    .describe('Settles a local time that the clocks skip or repeat.'),
  day: z.iso
    .date('expected a date such as 2027-01-11')
    .optional()
    .describe('The date of times that have none.'),
  timeZone: text
    .refine(isTimeZone, 'expected an IANA time zone such as "Europe/Berlin"')
    .optional()
    .describe("Of times without an offset; by default the fleet's."),
  area: text
    .refine((area) => parseArea(area) !== undefined, 'expected LAT,LON,KM or SOUTH,WEST,NORTH,EAST')
    .optional()
    .describe('Keeps the chargers within LAT,LON,KM or SOUTH,WEST,NORTH,EAST.'),
  connector: list(text).describe('Keeps the chargers with one of these connectors.'),
  minPowerKw: z
    .string()
    .regex(/^\d{1,6}(\.\d+)?$/, 'expected a number')
    .optional()
    .describe('Keeps the chargers of at least this power.'),
});

export type ImportOptions = z.output<typeof importOptionsSchema>;

/** What a file is read for. */
export interface ImportContext {
  /** Gives the time zone and what ids may refer to. Without it, references are not checked. */
  fleet?: FleetInput;
  /** A moment of the day being planned, in epoch seconds. */
  now?: number;
}

export function listOf(option: string | string[] | undefined): string[] {
  return [option ?? []].flat();
}
