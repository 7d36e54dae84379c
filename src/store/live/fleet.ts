import type { PageQuery } from '../../model/commands.js';
import type { Action, Page } from '../../model/live-state.js';
import type { ChargerInput, VehicleInput } from '../../model/problem-schema.js';
import type { Facts, FleetChange, OrderRecord, StopRecord, VehicleRecord } from './records.js';
import { newestFirst, type Sql } from './sql.js';

/** The fleet, its orders and the stops that it has finished. */
export class FleetStore {
  constructor(private readonly sql: Sql) {}

  write(change: FleetChange): void {
    this.sql.transaction(() => {
      this.writeFleet(change);
      for (const record of change.records ?? []) {
        const source = 'REPLACE INTO vehicle_records VALUES (?, ?)';
        this.sql.run(source, record.id, JSON.stringify(record));
      }
      for (const order of change.orders ?? []) this.writeOrder(order);
      for (const stop of change.stops ?? []) {
        const values = [stop.id, stop.day, stop.vehicle, stop.reportId, JSON.stringify(stop)];
        this.sql.run('REPLACE INTO finished_stops VALUES (?, ?, ?, ?, ?)', ...values);
      }
      if (!change.action) return;
      const values = [Date.parse(change.action.at) / 1000, JSON.stringify(change.action)];
      this.sql.run('INSERT INTO actions (at, action) VALUES (?, ?)', ...values);
    });
  }

  facts(): Partial<Facts> {
    const rows = this.sql.rows<{ name: string; value: string }>('SELECT * FROM facts');
    return Object.fromEntries(rows.map(({ name, value }) => [name, JSON.parse(value)]));
  }

  vehicles(): VehicleInput[] {
    return this.sql.json('SELECT input FROM vehicles ORDER BY rowid');
  }

  chargers(): ChargerInput[] {
    return this.sql.json('SELECT input FROM chargers ORDER BY rowid');
  }

  records(): VehicleRecord[] {
    return this.sql.json('SELECT record FROM vehicle_records');
  }

  /** Those that are still open or on board, and those closed since a time. */
  ordersSince(time: number): OrderRecord[] {
    const source =
      'SELECT record FROM orders WHERE closed_at IS NULL OR closed_at >= ? ORDER BY +rowid';
    return this.sql.json(source, time);
  }

  order(id: string): OrderRecord | undefined {
    return this.sql.json<OrderRecord>('SELECT record FROM orders WHERE id = ?', id).at(0);
  }

  stopsOn(day: string): StopRecord[] {
    return this.sql.json('SELECT record FROM finished_stops WHERE day = ? ORDER BY id', day);
  }

  stopsAfter(id: number): StopRecord[] {
    return this.sql.json('SELECT record FROM finished_stops WHERE id > ? ORDER BY id', id);
  }

  lastStopId(): number {
    const source = "SELECT seq FROM sqlite_sequence WHERE name = 'finished_stops'";
    return this.sql.column<number>(source).at(0) ?? 0;
  }

  hasReport(vehicle: string, reportId: string): boolean {
    const source = 'SELECT 1 FROM finished_stops WHERE vehicle = ? AND report_id = ?';
    return this.sql.column(source, vehicle, reportId).length > 0;
  }

  actions(query: PageQuery): Page<Action> {
    const source =
      "SELECT json_set(action, '$.id', id) FROM actions WHERE id < ? ORDER BY id DESC LIMIT ?";
    const read = (below: number, count: number) => this.sql.json<Action>(source, below, count);
    return newestFirst(query, read, (action) => action.id);
  }

  deleteBefore(day: string, time: number): void {
    this.sql.run('DELETE FROM orders WHERE closed_at < ?', time);
    this.sql.run('DELETE FROM finished_stops WHERE day < ?', day);
    this.sql.run('DELETE FROM actions WHERE at < ?', time);
  }

  private writeFleet(change: FleetChange): void {
    for (const [name, value] of Object.entries(change.facts ?? {})) {
      this.sql.run('REPLACE INTO facts VALUES (?, ?)', name, JSON.stringify(value));
    }
    for (const table of ['vehicles', 'chargers'] as const) {
      if (change.replacesFleet) this.sql.run(`DELETE FROM ${table}`);
      const source = `INSERT INTO ${table} VALUES (?, ?) ON CONFLICT DO UPDATE SET input = excluded.input`;
      for (const input of change[table] ?? []) {
        this.sql.run(source, input.id, JSON.stringify(input));
      }
    }
    for (const id of change.removedVehicles ?? []) {
      this.sql.run('DELETE FROM vehicles WHERE id = ?', id);
      this.sql.run('DELETE FROM vehicle_records WHERE id = ?', id);
    }
  }

  private writeOrder(order: OrderRecord): void {
    this.sql.run(
      `INSERT INTO orders VALUES (?, ?, ?)
       ON CONFLICT DO UPDATE SET closed_at = excluded.closed_at, record = excluded.record`,
      order.input.id,
      order.carrier === undefined ? order.outcome?.at : undefined,
      JSON.stringify(order),
    );
  }
}
