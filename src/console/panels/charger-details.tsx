import type { ComponentChildren } from 'preact';
import { type ChargerView, useScene } from '../scene/scene.js';
import { cost, figure, percent } from '../scene/units.js';
import { Badge, Facts, LinkTo, Section, type Status } from '../ui/parts.js';
import { Inspector } from './inspector.js';
import { coordinatesOf } from './order-details.js';

const IN_SERVICE: Status = { label: 'In service', icon: 'bolt', tone: 'charge' };
const OUT: Status = { label: 'Out of service', icon: 'out', tone: 'danger' };

export function ChargerDetails(props: { charger: ChargerView; children?: ComponentChildren }) {
  const { units, vehicles } = useScene();
  const { id, available, powerKw, plugs, freePlugs, pricePerKwh, outUntil } = props.charger;
  const visits = vehicles.flatMap(({ id: vehicle, ahead }) =>
    ahead
      .filter(({ kind, ref }) => kind === 'charge' && ref === id)
      .map((stop) => ({ vehicle, stop })),
  );
  return (
    <Inspector kind="Charger" name={id} beside={<Badge {...(available ? IN_SERVICE : OUT)} />}>
      <div class="section">
        <Facts
          of={{
            Power: Number.isFinite(powerKw) ? `${figure(powerKw)} kW` : 'charges at once',
            Plugs:
              freePlugs === undefined ? (plugs ?? 'no limit') : `${freePlugs} of ${plugs} free`,
            'Charging now': props.charger.charging?.join(', '),
            Connectors: props.charger.connectors?.join(', '),
            'Price a kWh': !!pricePerKwh && cost(pricePerKwh),
            'Left out until': outUntil && units.time(outUntil),
            Location: coordinatesOf(props.charger.location),
          }}
        />
      </div>
      {props.children}
      <Section title="Planned here" count={visits.length}>
        {visits.length === 0 && <p class="muted">No van is to charge here.</p>}
        <ul class="plain-list">
          {visits.map(({ vehicle, stop }, i) => (
            <li key={i}>
              <LinkTo kind="vehicle" id={vehicle} /> from {units.time(stop.start)} to{' '}
              {units.time(stop.departure)}, up to {percent(stop.chargeToSoc ?? 100)}
            </li>
          ))}
        </ul>
      </Section>
    </Inspector>
  );
}
