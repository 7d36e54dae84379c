import { closest } from 'fastest-levenshtein';
import { z } from 'zod';
import { type Fault, throwIfAny } from './errors.js';

type Issue = z.core.$ZodIssue;

/** Checks a value against a schema, and throws an `InputError` that lists every fault. */
export function validate<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
): z.output<Schema> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const faults = result.error.issues.flatMap((issue) => faultsOf(issue, [], value));
  // A mistyped key also shows as a missing one, and is the cause.
  const isUnknownKey = (fault: Fault) => Number(fault.code === 'unknown-key');
  throwIfAny(faults.sort((a, b) => isUnknownKey(b) - isUnknownKey(a)));
  throw result.error;
}

/** An object schema that refuses an unknown key by naming the nearest known one. */
export function strictObject<Shape extends z.ZodRawShape>(shape: Shape) {
  const known = Object.keys(shape);
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? issue.keys.map((key) => unknownKeyMessage(key, known)).join('\n')
        : undefined,
  });
}

function unknownKeyMessage(key: string, known: string[]): string {
  const shown = key.slice(0, 80);
  const nearest = known.length > 0 ? `; did you mean "${closest(shown, known)}"?` : '';
  return `unknown key ${JSON.stringify(shown)}${nearest}`;
}

function formatPath(path: readonly PropertyKey[]): string {
  const steps = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`));
  return steps.join('').replace(/^\./, '');
}

function faultsOf(issue: Issue, parent: PropertyKey[], root: unknown): Fault[] {
  const path = [...parent, ...issue.path];
  const { value, owner } = lookUp(root, path);
  const suffix = owner === undefined ? '' : ` (in ${JSON.stringify(owner)})`;

  if (issue.code === 'unrecognized_keys') {
    const messages = issue.message.split('\n');
    return issue.keys.map((key, i) => ({
      code: 'unknown-key',
      message: (messages[i] ?? issue.message) + suffix,
      path: formatPath([...path, key]),
    }));
  }
  if (value === undefined && path.length > 0) {
    const message = `"${String(path.at(-1))}" is missing${suffix}`;
    return [{ code: 'missing-value', message, path: formatPath(path) }];
  }
  const meant = issue.code === 'invalid_union' ? issue.errors.find(hasRightType) : undefined;
  if (meant) return meant.flatMap((inner) => faultsOf(inner, path, root));
  const cause = issue.message.replace(/^Invalid input: /, '');
  return [{ code: 'invalid-value', message: cause + suffix, path: formatPath(path) }];
}

/** True for the branch of a union that the writer had in mind. */
function hasRightType(issues: Issue[]): boolean {
  return !issues.some((issue) => issue.code === 'invalid_type' && issue.path.length === 0);
}

/** The value at a path, and the id of the innermost item on the way to it. */
function lookUp(root: unknown, path: PropertyKey[]): { value: unknown; owner?: string } {
  let value = root;
  let owner: string | undefined;
  for (const key of path) {
    if (typeof value !== 'object' || value === null) return { value: undefined, owner };
    value = (value as Record<PropertyKey, unknown>)[key];
    const id = (value as { id?: unknown } | null | undefined)?.id;
    if (typeof id === 'string') owner = id.slice(0, 80);
  }
  return { value, owner };
}
