import { z } from 'zod';
import { TIME_OF_DAY } from '../model/local-time.js';
import { socSchema } from '../model/problem-schema.js';
import { ROUTER_KINDS } from '../model/roads.js';
import { SOLVER_NAMES } from '../model/solving.js';
import { strictObject } from '../model/validate.js';
import { numeric, truth } from '../server/from-text.js';
import { serverSettingsSchema } from '../server/settings.js';

const DAY_SECONDS = 86_400;
const seconds = numeric(z.number().positive().max(DAY_SECONDS));
const positive = numeric(z.number().positive());
const amount = numeric(z.number().min(0));
const count = numeric(z.int().min(1));

/** What each of these means stands beside its default, in `config/default.yaml`. */
export const settingsSchema = strictObject({
  ...serverSettingsSchema.shape,
  db: z.string().min(1),
  log: strictObject({
    level: z.enum(['debug', 'info', 'warn', 'error', 'silent']),
    format: z.enum(['auto', 'pretty', 'json']),
  }),
  threads: numeric(z.int().min(1).max(256)).optional(),
  redis: strictObject({
    url: z
      .url({
        protocol: /^rediss?$/,
        hostname: /./,
        error: 'expected an address such as "redis://localhost:6379"',
      })
      .optional(),
    prefix: z.string().regex(/^[\w.-]+$/, 'expected letters, digits, "_", "." or "-"'),
  }),
  tickSeconds: seconds,
  solver: z.enum(SOLVER_NAMES).exclude(['exact']),
  solveSeconds: seconds,
  repairSeconds: seconds,
  searchEverySeconds: amount,
  iterations: count.optional(),
  seed: numeric(z.int().min(0)),
  changeMinutes: amount,
  orderWaitMinutes: amount,
  learning: truth,
  silentSeconds: positive,
  arrivalRadiusMeters: positive,
  chargerOutageSeconds: amount,
  maxChargers: count,
  nightly: strictObject({
    enabled: truth,
    at: z.string().regex(TIME_OF_DAY, 'expected a local time such as "22:00"'),
    solveSeconds: seconds,
    readySoc: numeric(socSchema),
    spareSoc: numeric(socSchema),
  }),
  history: strictObject({ sampleSeconds: amount, fullDays: positive, keepDays: positive }),
  roads: strictObject({
    kind: z.enum(ROUTER_KINDS),
    url: z.url({
      protocol: /^https?$/,
      error: 'expected an address such as "http://localhost:5000"',
    }),
    profile: z.string().min(1).optional(),
    maxSnapMeters: positive.optional(),
    timeoutSeconds: seconds.optional(),
    maxPairs: count.optional(),
  }).optional(),
});

export type Settings = z.infer<typeof settingsSchema>;

/** Any of the settings, and any part of a section. */
export type PartialSettings = { [Key in keyof Settings]?: Partial<Settings[Key]> };

/** The name of every setting, such as `port` and `log.level`. */
export const SETTING_PATHS = pathsOf(settingsSchema, '');

function pathsOf(section: z.ZodObject, prefix: string): string[] {
  return Object.entries<z.ZodType>(section.shape).flatMap(([key, schema]) => {
    const inner = schema instanceof z.ZodOptional ? schema.unwrap() : schema;
    return inner instanceof z.ZodObject ? pathsOf(inner, `${prefix}${key}.`) : [prefix + key];
  });
}
