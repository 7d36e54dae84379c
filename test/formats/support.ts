import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { InputError } from '../../src/model/errors.js';

export const example = (name) => readFileSync(new URL(`../../examples/${name}`, import.meta.url));

export const FLEET = {
  timeZone: 'Europe/Amsterdam',
  depots: [{ id: 'main', location: { lat: 52.11, lon: 5.07 } }],
  vehicleTypes: [{ id: 'e-van', capacity: [700], batteryKwh: 50, kwhPerKm: 0.24 }],
  vehicles: [{ id: 'van-1', type: 'e-van', start: 'main' }],
};

export const CONTEXT = { fleet: FLEET, now: Date.parse('2027-01-11T07:00:00Z') / 1000 };

/** The faults with which a reading is refused, each as `code path: message`. */
async function faultsOf(reading) {
  const error = await reading.then(
    () => 'it was accepted',
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(InputError);
  return error.faults.map(
    ({ code, path, message }) => `${code}${path ? ` ${path}` : ''}: ${message}`,
  );
}

/** Expects exactly these faults, in this order. */
export async function expectFaults(reading, ...patterns) {
  expect(await faultsOf(reading)).toEqual(
    patterns.map((pattern) => expect.stringMatching(pattern)),
  );
}
