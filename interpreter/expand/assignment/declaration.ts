// The words of `export`, `local`, `typeset` and their kin, some of which are assignments.
import { textOf } from '../../base/span';
import { andThen, settle, type MaybeTask, type Task } from '../../base/task';
import type { ExpandedAssignment } from '../../state/expanded-assignment';
import type { Shell } from '../../state/shell';
import { IndexedArray } from '../../state/variables';
import type { Word } from '../../syntax/word-tree';
import { compileFields, literalText } from '../index';
import { plainValues } from './arrays';
import { compileAssignment } from './compile';
import { describeAssignment } from './describe';
import { inOrder, type Expander } from './in-order';
import { mayExpandBraces, type Declaring } from './lists';
import { Preview } from './preview';

type Expanded = string[] | ExpandedAssignment;

type Assignments = Map<number, ExpandedAssignment>;

/** They ride on the array itself: an entry in a weak map for each `local` would keep the collector busy. */
type DeclarationArguments = string[] & { assignments?: Assignments };

/** For the argv of a declaration such as `local a=(1 2)`, the arguments that were assignments, by index after the name. */
export const assignmentsIn = {
  get: (argv: DeclarationArguments): Assignments | undefined => argv.assignments,
  set(argv: DeclarationArguments, assignments: Assignments): void {
    argv.assignments = assignments;
  },
};

const unquoted = (text: string): string => text;

function declaringOf(words: readonly Word[]): Declaring {
  const texts = words.map((word) => (word.assignment ? '' : (literalText(word) ?? '')));
  const letters = texts.filter((text) => text.startsWith('-')).join('');
  return {
    isScoped: !texts.includes('export') && !texts.includes('readonly') && !letters.includes('g'),
    kind: letters.includes('A') ? 'associative' : letters.includes('a') ? 'indexed' : undefined,
  };
}

/** Whether an assignment may read what one before it sets. */
function dependsOnOrder(words: readonly Word[]): boolean {
  const earlier: string[] = [];
  return words.some(({ assignment }) => {
    if (!assignment) return false;
    const value = textOf(assignment.span).slice(assignment.name.length);
    const reads = (name: string): boolean =>
      /`|\$\(|\$\{\s/.test(value) || (value.includes('$') && value.includes(name));
    return earlier.some(reads) || !earlier.push(assignment.name);
  });
}

function toArguments(results: Expanded[]): string[] {
  const argv: string[] = [];
  const assignments = new Map<number, ExpandedAssignment>();
  for (const result of results) {
    if (Array.isArray(result)) {
      for (const field of result) argv.push(field);
    } else {
      assignments.set(argv.length - 1, result);
      argv.push(describeAssignment(result, unquoted));
    }
  }
  assignmentsIn.set(argv, assignments);
  return argv;
}

/** ksh expands the ordinary arguments first, and then makes each assignment before it expands the next. */
function* expandInTurn(shell: Shell, words: readonly Word[], parts: Expander<Expanded>[]): Task<string[]> {
  const results: Expanded[] = [];
  for (const [index, word] of words.entries())
    if (!word.assignment) results[index] = yield* settle(parts[index](shell));
  const preview = new Preview(shell);
  const latest = new Map<string, ExpandedAssignment>();
  try {
    for (const [index, expand] of parts.entries()) {
      const result = (results[index] ??= yield* settle(expand(shell)));
      if (Array.isArray(result) || result.subscripts.length > 0 || result.append) continue;
      const { name, value } = result;
      const values = typeof value === 'object' && value.kind === 'array' ? plainValues(value.elements) : undefined;
      if (typeof value === 'string') preview.show(name, value, literalText(words[0]) === 'export');
      else if (values) preview.show(name, new IndexedArray(values));
      latest.set(name, result);
    }
    for (const [name, assignment] of latest) {
      const value = preview.valueOf(name);
      if (typeof value === 'string' && typeof assignment.value === 'string') assignment.value = value;
    }
  } finally {
    preview.end();
  }
  return toArguments(results);
}

function compileWord(word: Word, declaring: Declaring): Expander<Expanded> {
  const { assignment } = word;
  if (!assignment) return compileFields([word], 'argument');
  const expand = compileAssignment(assignment, declaring);
  if (assignment.value.kind !== 'scalar' || !mayExpandBraces(assignment.value.word)) return expand;
  const fields = compileFields([word], 'argument');
  return (shell): MaybeTask<Expanded> => (shell.rules.declarationExpandsBraces ? fields(shell) : expand(shell));
}

export function compileDeclaration(words: readonly Word[]): Expander<string[]> {
  const declaring = declaringOf(words);
  const parts = words.map((word) => compileWord(word, declaring));
  const expand = inOrder(parts);
  const isOrdered = dependsOnOrder(words);
  return (shell) =>
    isOrdered && shell.rules.declarationsAssignInOrder
      ? expandInTurn(shell, words, parts)
      : andThen(expand(shell), toArguments);
}
