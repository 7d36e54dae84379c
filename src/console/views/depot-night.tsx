import type { DepotLoad, DepotSchedule, VehicleCharging } from '../../model/depot-charging.js';
import { secondsOf } from '../../model/time.js';
import { DepotChart } from '../charts/depot-chart.js';
import { Gantt, type Lane } from '../charts/gantt.js';
import { useScene } from '../scene/scene.js';
import { cost, counted, figure, percent } from '../scene/units.js';
import { Badge, Empty, LinkTo } from '../ui/parts.js';

export function DepotNight({ schedule }: { schedule: DepotSchedule }) {
  const depots = schedule.depots.filter(({ slots }) => slots.length > 0);
  if (depots.length === 0) {
    return (
      <Empty icon="depot" title="No depot charges tonight">
        <p>A depot charges its vans once it has “charging” in the fleet.</p>
      </Empty>
    );
  }
  return (
    <div class="scrolls depot-night">
      {depots.map((load) => (
        <Depot
          key={load.depot}
          load={load}
          vehicles={schedule.vehicles.filter((it) => it.depot === load.depot)}
        />
      ))}
    </div>
  );
}

function Depot({ load, vehicles }: { load: DepotLoad; vehicles: VehicleCharging[] }) {
  const { units } = useScene();
  const total = (name: 'cost' | 'energyKwh') => vehicles.reduce((sum, it) => sum + it[name], 0);
  const short = vehicles.filter(({ shortfallKwh }) => shortfallKwh > 0).length;
  const times = load.slots.flatMap(({ from, to }) => [from, to].map(secondsOf));
  return (
    <section class="card" aria-label={load.depot}>
      <header>
        <h3>
          <bdi>{load.depot}</bdi>
        </h3>
        {short > 0 ? (
          <Badge tone="warning" icon="alert" label={`${counted(short, 'van')} not ready`} />
        ) : (
          <Badge tone="good" icon="check" label="Every van ready" />
        )}
        <span class="muted">
          {counted(load.plugs, 'plug')} · {units.energy(total('energyKwh'))} for{' '}
          {cost(total('cost'))}
        </span>
      </header>
      <DepotChart load={load} />
      <Gantt label={`The vans at ${load.depot}`} lanes={vehicles.map(laneOf)} times={times} />
    </section>
  );
}

function laneOf({
  vehicle,
  soc,
  readySoc,
  targetSoc,
  shortfallKwh,
  sessions,
}: VehicleCharging): Lane {
  const levels = `${Math.round(soc)} → ${percent(readySoc)}`;
  return {
    id: vehicle,
    name: (
      <>
        <LinkTo kind="vehicle" id={vehicle} />
        <small class={shortfallKwh > 0 ? 'warning' : ''}>
          {shortfallKwh > 0 ? `${Math.floor(readySoc)} of ${percent(targetSoc)}` : levels}
        </small>
      </>
    ),
    spans: () =>
      sessions.map(({ from, to, kw }) => {
        const text = `${figure(kw, 1)} kW`;
        return {
          activity: 'charging',
          from: secondsOf(from),
          to: secondsOf(to),
          title: text,
          text,
        };
      }),
  };
}
