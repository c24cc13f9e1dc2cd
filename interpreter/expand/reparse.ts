import type { Span } from '../base/span';
import { findAlias } from '../state/aliases';
import type { Shell } from '../state/shell';
import { parseText } from '../syntax/parser';
import type { Word } from '../syntax/word-tree';

/** Reads a value as if it stood in a here-document, to expand it again. */
export function parseAsText(shell: Shell, text: string, origin?: Span): Word {
  const { rules, options, dialect, world } = shell;
  return parseText(
    text,
    { rules, options, dialect, limits: world.limits, alias: (name) => findAlias(shell, name) },
    origin,
  );
}
