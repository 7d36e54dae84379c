import { Field } from '../../ui/controls.js';

export type Items = 'orders' | 'vehicles' | 'chargers';

/** By their names in the query string. */
export type Settings = Record<string, string>;

interface Option {
  name: string;
  label: string;
  example?: string;
  choices?: string[];
  /** Several may be given, with semicolons between. */
  isList?: boolean;
  only?: Items;
}

const OPTIONS: Option[] = [
  { name: 'column', label: 'Columns by hand', example: 'size=Gross weight; id=Ref', isList: true },
  { name: 'sheet', label: 'Sheet of a workbook', example: 'the first' },
  { name: 'decimal', label: 'Decimal sign', choices: ['point', 'comma'] },
  { name: 'dates', label: 'Dates', choices: ['day-first', 'month-first'] },
  { name: 'encoding', label: 'Encoding', example: 'windows-1250' },
  { name: 'delimiter', label: 'Delimiter', choices: [',', ';', 'tab', '|'] },
  { name: 'timeZone', label: 'Time zone', example: 'the fleet’s' },
  { name: 'clockChange', label: 'At a clock change', choices: ['earlier', 'later'] },
  { name: 'day', label: 'Day of the orders', example: 'yyyy-mm-dd', only: 'orders' },
  { name: 'area', label: 'Area', example: 'latitude,longitude,km', only: 'chargers' },
  {
    name: 'connector',
    label: 'Connectors',
    example: 'ccs2; type2',
    isList: true,
    only: 'chargers',
  },
  { name: 'minPowerKw', label: 'Least power in kW', example: '50', only: 'chargers' },
];

const optionsFor = (items: Items) => OPTIONS.filter(({ only = items }) => only === items);

/** The daemon's messages name an option by its flag. */
const flagOf = (name: string) => `--${name.replaceAll(/[A-Z]/g, '-$&').toLowerCase()}`;

export function queryOf(settings: Settings, items: Items): Record<string, string[]> {
  const entries = optionsFor(items).map(({ name, isList }) => {
    const text = settings[name] ?? '';
    return [name, (isList ? text.split(';') : [text]).flatMap((it) => it.trim() || [])] as const;
  });
  return Object.fromEntries(entries);
}

export function ReadingOptions(props: {
  items: Items;
  settings: Settings;
  onChange: (settings: Settings) => void;
}) {
  const { items, settings, onChange } = props;
  return (
    <details>
      <summary>How to read it</summary>
      <div class="field-pairs">
        {optionsFor(items).map(({ name, label, example, choices }) => {
          const take = ({ currentTarget }: { currentTarget: { value: string } }) =>
            onChange({ ...settings, [name]: currentTarget.value });
          return (
            <Field key={name} label={label} hint={flagOf(name)}>
              {choices ? (
                <select onChange={take}>
                  <option value="">Tell from the file</option>
                  {choices.map((choice) => (
                    <option key={choice}>{choice}</option>
                  ))}
                </select>
              ) : (
                <input placeholder={example} onChange={take} />
              )}
            </Field>
          );
        })}
      </div>
    </details>
  );
}
