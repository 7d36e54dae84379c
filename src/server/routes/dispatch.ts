import { z } from 'zod';
import {
  alertQuerySchema,
  pageQuerySchema,
  previewSchema,
  replanSchema,
  robustnessSchema,
} from '../../model/commands.js';
import { InputError } from '../../model/errors.js';
import { strictObject } from '../../model/validate.js';
import { DISPATCHERS, VIEWERS } from '../access.js';
import * as answers from '../answers.js';
import { type Endpoint, endpoint } from '../endpoint.js';
import type { Services } from '../services.js';
import { Queue } from '../turns.js';

export function dispatchRoutes({ live }: Services): Endpoint[] {
  const previews = new Queue('previews');
  const drives = new Queue('Monte-Carlo runs');
  return [
    endpoint({
      route: 'GET /v1/status',
      summary: "The fleet's time, version and counts",
      roles: VIEWERS,
      answer: answers.status,
      handle: () => live.status(),
    }),
    endpoint({
      route: 'PATCH /v1/status',
      summary: 'Pause or resume automatic re-planning',
      roles: DISPATCHERS,
      body: strictObject({ paused: z.boolean() }),
      answer: answers.status,
      handle: ({ body, by }) => live.setPaused(body.paused, { by }),
    }),
    endpoint({
      route: 'POST /v1/replan',
      summary: 'Re-plan now, and answer when that is over',
      roles: DISPATCHERS,
      body: replanSchema,
      answer: answers.status,
      handle: ({ body, by }) => live.replan(body, { by }),
    }),
    endpoint({
      route: 'POST /v1/preview',
      summary: 'What a change would cost, without making it',
      roles: DISPATCHERS,
      body: previewSchema,
      answer: answers.preview,
      handle: ({ body }) => previews.run(() => live.preview(body)),
    }),
    endpoint({
      route: 'POST /v1/robustness',
      summary: 'Drive a version many times, under the conditions asked for',
      roles: VIEWERS,
      body: robustnessSchema,
      answer: answers.audit,
      handle: ({ body }) => drives.run(() => live.robustness(body)),
    }),
    endpoint({
      route: 'GET /v1/alerts',
      summary: 'The alerts, newest first; by default the open ones',
      roles: VIEWERS,
      query: alertQuerySchema,
      answer: answers.pageOf(answers.alert),
      handle: ({ query }) => live.alerts(query),
    }),
    endpoint({
      route: 'POST /v1/alerts/{id}/acknowledge',
      summary: 'Acknowledge an alert',
      roles: DISPATCHERS,
      answer: answers.alert,
      handle({ params: { id }, by }) {
        if (/^\d{1,15}$/.test(id)) return live.acknowledgeAlert(Number(id), { by });
        throw new InputError({ code: 'unknown-alert', message: `there is no alert "${id}"` });
      },
    }),
    endpoint({
      route: 'GET /v1/actions',
      summary: 'Who changed what, newest first',
      roles: VIEWERS,
      query: pageQuerySchema,
      answer: answers.pageOf(answers.action),
      handle: ({ query }) => live.actions(query),
    }),
  ];
}
