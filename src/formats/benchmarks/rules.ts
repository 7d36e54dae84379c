/** The variants under which a benchmark set is also solved. */
export const RULES = ['robust', 'load-dependent', 'partial'] as const;

export type Rules = (typeof RULES)[number];
