import { Observable, share } from 'rxjs';
import type { VehicleState } from '../../model/live-state.js';
import type { Context } from '../context.js';
import { vehicleState } from './vehicles.js';

/** The vehicles whose state differs from what was last sent, once a real second. */
export function vehicleFeed(context: Context): Observable<VehicleState[]> {
  const { state, clock } = context;
  return new Observable<VehicleState[]>((subscriber) => {
    const sent = new Map<string, string>();
    return clock.every(clock.speed, () => {
      const changed = [...state.unseen].flatMap((id) => {
        const view = state.vehicles.has(id) ? vehicleState(context, id) : undefined;
        const text = JSON.stringify(view);
        if (!view || sent.get(id) === text) return [];
        sent.set(id, text);
        return view;
      });
      state.unseen.clear();
      if (changed.length > 0) subscriber.next(changed);
    });
  }).pipe(share());
}
