import type { ChargerPatch, VehiclePatch } from '../model/commands.js';
import type { StopReport, Telemetry } from '../model/messages.js';
import type { Charger, Interval, Order, Problem } from '../model/problem.js';
import { problemToJson } from '../model/problem-json.js';
import type { CongestionInput, FleetInput, OrderInput } from '../model/problem-schema.js';
import { formatTime } from '../model/time.js';
import type { News } from './world/news.js';

/** The daemon's inputs, whether they are called in place or over a network. */
export interface Inputs {
  telemetry(vehicle: string, frame: Telemetry): unknown;
  reportStop(vehicle: string, report: StopReport): unknown;
  putFleet(fleet: FleetInput): unknown;
  upsertOrders(orders: OrderInput[]): unknown;
  cancelOrder(id: string): unknown;
  patchVehicle(id: string, patch: VehiclePatch): unknown;
  patchCharger(id: string, patch: ChargerPatch): unknown;
  putCongestion(periods: CongestionInput[]): unknown;
}

/** Tells the daemon a world's news, as drivers, trackers and a dispatcher would. */
export class Relay {
  private reports = 0;
  private told: Problem;

  constructor(
    problem: Problem,
    private readonly inputs: Inputs,
  ) {
    this.told = { ...problem, orders: [] };
  }

  /** `fleet` is the problem's own as it was written, whose local times hold on other days too. */
  async beginDay(orders: Order[], fleet?: FleetInput): Promise<void> {
    const { orders: _orders, ...ofThisDay } = problemToJson(this.told);
    await this.inputs.putFleet(fleet ?? ofThisDay);
    await this.inputs.upsertOrders(this.toJson({ orders }).orders ?? []);
  }

  /** Gives what the input gave, which may be a promise. */
  pass(news: News): unknown {
    const { inputs } = this;
    switch (news.kind) {
      case 'reading':
        return inputs.telemetry(news.vehicle, { ...news.reading, at: this.time(news.reading.at) });
      case 'stop': {
        const report = {
          ...news.stop,
          id: `${this.told.startAt}-${++this.reports}`,
          at: this.time(news.stop.at),
        };
        return inputs.reportStop(news.vehicle, { ...report, status: 'done' });
      }
      case 'breakdown':
        return inputs.patchVehicle(news.vehicle, { available: false });
      case 'order':
        return inputs.upsertOrders(this.toJson({ orders: [news.order] }).orders ?? []);
      case 'cancellation':
        return inputs.cancelOrder(news.order);
      case 'charger-broken':
        return inputs.patchCharger(news.charger, { available: false });
      case 'charger-busy':
        return inputs.patchCharger(news.charger.id, this.bookedUp(news.charger, news.period));
      case 'jam':
        this.told = { ...this.told, congestion: [...this.told.congestion, news.jam] };
        return inputs.putCongestion(this.toJson({}).congestion ?? []);
    }
  }

  private bookedUp({ plugs = 0, bookings }: Charger, period: Interval): ChargerPatch {
    const all = [...bookings, ...Array.from({ length: plugs }, () => period)];
    return { bookings: all.map(([from, to]) => [this.time(from), this.time(to)]) };
  }

  private toJson(parts: Partial<Problem>) {
    return problemToJson({ ...this.told, vehicles: [], chargers: [], ...parts });
  }

  private time(seconds: number): string {
    return formatTime(seconds, this.told.timeZone);
  }
}
