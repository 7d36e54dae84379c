import { z } from 'zod';
import type { Logger } from '../../model/logger.js';
import { STOP_KINDS } from '../../model/plan.js';

/** Where a daemon and its workers meet. */
export interface Meeting {
  url: string;
  prefix: string;
  /** Of voltroute. Requests are sent as the code holds them, so both sides must have the same. */
  release: string;
  logger: Logger;
}

export const HEARTBEAT_MS = 500;

/**
 * What goes on the queue. The request lies under a key of its own, which expires with its time limit
 * and is deleted when nobody waits for it any more. So only Redis's clock counts.
 */
export const jobSchema = z.object({
  id: z.string(),
  daemon: z.string(),
  request: z.string(),
  seed: z.number(),
});

export const heartbeatSchema = z.object({
  worker: z.string(),
  release: z.string(),
  state: z.enum(['free', 'busy', 'leaving']),
});

/** A worker's plan, cut down to what it decided. The daemon works out all figures again. */
export const proposalSchema = z.object({
  routes: z.array(
    z.object({
      vehicle: z.string(),
      stops: z.array(
        z.object({
          kind: z.enum(STOP_KINDS),
          ref: z.string().optional(),
          chargeToSoc: z.number().min(0).max(100).optional(),
        }),
      ),
    }),
  ),
  unassigned: z.array(z.object({ order: z.string() })),
  summary: z.object({ cost: z.number() }),
  search: z.object({ solver: z.string(), candidate: z.string(), iterations: z.number().min(0) }),
});

export const answerSchema = z.object({
  job: z.string(),
  proposal: z.unknown().optional(),
  failure: z.string().optional(),
});

export type Job = z.infer<typeof jobSchema>;
export type Heartbeat = z.infer<typeof heartbeatSchema>;
export type Proposal = z.infer<typeof proposalSchema>;
export type Answer = z.infer<typeof answerSchema>;

export function namesOf({ prefix, release }: Pick<Meeting, 'prefix' | 'release'>) {
  return {
    queue: `searches-${release}`,
    heartbeats: `${prefix}:heartbeats`,
    answers: (daemon: string) => `${prefix}:answers:${daemon}`,
    request: (id: string) => `${prefix}:request:${id}`,
  };
}

/** Undefined for anything else that someone has published. */
export function readMessage<Message>(schema: z.ZodType<Message>, text: string) {
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}
