import { randomUUID } from 'node:crypto';
import { serialize } from 'node:v8';
import { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { type SolveRequest, timeLimitOf } from '../../model/solving.js';
import type { JobOutcome, WorkerStatus } from '../../model/workers.js';
import {
  type Answer,
  answerSchema,
  heartbeatSchema,
  type Job,
  type Meeting,
  namesOf,
  type Proposal,
  proposalSchema,
  readMessage,
} from './protocol.js';
import { causeOf, connectRedis, logLink } from './redis.js';
import { Roster } from './roster.js';
import type { Workers } from './shared-pool.js';

/** How long an answer is awaited past its time limit. */
const GRACE_MS = 1000;

type Ending = { outcome: JobOutcome; proposal?: Proposal; cause?: string };

/** The daemon's side of the queue. Nothing here waits for Redis, and no trouble with it is thrown. */
export class RemoteWorkers implements Workers {
  private readonly id = randomUUID();
  private readonly names: ReturnType<typeof namesOf>;
  private readonly redis: Redis;
  private readonly listener: Redis;
  private readonly queue: Queue<Job>;
  private readonly roster: Roster;
  private readonly waiting = new Map<string, (ending: Ending) => void>();
  private readonly jobs = { answered: 0, lost: 0, refused: 0, dropped: 0 };
  private hasWarned = false;

  constructor(private readonly meeting: Meeting) {
    const { url, prefix, logger } = meeting;
    this.names = namesOf(meeting);
    this.roster = new Roster(meeting);
    this.redis = connectRedis(url);
    this.queue = new Queue<Job>(this.names.queue, {
      connection: this.redis,
      prefix,
      // A check that the link's loss cut short would fail the queue for good.
      skipVersionCheck: true,
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
    }).on('error', () => {});

    this.listener = connectRedis(url);
    logLink(this.listener, meeting);
    this.listener.on('ready', () => {
      this.listener
        .subscribe(this.names.heartbeats, this.names.answers(this.id))
        .catch((error) => logger.warn(`Redis refused the subscription: ${causeOf(error, url)}`));
    });
    this.listener.on('message', (channel, text) => this.hear(channel, text));
    this.listener.on('close', () => this.giveUp({ outcome: 'lost', cause: 'Redis went away' }));
  }

  free(): number {
    if (!this.isConnected()) return 0;
    return this.roster.usable().filter(({ state }) => state === 'free').length;
  }

  async search(request: SolveRequest, seeds: number[], signal: AbortSignal): Promise<Proposal[]> {
    if (signal.aborted) return [];
    const id = randomUUID();
    const milliseconds = Math.ceil(1000 * timeLimitOf(request));
    const jobs = seeds.map((seed) => ({ id: randomUUID(), daemon: this.id, request: id, seed }));
    const endings = Promise.all(
      jobs.map((job) => new Promise<Ending>((resolve) => this.waiting.set(job.id, resolve))),
    );
    const end = (ending: Ending) => jobs.forEach((job) => this.end(job.id, ending));
    const drop = () => end({ outcome: 'dropped' });
    const late: Ending = { outcome: 'lost', cause: 'no answer came in time' };
    const deadline = setTimeout(end, milliseconds + GRACE_MS, late);
    signal.addEventListener('abort', drop);
    const sent = this.send(id, request, milliseconds, jobs).catch((error) =>
      end({ outcome: 'lost', cause: causeOf(error, this.meeting.url) }),
    );

    const proposals = (await endings).flatMap(({ proposal }) => proposal ?? []);
    clearTimeout(deadline);
    signal.removeEventListener('abort', drop);
    void sent.then(() => this.withdraw(id, jobs));
    return proposals;
  }

  status(): WorkerStatus {
    const workers = this.roster.usable().length;
    return { connected: this.isConnected(), workers, jobs: { ...this.jobs } };
  }

  async close(): Promise<void> {
    this.giveUp({ outcome: 'dropped' });
    this.listener.disconnect();
    this.redis.disconnect();
    await this.queue.close();
  }

  private isConnected(): boolean {
    return this.redis.status === 'ready' && this.listener.status === 'ready';
  }

  private async send(id: string, request: SolveRequest, milliseconds: number, jobs: Job[]) {
    // JSON would lose a problem's infinities and typed arrays.
    await this.redis.set(this.names.request(id), serialize(request), 'PX', milliseconds);
    await this.queue.addBulk(
      jobs.map((data) => ({ name: 'search', data, opts: { jobId: data.id } })),
    );
  }

  /** Where this fails, the request still expires, and a worker passes over its jobs. */
  private async withdraw(id: string, jobs: Job[]): Promise<void> {
    await Promise.allSettled([
      this.redis.del(this.names.request(id)),
      ...jobs.map((job) => this.queue.remove(job.id)),
    ]);
  }

  private hear(channel: string, text: string): void {
    if (channel === this.names.heartbeats) {
      const heartbeat = readMessage(heartbeatSchema, text);
      if (heartbeat) this.roster.hear(heartbeat);
    } else {
      const answer = readMessage(answerSchema, text);
      if (answer) this.end(answer.job, endingOf(answer));
    }
  }

  private end(job: string, ending: Ending): void {
    const resolve = this.waiting.get(job);
    if (!resolve) return;
    this.waiting.delete(job);
    this.jobs[ending.outcome]++;
    if (ending.cause && !this.hasWarned)
      this.meeting.logger.warn(`a search goes on without a worker's help: ${ending.cause}`);
    if (ending.outcome !== 'dropped') this.hasWarned = ending.outcome !== 'answered';
    resolve(ending);
  }

  private giveUp(ending: Ending): void {
    this.roster.clear();
    for (const job of this.waiting.keys()) this.end(job, ending);
  }
}

function endingOf({ proposal, failure }: Answer): Ending {
  if (failure !== undefined) return { outcome: 'lost', cause: failure };
  const { data } = proposalSchema.safeParse(proposal);
  return data
    ? { outcome: 'answered', proposal: data }
    : { outcome: 'refused', cause: 'the answer is not a plan' };
}
