import { hash } from 'node:crypto';
import { pack, type Sql, unpack } from './sql.js';

/** Deflating less than this saves too little for its time. */
const LONG_PART = 400;

/** Stores once what several versions of a day have in common: an order, a vehicle, a route's stops. */
export class PlanParts {
  private day = '';
  private byContent = new Map<string, number>();
  private byIdentity = new WeakMap<object, number>();

  constructor(private readonly sql: Sql) {}

  /** A day shares nothing with another, so that it can be deleted whole. */
  openDay(day: string): void {
    if (day !== this.day) this.forget();
    this.day = day;
  }

  /** `describe` gives what is stored, and is not called for an object that was stored before. */
  idOf<Source extends object>(source: Source, describe: (source: Source) => unknown): number {
    const id = this.byIdentity.get(source) ?? this.put(describe(source));
    this.byIdentity.set(source, id);
    return id;
  }

  put(part: unknown): number {
    const text = JSON.stringify(part);
    const digest = hash('sha256', text, 'base64');
    const known = this.byContent.get(digest);
    if (known !== undefined) return known;
    const stored = text.length > LONG_PART ? pack(part) : text;
    const added = this.sql.run(
      'INSERT INTO plan_parts (day, part) VALUES (?, ?)',
      this.day,
      stored,
    );
    this.byContent.set(digest, Number(added.lastInsertRowid));
    return Number(added.lastInsertRowid);
  }

  get<Part>(id: number): Part {
    const [stored] = this.sql.column<string | Buffer>(
      'SELECT part FROM plan_parts WHERE id = ?',
      id,
    );
    return typeof stored === 'string' ? (JSON.parse(stored) as Part) : unpack(stored);
  }

  /** After a transaction that was rolled back, the ids that it gave out name nothing. */
  forget(): void {
    this.byContent = new Map();
    this.byIdentity = new WeakMap();
  }
}

/** Parts that were stored together have ids in a row, whose differences deflate to almost nothing. */
export function differences(numbers: number[]): number[] {
  return numbers.map((number, i) => number - (numbers[i - 1] ?? 0));
}

export function runningSums(steps: number[]): number[] {
  let sum = 0;
  return steps.map((step) => (sum += step));
}
