/** The bookings of one charger's plugs. Starts and ends are sorted apart, so one sweep counts them. */
export class Plugs {
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];
  /** Beside each start and each end: whose it is. */
  private readonly starters: number[] = [];
  private readonly enders: number[] = [];

  constructor(private readonly count: number) {}

  book(vehicle: number, from: number, to: number): void {
    if (this.count === Infinity || !(to > from)) return;
    insertSorted(this.starts, this.starters, from, vehicle);
    insertSorted(this.ends, this.enders, to, vehicle);
  }

  release(vehicle: number): void {
    removeAll(this.starts, this.starters, vehicle);
    removeAll(this.ends, this.enders, vehicle);
  }

  /** When a plug is free again, if all are held at some moment of the span; else its start. */
  blockedUntil(from: number, to: number): number {
    const { starts, ends, count } = this;
    if (starts.length < count) return from;
    let started = 0;
    let ended = 0;
    let blocked = false;
    let moment = from;
    while (blocked || moment < to || moment === from) {
      while (started < starts.length && starts[started] <= moment) started++;
      while (ended < ends.length && ends[ended] <= moment) ended++;
      const full = started - ended >= count;
      if (blocked && !full) return moment;
      blocked = full;
      if (full ? ended === ends.length : started === starts.length) return full ? Infinity : from;
      moment = full ? ends[ended] : starts[started];
    }
    return from;
  }
}

function insertSorted(times: number[], vehicles: number[], time: number, vehicle: number): void {
  let at = times.length;
  for (; at > 0 && times[at - 1] > time; at--) {
    times[at] = times[at - 1];
    vehicles[at] = vehicles[at - 1];
  }
  times[at] = time;
  vehicles[at] = vehicle;
}

function removeAll(times: number[], vehicles: number[], vehicle: number): void {
  let kept = 0;
  for (let i = 0; i < times.length; i++) {
    if (vehicles[i] === vehicle) continue;
    times[kept] = times[i];
    vehicles[kept++] = vehicles[i];
  }
  times.length = vehicles.length = kept;
}
