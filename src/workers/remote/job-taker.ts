import { hostname } from 'node:os';
import { deserialize } from 'node:v8';
import { Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import type { SolveRequest, SolverPool } from '../../model/solving.js';
import {
  type Answer,
  HEARTBEAT_MS,
  type Heartbeat,
  type Job,
  jobSchema,
  type Meeting,
  namesOf,
  proposalSchema,
} from './protocol.js';
import { causeOf, connectRedis, logLink, RECONNECT_MS } from './redis.js';

/** With less time than this left, a job is stale. */
const LEAST_MS = 100;
/** How often a search asks whether it is still wanted. */
const ASK_MS = 100;

/** The worker's side of the queue: it solves one job at a time on its pool. */
export class JobTaker {
  private readonly name = `${hostname()}/${process.pid}`;
  private readonly names: ReturnType<typeof namesOf>;
  private readonly redis: Redis;
  private readonly queueLink: Redis;
  private readonly worker: Worker;
  private readonly heart = setInterval(() => void this.beat(), HEARTBEAT_MS);
  private state: Heartbeat['state'] = 'free';

  constructor(
    private readonly meeting: Meeting,
    private readonly pool: SolverPool,
  ) {
    const { url, prefix, logger } = meeting;
    this.names = namesOf(meeting);
    this.redis = connectRedis(url);
    logLink(this.redis, meeting);
    this.queueLink = connectRedis(url, { patient: true });
    this.worker = new Worker(this.names.queue, ({ data }) => this.take(jobSchema.parse(data)), {
      connection: this.queueLink,
      prefix,
      skipVersionCheck: true,
      runRetryDelay: RECONNECT_MS,
      // By the time that a dead worker's job is noticed, the daemon has done without it.
      maxStalledCount: 0,
    });
    this.worker.on('error', (error) => logger.debug(`the queue failed: ${causeOf(error, url)}`));
  }

  /** A job that is under way is left to its daemon. */
  async close(): Promise<void> {
    clearInterval(this.heart);
    this.state = 'leaving';
    void this.beat();
    await this.worker.close(true);
    this.queueLink.disconnect();
    this.redis.disconnect();
  }

  private async take(job: Job): Promise<void> {
    const { logger, url } = this.meeting;
    let answer: Answer;
    this.become('busy');
    try {
      answer = { job: job.id, ...(await this.solve(job)) };
    } catch (error) {
      answer = { job: job.id, failure: `the worker failed: ${causeOf(error, url)}` };
      if (this.state !== 'leaving') logger.warn(answer.failure);
    }
    // Before the answer, so that the daemon's next search finds this worker free.
    this.become('free');
    await this.redis.publish(this.names.answers(job.daemon), JSON.stringify(answer));
  }

  private async solve({ request: id, seed }: Job): Promise<Omit<Answer, 'job'>> {
    const key = this.names.request(id);
    const bytes = await this.redis.getBuffer(key);
    const left = await this.redis.pttl(key);
    if (!bytes || left < LEAST_MS) return { failure: 'the job was stale when a worker got it' };
    const request = {
      ...(deserialize(bytes) as SolveRequest),
      seed,
      timeLimitSeconds: left / 1000,
    };
    const unwanted = new AbortController();
    const asking = setInterval(() => {
      this.redis.exists(key).then(
        (found) => found || unwanted.abort(),
        () => unwanted.abort(),
      );
    }, ASK_MS);
    const size = { orders: request.problem.orders.length, seconds: request.timeLimitSeconds };
    this.meeting.logger.debug(size, 'searching');
    try {
      const plan = await this.pool.solve(request, { signal: unwanted.signal });
      return { proposal: proposalSchema.parse(plan) };
    } finally {
      clearInterval(asking);
    }
  }

  private become(state: 'free' | 'busy'): void {
    if (this.state === 'leaving') return;
    this.state = state;
    void this.beat();
  }

  private async beat(): Promise<void> {
    const { name: worker, state } = this;
    const heartbeat: Heartbeat = { worker, release: this.meeting.release, state };
    // Without Redis there is nobody to tell.
    await this.redis.publish(this.names.heartbeats, JSON.stringify(heartbeat)).catch(() => {});
  }
}
