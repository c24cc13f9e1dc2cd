import { textOf } from '../../base/span';
import { andThen } from '../../base/task';
import { ShellError } from '../../dialect/errors';
import { BAD_NAME, BAD_SUBSCRIPT, STAR_AS_KEY } from '../../dialect/wording/variables';
import type { ExpandedAssignment, ExpandedValue } from '../../state/expanded-assignment';
import type { Shell } from '../../state/shell';
import { AssociativeArray } from '../../state/variables';
import type { AssignedValue, Assignment, Word } from '../../syntax/word-tree';
import { compileText, expandFields } from '../index';
import { inOrder, type Expander } from './in-order';
import { storedValue } from './keys';
import { compileList, compileListOf, withoutTildes, type Declaring } from './lists';

const NO_SUBSCRIPTS: readonly string[] = [];

function hasPattern(word: Word): boolean {
  return word.parts.some((part) => part.kind === 'literal' && /[*?[]/.test(part.text));
}

/** With zsh's GLOB_ASSIGN, `a=*.txt` is a file name, or an array of several. */
function compileGlobbing(word: Word): Expander<ExpandedValue> {
  const text = compileText(word, 'assignment');
  const asValue = (names: string[]): ExpandedValue => ({
    kind: 'array',
    elements: names.map((value) => ({ value })),
    isGlobbed: true,
  });
  return (shell) =>
    shell.options.has('globassign') ? andThen(expandFields(shell, [word], 'assignment'), asValue) : text(shell);
}

function compileValue(value: AssignedValue): Expander<ExpandedValue> {
  if (value.kind === 'scalar') return compileText(value.word, 'assignment');
  if (value.kind === 'compound') return () => value;
  return compileList(value.elements, compileValue);
}

/** zsh's subscripts keep their backslashes, but for those before a bracket or another backslash. */
function withoutBracketEscapes(word: Word): Word {
  const parts = word.parts.map((part) =>
    part.kind === 'literal' ? { ...part, text: part.text.replace(/\\([[\]\\(){}])/g, '$1') } : part,
  );
  return { ...word, parts };
}

function compileKey(word: Word): Expander<string> {
  return compileText(withoutTildes(withoutBracketEscapes(word)), 'operand');
}

/** A subscript whose spelling some shell objects to. */
function compileSubscript(name: string, word: Word): Expander<string> {
  const expand = compileKey(word);
  const [first] = word.parts;
  if (!first)
    return (shell) => {
      if (shell.rules.subscriptRanges) throw new ShellError('assignment', BAD_NAME, [`${name}[]`]);
      if (shell.rules.indexBeforeStart === 'warning') throw new ShellError('assignment', BAD_SUBSCRIPT, [name, '']);
      return '';
    };
  const isTable = (shell: Shell): boolean => storedValue(shell, name) instanceof AssociativeArray;
  if (word.parts.length === 1 && first.kind === 'literal' && /^(?:[*@]$|\([rRiIkK]\))/.test(first.text)) {
    const isRefused = (shell: Shell): boolean =>
      first.text.length === 1 ? !shell.rules.starIsKey : shell.rules.subscriptRanges;
    return (shell) => {
      if (isTable(shell) && isRefused(shell)) throw new ShellError('assignment', STAR_AS_KEY, [name, first.text]);
      return expand(shell);
    };
  }
  if (!word.parts.some((part) => part.kind === 'quoted' && part.style !== 'double')) return expand;
  return (shell) =>
    andThen(expand(shell), (text: string) =>
      !isTable(shell) && shell.rules.indexKeepsSingleQuotes ? textOf(word.span) : text,
    );
}

/** Expands the words of an assignment. It changes no variable itself. */
export function compileAssignment(node: Assignment, declaring?: Declaring): Expander<ExpandedAssignment> {
  const { name, member, append } = node;
  if (node.subscripts.length === 0) {
    const expandWhole =
      node.value.kind === 'array'
        ? compileListOf(node, node.value.elements, compileValue, declaring)
        : node.value.kind === 'scalar' && !declaring && hasPattern(node.value.word)
          ? compileGlobbing(node.value.word)
          : compileValue(node.value);
    const usesArguments = declaring && /\$\{?[1-9@*]/.test(textOf(node.span));
    const finish = (value: ExpandedValue): ExpandedAssignment => ({
      name,
      subscripts: NO_SUBSCRIPTS,
      member,
      append,
      value,
      usesArguments,
    });
    return (shell) => {
      const value = expandWhole(shell);
      return typeof value === 'string' ? finish(value) : andThen(value, finish);
    };
  }
  const expandValue = compileValue(node.value);
  const expandSubscripts = inOrder(
    node.subscripts.map((word) => (declaring ? compileKey(word) : compileSubscript(name, word))),
  );
  return (shell) =>
    andThen(expandValue(shell), (value: ExpandedValue) =>
      andThen(expandSubscripts(shell), (subscripts: string[]) => ({
        name,
        subscripts,
        member,
        append,
        value,
        usesArguments: undefined,
      })),
    );
}
