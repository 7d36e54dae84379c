import { z } from 'zod';

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** Also takes the number as text, as a query or a variable has it. Empty text and null are no 0. */
export function numeric<Schema extends z.ZodType>(schema: Schema) {
  const read = (value: unknown) =>
    typeof value === 'string' && DECIMAL.test(value) ? Number(value) : value;
  return z.preprocess(read, schema);
}

const TRUTHS = new Map<unknown, boolean>([
  ['true', true],
  ['1', true],
  ['false', false],
  ['0', false],
]);

/** `true` or `false`, also as text. */
export const truth = z.preprocess(
  (value) => TRUTHS.get(value) ?? value,
  z.boolean('expected true or false'),
);
