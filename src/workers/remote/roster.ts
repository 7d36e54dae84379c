import { HEARTBEAT_MS, type Heartbeat, type Meeting } from './protocol.js';

const SILENT_MS = 6 * HEARTBEAT_MS;

/** The workers that were heard lately. A machine that hangs drops out like one that died. */
export class Roster {
  private readonly heard = new Map<string, Heartbeat & { silence: NodeJS.Timeout }>();

  constructor(private readonly meeting: Meeting) {}

  hear(heartbeat: Heartbeat): void {
    const { logger, release } = this.meeting;
    const { worker, state } = heartbeat;
    const isKnown = this.forget(worker);
    if (state === 'leaving') return logger.info({ worker }, 'a worker has left');
    if (!isKnown && heartbeat.release === release) logger.info({ worker }, 'a worker has joined');
    else if (!isKnown)
      logger.warn({ worker }, `a worker gets no jobs: it has release ${heartbeat.release}`);
    const silence = setTimeout(() => {
      this.forget(worker);
      logger.warn({ worker }, 'a worker has fallen silent');
    }, SILENT_MS);
    this.heard.set(worker, { ...heartbeat, silence });
  }

  usable(): Heartbeat[] {
    return [...this.heard.values()].filter(({ release }) => release === this.meeting.release);
  }

  clear(): void {
    for (const worker of this.heard.keys()) this.forget(worker);
  }

  private forget(worker: string): boolean {
    clearTimeout(this.heard.get(worker)?.silence);
    return this.heard.delete(worker);
  }
}
