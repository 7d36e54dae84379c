import { InputError } from '../model/errors.js';

/** A number's default, or a list of words whose first is the default. */
type Declared = Record<string, number | readonly string[]>;
type Values<Shape extends Declared> = {
  [Name in keyof Shape]: Shape[Name] extends readonly (infer Word)[] ? Word : number;
};

/** Checks the parameters given to a solver against those that it has. */
export function readParameters<const Shape extends Declared>(
  declared: Shape,
  given: Record<string, string | number>,
): Values<Shape> {
  const refuse = (code: 'unknown-key' | 'invalid-value', name: string, message: string) =>
    new InputError({ code, message, path: `parameters.${name}` });
  const values: Record<string, string | number> = {};
  for (const name of Object.keys(given)) {
    if (Object.hasOwn(declared, name)) continue;
    const known = Object.keys(declared).join(', ') || 'none';
    throw refuse('unknown-key', name, `this solver has no parameter "${name}"; it has ${known}`);
  }
  for (const [name, choices] of Object.entries(declared)) {
    if (typeof choices === 'number') {
      const value = Number(given[name] ?? choices);
      if (!(value >= 0)) throw refuse('invalid-value', name, 'expected a number, 0 or more');
      values[name] = value;
    } else {
      const word = String(given[name] ?? choices[0]);
      if (!choices.includes(word))
        throw refuse('invalid-value', name, `expected ${choices.join(', ')}`);
      values[name] = word;
    }
  }
  return values as Values<Shape>;
}
