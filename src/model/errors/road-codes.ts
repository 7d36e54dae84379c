export const ROAD_CODES = {
  'router-failed': 'The road router is down, too slow, or gave an answer that cannot be used.',
} as const;
