import { setImmediate as nextTurn } from 'node:timers/promises';
import { Piscina } from 'piscina';
import { InputError } from '../../model/errors.js';
import type { Logger } from '../services.js';
import { isOrderList, type Read, readUpload, type Upload, type UploadKind } from './read-upload.js';
import type { WorkerAnswer } from './upload-worker.js';

const WORKER = new URL('../../../dist/server/uploads/upload-worker.js', import.meta.url).href;

/** A list this short is checked sooner than a thread starts, and must not queue behind a sheet. */
const MOST_BYTES_READ_IN_PLACE = 128 * 1024;
const MOST_WAITING = 8;
const MOST_MEGABYTES = 1024;
const MOST_SECONDS = 120;

/** Reads files on a thread of their own, one at a time and under caps on memory and time. */
export class Uploads {
  private readonly pool = new Piscina<Upload, WorkerAnswer>({
    filename: WORKER,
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

  async read<Kind extends UploadKind>(upload: Upload<Kind>): Promise<Read<Kind>> {
    const isSmall = isOrderList(upload) && upload.bytes.length <= MOST_BYTES_READ_IN_PLACE;
    return (await (isSmall ? readUpload(upload) : this.readOnThread(upload))) as Read<Kind>;
  }

  close(): Promise<void> {
    return this.pool.destroy();
  }

  private async readOnThread(upload: Upload): Promise<Read> {
    if (this.pool.queueSize >= MOST_WAITING) {
      const message = `${MOST_WAITING} files are waiting to be read; send this one again shortly`;
      throw new InputError({ code: 'rate-limited', message });
    }
    const signal = AbortSignal.timeout(MOST_SECONDS * 1000);
    const answer = await this.pool.run(upload, { signal }).catch((error: NodeJS.ErrnoException) => {
      if (!signal.aborted && error.code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
      const message = `the file cannot be read in ${MOST_SECONDS} s and ${MOST_MEGABYTES} MB; split it`;
      throw new InputError({ code: 'limit-exceeded', message });
    });
    if ('faults' in answer) throw new InputError(answer.faults[0], answer.faults.slice(1));
    const { parts, ...rest } = answer;
    const items: Read['items'] = [];
    for (const part of parts) {
      items.push(...(JSON.parse(part) as Read['items']));
      await nextTurn();
    }
    return { ...rest, items };
  }
}
