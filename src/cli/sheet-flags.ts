import { type Command, Option } from 'commander';
import type { ImportOptions } from '../formats/imports/options.js';
import { repeated } from './arguments.js';

const sheetOptions = () => [
  new Option(
    '--column <field=title>',
    'map a column by hand, or ignore=TITLE; repeatable',
  ).argParser(repeated),
  new Option('--sheet <tab>', "a workbook's tab, by name or number"),
  new Option('--encoding <name>', 'the code page, such as windows-1250'),
  new Option('--delimiter <character>', 'what parts the cells, such as ";" or tab'),
  new Option('--decimal <mark>', 'settles 1,234').choices(['point', 'comma']),
  new Option('--dates <order>', 'settles 03/04/2027').choices(['day-first', 'month-first']),
  new Option(
    '--clock-change <reading>',
    'settles a local time that the clocks skip or repeat',
  ).choices(['earlier', 'later']),
  new Option('--day <date>', 'the date of times that have none, such as 2027-01-11'),
  new Option('--time-zone <zone>', "of times without an offset (default: the fleet's)"),
];

const filterOptions = () => [
  new Option('--area <area>', 'keep those within LAT,LON,KM or SOUTH,WEST,NORTH,EAST'),
  new Option(
    '--connector <name>',
    'keep those with this connector, such as ccs2; repeatable',
  ).argParser(repeated),
  new Option('--min-power-kw <kw>', 'keep those of at least this power'),
];

export function addSheetFlags(command: Command): void {
  command.optionsGroup('Reading a sheet:');
  for (const option of sheetOptions()) command.addOption(option);
}

export function addFilterFlags(command: Command): void {
  command.optionsGroup('Choosing chargers:');
  for (const option of filterOptions()) command.addOption(option);
}

/** The flags that are for the file's reader, without the command's others. */
export function importOptionsOf(flags: ImportOptions): ImportOptions {
  const names = new Set(
    [...sheetOptions(), ...filterOptions()].map((option) => option.attributeName()),
  );
  return Object.fromEntries(Object.entries(flags).filter(([name]) => names.has(name)));
}
