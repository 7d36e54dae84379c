import { ChargerDetails } from '../../panels/charger-details.js';
import type { ChargerView } from '../../scene/scene.js';
import { useDesk } from '../desk.js';
import { Action } from './action.js';

export function LiveCharger({ charger }: { charger: ChargerView }) {
  const { id, available } = charger;
  return (
    <ChargerDetails charger={charger}>
      {useDesk().mayAct && (
        <div class="section buttons">
          <Action
            icon={available ? 'out' : 'check'}
            label={available ? 'Mark as out' : 'Back in service'}
            make={(api) => api.patchCharger(id, { available: !available })}
          />
        </div>
      )}
    </ChargerDetails>
  );
}
