import { map, merge, type Observable, share } from 'rxjs';
import { z } from 'zod';
import type { LiveFleet } from '../../live/live-fleet.js';
import type { Heartbeat } from '../../model/api.js';
import { InputError } from '../../model/errors.js';
import type { Alert, PlanVersion, VehicleState } from '../../model/live-state.js';
import type { MessageToDispatcher } from '../../model/messages.js';
import { strictObject } from '../../model/validate.js';
import { VIEWERS } from '../access.js';
import { dispatchFrames } from '../answers.js';
import { type Endpoint, endpoint } from '../endpoint.js';
import { numeric } from '../from-text.js';
import { readFrame } from '../inbox.js';
import { refusalOf } from '../refusals.js';
import type { Services } from '../services.js';
import { frameOf, type Link } from './link.js';

const MOST_OPEN_ALERTS = 10_000;

const planMessage = (plan: PlanVersion): MessageToDispatcher => ({ type: 'plan', plan });
const alertMessage = (alert: Alert): MessageToDispatcher => ({ type: 'alert', alert });
const fleetMessage = (vehicles: VehicleState[]): MessageToDispatcher => ({
  type: 'fleet',
  vehicles,
});

export function dispatchSocket(services: Services): Endpoint {
  const { live, links, settings } = services;
  const frames$ = newsOf(live);
  return endpoint({
    route: 'GET /v1/dispatch/socket',
    summary: "The dispatchers' WebSocket: plans, positions and alerts",
    roles: VIEWERS,
    query: strictObject({ since: numeric(z.int().min(0)).optional() }),
    answer: dispatchFrames,
    handle() {
      const { dispatchSockets } = settings.limits;
      if (links.dispatchers.size < dispatchSockets) return;
      const message = `${dispatchSockets} dispatchers are connected already`;
      throw new InputError({ code: 'too-many-connections', message });
    },
    async connect(socket, { query: { since }, caller }) {
      const link = links.add(socket, caller);
      link.answerWith((bytes) => answerDispatcher(bytes, services));
      let sent: number | undefined;
      for (sent of versionsMissed(live, since)) {
        if (!link.isOpen) return;
        await link.sendInTurn(planMessage(live.plan(sent)));
      }
      greet(link, live, sent);
      const subscription = frames$.subscribe((frame) => links.outbox.add(link, frame));
      void link.closed.then(() => subscription.unsubscribe());
    },
  });
}

/** Each frame is made once, and only while somebody listens. */
function newsOf({ plans$, vehicles$, alerts$ }: LiveFleet): Observable<Buffer> {
  return merge(
    plans$.pipe(map(planMessage)),
    vehicles$.pipe(map(fleetMessage)),
    alerts$.pipe(map(alertMessage)),
  ).pipe(map(frameOf), share());
}

/** Also those that are made while the earlier ones are being sent. */
function* versionsMissed(live: LiveFleet, since: number | undefined): Generator<number> {
  while (since !== undefined) {
    const missed = live.versionsAfter(since);
    yield* missed;
    since = missed.at(-1);
  }
}

/** The present state, on which the news then builds. */
function greet(link: Link, live: LiveFleet, sentVersion: number | undefined): void {
  const plan = live.latestPlan();
  if (plan && plan.version !== sentVersion) link.send(planMessage(plan));
  const vehicles = live.vehicles();
  if (vehicles.length > 0) link.send(fleetMessage(vehicles));
  const { items: alerts } = live.alerts({ limit: MOST_OPEN_ALERTS });
  for (const alert of alerts.toReversed()) link.send(alertMessage(alert));
}

function answerDispatcher(bytes: Buffer, services: Services): Heartbeat | MessageToDispatcher {
  try {
    if (readFrame(bytes, services).type === 'ping') return { type: 'pong' };
    const message = 'this socket takes only "ping"; dispatchers act through the HTTP routes';
    return { type: 'error', error: { code: 'invalid-value', message, path: 'type' } };
  } catch (thrown) {
    return { type: 'error', error: refusalOf(thrown, services).error };
  }
}
