import { useState } from 'preact/hooks';
import type { Location } from '../../../model/problem.js';
import { Details, type DetailParts } from '../../panels/details.js';
import { Figures } from '../../panels/figures.js';
import { address } from '../../ui/address.js';
import { useStore } from '../../ui/store.js';
import { Board } from '../../views/board.js';
import { DepotNight } from '../../views/depot-night.js';
import { Timelines } from '../../views/timelines.js';
import { LiveCharger } from '../actions/charger-actions.js';
import { DemoButtons } from '../actions/demo-buttons.js';
import { FleetActions } from '../actions/fleet-actions.js';
import { NewOrder } from '../actions/new-order.js';
import { LiveOrder } from '../actions/order-actions.js';
import { LiveVehicle } from '../actions/vehicle-actions.js';
import { useDesk } from '../desk.js';
import { Attention } from './attention.js';
import { WithNightPlan } from './tomorrow.js';

const WITH_ACTIONS: DetailParts = { Vehicle: LiveVehicle, Order: LiveOrder, Charger: LiveCharger };

function TodayFigures() {
  return <Figures>{useDesk().mayAct && <FleetActions />}</Figures>;
}

export function TodayMap() {
  const isAdding = useStore(address).selection?.kind === 'new-order';
  const [draft, place] = useState<Location | undefined>(undefined);
  return (
    <>
      <TodayFigures />
      <div class="columns">
        <Board placing={isAdding ? { draft, place } : undefined}>
          <DemoButtons />
        </Board>
        {isAdding ? (
          <NewOrder location={draft} onLocation={place} />
        ) : (
          <Details parts={WITH_ACTIONS}>
            <Attention />
          </Details>
        )}
      </div>
    </>
  );
}

export function TodayTimelines() {
  const night = (
    <WithNightPlan>{({ charging }) => <DepotNight schedule={charging} />}</WithNightPlan>
  );
  return (
    <>
      <TodayFigures />
      <div class="columns">
        <Timelines night={night} />
        <Details parts={WITH_ACTIONS} />
      </div>
    </>
  );
}
