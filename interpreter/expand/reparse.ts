import type { Span } from '../base/span';
import { findAlias } from '../state/aliases';
import type { Shell } from '../state/shell';
import type { ParserHost } from '../syntax/host';
import { parseText, parseWholeWord } from '../syntax/parser';
import type { Word } from '../syntax/word-tree';

/** Reads a value as if it stood in a here-document, to expand it again. */
export function parseAsText(shell: Shell, text: string, origin?: Span): Word {
  return parseText(text, hostOf(shell), origin);
}

export function parseAsWord(shell: Shell, text: string, origin?: Span): Word {
  return parseWholeWord(text, hostOf(shell), origin);
}

function hostOf(shell: Shell): ParserHost {
  const { rules, options, dialect, world } = shell;
  return { rules, options, dialect, limits: world.limits, alias: (name) => findAlias(shell, name) };
}
