export const LIVE_CODES = {} as const;
