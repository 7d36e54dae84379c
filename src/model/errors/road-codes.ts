export const ROAD_CODES = {} as const;
