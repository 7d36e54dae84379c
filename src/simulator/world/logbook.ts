/** What one van's day really came to. */
export class Logbook {
  /** Absent while it has not gone out. */
  leftAt?: number;
  /** When it last drove or worked. */
  busyUntil = 0;
  meters = 0;
  kwh = 0;
  charges = 0;
  chargingCost = 0;
  /** The least charge that it drove with. */
  lowestSoc = Infinity;
  stranded = false;
  lateStops: { order: string; seconds: number }[] = [];
  /** Routes received after it left that had other stops, or the same in another order. */
  stopChanges = 0;
  /** Those that had the same stops, and another level to charge to. */
  targetChanges = 0;
}
