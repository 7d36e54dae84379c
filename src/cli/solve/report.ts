import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { packReport, REPORT_ELEMENT, type Report } from '../../model/report.js';
import type { RoadLine, Roads } from '../../model/roads.js';

// By way of the package's root, so that it is the built folder also where this runs from source.
const BUILT = new URL('../../../dist/console/report/', import.meta.url);

type Subject = Omit<Report, 'lines'> & { roads?: Roads };

/** The console's views of one plan, as a page that loads nothing. */
export async function reportOf({ roads, ...report }: Subject): Promise<string> {
  const [code, style] = await Promise.all(
    ['report.iife.js', 'report.css'].map((name) => readFile(new URL(name, BUILT), 'utf8')),
  );
  const script = code.replaceAll(/<(?=\/script|!--)/gi, '\\x3c');
  const lines = roads && (await linesOf(report, roads));
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="content-security-policy" content="${policyFor(script, style)}">
<title>voltroute</title>
<style>${style}</style>
</head>
<body>
<noscript>This report needs JavaScript.</noscript>
<script type="application/json" id="${REPORT_ELEMENT}">${packReport({ ...report, lines })}</script>
<script>${script}</script>
</body>
</html>
`;
}

async function linesOf({ plan }: Report, roads: Roads): Promise<RoadLine[]> {
  const lines: RoadLine[] = [];
  for (const { stops } of plan.routes) lines.push(await roads.line(stops.map((it) => it.location)));
  return lines;
}

function policyFor(script: string, style: string): string {
  const hash = (text: string) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
  return `default-src 'none'; script-src ${hash(script)}; style-src ${hash(style)}; worker-src blob:; font-src data:; img-src data:`;
}
