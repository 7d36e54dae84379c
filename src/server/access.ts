import type { IncomingHttpHeaders } from 'node:http';
import { type Caller, ROLES, type Role, TOKEN_PROTOCOL_PREFIX } from '../model/access.js';
import { InputError } from '../model/errors.js';
import { hashToken, SETTINGS_TOKEN_NAME, type TokenStore } from '../store/tokens.js';

export const ADMINS: readonly Role[] = ['admin'];
export const DISPATCHERS: readonly Role[] = ['admin', 'dispatcher'];
export const VIEWERS: readonly Role[] = ['admin', 'dispatcher', 'viewer'];
/** A vehicle's token reaches only that vehicle's work. */
export const REPORTERS: readonly Role[] = ['admin', 'gateway', 'vehicle'];
export const ANY_ROLE: readonly Role[] = ROLES;

export type Identify = (secret: string) => Caller | undefined;

export function identifyBy(tokens: TokenStore, adminToken?: string): Identify {
  // Comparing hashes tells nothing of the secret by how long it takes.
  const adminHash = adminToken && hashToken(adminToken);
  return (secret) =>
    hashToken(secret) === adminHash
      ? { name: SETTINGS_TOKEN_NAME, role: 'admin' }
      : tokens.find(secret);
}

/** No cookie is ever read, so a browser never signs in another site's request by itself. */
export function secretIn(headers: IncomingHttpHeaders): string | undefined {
  const bearer = /^Bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
  if (bearer !== undefined) return bearer;
  const offered = headers['sec-websocket-protocol']?.split(',').map((name) => name.trim());
  const protocol = offered?.find((name) => name.startsWith(TOKEN_PROTOCOL_PREFIX));
  return protocol && Buffer.from(protocol.slice(TOKEN_PROTOCOL_PREFIX.length), 'hex').toString();
}

export function requireRole(caller: Caller | undefined, roles: readonly Role[]): void {
  if (!caller) {
    const message = 'send a valid token as "Authorization: Bearer TOKEN"';
    throw new InputError({ code: 'unauthorized', message });
  }
  if (roles.includes(caller.role)) return;
  const message = `this needs the role ${roles.join(' or ')}, and the token "${caller.name}" has the role ${caller.role}`;
  throw new InputError({ code: 'forbidden', message });
}

/** Refuses a vehicle's token for work that is another's, or nobody's. */
export function requireOwnWork(caller: Caller, vehicle: string | undefined): void {
  if (caller.role !== 'vehicle' || caller.vehicle === vehicle) return;
  const message = `the token "${caller.name}" reaches only the work of "${caller.vehicle}"`;
  throw new InputError({ code: 'forbidden', message });
}
