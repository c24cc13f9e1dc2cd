import { settle, type MaybeTask, type Task } from '../base/task';
import { compileFields, literalText } from '../expand';
import { compileDeclaration } from '../expand/assignment';
import type { Shell } from '../state/shell';
import type { Word } from '../syntax/word-tree';

type Fields = (shell: Shell) => MaybeTask<string[]>;

export const PRECOMMAND_MODIFIERS = ['builtin', 'exec', '-', 'noglob'];

export function compileWords(words: Word[]): Fields {
  const fields = words.some((word) => word.assignment) ? compileDeclaration(words) : compileFields(words, 'argument');
  const names = words.map(literalText);
  const end = names.findIndex((name) => !PRECOMMAND_MODIFIERS.includes(name ?? ''));
  return words.length > 1 && names.slice(0, end < 0 ? undefined : end).includes('noglob')
    ? withoutGlobbing(fields)
    : fields;
}

/** zsh's `noglob` has to act before the words after it are expanded. */
function withoutGlobbing(fields: Fields): Fields {
  return function* expand(shell): Task<string[]> {
    if (shell.options.noglob || !shell.rules.precommandModifiers) return yield* settle(fields(shell));
    shell.setOption('noglob', true);
    try {
      return yield* settle(fields(shell));
    } finally {
      shell.setOption('noglob', false);
    }
  };
}
