import type { Charger, Interval } from '../model/problem.js';
import { secondsOf } from '../model/time.js';
import type { Forecast, StopForecast } from './forecast.js';
import type { Rulebook } from './rulebook.js';

interface PlugUse {
  held: Interval;
  stop: StopForecast;
}

/** Checks that no charger has more vehicles at once than plugs, its outside bookings included. */
export function checkPlugs(forecasts: Forecast[], rules: Rulebook, asStated: boolean): void {
  const uses = new Map<Charger, PlugUse[]>();
  for (const stop of forecasts.flatMap(({ stops }) => stops)) {
    const { charger, stated } = stop.leg;
    if (charger?.plugs === undefined) continue;
    const { start = stop.start.mean, departure = stop.departure.mean } = asStated ? stated : {};
    const held: Interval = [secondsOf(start), secondsOf(departure)];
    uses.set(charger, [...(uses.get(charger) ?? []), { held, stop }]);
  }
  for (const [charger, planned] of uses) checkCharger(charger, planned, rules);
}

function checkCharger({ id, plugs = 0, bookings }: Charger, planned: PlugUse[], rules: Rulebook) {
  const all = [...bookings, ...planned.map(({ held }) => held)];
  const covers = ([from, to]: Interval, time: number) =>
    from <= time && time < to - rules.timeRounding;
  for (const { held, stop } of planned) {
    // A clash between two of the plan's stops is told of the later one only.
    const clash = [held[0], ...bookings.map(([from]) => from)].find(
      (time) => covers(held, time) && all.filter((other) => covers(other, time)).length > plugs,
    );
    if (clash === undefined) continue;
    const message = `charger "${id}" has no free plug at ${rules.time(clash)}; it has ${plugs} in all`;
    stop.leg.findings.report('plugs-exceeded', message);
  }
}
