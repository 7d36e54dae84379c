import { unescape } from 'node:querystring';
import type { MqttClient } from 'mqtt';
import { readSettingFile } from '../setting-file.js';
import { answerFrame, vehicleOfDevice } from '../inbox.js';
import { refusalOf } from '../refusals.js';
import type { Services } from '../services.js';

const RECONNECT_MS = 1000;

/**
 * Gives vehicles on a broker what the socket gives the others. Under `PREFIX/vehicles/ID/` they
 * publish to `messages`, and read `route`, which is retained, and `answers`.
 */
export async function bridgeMqtt(services: Services, url: string): Promise<() => Promise<void>> {
  const { connect } = await import('mqtt');
  const { live, settings } = services;
  const { username, password, clientId, caFile, topicPrefix } = settings.mqtt;
  const client = connect(url, {
    username,
    password,
    clientId,
    ca: caFile && readSettingFile(caFile, 'mqtt.caFile'),
    // The broker keeps what vehicles report while the daemon is away.
    clean: false,
    resubscribe: false,
    queueQoSZero: false,
    reconnectPeriod: RECONNECT_MS,
    reconnectOnConnackError: true,
  });
  const root = `${topicPrefix}/vehicles`;
  const publish = (id: string, leaf: 'route' | 'answers', message?: object) => {
    // Queued for an absent broker, routes would pile up; all are sent afresh when it is back.
    if (!client.connected) return;
    const payload = message ? JSON.stringify(message) : '';
    client.publish(`${root}/${levelOf(id)}/${leaf}`, payload, { qos: 1, retain: leaf === 'route' });
  };

  watchLink(client, services);
  client.on('connect', () => {
    client.subscribe(`${root}/+/messages`, { qos: 1 }, (error) => {
      if (error)
        services.logger.error(`the MQTT broker refused the subscription: ${error.message}`);
      for (const { id } of live.vehicles()) publish(id, 'route', live.route(id));
    });
  });
  client.on('message', (topic, bytes, { retain }) => {
    // A retained message is an old one, which the broker repeats at every subscription.
    if (retain) return;
    const sender = unescape(topic.split('/').at(-2) ?? '');
    const answer = answerSender(services, sender, bytes);
    if (answer) publish(sender, 'answers', answer);
  });
  const news = live.routes$.subscribe((message) =>
    publish(message.route.vehicle, 'route', message),
  );
  news.add(
    live.events$.subscribe((event) => {
      if (event.type === 'vehicle-removed') publish(event.vehicle, 'route');
    }),
  );

  return async () => {
    news.unsubscribe();
    await client.endAsync(true);
  };
}

function answerSender(services: Services, sender: string, bytes: Buffer): object | undefined {
  try {
    return answerFrame(services, 'mqtt', vehicleOfDevice(services, sender), bytes);
  } catch (thrown) {
    return { type: 'error', error: refusalOf(thrown, services).error };
  }
}

/** Logs each change once, and not every failed attempt. */
function watchLink(client: MqttClient, { logger, metrics }: Services): void {
  let hasWarned = false;
  const warn = (cause: string) => {
    metrics.broker.set(0);
    if (!hasWarned && !client.disconnecting) logger.warn(`no link to the MQTT broker: ${cause}`);
    hasWarned = true;
  };
  client.on('error', (error) => warn(error.message));
  client.on('close', () => warn('the connection was closed'));
  client.on('connect', () => {
    metrics.broker.set(1);
    logger.info('connected to the MQTT broker');
    hasWarned = false;
  });
}

/** Escapes what has a meaning in a topic, or is not allowed there. */
function levelOf(id: string): string {
  return id.replaceAll(/[%/+#\p{Cc}]/gu, encodeURIComponent);
}
