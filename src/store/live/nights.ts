import type { NightPlan } from '../../model/live-state.js';
import { pack, type Sql, unpack } from './sql.js';

export class NightStore {
  constructor(private readonly sql: Sql) {}

  put(night: NightPlan): void {
    this.sql.run('REPLACE INTO night_plans VALUES (?, ?)', night.day, pack(night));
  }

  /** Oldest first. */
  from(day: string): NightPlan[] {
    const source = 'SELECT plan FROM night_plans WHERE day >= ? ORDER BY day';
    return this.sql.column<Buffer>(source, day).map((packed) => unpack(packed));
  }

  deleteBefore(day: string): void {
    this.sql.run('DELETE FROM night_plans WHERE day < ?', day);
  }
}
