import type { Address } from '../client/http.js';
import { InputError } from '../model/errors.js';
import { loadSettings } from './settings.js';

export interface AddressFlags {
  url?: string;
  token?: string;
  config?: string;
}

/**
 * From the flags, else the environment, else the settings that a daemon started here would have.
 */
export function daemonAddress(flags: AddressFlags): Address {
  const { VOLTROUTE_URL, VOLTROUTE_TOKEN } = process.env;
  const { host, port, tls, adminToken } = loadSettings({ config: flags.config }, process.env);
  const token = flags.token || VOLTROUTE_TOKEN || adminToken;
  if (!token) {
    const message =
      'a token is needed: set VOLTROUTE_TOKEN to the one that "voltroute serve" showed, or make one with "voltroute token create"';
    throw new InputError({ code: 'invalid-option', message, path: '--token' });
  }
  const reachable = ['0.0.0.0', '::'].includes(host) ? '127.0.0.1' : host.replace(/.*:.*/, '[$&]');
  return {
    url: flags.url || VOLTROUTE_URL || `${tls ? 'https' : 'http'}://${reachable}:${port}`,
    token,
  };
}
