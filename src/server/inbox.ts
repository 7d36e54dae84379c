import { z } from 'zod';
import type { Heartbeat } from '../model/api.js';
import { InputError } from '../model/errors.js';
import { type MessageToVehicle, type VehicleFrame, vehicleFrameSchema } from '../model/messages.js';
import { validate } from '../model/validate.js';
import { MOST_VALUES, readJson } from './read-json.js';
import { refusalOf, tooLarge } from './refusals.js';
import type { Services } from './services.js';

// Whatever way a vehicle's message takes, it comes through here.

export type Channel = 'socket' | 'http' | 'tracker' | 'mqtt';

const anyObject = z.looseObject({}, 'expected a JSON object');

/** Checks a message and hands it to the fleet. A stop report is on disk when this returns. */
export function deliver(
  { live, metrics }: Services,
  via: Channel,
  vehicle: string,
  message: unknown,
): VehicleFrame {
  let outcome = 'refused';
  try {
    const frame = validate(vehicleFrameSchema, message);
    if (frame.type === 'telemetry') live.telemetry(vehicle, frame);
    else live.reportStop(vehicle, frame);
    outcome = 'taken';
    return frame;
  } finally {
    metrics.messages.inc({ via, outcome });
  }
}

/** Delivers a frame of a socket or a broker, and gives the answer that it is owed. Never throws. */
export function answerFrame(
  services: Services,
  via: Channel,
  vehicle: string,
  bytes: Buffer,
): MessageToVehicle | Heartbeat | undefined {
  let message: Record<string, unknown> = {};
  try {
    message = readFrame(bytes, services);
    if (message.type === 'ping') return { type: 'pong' };
    // Devices that publish to a broker seldom say what their readings are.
    if (via === 'mqtt') message.type ??= 'telemetry';
    const frame = deliver(services, via, vehicle, message);
    return frame.type === 'stop' ? { type: 'ack', id: frame.id } : undefined;
  } catch (thrown) {
    const id = typeof message.id === 'string' ? message.id : undefined;
    return { type: 'error', error: refusalOf(thrown, services).error, id };
  }
}

export function readFrame(bytes: Buffer, { settings }: Services): Record<string, unknown> {
  const { frameBytes } = settings.limits;
  if (bytes.length > frameBytes) throw tooLarge('the frame', frameBytes);
  return validate(anyObject, readJson(bytes, MOST_VALUES.message));
}

/** The vehicle that carries a tracker. A device that is not listed goes by its vehicle's id. */
export function vehicleOfDevice({ live, settings }: Services, device: string): string {
  const { devices } = settings.trackers;
  const vehicle = (Object.hasOwn(devices, device) && devices[device]) || device;
  if (live.hasVehicle(vehicle)) return vehicle;
  const message = `the device ${JSON.stringify(device.slice(0, 80))} belongs to no vehicle of the fleet; list it in the setting trackers.devices`;
  throw new InputError({ code: 'unknown-device', message });
}
