import type { Origin } from '../../interpreter/trace/words';

/** Sets `--ink`, `--fill` and `--edge` to the theme's colours for text from this origin. Literal text has none. */
export function originColours(origin: Origin): string | undefined {
  if (origin === 'literal') return undefined;
  const name = origin === 'tilde' ? 'parameter' : origin === 'process' ? 'command' : origin;
  return `--ink: var(--${name}); --fill: var(--${name}-fill); --edge: var(--${name}-border)`;
}
