import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import type { Audit, WhatIf } from '../../audit/audit.js';
import { CostParts } from '../charts/cost-parts.js';
import { useScene } from '../scene/scene.js';
import { cost, figure, signed } from '../scene/units.js';
import { Empty, Figure, Refusal } from '../ui/parts.js';
import { useAnswer } from '../ui/requests.js';
import { drivenRoutesOf, Spreads, vehiclesAtRisk } from './spreads.js';
import { type Assumptions, isAsPlanned, WhatIfControls } from './what-if-controls.js';

export const RUNS = 1000;
const SLIDING_MS = 200;

interface RobustnessProps {
  title: string;
  planned: Assumptions;
  /** Drives the plan `RUNS` times. A new function stands for another plan. */
  drive: (whatIf: WhatIf) => Promise<Audit>;
  children?: ComponentChildren;
}

export function Robustness({ title, planned, drive, children }: RobustnessProps) {
  const [whatIf, setWhatIf] = useState<WhatIf>({});
  const isPlain = isAsPlanned(whatIf);
  const plain = useAnswer(() => drive({}), [drive]);
  const supposed = useAnswer(
    async () => (isPlain ? undefined : drive(whatIf)),
    [drive, whatIf],
    SLIDING_MS,
  );
  const other = isPlain ? undefined : supposed.value;
  const audit = other ?? plain.value;
  const before = other && plain.value;
  return (
    <>
      <WhatIfControls whatIf={whatIf} planned={planned} onChange={setWhatIf} />
      <div class="page scrolls robustness" aria-busy={plain.busy || (!isPlain && supposed.busy)}>
        <div class="page-bar">
          <h2>
            {title}, driven {figure(RUNS)} times {other ? 'under these conditions' : 'as planned'}
          </h2>
          {children}
        </div>
        <Refusal faults={plain.faults ?? supposed.faults} />
        {!audit && plain.busy && <Empty icon="van" title="Driving the plan…" />}
        {audit && (
          <div class="results">
            <section class="card" aria-label="Outcome">
              <h3>Outcome</h3>
              <Outcome audit={audit} before={before} />
            </section>
            <section class="card" aria-label="Cost by its parts">
              <h3>Cost by its parts</h3>
              <CostParts parts={audit.summary.costParts} before={before?.summary.costParts} />
            </section>
            <Spreads audit={audit} reserveSoc={other && whatIf.reserveSoc} />
          </div>
        )}
      </div>
    </>
  );
}

function outcomeOf(audit: Audit) {
  const driven = drivenRoutesOf(audit).map((route) => route.driven);
  const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
  return {
    cost: audit.summary.cost,
    energy: audit.summary.energyKwh,
    risky: vehiclesAtRisk(audit).size,
    dips: sum(driven.map(({ dips, runs }) => dips / runs)),
    late: sum(driven.flatMap(({ stops }) => stops.map(({ lateShare }) => lateShare))),
    longest: Math.max(0, ...driven.map(({ durationHighSeconds }) => durationHighSeconds)),
  };
}

function Outcome({ audit, before }: { audit: Audit; before: Audit | undefined }) {
  const { units } = useScene();
  const [is, was] = [outcomeOf(audit), before && outcomeOf(before)];
  const shown = (name: keyof typeof is, write: (value: number) => string) => ({
    value: write(is[name]),
    note: was && signed(is[name] - was[name], write),
  });
  return (
    <dl class="figures">
      <Figure name="Cost" {...shown('cost', cost)} />
      <Figure name="Longest route" {...shown('longest', (it) => units.duration(it))} />
      <Figure name="Energy" {...shown('energy', (it) => units.energy(it))} />
      <Figure
        name="Vans whose promise breaks"
        {...shown('risky', figure)}
        tone={is.risky > 0 ? 'danger' : 'plain'}
      />
      <Figure name="Dips below the reserve, a day" {...shown('dips', (it) => figure(it, 2))} />
      <Figure name="Late stops, a day" {...shown('late', (it) => figure(it, 1))} />
    </dl>
  );
}
