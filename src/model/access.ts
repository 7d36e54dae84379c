export const ROLES = ['admin', 'dispatcher', 'viewer', 'vehicle', 'gateway'] as const;

export type Role = (typeof ROLES)[number];

/** Whom a token stands for. */
export interface Caller {
  name: string;
  role: Role;
  /** With the role `vehicle`, the only one that it may see and report for. */
  vehicle?: string;
}

/**
 * A browser cannot put a header on a WebSocket, so it offers two subprotocols: this one, and the
 * prefix below followed by its token in hexadecimal.
 */
export const SOCKET_PROTOCOL = 'voltroute.v1';
export const TOKEN_PROTOCOL_PREFIX = 'voltroute.token.';

/** Why the daemon closed a socket for good. After any other code, a client connects again. */
export const CLOSE_CODES = { revoked: 4401, vehicleRemoved: 4404 } as const;
