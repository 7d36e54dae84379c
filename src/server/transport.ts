import { IncomingMessage } from 'node:http';
import { createSecureContext } from 'node:tls';
import { InputError } from '../model/errors.js';
import { readSettingFile } from './setting-file.js';
import type { ServerSettings } from './settings.js';

/**
 * Node takes every request with an `Upgrade` header for a socket, and then does not read its body.
 * Java's HTTP client offers HTTP/2 that way by default, so any other offer is passed over.
 */
class Request extends IncomingMessage {
  declare private offersUpgrade: boolean;

  get upgrade(): boolean {
    return this.offersUpgrade && this.headers.upgrade?.toLowerCase() === 'websocket';
  }

  set upgrade(offered: boolean) {
    this.offersUpgrade = offered;
  }
}

/** Fastify's options for Node's server, with TLS where it is set. */
export function transportOf({ tls }: ServerSettings) {
  const http = { IncomingMessage: Request };
  return { http, https: tls ? { ...http, ...readCertificate(tls) } : null };
}

function readCertificate({ certFile, keyFile }: NonNullable<ServerSettings['tls']>) {
  const cert = readSettingFile(certFile, 'tls.certFile');
  const key = readSettingFile(keyFile, 'tls.keyFile');
  try {
    createSecureContext({ cert, key });
    return { cert, key };
  } catch (error) {
    const message = `expected a certificate and its key, both as PEM: ${(error as Error).message}`;
    throw new InputError({ code: 'invalid-setting', message, path: 'tls' });
  }
}
