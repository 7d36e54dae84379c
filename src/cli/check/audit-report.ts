import type { Audit, RouteAudit } from '../../audit/audit.js';
import type { Finding } from '../../audit/findings.js';
import type { Problem } from '../../model/problem.js';
import { type Column, counted, printable, sections, table } from '../terminal.js';
import { chance, describeSummary, soc, type Units, unitsOf } from '../units.js';

export function describeAudit(problem: Problem, audit: Audit): string {
  const units = unitsOf(problem);
  const routes = audit.routes.filter(
    (route) => route.distanceMeters > 0 || route.durationSeconds > 0,
  );
  const verdict = audit.ok
    ? 'The plan keeps every rule'
    : `The plan has ${counted(audit.violations.length, 'violation')}`;
  return sections([
    table(routes, expectedColumns(units)),
    drivenTables(problem, routes, units),
    findingList('Notices', audit.notices),
    findingList('Violations', audit.violations),
    [`${verdict}: ${describeSummary(audit.summary, units)}`],
  ]);
}

function routeColumns(
  figures: Record<string, (route: RouteAudit) => string | undefined>,
): Column<RouteAudit>[] {
  return [
    { title: 'vehicle', cell: (route) => route.vehicle },
    ...Object.entries(figures).map(([title, cell]) => ({ title, cell, align: 'right' as const })),
  ];
}

function expectedColumns(units: Units): Column<RouteAudit>[] {
  return routeColumns({
    distance: (route) => units.distance(route.distanceMeters),
    duration: (route) => units.duration(route.durationSeconds),
    energy: (route) => (route.energyKwh > 0 ? units.energy(route.energyKwh) : undefined),
    lowest: (route) => soc(route.lowestSoc),
    cost: (route) => route.cost.toFixed(2),
  });
}

/** Without uncertainty every run is the expected one, and there is nothing to add. */
function drivenTables(problem: Problem, routes: RouteAudit[], units: Units): string[] {
  const runs = routes.find((route) => route.driven)?.driven?.runs;
  if (!runs || (problem.benchmark && !problem.benchmark.robust)) return [];
  const duration = (seconds?: number) =>
    seconds === undefined ? undefined : units.duration(seconds);
  const quantile = `at ${Number((problem.confidence.time * 100).toFixed(2))} %`;
  const battery = routeColumns({
    dips: ({ driven }) => driven?.dips.toString(),
    finished: ({ driven }) => chance(driven?.completionProbability),
    promised: ({ promised }) => chance(promised.completionProbability),
    'lowest of all': ({ driven }) => soc(driven?.lowestSoc?.min),
  });
  const time = routeColumns({
    median: ({ driven }) => duration(driven?.durationSeconds.p50),
    [quantile]: ({ driven }) => duration(driven?.durationHighSeconds),
    promised: ({ promised }) => duration(promised.durationHighSeconds),
    longest: ({ driven }) => duration(driven?.durationSeconds.max),
  });
  const electric = routes.filter((route) => route.lowestSoc !== undefined);
  const dips = [
    `Dips below the reserve in ${counted(runs, 'run')}:`,
    ...table(electric, battery),
    '',
  ];
  return [
    ...(electric.length > 0 ? dips : []),
    `Durations in ${counted(runs, 'run')}:`,
    ...table(routes, time),
  ];
}

function findingList(title: string, findings: Finding[]): string[] {
  const lines = findings.map(({ code, path, vehicle, message }) =>
    printable(`  [${code}] ${path}${vehicle ? ` (${vehicle})` : ''}: ${message}`),
  );
  return lines.length > 0 ? [`${title}:`, ...lines] : [];
}
