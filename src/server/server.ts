import { type AddressInfo, isIPv6 } from 'node:net';
import type { FastifyInstance } from 'fastify';
import { VoltrouteError } from '../model/errors.js';
import { buildApp } from './app.js';
import { Health } from './health.js';
import { Metrics } from './metrics.js';
import type { ServerParts, Services } from './services.js';
import type { ServerSettings } from './settings.js';
import { Links } from './sockets/links.js';
import { bridgeMqtt } from './trackers/mqtt.js';
import { Uploads } from './uploads/uploads.js';

/** How long requests that are under way get to finish when the daemon stops. */
const GRACE_MS = 5000;
/** Room for a whole fleet that connects in one instant. The system may allow less. */
const BACKLOG = 8192;

export interface Server {
  url: string;
  close(): Promise<void>;
}

/** Puts the fleet on one port, and on the MQTT broker if one is set. */
export async function startServer(parts: ServerParts): Promise<Server> {
  const health = new Health(parts);
  const metrics = new Metrics(parts.live, health, parts.workers);
  const links = new Links(parts, metrics);
  const services: Services = {
    ...parts,
    health,
    metrics,
    links,
    uploads: new Uploads(parts.logger),
  };
  let app: FastifyInstance | undefined;
  let closeBridge: (() => Promise<void>) | undefined;
  const close = async () => {
    const impatience = setTimeout(() => app?.server.closeAllConnections(), GRACE_MS);
    await Promise.all([closeBridge?.(), app?.close() ?? links.close()]);
    clearTimeout(impatience);
    await services.uploads.close();
  };
  try {
    app = await buildApp(services);
    const url = await listen(app, parts.settings);
    const broker = parts.settings.mqtt.url;
    if (broker) closeBridge = await bridgeMqtt(services, broker);
    return { url, close };
  } catch (error) {
    await close();
    throw error;
  }
}

async function listen(app: FastifyInstance, { host, port, tls }: ServerSettings): Promise<string> {
  await app.ready();
  try {
    await app.listen({ host, port, backlog: BACKLOG });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code === 'EADDRINUSE' ? 'the port is taken; choose another with --port' : message;
    throw new VoltrouteError({ code: 'cannot-listen', message: `${host}:${port}: ${cause}` });
  }
  const reachable = ['0.0.0.0', '::'].includes(host) ? '127.0.0.1' : host;
  const name = isIPv6(reachable) ? `[${reachable}]` : reachable;
  return `${tls ? 'https' : 'http'}://${name}:${(app.server.address() as AddressInfo).port}`;
}
