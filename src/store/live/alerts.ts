import type { PageQuery } from '../../model/commands.js';
import type { Alert, Page } from '../../model/live-state.js';
import { newestFirst, type Sql } from './sql.js';

const SELECT = "SELECT json_set(alert, '$.id', id) FROM alerts";

export class AlertStore {
  constructor(private readonly sql: Sql) {}

  add(alert: Omit<Alert, 'id'>): Alert {
    const added = this.sql.run('INSERT INTO alerts (alert) VALUES (?)', JSON.stringify(alert));
    return { ...alert, id: Number(added.lastInsertRowid) };
  }

  update(alert: Alert): void {
    const clearedAt = alert.clearedAt === undefined ? null : Date.parse(alert.clearedAt) / 1000;
    const source = 'UPDATE alerts SET cleared_at = ?, alert = ? WHERE id = ?';
    this.sql.run(source, clearedAt, JSON.stringify(alert), alert.id);
  }

  get(id: number): Alert | undefined {
    return this.sql.json<Alert>(`${SELECT} WHERE id = ?`, id).at(0);
  }

  open(): Alert[] {
    return this.sql.json(`${SELECT} WHERE cleared_at IS NULL`);
  }

  page(query: PageQuery, onlyOpen: boolean): Page<Alert> {
    const filter = onlyOpen ? 'AND cleared_at IS NULL' : '';
    const source = `${SELECT} WHERE id < ? ${filter} ORDER BY id DESC LIMIT ?`;
    const read = (below: number, count: number) => this.sql.json<Alert>(source, below, count);
    return newestFirst(query, read, (alert) => alert.id);
  }

  deleteBefore(time: number): void {
    this.sql.run('DELETE FROM alerts WHERE cleared_at < ?', time);
  }
}
