import type { Sql } from './sql.js';

export interface ReadingRecord {
  vehicle: string;
  at: number;
  lat?: number | null;
  lon?: number | null;
  soc?: number | null;
}

const MOST_READINGS_AT_ONCE = 20_000;

export class ReadingStore {
  constructor(private readonly sql: Sql) {}

  add(readings: ReadingRecord[]): void {
    for (const { vehicle, at, lat, lon, soc } of readings) {
      this.sql.run('REPLACE INTO readings VALUES (?, ?, ?, ?, ?)', vehicle, at, lat, lon, soc);
    }
  }

  between(vehicle: string, from: number, to: number): ReadingRecord[] {
    const source =
      'SELECT * FROM readings WHERE vehicle = ? AND at BETWEEN ? AND ? ORDER BY at LIMIT ?';
    return this.sql.rows(source, vehicle, from, to, MOST_READINGS_AT_ONCE);
  }

  /** Walks the vehicles that have readings, also those that have left the fleet. */
  vehicleAfter(vehicle: string): string | undefined {
    const source = 'SELECT vehicle FROM readings WHERE vehicle > ? ORDER BY vehicle LIMIT 1';
    return this.sql.column<string>(source, vehicle).at(0);
  }

  /** Keeps the first reading of every `stepSeconds` from `from` up to `to`. */
  thin(vehicle: string, from: number, to: number, stepSeconds: number): void {
    this.sql.run(
      `DELETE FROM readings WHERE vehicle = :vehicle AND at >= :from AND at < :to AND at NOT IN (
         SELECT min(at) FROM readings WHERE vehicle = :vehicle AND at >= :from AND at < :to
         GROUP BY CAST(at / :stepSeconds AS INTEGER))`,
      { vehicle, from, to, stepSeconds },
    );
  }

  deleteBefore(vehicle: string, time: number): void {
    this.sql.run('DELETE FROM readings WHERE vehicle = ? AND at < ?', vehicle, time);
  }
}
