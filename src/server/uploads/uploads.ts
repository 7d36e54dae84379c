import { Piscina } from 'piscina';
import { InputError } from '../../model/errors.js';
import type { FleetInput, ProblemInput } from '../../model/problem-schema.js';
import { readJson } from '../read-json.js';
import type { Logger } from '../../model/logger.js';
import { inTurns, Queue } from '../turns.js';
import {
  checkFleet,
  isOrderList,
  type Read,
  readUpload,
  type Upload,
  type UploadKind,
} from './read-upload.js';
import type { Outcome, ReadInParts } from './upload-worker.js';

// By way of the package's root, so that it is the built file also where this one runs from source.
const WORKER = new URL('../../../dist/server/uploads/upload-worker.js', import.meta.url).href;

/** JSON this short is checked sooner than a thread starts, and must not queue behind a sheet. */
const MOST_BYTES_READ_IN_PLACE = 128 * 1024;
const MOST_MEGABYTES = 1024;
const MOST_SECONDS = 120;

/** Reads large bodies on a thread of their own, one at a time and under caps on memory and time. */
export class Uploads {
  private readonly queue = new Queue('files');
  private readonly pool = new Piscina({
    filename: WORKER,
    name: 'items',
    execArgv: [],
    minThreads: 0,
    maxThreads: 1,
    idleTimeout: 5000,
    recordTiming: false,
    resourceLimits: { maxOldGenerationSizeMb: MOST_MEGABYTES },
  });

  constructor(logger: Logger) {
    // Without a listener, a thread that fails between two files would end the daemon.
    this.pool.on('error', (err) => logger.error({ err }, 'the thread that reads files failed'));
  }

  async readItems<Kind extends UploadKind>(upload: Upload<Kind>): Promise<Read<Kind>> {
    if (isOrderList(upload) && upload.bytes.length <= MOST_BYTES_READ_IN_PLACE) {
      return (await readUpload(upload)) as Read<Kind>;
    }
    const { parts, ...rest } = await this.onThread<ReadInParts>('items', upload);
    const items: Read<Kind>['items'] = [];
    await inTurns(parts, (part) => items.push(...(JSON.parse(part) as typeof items)));
    return { ...rest, items };
  }

  async readFleet(bytes: Uint8Array): Promise<FleetInput> {
    if (bytes.length <= MOST_BYTES_READ_IN_PLACE) checkFleet(bytes);
    else await this.onThread('fleet', bytes);
    const { orders: _none, ...fleet } = readJson(bytes) as ProblemInput;
    return fleet;
  }

  close(): Promise<void> {
    return this.pool.destroy();
  }

  private onThread<Answer>(name: 'items' | 'fleet', task: unknown): Promise<Answer> {
    return this.queue.run(() => this.run<Answer>(name, task));
  }

  private async run<Answer>(name: string, task: unknown): Promise<Answer> {
    const signal = AbortSignal.timeout(MOST_SECONDS * 1000);
    const outcome: Outcome<Answer> = await this.pool
      .run(task, { name, signal })
      .catch((error: NodeJS.ErrnoException) => {
        if (!signal.aborted && error.code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
        const message = `it cannot be read in ${MOST_SECONDS} s and ${MOST_MEGABYTES} MB; split it`;
        throw new InputError({ code: 'limit-exceeded', message });
      });
    if ('answer' in outcome) return outcome.answer;
    throw new InputError(outcome.faults[0], outcome.faults.slice(1));
  }
}
