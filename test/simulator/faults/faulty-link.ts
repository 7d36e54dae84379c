import { InputError } from '../../../src/model/errors.js';

const LOST = 0.05;
const REPEATED = 0.05;
const OVERTAKEN = 0.05;

/** One sender's frames, which are lost, repeated and overtaken. Those that matter are sent until answered. */
export class FaultyLink {
  isUp = true;
  private frames = [];

  constructor(private readonly random) {}

  send(deliver, { resent }) {
    if (resent || this.isUp) this.frames.push({ deliver, resent });
  }

  async flush() {
    if (!this.isUp) return;
    const { frames, random } = this;
    this.frames = [];
    for (const frame of frames) {
      const fate = random.share();
      if (fate < OVERTAKEN) this.frames.push(frame);
      else if (fate < OVERTAKEN + LOST || !(await isAnswered(frame))) {
        if (frame.resent) this.frames.push(frame);
      } else if (random.chance(REPEATED)) this.frames.push({ ...frame, resent: false });
    }
  }
}

/** A refusal is an answer, and a failed write is none. Any other error fails the day. */
async function isAnswered({ deliver }) {
  try {
    await deliver();
    return true;
  } catch (error) {
    if (error instanceof InputError) return true;
    if (error.code === 'SQLITE_READONLY') return false;
    throw error;
  }
}
