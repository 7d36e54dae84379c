import { type Outcome, sumOutcomes } from '../../simulator/outcome.js';
import type { Policy } from '../../simulator/policies.js';
import type { TruthKind } from '../../simulator/truth/truth.js';
import { type Column, counted, printable, sections, table } from '../terminal.js';
import type { DayResult } from './day.js';

type Total = { policy: Policy } & Outcome;

export interface Report {
  truth: TruthKind;
  totals: Total[];
  days: DayResult[];
}

const WARNINGS_SHOWN = 5;

export function reportOf(truth: TruthKind, days: DayResult[]): Report {
  const totals = [...new Set(days.map(({ policy }) => policy))].map((policy) => {
    const outcomes = days.filter((day) => day.policy === policy).map(({ outcome }) => outcome);
    return { policy, ...sumOutcomes(outcomes) };
  });
  return { truth, totals, days };
}

export function describeReport({ truth, totals, days }: Report): string {
  const dayCount = days.length / totals.length;
  const kind =
    truth === 'harsh' ? counted(dayCount, 'harsh day') : `${counted(dayCount, 'day')} as modelled`;
  return sections([
    [`${kind}, from seed ${days[0].seed}`],
    table(totals, columnsFor(totals, dayCount)),
    [
      'Vans that went out; those that charged, ran empty, or dipped below their reserve.',
      'Changes are those to the stops of a van that has left, for each van and day.',
    ],
    describeWarnings(days),
  ]);
}

function columnsFor(totals: Total[], dayCount: number): Column<Total>[] {
  const best = totals.find(({ policy }) => policy === 'hindsight')?.cost;
  const figure = (title: string, cell: (total: Total) => string | number | undefined) => ({
    title,
    cell: (total: Total) => cell(total)?.toString(),
    align: 'right' as const,
  });
  const over = (cost: number) => (best ? `${(100 * (cost / best - 1)).toFixed(1)} %` : undefined);
  return [
    { title: 'policy', cell: ({ policy }) => policy },
    figure('vans', (total) => total.vehicleDays),
    figure('charged', (total) => total.charged),
    figure('stranded', (total) => total.stranded),
    figure('dips', (total) => total.dips),
    figure('late stops', (total) => total.lateStops),
    figure('unserved', (total) => total.unserved),
    figure('changes', (total) => (total.stopChanges / Math.max(1, total.vehicleDays)).toFixed(2)),
    figure('cost a day', (total) => (total.cost / dayCount).toFixed(1)),
    figure('over hindsight', (total) => over(total.cost)),
  ];
}

function describeWarnings(days: DayResult[]): string[] {
  const lines = days.flatMap(({ seed, policy, warnings }) =>
    warnings.map((warning) => printable(`  seed ${seed}, ${policy}: ${warning}`)),
  );
  if (lines.length === 0) return [];
  return [
    `${counted(lines.length, 'warning')} (--json has all):`,
    ...lines.slice(0, WARNINGS_SHOWN),
  ];
}
