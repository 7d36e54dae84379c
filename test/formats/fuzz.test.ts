import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readChargers, readOrders, readVehicles } from '../../src/formats/imports/read-items.js';
import { readPlan } from '../../src/formats/read-plan.js';
import { readProblem } from '../../src/formats/read-problem.js';
import { ERROR_CODES, InputError } from '../../src/model/errors.js';
import { problemFaults } from '../../src/model/problem-faults.js';
import {
  chargerSchema,
  orderSchema,
  vehicleSchema,
  vehicleTypeSchema,
} from '../../src/model/problem-schema.js';
import { workbook } from '../support/workbook.mjs';
import { AMERICAN_REGISTER, GERMAN_REGISTER, OCPI, OPEN_CHARGE_MAP } from './registers.js';
import { CONTEXT, example } from './support.js';

// FUZZ_RUNS and FUZZ_SEED give a longer or another run.
const SETTINGS = {
  numRuns: Number(process.env.FUZZ_RUNS ?? 60),
  seed: Number(process.env.FUZZ_SEED ?? 1),
};

const AWKWARD = [
  '',
  '0',
  '-1',
  '1e999',
  '1e-999',
  '99999999999',
  'NaN',
  'null',
  'true',
  '__proto__',
  'constructor',
  '"',
  "'",
  ',',
  ';',
  '\n',
  '\r',
  '\t',
  '\0',
  'ÿ',
  '[',
  '{',
  '[]',
  '{}',
  '*a',
  '&a',
  '<<',
  '!!binary',
  '<a>',
  '/',
  ':',
  '24:00',
  '1,234',
  '03/04/2027',
  '2027-03-28 02:30',
  '2199-12-31 24:00-19',
  '0.99999999',
  '8:30Z',
  'EOF',
  'x'.repeat(300),
];

const edit = fc.record({
  kind: fc.constantFrom('word', 'word', 'word', 'insert', 'cut', 'repeat', 'end'),
  place: fc.noBias(fc.nat(1e6)),
  length: fc.nat(60),
  text: fc.constantFrom(...AWKWARD),
});

function applied(text, { kind, place, length, text: awkward }) {
  const words = [...text.matchAll(/"[^"\n]*"|[\w.:-]+/g)];
  const word = words[place % words.length];
  if (kind === 'word' && word) {
    return text.slice(0, word.index) + awkward + text.slice(word.index + word[0].length);
  }
  const at = place % (text.length + 1);
  const rests = {
    cut: text.slice(at + length),
    repeat: text.slice(at, at + length) + text.slice(at),
    end: '',
  };
  return text.slice(0, at) + (rests[kind] ?? awkward + text.slice(at));
}

/** The sample with a few things wrong in it. */
const damaged = (sample) =>
  fc
    .array(edit, { minLength: 1, maxLength: 3 })
    .map((edits) =>
      Buffer.from(edits.reduce(applied, Buffer.from(sample).toString('latin1')), 'latin1'),
    );

/** Every content gives a result that passes `check`, or an error whose faults all have codes. */
function holds(contents, read, check) {
  const property = fc.asyncProperty(contents, async (content) => {
    const outcome = await read(content).catch((error) => error);
    if (!(outcome instanceof Error)) return void check(outcome);
    if (!(outcome instanceof InputError)) throw outcome;
    for (const { code } of outcome.faults) expect(ERROR_CODES).toHaveProperty([code]);
  });
  return fc.assert(property, SETTINGS);
}

const validItems =
  (schema) =>
  ({ items, vehicleTypes = [] }) => {
    schema.array().parse(items);
    vehicleTypeSchema.array().parse(vehicleTypes);
    expect(new Set(items.map(({ id }) => id)).size).toBe(items.length);
  };
const orders = (contents) =>
  holds(contents, (content) => readOrders(content, {}, CONTEXT), validItems(orderSchema));

const BENCHMARKS = readdirSync(new URL('../../examples/benchmarks', import.meta.url)).map(
  (name) => `benchmarks/${name}`,
);
const WORKBOOK = workbook({
  Orders: [
    ['id', 'lat', 'lon', 'from', 'size'],
    ['a', 52.1, 5.1, { serial: 46_400.5 }, 3],
    ['b', 52.2, 5.2, { serial: 0.25 }, '1,5'],
  ],
});

test.each(['day.json', 'fleet.yaml', ...BENCHMARKS])('damage to %s', (name) =>
  holds(damaged(example(name)), readProblem, (problem) =>
    expect(problemFaults(problem)).toEqual([]),
  ),
);

test.each(['orders.csv', 'day.json'])('damage to the orders of %s', (name) =>
  orders(damaged(example(name))),
);

test('damage to flat records', () =>
  orders(
    damaged('[{"id":"a","lat":52.1,"lon":5.1,"date":"13.01.2027","window":"8-12","skills":["x"]}]'),
  ));

test('random bytes', () => orders(fc.uint8Array({ maxLength: 200 })));

test('damage to a workbook, and to each of its parts', async () => {
  await orders(damaged(WORKBOOK));
  const parts = unzipSync(WORKBOOK);
  await orders(
    fc
      .constantFrom(...Object.keys(parts))
      .chain((name) => damaged(parts[name]).map((part) => zipSync({ ...parts, [name]: part }))),
  );
});

test.each(['vehicles.csv', 'fleet.yaml'])('damage to the vehicles of %s', (name) =>
  holds(
    damaged(example(name)),
    (content) => readVehicles(content, {}, CONTEXT),
    validItems(vehicleSchema),
  ),
);

test.each(
  Object.entries({
    sheet: example('chargers.csv'),
    OCPI,
    OPEN_CHARGE_MAP,
    GERMAN_REGISTER,
    AMERICAN_REGISTER,
  }),
)('damage to chargers: %s', (_, sample) =>
  holds(
    damaged(sample),
    (content) => readChargers(content, {}, CONTEXT),
    validItems(chargerSchema),
  ),
);

test('damage to a .sol file', async () => {
  const problem = await readProblem(example('benchmarks/ring-montoya.xml'));
  const sample = 'Route #1: 3 8 4\nRoute #2: 5 6 2 1\nCost: 7\nVehicle #2: v3\nCharge #1: 55\n';
  await holds(
    damaged(sample),
    (content) => readPlan(content, problem),
    ({ routes }) => expect(routes).toBeInstanceOf(Array),
  );
});
