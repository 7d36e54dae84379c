import type { ComponentChildren } from 'preact';
import type { Reading } from '../../model/live-state.js';
import { ChargeChart } from '../charts/charge-chart.js';
import { CONDITIONS } from '../scene/condition.js';
import { useScene, type VehicleView } from '../scene/scene.js';
import { chance, cost, percent, signed } from '../scene/units.js';
import { Badge, Facts, Figure, Section } from '../ui/parts.js';
import { Inspector } from './inspector.js';
import { StopList } from './stop-list.js';

/** A chance of finishing below this is marked, whatever was promised. */
const DOUBTFUL = 0.99;

interface VehicleProps {
  vehicle: VehicleView;
  readings?: Reading[];
  children?: ComponentChildren;
}

export function VehicleDetails({ vehicle, readings = [], children }: VehicleProps) {
  const { units } = useScene();
  const { id, type, soc, reserveSoc, route, state, ahead } = vehicle;
  const condition = CONDITIONS[vehicle.condition];
  const probability = (state ?? route)?.completionProbability;
  const last = ahead.at(-1);
  const extraUse = 100 * ((state?.consumptionFactor ?? 1) - 1);
  return (
    <Inspector kind={`Van · ${type}`} name={id} beside={<Badge {...condition} />}>
      <dl class="figures section">
        {soc !== undefined && (
          <Figure name={state ? 'Charge' : 'Leaves with'} value={percent(soc)} />
        )}
        {soc !== undefined && last && probability !== undefined && (
          <Figure
            name="Chance of finishing"
            value={chance(probability)}
            tone={(state ?? route)?.atRisk || probability < DOUBTFUL ? 'danger' : 'plain'}
          />
        )}
        {last && <Figure name="Finishes at" value={units.time(last.departure)} />}
      </dl>
      {children}
      {reserveSoc !== undefined && (ahead.length > 0 || readings.length > 1) && (
        <Section title="Charge over the day">
          <ChargeChart vehicle={vehicle} readings={readings} />
        </Section>
      )}
      <Section title="Stops">
        <StopList vehicle={vehicle} />
      </Section>
      {route && last && (
        <Section title={state ? 'Still to drive' : 'In all'}>
          <Facts
            of={{
              Distance: units.distance(route.distanceMeters),
              Duration: units.duration(route.durationSeconds),
              Energy: route.energyKwh > 0 && units.energy(route.energyKwh),
              Cost: cost(route.cost),
              'Orders on board': state?.onboard.length,
              'Consumption, as learned': Math.abs(extraUse) >= 1 && signed(extraUse, percent),
              'Last heard': state?.lastHeardAt && units.time(state.lastHeardAt),
            }}
          />
        </Section>
      )}
    </Inspector>
  );
}
