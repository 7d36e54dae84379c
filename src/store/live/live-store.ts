import type { Database } from '../database.js';
import { AlertStore } from './alerts.js';
import { FleetStore } from './fleet.js';
import { NightStore } from './nights.js';
import { PlanStore } from './plans.js';
import { ReadingStore } from './readings.js';
import { Sql } from './sql.js';

export type LiveStore = ReturnType<typeof openLiveStore>;

export function openLiveStore(database: Database) {
  const sql = new Sql(database);
  return {
    fleet: new FleetStore(sql),
    readings: new ReadingStore(sql),
    plans: new PlanStore(sql),
    nights: new NightStore(sql),
    alerts: new AlertStore(sql),
    transaction: <Result>(work: () => Result) => sql.transaction(work),
  };
}
