export type CompareEvents = Record<never, never>;

export const compareMethods = {};
