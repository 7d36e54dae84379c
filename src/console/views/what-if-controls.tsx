import { useState } from 'preact/hooks';
import type { WhatIf } from '../../audit/audit.js';
import type { VehicleCosts } from '../../model/problem.js';
import { useScene } from '../scene/scene.js';
import { BENCHMARK_UNITS, percent } from '../scene/units.js';
import { Button, Field } from '../ui/controls.js';
import { Section } from '../ui/parts.js';

const PRICES = ['perHour', 'perKm', 'perKwh', 'fixed', 'overtimePerHour'] as const;

type PriceLabels = Record<(typeof PRICES)[number] | 'charged', [label: string, scale?: number]>;

const FLEET_LABELS: PriceLabels = {
  perHour: ['An hour'],
  perKm: ['A kilometre'],
  perKwh: ['A kWh used'],
  fixed: ['A van sent out'],
  overtimePerHour: ['Overtime, an hour'],
  charged: ['A kWh charged'],
};

/** A benchmark's units are read as seconds and metres, while costs are by the hour and the km. */
const BENCHMARK_LABELS: PriceLabels = {
  perHour: ['Time', 3600],
  perKm: ['Distance', 1000],
  perKwh: ['Energy used'],
  fixed: ['A van sent out'],
  overtimePerHour: ['Overtime', 3600],
  charged: ['Energy charged'],
};

/** The conditions that the plan was made for. */
export interface Assumptions {
  costs: Partial<VehicleCosts>;
  hasCongestion: boolean;
}

interface ControlProps {
  whatIf: WhatIf;
  planned: Assumptions;
  onChange: (whatIf: WhatIf) => void;
}

export function isAsPlanned({ costs = {}, ...others }: WhatIf): boolean {
  return Object.values({ ...costs, ...others }).every((value) => value === undefined);
}

export function WhatIfControls({ whatIf, planned, onChange }: ControlProps) {
  const change = (news: WhatIf) => onChange({ ...whatIf, ...news });
  const more = (name: 'consumptionFactor' | 'timeFactor') => ({
    value: Math.round(((whatIf[name] ?? 1) - 1) * 100),
    planned: 0,
    write: (extra: number) => `+${percent(extra)}`,
    onChange: (extra?: number) => change({ [name]: extra && 1 + extra / 100 }),
  });
  const { fleet, units } = useScene();
  const labels = units === BENCHMARK_UNITS ? BENCHMARK_LABELS : FLEET_LABELS;
  const reserves = [...fleet.values()].flatMap((it) => it.reserveSoc ?? []);
  const reserveSoc = reserves.at(0);
  return (
    <aside class="side scrolls what-if" aria-label="What if">
      <Section title="What if">
        <p class="muted">
          The same stops, driven under other conditions. Nothing here changes the plan.
        </p>
        {reserveSoc !== undefined && (
          <Slider label="More consumption" most={60} {...more('consumptionFactor')} />
        )}
        <Slider label="Slower traffic" most={100} {...more('timeFactor')} />
        {reserveSoc !== undefined && (
          <Slider
            label="Reserve"
            most={Math.max(50, reserveSoc)}
            value={whatIf.reserveSoc ?? reserveSoc}
            planned={reserveSoc}
            write={percent}
            onChange={(level) => change({ reserveSoc: level })}
          />
        )}
        <label class="check">
          <input
            type="checkbox"
            disabled={!planned.hasCongestion}
            checked={planned.hasCongestion && whatIf.congestion !== false}
            onChange={({ currentTarget }) =>
              change({ congestion: currentTarget.checked ? undefined : false })
            }
          />
          Congestion {!planned.hasCongestion && <small>none is known</small>}
        </label>
      </Section>
      <Section title="Other prices">
        <div class="field-pairs">
          {PRICES.map((name) => {
            const [label, scale = 1] = labels[name];
            const shown = (price: number) => Number((price / scale).toPrecision(12));
            const value = whatIf.costs?.[name];
            return (
              <Price
                key={name}
                label={label}
                value={value && shown(value)}
                placeholder={String(shown(planned.costs[name] ?? 0))}
                onChange={(price) =>
                  change({ costs: { ...whatIf.costs, [name]: price && price * scale } })
                }
              />
            );
          })}
          <Price
            label={labels.charged[0]}
            value={whatIf.pricePerKwh}
            placeholder="by charger"
            onChange={(pricePerKwh) => change({ pricePerKwh })}
          />
        </div>
        <Button
          label="Back to as planned"
          disabled={isAsPlanned(whatIf)}
          onClick={() => onChange({})}
        />
      </Section>
    </aside>
  );
}

interface NumberProps {
  label: string;
  value: number | undefined;
  /** `undefined` stands for as planned. */
  onChange: (value: number | undefined) => void;
}

function Slider(
  props: NumberProps & {
    value: number;
    planned: number;
    most: number;
    write: (value: number) => string;
  },
) {
  const { label, value, planned, most, write, onChange } = props;
  return (
    <label class="slider">
      <span>{label}</span>
      <b aria-hidden="true">{write(value)}</b>
      <input
        type="range"
        max={most}
        style={{ '--share': `${(100 * value) / most}%` }}
        value={value}
        aria-valuetext={write(value)}
        onInput={({ currentTarget: { valueAsNumber: to } }) =>
          onChange(to === planned ? undefined : to)
        }
      />
    </label>
  );
}

function Price({ label, value, placeholder, onChange }: NumberProps & { placeholder: string }) {
  // Held while the field has the focus, or an answer that arrives meanwhile would wipe it.
  const [typed, setTyped] = useState<string>();
  return (
    <Field label={label}>
      <input
        type="number"
        min={0}
        step="any"
        placeholder={placeholder}
        value={typed ?? value ?? ''}
        onInput={({ currentTarget }) => setTyped(currentTarget.value)}
        onChange={({ currentTarget: { valueAsNumber: price } }) =>
          onChange(price >= 0 ? price : undefined)
        }
        onBlur={() => setTyped(undefined)}
      />
    </Field>
  );
}
