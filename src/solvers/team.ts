/** Threads that run the same solver on the same job, and meet now and then. */
export interface Team {
  size: number;
  /** This thread's number. The answer of number 0 is the job's. */
  member: number;
  /** Waits for all, and gives everyone's message by number. Undefined once a member has left. */
  exchange(message: Float64Array): Float64Array[] | undefined;
}
