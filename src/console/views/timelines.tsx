import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { secondsOf } from '../../model/time.js';
import { Gantt, type Lane } from '../charts/gantt.js';
import { Key } from '../map/legend.js';
import { byName, CONDITIONS, needsAttention } from '../scene/condition.js';
import { useScene, type VehicleView } from '../scene/scene.js';
import { Choice } from '../ui/controls.js';
import { Icon } from '../ui/icon.js';
import { Empty, LinkTo, Swatch } from '../ui/parts.js';
import { plugsOf, spansOf } from './spans.js';

type Subject = 'vans' | 'chargers' | 'depots';

/** `night` is the depots' charging, which only a daemon has. */
export function Timelines({ night }: { night?: ComponentChildren }) {
  const [subject, setSubject] = useState<Subject>('vans');
  const options = {
    vans: 'Vans',
    chargers: 'Chargers',
    ...(night ? { depots: 'Tonight at the depots' } : {}),
  };
  return (
    <div class="page timelines">
      <div class="page-bar">
        <Choice label="Timelines" options={options} value={subject} onChange={setSubject} />
        {subject === 'vans' && <ActivityKey />}
      </div>
      {{ vans: <VehicleTimelines />, chargers: <ChargerTimelines />, depots: night }[subject]}
    </div>
  );
}

function ActivityKey() {
  const sign = (activity: string) => <i class={`span ${activity}`} />;
  return (
    <Key
      signs={{
        Finished: useScene().now !== undefined && sign('finished'),
        Driving: sign('driving'),
        Service: sign('service'),
        Late: sign('service late'),
        Waiting: sign('waiting'),
        Charging: (
          <i class="span charging">
            <Icon name="bolt" />
          </i>
        ),
        Break: (
          <i class="span break">
            <Icon name="break" />
          </i>
        ),
      }}
    />
  );
}

/** When each vehicle's day begins and ends. */
function boundsOf(vehicles: VehicleView[]): number[] {
  return vehicles.flatMap(({ finished, ahead, leavesAt }) => {
    const past = [finished.at(0)?.at, finished.at(-1)?.at];
    const coming = ahead.length > 0 ? [leavesAt, ahead.at(-1)?.departure] : [];
    return [...past, ...coming].flatMap((moment) =>
      moment === undefined ? [] : secondsOf(moment),
    );
  });
}

function VehicleTimelines() {
  const { vehicles } = useScene();
  const times = boundsOf(vehicles);
  if (times.length === 0) return <Empty icon="clock" title="No van has work" />;
  const lanes = vehicles.map((vehicle): Lane => {
    const { id, colour, condition } = vehicle;
    const { label, icon, tone } = CONDITIONS[condition];
    const name = (
      <>
        <Swatch colour={colour} />
        <LinkTo kind="vehicle" id={id} />
        {needsAttention(vehicle) && (
          <i class={tone} role="img" aria-label={label} title={label}>
            <Icon name={icon} />
          </i>
        )}
      </>
    );
    return { id, name, spans: () => spansOf(vehicle) };
  });
  return <Gantt label="Each van's day" lanes={lanes} times={times} />;
}

function ChargerTimelines() {
  const { vehicles, chargers } = useScene();
  const used = [...plugsOf(vehicles)].sort(([a], [b]) => byName(a, b));
  if (used.length === 0) return <Empty icon="bolt" title="No van is to charge on its way" />;
  const plugCounts = new Map(chargers.map(({ id, plugs }) => [id, plugs]));
  const lanes = used.flatMap(([id, plugs]) =>
    plugs.map((spans, i): Lane => {
      const count = plugCounts.get(id);
      const name = (
        <>
          {i === 0 && <LinkTo kind="charger" id={id} />}
          <small>{`plug ${i + 1}${count === undefined ? '' : ` of ${count}`}`}</small>
        </>
      );
      return { id: `${i} ${id}`, name, spans: () => spans };
    }),
  );
  const times = used.flatMap(([, plugs]) => plugs.flat().flatMap(({ from, to }) => [from, to]));
  return (
    <Gantt label="Each charger's plugs" lanes={lanes} times={[...times, ...boundsOf(vehicles)]} />
  );
}
