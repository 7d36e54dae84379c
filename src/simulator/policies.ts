export const POLICIES = [
  'morning',
  'robust-morning',
  'replanning',
  'product',
  'hindsight',
] as const;

export type Policy = (typeof POLICIES)[number];

/** Each but `hindsight` runs through the live code. */
export type LivePolicy = Exclude<Policy, 'hindsight'>;

export interface Conduct {
  /** It plans with the fleet's uncertainty, and learns from the road. */
  robust: boolean;
  /** False: the morning's routes stand, and only take new orders. */
  replans: boolean;
}

export const CONDUCT: Record<LivePolicy, Conduct> = {
  morning: { robust: false, replans: false },
  'robust-morning': { robust: true, replans: false },
  replanning: { robust: false, replans: true },
  product: { robust: true, replans: true },
};
