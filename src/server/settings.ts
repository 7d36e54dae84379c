import { z } from 'zod';
import { idSchema } from '../model/problem-schema.js';
import { strictObject } from '../model/validate.js';
import { numeric } from './from-text.js';

const text = z.string().min(1);
const count = numeric(z.int().min(1));
const proxy = z.union([z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6()]);

/** A variable writes the map as `imei-1=van-1,imei-2=van-2`. */
const devices = z.preprocess(
  (value) =>
    typeof value === 'string'
      ? Object.fromEntries(value.split(',').map((pair) => pair.trim().split('=')))
      : value,
  z.record(z.string(), idSchema),
);

/** What each of these means stands beside its default, in `config/default.yaml`. */
export const serverSettingsSchema = strictObject({
  host: text,
  port: numeric(z.int().min(0).max(65_535)),
  adminToken: z
    .string()
    .regex(/^[!-~]+$/, 'expected ASCII characters without spaces')
    .optional(),
  tls: strictObject({ certFile: text, keyFile: text }).optional(),
  trustProxy: z
    .string()
    .refine(
      (list) => list.split(',').every((item) => proxy.safeParse(item.trim()).success),
      'expected addresses or ranges, such as "127.0.0.1, 10.0.0.0/8"',
    )
    .optional(),
  map: strictObject({
    tileUrl: z
      .string()
      .regex(
        /^https?:\/\/(\{s\}\.)?[\w.:[\]-]+\/\S*$/,
        'expected an address such as "https://tiles.example.org/{z}/{x}/{y}.png"',
      )
      .optional(),
    attribution: text.optional(),
    maxZoom: count,
  }),
  trackers: strictObject({ socField: text, devices: devices.default({}) }),
  mqtt: strictObject({
    url: z
      .url({ protocol: /^(mqtt|ws)s?$/, error: 'expected an address such as "mqtt://localhost"' })
      .optional(),
    username: text.optional(),
    password: text.optional(),
    caFile: text.optional(),
    clientId: text,
    topicPrefix: z.string().regex(/^[^#+]+$/, 'expected a topic without "#" or "+"'),
  }),
  limits: strictObject({
    uploadBytes: count,
    bodyBytes: count,
    frameBytes: count,
    batchMessages: count,
    requestsPerSecond: count,
    framesPerSecond: count,
    connections: count,
    socketsPerVehicle: count,
    dispatchSockets: count,
    unsentBytes: count,
    pingSeconds: numeric(z.number().positive().max(3600)),
  }),
});

export type ServerSettings = z.infer<typeof serverSettingsSchema>;
export type Limits = ServerSettings['limits'];
