export const SERVICE_CODES = {} as const;
