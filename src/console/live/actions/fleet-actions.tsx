import { go } from '../../ui/address.js';
import { Button } from '../../ui/controls.js';
import { useDesk } from '../desk.js';
import { Action } from './action.js';
import { UploadButton } from './upload.js';

export function FleetActions() {
  const { paused } = useDesk().state.status;
  return (
    <>
      <Button
        icon="plus"
        label="Add order"
        onClick={() => go({ selection: { kind: 'new-order', id: '' } })}
      />
      <UploadButton />
      <Action
        icon={paused ? 'play' : 'pause'}
        label={paused ? 'Resume' : 'Pause'}
        hint={`${paused ? 'Resume' : 'Pause'} automatic re-planning`}
        make={(api) => api.setPaused(!paused)}
      />
      <Action look="primary" icon="replan" label="Re-plan now" make={(api) => api.replan()} />
    </>
  );
}
