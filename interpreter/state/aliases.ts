import type { Alias, Shell } from './shell';
import { Slot } from './slot';

/** zsh: after `alias -s txt=less`, the command `a.txt` runs `less a.txt`. */
export const SUFFIX_ALIASES = new Slot<ReadonlyMap<string, string>>(new Map());

/** The suffix of a word, if there is an alias for it. */
export function aliasedSuffix(shell: Shell, word: string): string | undefined {
  const suffixes = shell.recall(SUFFIX_ALIASES);
  const dot = suffixes.size > 0 ? word.lastIndexOf('.') : -1;
  return dot > 0 && suffixes.has(word.slice(dot + 1)) ? word.slice(dot + 1) : undefined;
}

/** What the parser should put in a word's place. */
export function findAlias(shell: Shell, word: string): Alias | undefined {
  const alias = shell.aliases.get(word);
  const suffix = alias ? undefined : aliasedSuffix(shell, word);
  if (suffix === undefined) return alias;
  const text = shell.recall(SUFFIX_ALIASES).get(suffix) ?? '';
  return { text: `${text} ${word}${text.endsWith(' ') ? ' ' : ''}` };
}
