import { statfsSync, statSync } from 'node:fs';
import type { VoltrouteError } from '../model/errors.js';
import type { ServerParts } from './services.js';

/** A failed write counts for this long, since nothing tells when the next one would succeed. */
const FAILED_WRITE_MS = 10_000;
const LEAST_FREE_BYTES = 2 ** 20;

/** Whether the daemon can do its work, as opposed to merely answering. */
export class Health {
  failedWrites = 0;
  private lastFailedWrite = -Infinity;
  private isPlanningFailing = false;

  constructor(private readonly parts: ServerParts) {
    parts.live.events$.subscribe((event) => {
      if (event.type === 'solve') this.isPlanningFailing = event.outcome === 'failed';
      if (event.type === 'write-failed') this.noteFailedWrite();
    });
  }

  noteFailedWrite(cause?: VoltrouteError): void {
    if (cause && !this.hasFailedLately()) this.parts.logger.error(cause.message);
    this.failedWrites++;
    this.lastFailedWrite = performance.now();
  }

  /** Why it is not ready. */
  troubles(): string[] {
    const isFull = (this.disk()?.freeBytes ?? Infinity) < LEAST_FREE_BYTES;
    return [
      isFull && 'the disk is full',
      this.hasFailedLately() && 'a write to the database has just failed',
      this.isPlanningFailing && 'the last tick gave no valid plan',
    ].filter((trouble) => trouble !== false);
  }

  /** Undefined for a database in memory. */
  disk(): { databaseBytes: number; freeBytes: number } | undefined {
    const { databaseFile } = this.parts;
    const sizeOf = (file: string) => statSync(file, { throwIfNoEntry: false })?.size;
    const bytes = sizeOf(databaseFile);
    if (bytes === undefined) return undefined;
    const { bavail, bsize } = statfsSync(databaseFile);
    return {
      databaseBytes: bytes + (sizeOf(`${databaseFile}-wal`) ?? 0),
      freeBytes: bavail * bsize,
    };
  }

  private hasFailedLately(): boolean {
    return performance.now() - this.lastFailedWrite < FAILED_WRITE_MS;
  }
}
