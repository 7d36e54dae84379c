import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type Sqlite from 'better-sqlite3';
import type { PageQuery } from '../../model/commands.js';
import { InputError } from '../../model/errors.js';
import type { Page } from '../../model/live-state.js';
import type { Database } from '../database.js';

const DEFAULT_PAGE_SIZE = 100;

/** Runs statements, each of which is prepared once. */
export class Sql {
  private readonly prepared = new Map<string, Sqlite.Statement>();

  constructor(private readonly database: Database) {}

  run(source: string, ...values: unknown[]): Sqlite.RunResult {
    return this.statement(source).run(...values);
  }

  rows<Row>(source: string, ...values: unknown[]): Row[] {
    return this.statement(source).all(...values) as Row[];
  }

  /** The first column of each row. */
  column<Value>(source: string, ...values: unknown[]): Value[] {
    const statement = this.statement(source).pluck();
    return statement.all(...values) as Value[];
  }

  /** The first column of each row, read as JSON. */
  json<Value>(source: string, ...values: unknown[]): Value[] {
    return this.column<string>(source, ...values).map((text) => JSON.parse(text) as Value);
  }

  transaction<Result>(work: () => Result): Result {
    return this.database.transaction(work).immediate();
  }

  private statement(source: string): Sqlite.Statement {
    const statement = this.prepared.get(source) ?? this.database.prepare(source);
    this.prepared.set(source, statement);
    return statement;
  }
}

export function pack(value: unknown): Buffer {
  return deflateRawSync(JSON.stringify(value));
}

export function unpack<Value>(packed: Buffer): Value {
  return JSON.parse(inflateRawSync(packed).toString()) as Value;
}

/** One page of a list that runs from the highest number down. */
export function newestFirst<Item>(
  { limit = DEFAULT_PAGE_SIZE, cursor }: PageQuery,
  read: (below: number, count: number) => Item[],
  numberOf: (item: Item) => number,
): Page<Item> {
  if (cursor !== undefined && !/^\d{1,15}$/.test(cursor)) {
    const message = 'expected the "next" of an earlier page';
    throw new InputError({ code: 'invalid-value', message, path: 'cursor' });
  }
  const found = read(Number(cursor ?? Number.MAX_SAFE_INTEGER), limit + 1);
  const items = found.slice(0, limit);
  return found.length > limit ? { items, next: String(numberOf(found[limit - 1])) } : { items };
}
