import type { Plan } from './plan.js';
import type { Problem } from './problem.js';
import type { RoadLine } from './roads.js';

/** What a single-file report holds. */
export interface Report {
  /** Of the file that was solved. */
  name: string;
  problem: Problem;
  plan: Plan;
  /** One for each route, where a router gave them. */
  lines?: RoadLine[];
}

/** The id of the page's element that holds the packed report. */
export const REPORT_ELEMENT = 'report';

type Packed =
  | { packed: 'infinity'; sign: number }
  | { packed: 'table'; length: number; cells: [at: number, value: number][] };

/** As JSON that may stand inside a `script` element. Of a matrix, only the plan's arcs are kept. */
export function packReport(report: Report): string {
  const arcs = drivenArcs(report);
  const pack = (_key: string, value: unknown): unknown => {
    if (value === Infinity || value === -Infinity) {
      return { packed: 'infinity', sign: Math.sign(value as number) } satisfies Packed;
    }
    if (!(value instanceof Float64Array)) return value;
    const cells = arcs.map((at): [number, number] => [at, value[at]]);
    return { packed: 'table', length: value.length, cells } satisfies Packed;
  };
  return JSON.stringify(report, pack).replaceAll('<', '\\u003c');
}

export function unpackReport(text: string): Report {
  return JSON.parse(text, (_key, value: Packed | null) => {
    if (value?.packed === 'infinity') return value.sign * Infinity;
    if (value?.packed !== 'table') return value;
    const table = new Float64Array(value.length);
    for (const [at, cell] of value.cells) table[at] = cell;
    return table;
  }) as Report;
}

function drivenArcs({ problem: { travel }, plan }: Report): number[] {
  if (travel.kind !== 'matrix') return [];
  return plan.routes.flatMap(({ stops }) => {
    const indices = stops.map(({ location }) => location.index ?? 0);
    return indices.slice(1).map((to, i) => indices[i] * travel.size + to);
  });
}
