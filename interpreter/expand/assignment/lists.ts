// Expands the words of `name=( ... )`.
import { textOf } from '../../base/span';
import { andThen, settle, type Task } from '../../base/task';
import type { ExpandedElement, ExpandedValue } from '../../state/expanded-assignment';
import type { Shell } from '../../state/shell';
import { AssociativeArray } from '../../state/variables';
import { declaredTarget } from '../../state/variables/declare';
import type { ArrayElement, AssignedValue, Assignment, Word, WordPart } from '../../syntax/word-tree';
import { compileFields, compileText } from '../index';
import { inOrder, type Expander } from './in-order';
import { storedValue } from './keys';
import { Preview } from './preview';

/** What the command around an assignment says of it. */
export interface Declaring {
  /** It is `typeset` or the like, which makes a local variable in a function. */
  isScoped: boolean;
  /** From `-a` or `-A`. */
  kind?: 'indexed' | 'associative';
}

type CompileValue = (value: AssignedValue) => Expander<ExpandedValue>;
type Elements = Expander<ExpandedElement[]>;

const asElements = (texts: string[]): ExpandedElement[] => texts.map((value) => ({ value }));

function compileWords(words: Word[]): Elements {
  const fields = compileFields(words, 'list');
  return (shell) => andThen(fields(shell), asElements);
}

function compileElement({ key, append, value }: ArrayElement, compileValue: CompileValue): Elements {
  const expandKey: Expander<string | undefined> = key ? compileText(key, 'operand') : () => undefined;
  const usual = compileValue(value);
  const hasLateTilde = value.kind === 'scalar' && /:~|~:/.test(literalTextOf(value.word));
  const asWord = hasLateTilde ? compileText(value.word, 'operand') : undefined;
  const expandValue: Expander<ExpandedValue> = asWord
    ? (shell) => (shell.rules.keyedValueIsAssignment ? usual : asWord)(shell)
    : usual;
  return (shell) =>
    andThen(expandKey(shell), (subscript: string | undefined) =>
      andThen(expandValue(shell), (expanded: ExpandedValue) => [{ key: subscript, append, value: expanded }]),
    );
}

function compileElements(elements: readonly ArrayElement[], compileValue: CompileValue): Elements[] {
  const words = elements.flatMap((element) => (!element.key && wordOf(element)) || []);
  if (words.length === elements.length) return [compileWords(words)];
  return elements.map((element) =>
    !element.key && element.value.kind === 'scalar'
      ? compileWords([element.value.word])
      : compileElement(element, compileValue),
  );
}

function joined(parts: Elements[]): Elements {
  if (parts.length === 1) return parts[0];
  const all = inOrder(parts);
  return (shell) => andThen(all(shell), (lists: ExpandedElement[][]) => lists.flat());
}

export function withoutTildes(word: Word): Word {
  const quote = (part: WordPart): WordPart =>
    part.kind === 'literal' && part.text.includes('~') ? { ...part, kind: 'quoted', style: 'single' } : part;
  return { ...word, parts: word.parts.map(quote) };
}

/** bash: each word of an associative array is one key or one value. */
function compileAsText(elements: readonly ArrayElement[], compileValue: CompileValue): Elements {
  const plain = ({ key, value, ...rest }: ArrayElement): ArrayElement => ({
    ...rest,
    key: key && withoutTildes(key),
    value: value.kind === 'scalar' ? { kind: 'scalar', word: withoutTildes(value.word) } : value,
  });
  return joined(elements.map((element) => compileElement(plain(element), compileValue)));
}

function literalTextOf(word: Word | undefined): string {
  return word?.parts.map((part) => (part.kind === 'literal' ? part.text : '')).join('') ?? '';
}

function wordOf({ value }: ArrayElement): Word | undefined {
  return value.kind === 'scalar' ? value.word : undefined;
}

export function mayExpandBraces(word: Word | undefined): boolean {
  return /\{.*(,|\.\.).*\}/s.test(literalTextOf(word));
}

function hasBraces(element: ArrayElement): boolean {
  return element.key !== undefined && mayExpandBraces(wordOf(element));
}

/** bash: `[2]=x{1,2}` as the ordinary word that it then is. */
function withoutKey(element: ArrayElement): ArrayElement {
  const { span, key, append } = element;
  const word = wordOf(element);
  if (!key || !word || !hasBraces(element)) return element;
  const text = (spelling: string): WordPart => ({ kind: 'quoted', style: 'single', span: key.span, text: spelling });
  const parts = [text('['), ...key.parts, text(append ? ']+=' : ']='), ...word.parts];
  return { span, value: { kind: 'scalar', word: { span, parts } } };
}

export function compileList(elements: readonly ArrayElement[], compileValue: CompileValue): Expander<ExpandedValue> {
  return asList(elements, joined(compileElements(elements, compileValue)));
}

function asList(written: readonly ArrayElement[], expand: Elements): Expander<ExpandedValue> {
  const finish = (elements: ExpandedElement[]): ExpandedValue => ({
    kind: 'array',
    elements,
    hasWords: written.length > 0,
  });
  return (shell) => andThen(expand(shell), finish);
}

/** ksh: the words see an empty array, and then each keyed element that is done. */
function* expandWhileAssigning(shell: Shell, name: string, parts: Elements[]): Task<ExpandedElement[]> {
  const preview = new Preview(shell);
  const sofar = new AssociativeArray();
  const elements: ExpandedElement[] = [];
  try {
    for (const expand of parts) {
      preview.show(name, sofar);
      for (const element of yield* settle(expand(shell))) {
        elements.push(element);
        if (element.key !== undefined && typeof element.value === 'string') sofar.set(element.key, element.value);
      }
    }
  } finally {
    preview.end();
  }
  return elements;
}

/** The list of a whole variable, whose type decides how some words are read. */
export function compileListOf(
  { name, append }: Assignment,
  elements: readonly ArrayElement[],
  compileValue: CompileValue,
  declaring?: Declaring,
): Expander<ExpandedValue> {
  const parts = compileElements(elements, compileValue);
  const usual = joined(parts);
  const hasKeys = elements[0]?.key !== undefined;
  const written = elements.map(({ span }) => textOf(span));
  const readsItself =
    !append &&
    (hasKeys || declaring?.isScoped) &&
    written.some((text) => text.includes(`{${name}`) || text === `$${name}`);
  const mayDiffer = hasKeys
    ? elements.some((element) => (literalTextOf(element.key) + literalTextOf(wordOf(element))).includes('~'))
    : written.some((text) => /[$`*?[{~]/.test(text));
  const hidesKeys = elements.some(hasBraces);
  if (!readsItself && !mayDiffer && !hidesKeys) return asList(elements, usual);

  const isNewLocal = (shell: Shell): boolean =>
    declaring?.isScoped === true &&
    shell.variables.scope.depth > 0 &&
    (declaredTarget(shell, name, { place: 'local' }).depth ?? 0) > 0;
  const isAssociative = (shell: Shell): boolean =>
    declaring?.kind
      ? declaring.kind === 'associative'
      : storedValue(shell, name) instanceof AssociativeArray && !isNewLocal(shell);
  let asText: Elements | undefined;
  let unkeyed: Elements | undefined;
  return asList(elements, (shell) => {
    if (readsItself && (hasKeys || declaring?.kind || isNewLocal(shell)) && shell.rules.listSeesNewArray)
      return expandWhileAssigning(shell, name, parts);
    if (isAssociative(shell)) {
      if (mayDiffer && shell.rules.associativeListIsText)
        return (asText ??= compileAsText(elements, compileValue))(shell);
    } else if (hidesKeys && shell.rules.bracesHideListKey) {
      return (unkeyed ??= joined(compileElements(elements.map(withoutKey), compileValue)))(shell);
    }
    return usual(shell);
  });
}
