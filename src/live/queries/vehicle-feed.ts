import { setImmediate } from 'node:timers/promises';
import { exhaustMap, filter, Observable, share } from 'rxjs';
import type { VehicleState } from '../../model/live-state.js';
import type { Context } from '../context.js';
import { vehicleState } from './vehicles.js';

/** A large fleet's states are made so many at a time, and the daemon goes on in between. */
const VEHICLES_AT_ONCE = 100;

/** The vehicles whose state differs from what was last sent, once a real second. */
export function vehicleFeed(context: Context): Observable<VehicleState[]> {
  const { clock } = context;
  const sent = new Map<string, string>();
  const seconds$ = new Observable<void>((subscriber) => {
    sent.clear();
    return clock.every(clock.speed, () => subscriber.next());
  });
  return seconds$.pipe(
    exhaustMap(() => changedVehicles(context, sent)),
    filter((changed) => changed.length > 0),
    share(),
  );
}

async function changedVehicles(context: Context, sent: Map<string, string>) {
  const { state } = context;
  const changed: VehicleState[] = [];
  for (const [count, id] of [...state.unseen].entries()) {
    if (count > 0 && count % VEHICLES_AT_ONCE === 0) await setImmediate();
    if (!state.unseen.delete(id) || !state.vehicles.has(id)) continue;
    const view = vehicleState(context, id);
    const text = JSON.stringify(view);
    if (sent.get(id) !== text) changed.push(view);
    sent.set(id, text);
  }
  return changed;
}
