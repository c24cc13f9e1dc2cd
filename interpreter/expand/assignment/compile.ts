import { andThen } from '../../base/task';
import type { ExpandedAssignment, ExpandedElement, ExpandedValue } from '../../state/expanded-assignment';
import type { ArrayElement, AssignedValue, Assignment, Word } from '../../syntax/word-tree';
import { compileFields, compileText, expandFields } from '../index';
import { inOrder, type Expander } from './in-order';

const NO_SUBSCRIPTS: readonly string[] = [];

function compileElement({ key, append, value }: ArrayElement): Expander<ExpandedElement[]> {
  if (!key && value.kind === 'scalar') {
    const fields = compileFields([value.word], 'list');
    return (shell) => andThen(fields(shell), (texts: string[]) => texts.map((text) => ({ value: text })));
  }
  const expandKey: Expander<string | undefined> = key ? compileText(key, 'operand') : () => undefined;
  const expandValue = compileValue(value);
  return (shell) =>
    andThen(expandKey(shell), (subscript: string | undefined) =>
      andThen(expandValue(shell), (expanded: ExpandedValue) => [{ key: subscript, append, value: expanded }]),
    );
}

/** With zsh's GLOB_ASSIGN, `a=*.txt` is a file name, or an array of several. */
function compileScalar(word: Word): Expander<ExpandedValue> {
  const text = compileText(word, 'assignment');
  if (!word.parts.some((part) => part.kind === 'literal' && /[*?[]/.test(part.text))) return text;
  const asValue = (names: string[]): ExpandedValue =>
    names.length === 1 ? names[0] : { kind: 'array', elements: names.map((value) => ({ value })) };
  return (shell) =>
    shell.options.has('globassign') ? andThen(expandFields(shell, [word], 'assignment'), asValue) : text(shell);
}

function compileValue(value: AssignedValue): Expander<ExpandedValue> {
  if (value.kind === 'scalar') return compileScalar(value.word);
  if (value.kind === 'compound') return () => value;
  const elements = inOrder(value.elements.map(compileElement));
  return (shell) =>
    andThen(elements(shell), (lists: ExpandedElement[][]): ExpandedValue => ({
      kind: 'array',
      elements: lists.length === 1 ? lists[0] : lists.flat(),
    }));
}

/** zsh's subscripts keep their backslashes, but for those before a bracket or another backslash. */
function withoutBracketEscapes(word: Word): Word {
  const parts = word.parts.map((part) =>
    part.kind === 'literal' ? { ...part, text: part.text.replace(/\\([[\]\\(){}])/g, '$1') } : part,
  );
  return { ...word, parts };
}

/** Expands the words of an assignment. It changes no variable itself. */
export function compileAssignment(node: Assignment): Expander<ExpandedAssignment> {
  const { name, member, append } = node;
  const expandValue = compileValue(node.value);
  if (node.subscripts.length === 0) {
    const finish = (value: ExpandedValue): ExpandedAssignment => ({
      name,
      subscripts: NO_SUBSCRIPTS,
      member,
      append,
      value,
    });
    return (shell) => andThen(expandValue(shell), finish);
  }
  const expandSubscripts = inOrder(node.subscripts.map((word) => compileText(withoutBracketEscapes(word), 'operand')));
  return (shell) =>
    andThen(expandValue(shell), (value: ExpandedValue) =>
      andThen(expandSubscripts(shell), (subscripts: string[]) => ({ name, subscripts, member, append, value })),
    );
}
