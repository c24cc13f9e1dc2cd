export const MOVES = ['first', 'back', 'back-over', 'into', 'over', 'out', 'last', 'previous-run', 'next-run'] as const;

export type Move = (typeof MOVES)[number];
