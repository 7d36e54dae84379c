/** `lost` got no answer in time, `refused` an unusable one, and `dropped` was no longer wanted. */
export type JobOutcome = 'answered' | 'lost' | 'refused' | 'dropped';

/** How a daemon fares with its workers on other machines. */
export interface WorkerStatus {
  connected: boolean;
  workers: number;
  /** Counted since the start. */
  jobs: Record<JobOutcome, number>;
}
