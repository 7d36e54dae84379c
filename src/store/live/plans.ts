import type { HistoryQuery } from '../../model/commands.js';
import type { Page, PlanVersion, VersionSummary } from '../../model/live-state.js';
import type { Plan } from '../../model/plan.js';
import type { Problem } from '../../model/problem.js';
import type { ProblemInput } from '../../model/problem-schema.js';
import { secondsOf } from '../../model/time.js';
import { type PackedPlan, packPlan, partsOfPlan, unpackPlan } from './plan-codec.js';
import { PlanParts } from './plan-parts.js';
import {
  type PackedSnapshot,
  packSnapshot,
  partsOfSnapshot,
  unpackSnapshot,
} from './snapshot-codec.js';
import { newestFirst, pack, type Sql, unpack } from './sql.js';

export interface NewVersion {
  summary: VersionSummary;
  plan: Plan;
  snapshot: Problem;
  /** The newest finished stop that the snapshot knew of. */
  lastStopId: number;
  newlyUnassigned: string[];
}

interface Body {
  plan: PackedPlan;
  snapshot: PackedSnapshot;
}

const NOT_THE_NEWEST = 'version < (SELECT max(version) FROM plan_versions)';

/** Every plan version, with its cause and its snapshot. */
export class PlanStore {
  private readonly parts: PlanParts;

  constructor(private readonly sql: Sql) {
    this.parts = new PlanParts(sql);
  }

  add(version: NewVersion): void {
    this.parts.openDay(version.summary.day);
    try {
      this.sql.transaction(() => this.insert(version));
    } catch (error) {
      this.parts.forget();
      throw error;
    }
  }

  newest(): { version: number; lastStopId: number } | undefined {
    const source =
      'SELECT version, last_stop_id AS lastStopId FROM plan_versions ORDER BY version DESC LIMIT 1';
    return this.sql.rows<{ version: number; lastStopId: number }>(source).at(0);
  }

  plan(version: number): PlanVersion | undefined {
    const body = this.unpacked<Body>('body', version);
    const summary = this.unpacked<VersionSummary>('summary', version);
    return body && summary && { ...summary, ...unpackPlan(body.plan, this.parts) };
  }

  snapshot(version: number): ProblemInput | undefined {
    const body = this.unpacked<Body>('body', version);
    return body && unpackSnapshot(body.snapshot, this.parts);
  }

  versionsAfter(version: number): number[] {
    const source = 'SELECT version FROM plan_versions WHERE version > ? ORDER BY version';
    return this.sql.column(source, version);
  }

  history({ from, to, vehicle, order, ...paging }: HistoryQuery): Page<VersionSummary> {
    const filters = [
      from && 'created_at >= :from',
      to && 'created_at <= :to',
      vehicle && 'version IN (SELECT version FROM route_changes WHERE vehicle = :vehicle)',
      order && 'version IN (SELECT version FROM order_moves WHERE order_id = :order)',
    ];
    const source = `SELECT summary FROM plan_versions
      WHERE ${['version < :below', ...filters.filter(Boolean)].join(' AND ')}
      ORDER BY version DESC LIMIT :count`;
    const values = { from: from && secondsOf(from), to: to && secondsOf(to), vehicle, order };
    const read = (below: number, count: number) =>
      this.sql.column<Buffer>(source, { ...values, below, count }).map(unpack<VersionSummary>);
    return newestFirst(paging, read, (summary) => summary.version);
  }

  /** Whether any version had the order in the vehicle's route. */
  wasAssigned(order: string, vehicle: string): boolean {
    const source = 'SELECT 1 FROM order_moves WHERE order_id = ? AND vehicle = ? LIMIT 1';
    return this.sql.column(source, order, vehicle).length > 0;
  }

  daysBetween(after: string, before: string): string[] {
    const source = 'SELECT DISTINCT day FROM plan_versions WHERE day > ? AND day < ? ORDER BY day';
    return this.sql.column(source, after, before);
  }

  /** Keeps the day's first version of every `stepSeconds`. */
  thin(day: string, stepSeconds: number): void {
    this.sql.run(
      `DELETE FROM plan_versions WHERE day = :day AND ${NOT_THE_NEWEST} AND version NOT IN (
         SELECT min(version) FROM plan_versions WHERE day = :day
         GROUP BY CAST(created_at / :stepSeconds AS INTEGER))`,
      { day, stepSeconds },
    );
    this.deleteUnusedParts(day);
  }

  /** The newest version stays however old it is, so that the numbers go on. */
  deleteDay(day: string): void {
    this.sql.run(`DELETE FROM plan_versions WHERE day = ? AND ${NOT_THE_NEWEST}`, day);
    this.deleteUnusedParts(day);
  }

  private deleteUnusedParts(day: string): void {
    const used = this.sql
      .column<Buffer>('SELECT body FROM plan_versions WHERE day = ?', day)
      .map(unpack<Body>)
      .flatMap(({ plan, snapshot }) => [...partsOfPlan(plan), ...partsOfSnapshot(snapshot)]);
    const source =
      'DELETE FROM plan_parts WHERE day = ? AND id NOT IN (SELECT value FROM json_each(?))';
    this.sql.run(source, day, JSON.stringify(used));
    this.parts.forget();
  }

  private insert({ summary, plan, snapshot, lastStopId, newlyUnassigned }: NewVersion): void {
    const { version, day, createdAt, changes } = summary;
    const body: Body = {
      snapshot: packSnapshot(snapshot, this.parts),
      plan: packPlan(plan, snapshot.timeZone, this.parts),
    };
    const values = [version, day, secondsOf(createdAt), lastStopId, pack(summary), pack(body)];
    this.sql.run('INSERT INTO plan_versions VALUES (?, ?, ?, ?, ?, ?)', ...values);
    const noteMove = (order: string, vehicle: string) =>
      this.sql.run('INSERT OR IGNORE INTO order_moves VALUES (?, ?, ?)', order, version, vehicle);
    for (const { vehicle, added, removed } of changes) {
      this.sql.run('INSERT INTO route_changes VALUES (?, ?)', vehicle, version);
      for (const order of [...added, ...removed]) noteMove(order, vehicle);
    }
    for (const order of newlyUnassigned) noteMove(order, '');
  }

  private unpacked<Value>(column: 'summary' | 'body', version: number): Value | undefined {
    const source = `SELECT ${column} FROM plan_versions WHERE version = ?`;
    return this.sql
      .column<Buffer>(source, version)
      .map(unpack<Value>)
      .at(0);
  }
}
