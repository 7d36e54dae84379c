import { z } from 'zod';
import type { Caller } from '../../model/access.js';
import type { BatchResult } from '../../model/api.js';
import { InputError } from '../../model/errors.js';
import { stopReportSchema, telemetrySchema } from '../../model/messages.js';
import { idSchema } from '../../model/problem-schema.js';
import { validate } from '../../model/validate.js';
import { REPORTERS, requireOwnWork } from '../access.js';
import * as answers from '../answers.js';
import { type Call, type Endpoint, endpoint } from '../endpoint.js';
import { deliver, vehicleOfDevice } from '../inbox.js';
import { isJson, MOST_VALUES, readJson } from '../read-json.js';
import { refusalOf } from '../refusals.js';
import type { Services } from '../services.js';
import { readTracker } from '../trackers/osmand.js';
import { inTurns } from '../turns.js';

const senderSchema = z.looseObject({ vehicle: idSchema.optional(), device: idSchema.optional() });

export function trackerRoutes(services: Services): Endpoint[] {
  const tracker = {
    roles: REPORTERS,
    takesTokenInQuery: true,
    limit: 'frameBytes',
    // The phone clients take any text in the answer for a command.
    answer: 'text/plain',
    handle: (call: Call) => takeFromTracker(services, call),
  } as const;
  const anyFields = z.looseObject({});
  const { shape: sender } = senderSchema;
  return [
    endpoint({
      route: 'POST /v1/telemetry',
      summary: "A batch of the vehicle socket's frames, each with its vehicle or device",
      roles: REPORTERS,
      accepts: {
        'application/json': z.array(
          z.union([
            telemetrySchema.safeExtend(sender),
            stopReportSchema.extend({ type: z.literal('stop'), ...sender }),
          ]),
        ),
      },
      answer: answers.batchResult,
      handle: ({ bytes, caller }) =>
        takeBatch(services, caller, readJson(bytes, MOST_VALUES.batch)),
    }),
    endpoint({
      route: 'GET /v1/trackers/osmand',
      summary: 'A position by the OsmAnd protocol',
      ...tracker,
    }),
    endpoint({
      route: 'POST /v1/trackers/osmand',
      summary:
        "A position by the OsmAnd protocol, as either form of Traccar's phone client sends it",
      accepts: { 'application/x-www-form-urlencoded': anyFields, 'application/json': anyFields },
      ...tracker,
    }),
    endpoint({
      route: 'POST /v1/trackers/traccar',
      summary: 'A position that a Traccar server forwards',
      accepts: { 'application/json': z.looseObject({ position: anyFields, device: anyFields }) },
      ...tracker,
    }),
  ];
}

async function takeBatch(services: Services, caller: Caller, json: unknown): Promise<BatchResult> {
  const result: BatchResult = { accepted: 0, rejected: [] };
  await inTurns(messagesOf(services, json).entries(), ([index, message]) => {
    try {
      const fields = validate(senderSchema, message);
      deliver(services, 'http', senderOf(services, caller, fields), {
        type: 'telemetry',
        ...fields,
      });
      result.accepted++;
    } catch (thrown) {
      // The daemon's own failure ends the batch. Sending all of it again is safe.
      if (!(thrown instanceof InputError)) throw thrown;
      result.rejected.push({ index, error: refusalOf(thrown, services).error });
    }
  });
  const [first] = result.rejected;
  if (first && result.accepted === 0)
    throw new InputError(placed(first), result.rejected.slice(1).map(placed));
  return result;
}

function placed({ index, error: { code, message, path } }: BatchResult['rejected'][number]) {
  return { code, message, path: `[${index}]${path ? `.${path}` : ''}` };
}

function messagesOf({ settings }: Services, json: unknown): unknown[] {
  const messages: unknown[] = Array.isArray(json) ? json : [json];
  const { batchMessages } = settings.limits;
  if (messages.length <= batchMessages) return messages;
  const message = `the batch has ${messages.length} messages, and the limit is ${batchMessages}`;
  throw new InputError({ code: 'limit-exceeded', message });
}

function senderOf(
  services: Services,
  caller: Caller,
  { vehicle, device }: z.infer<typeof senderSchema>,
): string {
  const sender =
    vehicle ?? (device === undefined ? caller.vehicle : vehicleOfDevice(services, device));
  if (sender === undefined) {
    const message = 'say whose message it is, with "vehicle" or "device"';
    throw new InputError({ code: 'missing-value', message, path: 'vehicle' });
  }
  requireOwnWork(caller, sender);
  return sender;
}

function takeFromTracker(services: Services, call: Call): string {
  const readings = messagesOf(services, trackerFields(call)).map((message) => {
    const { device, telemetry } = readTracker(message, services.settings.trackers.socField);
    return { vehicle: senderOf(services, call.caller, { device }), telemetry };
  });
  for (const { vehicle, telemetry } of readings) {
    deliver(services, 'tracker', vehicle, { type: 'telemetry', ...telemetry });
  }
  return '';
}

/** The token may be all that the query holds, so a form's fields are read beside it. */
function trackerFields({ request, bytes }: Call): unknown {
  if (bytes.length > 0 && isJson(request)) return readJson(bytes, MOST_VALUES.message);
  const form = new URLSearchParams(bytes.toString());
  return { ...Object.fromEntries(form), ...(request.query as object) };
}
