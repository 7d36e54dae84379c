import type { DepotStay } from '../../model/depot-charging.js';
import type { ChargeStep, DepotCharging, VehicleType } from '../../model/problem.js';
import { formatTime } from '../../model/time.js';

const SLOT_SECONDS = 900;
/** A longer stay, such as a weekend, gets longer slots. */
const MOST_SLOTS = 100;

/** A span of time with one price, in which a plug serves one vehicle. */
export interface Slot {
  from: number;
  to: number;
  pricePerKwh: number;
}

/** Energy that a vehicle takes at one power. It fills its bands in turn. */
export interface Band {
  kwh: number;
  kw: number;
}

/** What a vehicle needs of a night. */
export interface Need {
  stay: DepotStay;
  batteryKwh: number;
  kwh: number;
  bands: Band[];
}

export interface Night {
  /** In the order in which the vehicles leave. */
  needs: Need[];
  slots: Slot[];
  charging: DepotCharging;
}

export function needOf(stay: DepotStay, type: VehicleType, powerKw: number): Need | undefined {
  const { batteryKwh, chargeCurve } = type;
  if (batteryKwh === undefined) return undefined;
  const target = Math.max(stay.soc, Math.min(100, stay.targetSoc));
  const kwAt = (soc: number) => Math.min(powerKw, stepAt(chargeCurve, soc));
  const steps = chargeCurve.map(({ soc }) => soc).filter((soc) => soc > stay.soc && soc < target);
  const edges = [stay.soc, ...steps].filter(
    (soc, i, all) => i === 0 || kwAt(soc) !== kwAt(all[i - 1] ?? soc),
  );
  const bands = edges.map((soc, i) => ({
    kwh: (((edges[i + 1] ?? target) - soc) * batteryKwh) / 100,
    kw: kwAt(soc),
  }));
  return { stay, batteryKwh, kwh: ((target - stay.soc) * batteryKwh) / 100, bands };
}

function stepAt(curve: ChargeStep[], soc: number): number {
  return curve.findLast((step) => step.soc <= soc)?.kw ?? Infinity;
}

/** The part of a slot for which a vehicle is at the depot; empty where `to` is not after `from`. */
export function presence({ arrival, departure }: DepotStay, slot: Slot) {
  const from = Math.max(slot.from, Math.ceil(arrival));
  const to = Math.min(slot.to, Math.floor(departure));
  return { from, to, hours: Math.max(0, to - from) / 3600 };
}

/** Cuts the time from the first arrival to the last departure on the clock's quarters and where the price changes. */
export function slotsOf(stays: DepotStay[], { tariff }: DepotCharging, timeZone: string): Slot[] {
  const first = Math.min(...stays.map(({ arrival }) => arrival));
  const last = Math.max(...stays.map(({ departure }) => departure));
  const length = SLOT_SECONDS * Math.max(1, Math.ceil((last - first) / SLOT_SECONDS / MOST_SLOTS));
  const priceAt = priceList(tariff, timeZone);
  const slots: Slot[] = [];
  for (let from = Math.floor(first / SLOT_SECONDS) * SLOT_SECONDS; from < last; ) {
    const { pricePerKwh, seconds } = priceAt(from);
    // Clocks change on a quarter, so the price is looked up again at each.
    const to = Math.min(from + seconds, (Math.floor(from / SLOT_SECONDS) + 1) * SLOT_SECONDS);
    const open = slots.at(-1);
    if (open?.pricePerKwh === pricePerKwh && from % length !== 0) open.to = to;
    else slots.push({ from, to, pricePerKwh });
    from = to;
  }
  return slots;
}

/** Gives the price at a time, and for how long it holds at least. */
function priceList(tariff: DepotCharging['tariff'], timeZone: string) {
  const changes = tariff
    .map(({ from, pricePerKwh }) => ({ second: secondOfDay(from), pricePerKwh }))
    .sort((a, b) => a.second - b.second);
  return (time: number) => {
    const now = secondOfDay(formatTime(time, timeZone).slice(11, 19));
    const current = changes.findLast(({ second }) => second <= now) ?? changes.at(-1);
    const next = changes.find(({ second }) => second > now)?.second ?? Infinity;
    return { pricePerKwh: current?.pricePerKwh ?? 0, seconds: next - now };
  };
}

function secondOfDay(timeOfDay: string): number {
  const [hours = 0, minutes = 0, seconds = 0] = timeOfDay.split(':').map(Number);
  return (hours % 24) * 3600 + minutes * 60 + seconds;
}
