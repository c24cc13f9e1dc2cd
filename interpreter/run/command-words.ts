import { settle, type MaybeTask, type Task } from '../base/task';
import { compileFields, literalText } from '../expand';
import { compileAssignment, describeAssignment } from '../expand/assignment';
import type { ExpandedAssignment } from '../state/expanded-assignment';
import type { Shell } from '../state/shell';
import type { Word } from '../syntax/word-tree';

type Fields = (shell: Shell) => MaybeTask<string[]>;

/** For the argv of a declaration such as `local a=(1 2)`, the arguments that were assignments, by index after the name. */
export const assignmentsIn = new WeakMap<string[], Map<number, ExpandedAssignment>>();

export function compileWords(words: Word[]): Fields {
  const fields = words.some((word) => word.assignment) ? compileDeclaration(words) : compileFields(words, 'argument');
  return words.length > 1 && literalText(words[0]) === 'noglob' ? withoutGlobbing(fields) : fields;
}

function compileDeclaration(words: Word[]): Fields {
  const parts = words.map((word) =>
    word.assignment
      ? { assignment: compileAssignment(word.assignment) }
      : { fields: compileFields([word], 'argument') },
  );
  return function* expand(shell): Task<string[]> {
    let argv: string[] = [];
    const assignments = new Map<number, ExpandedAssignment>();
    for (const part of parts) {
      if (part.fields) {
        argv = argv.concat(yield* settle(part.fields(shell)));
      } else {
        const expanded = yield* settle(part.assignment(shell));
        assignments.set(argv.length - 1, expanded);
        argv.push(describeAssignment(expanded, (text) => text));
      }
    }
    assignmentsIn.set(argv, assignments);
    return argv;
  };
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
