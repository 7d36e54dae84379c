import type { Stop } from '../../model/plan.js';
import { secondsOf } from '../../model/time.js';
import type { Activity, Span } from '../charts/gantt.js';
import type { VehicleView } from '../scene/scene.js';
import { percent, sentence } from '../scene/units.js';

const nameOf = ({ kind, ref }: Pick<Stop, 'kind' | 'ref'>) =>
  sentence(`${kind} ${ref ?? ''}`.trim());

/** Of the past only the end of each stop is known, so it is one bar with a mark for each. */
export function spansOf({ finished, ahead, leavesAt }: VehicleView): Span[] {
  const marks = finished.map((stop): Span => {
    const at = secondsOf(stop.at);
    return { activity: 'mark', from: at, to: at, title: `${nameOf(stop)} ${stop.status}` };
  });
  const until = ahead.length > 0 ? leavesAt : (marks.at(-1)?.to ?? 0);
  const past = marks.slice(0, 1).map(({ from }): Span => {
    return { activity: 'finished', from, to: until, title: 'Finished' };
  });
  const coming = ahead.flatMap((stop, i) => {
    const from = i === 0 ? leavesAt : secondsOf(ahead[i - 1].departure);
    const drive: Span = {
      activity: 'driving',
      from,
      to: secondsOf(stop.arrival),
      title: 'Driving',
    };
    return [drive, ...spansAt(stop)];
  });
  const isSeen = ({ activity, from, to }: Span) =>
    to > from || (activity === 'service' && to === from);
  return [...past, ...marks, ...coming.filter(isSeen)];
}

function spansAt(stop: Stop): Span[] {
  const { kind, chargeToSoc, late } = stop;
  const [arrival, from, to] = [stop.arrival, stop.start, stop.departure].map(secondsOf);
  const activity: Activity =
    kind === 'charge' ? 'charging' : kind === 'break' ? 'break' : 'service';
  const target = chargeToSoc === undefined ? '' : ` to ${percent(chargeToSoc)}`;
  return [
    { activity: 'waiting', from: arrival, to: from, title: 'Waiting' },
    { activity, from, to, title: `${nameOf(stop)}${target}${late ? ', late' : ''}`, late },
  ];
}

/** Each charger's planned charges, dealt onto as few plugs as hold them. */
export function plugsOf(vehicles: VehicleView[]): Map<string, Span[][]> {
  const charges = vehicles.flatMap(({ id, ahead }) =>
    ahead.flatMap((stop) => {
      if (stop.kind !== 'charge') return [];
      const [, charge] = spansAt(stop);
      const title = `${id} charges to ${percent(stop.chargeToSoc ?? 100)}`;
      return { charger: stop.ref ?? '', span: { ...charge, title, caption: id } };
    }),
  );
  const chargers = new Map<string, Span[][]>();
  for (const { charger, span } of charges.sort((a, b) => a.span.from - b.span.from)) {
    const plugs = chargers.get(charger) ?? [];
    chargers.set(charger, plugs);
    const free = plugs.find((plug) => plug.every(({ to }) => to <= span.from));
    if (free) free.push(span);
    else plugs.push([span]);
  }
  return chargers;
}
