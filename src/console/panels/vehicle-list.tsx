import { isPlaceKind } from '../../model/problem.js';
import { CONDITIONS } from '../scene/condition.js';
import { useScene, type VehicleView } from '../scene/scene.js';
import { counted, percent, type Units } from '../scene/units.js';
import { address, addressOf, hrefOf, isSelected } from '../ui/address.js';
import { Icon } from '../ui/icon.js';
import { Badge, Swatch } from '../ui/parts.js';
import { Rows } from '../ui/rows.js';
import { useStore } from '../ui/store.js';

/** Within this many percent of its reserve, a battery is drawn as low. */
const LOW_MARGIN = 5;

export function VehicleList() {
  const { vehicles, units } = useScene();
  const { selection } = useStore(address);
  return (
    <aside class="side vehicle-list" aria-label="Vans">
      <h3 class="side-title">
        Vans <span class="count">{vehicles.length}</span>
        <small>most urgent first</small>
      </h3>
      <Rows label="Vans" items={vehicles} rowRem={3.5}>
        {(vehicle) => (
          <a
            class="vehicle-row"
            href={hrefOf(addressOf({ kind: 'vehicle', id: vehicle.id }))}
            aria-current={isSelected(selection, 'vehicle', vehicle.id)}
          >
            <Swatch colour={vehicle.colour} />
            <span class="name">
              <bdi>{vehicle.id}</bdi>
              {vehicle.state?.locked && (
                <span role="img" aria-label="Locked" title="Locked">
                  <Icon name="lock" />
                </span>
              )}
            </span>
            <Battery {...vehicle} />
            <span class="row-foot">
              <Badge {...CONDITIONS[vehicle.condition]} />
              <span class="progress">{progressOf(vehicle, units)}</span>
            </span>
          </a>
        )}
      </Rows>
    </aside>
  );
}

function Battery({ soc, reserveSoc = 0 }: VehicleView) {
  if (soc === undefined) return <span />;
  return (
    <span class={`battery ${soc < reserveSoc + LOW_MARGIN ? 'low' : ''}`}>
      {percent(soc)}
      <span class="cell">
        <i style={{ width: `${soc}%` }} />
      </span>
    </span>
  );
}

function progressOf({ finished, ahead }: VehicleView, units: Units): string {
  const [done, left] = [finished, ahead].map(
    (stops) => stops.filter(({ kind }) => isPlaceKind(kind)).length,
  );
  const last = ahead.at(-1);
  if (last) return `${counted(left, 'stop')} · until ${units.time(last.departure)}`;
  return done > 0 ? `${counted(done, 'stop')} done` : 'no stops';
}
