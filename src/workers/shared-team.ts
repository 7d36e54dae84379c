import type { Team } from '../solvers/team.js';

/** One thread's place in a team, over shared memory. */
export interface Seat {
  member: number;
  size: number;
  /** The count of arrivals at meetings so far, and whether a member has left. */
  signals: Int32Array;
  /** For each member and for odd and even meetings: a length, and that many numbers. */
  boxes: Float64Array;
}

const [ARRIVALS, LEFT] = [0, 1];
/** A member that was ended from outside cannot say so; the others go on without it after this long. */
const PATIENCE_MILLISECONDS = 5000;

/** `room` is the most numbers in one message. */
export function seatTeam(size: number, room: number): Seat[] {
  const signals = new Int32Array(new SharedArrayBuffer(8));
  const boxes = new Float64Array(new SharedArrayBuffer(8 * 2 * size * (room + 1)));
  return Array.from({ length: size }, (_, member) => ({ member, size, signals, boxes }));
}

export function joinTeam({ member, size, signals, boxes }: Seat): Team & { leave(): void } {
  const boxLength = boxes.length / (2 * size);
  let meetings = 0;
  const boxOf = (sender: number) => boxes.subarray(((meetings % 2) * size + sender) * boxLength);
  const leave = () => {
    Atomics.store(signals, LEFT, 1);
    Atomics.notify(signals, ARRIVALS);
  };
  return {
    member,
    size,
    leave,
    exchange(message) {
      meetings++;
      if (message.length >= boxLength) leave();
      if (Atomics.load(signals, LEFT)) return undefined;
      boxOf(member)[0] = message.length;
      boxOf(member).set(message, 1);
      let arrivals = Atomics.add(signals, ARRIVALS, 1) + 1;
      Atomics.notify(signals, ARRIVALS);
      const since = performance.now();
      while (arrivals < meetings * size) {
        if (performance.now() - since > PATIENCE_MILLISECONDS) leave();
        if (Atomics.load(signals, LEFT) && Atomics.load(signals, ARRIVALS) < meetings * size)
          return undefined;
        Atomics.wait(signals, ARRIVALS, arrivals, 20);
        arrivals = Atomics.load(signals, ARRIVALS);
      }
      return Array.from({ length: size }, (_, sender) =>
        boxOf(sender).slice(1, 1 + boxOf(sender)[0]),
      );
    },
  };
}
