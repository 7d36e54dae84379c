import { createHash, randomBytes } from 'node:crypto';
import type { Caller, Role } from '../model/access.js';
import { InputError } from '../model/errors.js';
import type { Database } from './database.js';

/** The name in the history of the token that `adminToken` sets, which is not stored. */
export const SETTINGS_TOKEN_NAME = 'admin';

export interface TokenRecord extends Caller {
  createdAt: number;
  revokedAt?: number;
}

interface TokenRow {
  name: string;
  role: Role;
  vehicle: string | null;
  created_at: number;
  revoked_at: number | null;
}

/** A secret holds 256 random bits, so a slow hash would add nothing. */
export function hashToken(secret: string): string {
  return createHash('sha256').update(secret).digest('hex');
}

export function makeSecret(): string {
  return `vr_${randomBytes(32).toString('base64url')}`;
}

export class TokenStore {
  private readonly selectByHash;

  constructor(private readonly database: Database) {
    this.selectByHash = database.prepare<[string], TokenRow>(
      'SELECT * FROM tokens WHERE hash = ? AND revoked_at IS NULL',
    );
  }

  /** Gives the secret, which cannot be had again. */
  create({ name, role, vehicle }: Caller, now: number): string {
    const secret = makeSecret();
    const { changes } = this.database
      .prepare(
        `INSERT INTO tokens (name, hash, role, vehicle, created_at) VALUES (?, ?, ?, ?, ?)
         ON CONFLICT (name) DO NOTHING`,
      )
      .run(name, hashToken(secret), role, vehicle ?? null, now);
    if (changes > 0) return secret;
    const message = `a token named "${name}" exists or was revoked; choose another name`;
    throw new InputError({ code: 'duplicate-id', message });
  }

  /** Makes an admin token where none is in force, so that a new daemon can be used at all. */
  createFirstAdmin(now: number): string | undefined {
    const tokens = this.list();
    if (tokens.some(({ role, revokedAt }) => role === 'admin' && !revokedAt)) return undefined;
    let number = 1;
    while (tokens.some(({ name }) => name === `admin-${number}`)) number++;
    return this.create({ name: `admin-${number}`, role: 'admin' }, now);
  }

  /** Whom a secret stands for, unless it is unknown or revoked. */
  find(secret: string): Caller | undefined {
    const row = this.selectByHash.get(hashToken(secret));
    return row && callerOf(row);
  }

  list(): TokenRecord[] {
    const rows = this.database.prepare<[], TokenRow>('SELECT * FROM tokens ORDER BY rowid').all();
    return rows.map((row) => ({
      ...callerOf(row),
      createdAt: row.created_at,
      revokedAt: row.revoked_at ?? undefined,
    }));
  }

  revoke(name: string, now: number): void {
    const { changes } = this.database
      .prepare('UPDATE tokens SET revoked_at = coalesce(revoked_at, ?) WHERE name = ?')
      .run(now, name);
    if (changes > 0) return;
    throw new InputError({ code: 'unknown-reference', message: `no token is named "${name}"` });
  }

  revokedNames(): Set<string> {
    const query = 'SELECT name FROM tokens WHERE revoked_at IS NOT NULL';
    return new Set(this.database.prepare<[], string>(query).pluck().all());
  }
}

function callerOf({ name, role, vehicle }: TokenRow): Caller {
  return { name, role, vehicle: vehicle ?? undefined };
}
