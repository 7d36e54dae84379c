import { useCallback, useState } from 'preact/hooks';
import type { Audit, WhatIf } from '../../../audit/audit.js';
import { DEFAULT_COSTS, withDefaults } from '../../../model/defaults.js';
import { Button } from '../../ui/controls.js';
import { Empty } from '../../ui/parts.js';
import { Robustness, RUNS } from '../../views/robustness.js';
import { useDesk } from '../desk.js';

export function LiveRobustness() {
  const newest = useDesk().state.plan?.version;
  if (newest === undefined) return <Empty icon="clock" title="There is no plan yet" />;
  return <OfVersion newest={newest} />;
}

/** It keeps to one version until asked, so that the figures hold still while they are read. */
function OfVersion({ newest }: { newest: number }) {
  const { feed, state } = useDesk();
  const [version, setVersion] = useState(newest);
  const drive = useCallback(
    (whatIf: WhatIf) => feed.api.robustness<Audit>({ version, runs: RUNS, ...whatIf }),
    [version],
  );
  const { costs = {}, congestion = [] } = state.fleet;
  return (
    <div class="columns">
      <Robustness
        title={`Version ${version}`}
        planned={{
          costs: withDefaults(DEFAULT_COSTS, costs),
          hasCongestion: congestion.length > 0,
        }}
        drive={drive}
      >
        {newest !== version && (
          <Button
            icon="replan"
            label={`Switch to version ${newest}`}
            onClick={() => setVersion(newest)}
          />
        )}
      </Robustness>
    </div>
  );
}
