import { useEffect, useState } from 'preact/hooks';
import type { DispatchClient } from '../../../client/index.js';
import type { Reading, VehicleDetail } from '../../../model/live-state.js';
import { secondsOf } from '../../../model/time.js';
import { VehicleDetails } from '../../panels/vehicle-details.js';
import type { VehicleView } from '../../scene/scene.js';
import { counted } from '../../scene/units.js';
import { useDesk } from '../desk.js';
import { AlertEntry } from '../views/attention.js';
import { Action } from './action.js';

const POLL_MS = 1000;

interface CloseUp {
  detail?: VehicleDetail;
  readings: Reading[];
}

export function LiveVehicle({ vehicle }: { vehicle: VehicleView }) {
  const { feed, state, mayAct } = useDesk();
  const { id, state: { locked, available, onboard } = {} } = vehicle;
  const { detail, readings } = useCloseUp(feed.api, id, state.plan?.version);
  const fresh = detail && {
    route: detail.route,
    ahead: detail.route.stops.slice(1),
    finished: detail.finished,
  };
  const alerts = state.alerts.filter((alert) => alert.vehicle === id && alert.code !== 'stop-late');
  const cargo = onboard?.length
    ? `, and collect the ${counted(onboard.length, 'order')} on board`
    : '';
  return (
    <VehicleDetails vehicle={{ ...vehicle, ...fresh }} readings={readings}>
      {alerts.length > 0 && (
        <ul class="section">
          {alerts.map((alert) => (
            <AlertEntry key={alert.id} alert={alert} isOwn />
          ))}
        </ul>
      )}
      {mayAct && (
        <div class="section buttons">
          <Action
            icon="lock"
            label={locked ? 'Unlock route' : 'Lock route'}
            hint="A locked van keeps its orders, and takes no others"
            make={(api) => api.patchVehicle(id, { locked: !locked })}
          />
          <Action
            icon={available ? 'out' : 'check'}
            label={available ? 'Mark as out' : 'Back in service'}
            question={available ? `Other vans will take over its work${cargo}.` : undefined}
            make={(api) => api.patchVehicle(id, { available: !available })}
          />
        </div>
      )}
    </VehicleDetails>
  );
}

/**
 * The socket carries neither the readings nor the newest forecast of the charge. A new version is
 * asked about at once, or the details would contradict the map until the next poll.
 */
function useCloseUp(api: DispatchClient, id: string, version?: number): CloseUp {
  const [closeUp, setCloseUp] = useState<CloseUp>({ readings: [] });
  useEffect(() => {
    let readings = closeUp.detail?.id === id ? closeUp.readings : [];
    let timer: number | undefined;
    let isWanted = true;
    const ask = async () => {
      const from = readings.at(-1)?.at;
      const [detail, { items }] = await Promise.all([api.vehicle(id), api.readings(id, { from })]);
      const news = items.filter(({ at }) => !from || secondsOf(at) > secondsOf(from));
      if (news.length > 0) readings = [...readings, ...news];
      if (isWanted) setCloseUp({ detail, readings });
    };
    const poll = async () => {
      // The banner tells of a lost link, and the next poll tries again.
      await ask().catch(() => undefined);
      if (isWanted) timer = window.setTimeout(poll, POLL_MS);
    };
    void poll();
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [id, version]);
  return closeUp;
}
