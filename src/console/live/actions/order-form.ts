import type { Location, PlaceKind } from '../../../model/problem.js';
import type { OrderInput } from '../../../model/problem-schema.js';

/** The fields of the form for a new order, as they were typed. */
export interface OrderForm {
  id: string;
  location: string;
  from: string;
  to: string;
  minutes: string;
  size: string;
  skills: string;
  priority: string;
}

const wordsOf = (text: string) => text.split(/[\s,;]+/).filter(Boolean);

/** Two numbers, as a map site copies them. */
export function readLocation(text: string, isOnEarth: boolean): Location | undefined {
  const [first, second, ...more] = wordsOf(text).map(Number);
  if (!Number.isFinite(first + second) || more.length > 0) return undefined;
  return isOnEarth ? { lat: first, lon: second } : { x: first, y: second };
}

/** Checks only what must be read before it can be sent. The daemon judges the rest. */
export function readOrder(form: OrderForm, kind: PlaceKind, isOnEarth: boolean): OrderInput {
  const location = readLocation(form.location, isOnEarth);
  if (!location) throw new Error('The location is two numbers, such as 50.9413, 6.9583.');
  const size = form.size
    .split(/[\s;]+/)
    .filter(Boolean)
    .map(Number);
  if (size.some(Number.isNaN))
    throw new Error('The size is one number a dimension, such as 12.5 40.');
  const window: [string, string] = [form.from || '00:00', form.to || '24:00'];
  const skills = form.skills.split(/[,;]/).flatMap((skill) => skill.trim() || []);
  return {
    id: form.id.trim(),
    ...(size.length > 0 && kind !== 'visit' && { size }),
    ...(skills.length > 0 && { skills }),
    ...(form.priority && { priority: Number(form.priority) }),
    [kind]: {
      location,
      serviceSeconds: Number(form.minutes) * 60,
      ...((form.from || form.to) && { windows: [window] }),
    },
  };
}
