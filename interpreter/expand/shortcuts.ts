// The commonest parameter expansions, done on one string without making pieces.
import { textOf } from '../base/span';
import type { Options } from '../dialect/options';
import { compilePattern, patternSyntax, type Pattern } from '../pattern';
import type { Shell } from '../state/shell';
import type { Parameter, ParameterOperator, Word } from '../syntax/word-tree';
import { readsKshMatch } from './captures';
import { countsBytes, parameterLength, sliceText } from './characters';
import { patternOf } from './globbing';
import { compileScalar, isAllArguments, isVariableName, storedValue, type Reader } from './parameter/lookup';
import { hasPatternCharacters } from './parameter/slice';
import { fieldText, type Piece } from './piece';
import { hasInnerQuotes, templateOf } from './template';

const COUNT = /^(0|[1-9]\d{0,8})$/;

/** None of it has an effect, so wherever it gives undefined, `Expansion` can start afresh. */
export interface Shortcut {
  read: Reader;
  /** What the operator makes of a value. */
  change?: (shell: Shell, text: string) => string | undefined;
  /** The result when there is no value. */
  missing?: string;
}

/** Whether a piece gives exactly one piece, whatever the values and the rules. */
export function isScalar({ part }: Piece): boolean {
  if (part?.kind !== 'parameter') return true;
  const { name, operator } = part;
  if (
    name === '@' ||
    !isUnflagged(part) ||
    (part.subscripts.length > 0 && !elementReader(part) && !sizeReader(part)) ||
    (part.prefix && part.prefix !== 'length')
  )
    return false;
  // ksh reads such a slice in one way in an argument and in another in plain text.
  if (operator?.kind === 'slice') return ![operator.offset, operator.length].some(hasPatternCharacters);
  if (operator?.kind !== 'default') return operator?.kind !== 'combine';
  return !hasInnerQuotes(operator.word) && templateOf(operator.word, true).pieces.every(isScalar);
}

function isUnflagged({ inner, flags, split, glob, distribute, member }: Parameter): boolean {
  return (inner ?? flags ?? split ?? glob ?? distribute ?? member) === undefined;
}

export function shortcutFor({ part, quoted }: Piece): Shortcut | undefined {
  if (part?.kind !== 'parameter' || !isUnflagged(part)) return undefined;
  const { name, prefix, operator, braced } = part;
  const size = sizeReader(part);
  if (size) return { read: size };
  const read = part.subscripts.length > 0 ? elementReader(part) : compileScalar(name);
  if (!read) return undefined;
  if (prefix) return prefix === 'length' && braced && !operator ? { read, change: lengthText } : undefined;
  if (!operator) return { read };
  if (operator.kind === 'remove') return removal(read, operator);
  if (operator.kind === 'slice') return slice(read, operator);
  if (operator.kind === 'replace') return replacement(read, operator);
  if (operator.kind !== 'default' || operator.test === '+' || operator.always) return undefined;
  const word = templateOf(operator.word, quoted);
  const isFixed =
    /^[1-9]$/.test(name) &&
    part.subscripts.length === 0 &&
    operator.test === '-' &&
    !word.hasSubstitutions &&
    !word.hasTilde;
  return { read, change: (_, text) => text || undefined, missing: (isFixed && fieldText(word.pieces)) || undefined };
}

/** For a word that is only digits, a name or `$name`: the number, if that is plainly one. */
function numberReader(word: Word): ((shell: Shell) => number | undefined) | undefined {
  const [, digits, name] = /^(?:(0|[1-9]\d{0,8})|\$?([A-Za-z_]\w*))$/.exec(textOf(word.span)) ?? [];
  if (!name) return digits ? () => Number(digits) : undefined;
  const read = compileScalar(name);
  return (shell) => {
    const text = read(shell) ?? '';
    return COUNT.test(text) ? Number(text) : undefined;
  };
}

/** `"${list[@]}"`, for an indexed array that has elements. */
export function elementsReader({ part }: Piece): ((shell: Shell) => readonly string[] | undefined) | undefined {
  if (part?.kind !== 'parameter' || !part.braced || !isUnflagged(part) || (part.prefix ?? part.operator))
    return undefined;
  const { name, subscripts } = part;
  if (subscripts.length !== 1 || textOf(subscripts[0].span) !== '@' || !isVariableName(name)) return undefined;
  return (shell) => {
    const array = storedValue(shell, name);
    return typeof array === 'object' && array.kind === 'indexed' && array.size > 0 ? array.values() : undefined;
  };
}

/** `${#list[@]}`. */
function sizeReader({ name, subscripts, braced, prefix, operator }: Parameter): Reader | undefined {
  const isCount = prefix === 'length' && braced && !operator && subscripts.length === 1 && isVariableName(name);
  if (!isCount || !isAllArguments(textOf(subscripts[0].span))) return undefined;
  return (shell) => {
    const array = storedValue(shell, name);
    return typeof array === 'object' && array.size > 0 ? String(array.size) : undefined;
  };
}

/** `${list[i]}` and `${table[$key]}`. */
function elementReader({ name, subscripts, braced }: Parameter): Reader | undefined {
  const indexOf = subscripts.length === 1 && braced && isVariableName(name) ? numberReader(subscripts[0]) : undefined;
  if (!indexOf) return undefined;
  const written = textOf(subscripts[0].span);
  const keyOf: Reader = written.startsWith('$') ? compileScalar(written.slice(1)) : () => written;
  return (shell) => {
    const array = storedValue(shell, name);
    if (typeof array === 'object' && array.kind === 'associative') {
      const key = keyOf(shell);
      return key ? array.get(key) : undefined;
    }
    const index = indexOf(shell);
    if (typeof array !== 'object' || index === undefined) return undefined;
    return array.get(index - shell.rules.firstArrayIndex);
  };
}

function slice(read: Reader, { offset, length }: ParameterOperator & { kind: 'slice' }): Shortcut | undefined {
  const [startOf, countOf] = [offset, length].map((word) => (word ? numberReader(word) : () => Infinity));
  if (!startOf || !countOf) return undefined;
  const change = (shell: Shell, text: string): string | undefined => {
    const [start, count] = [startOf(shell), countOf(shell)];
    return start === undefined || count === undefined ? undefined : sliceText(shell, text, start, start + count);
  };
  return { read, change };
}

/** `${name//old/new}`, in characters that mean nothing to any shell, and without making the value longer. */
function replacement(read: Reader, operator: ParameterOperator & { kind: 'replace' }): Shortcut | undefined {
  const { mode, pattern } = operator;
  const [from, to] = [pattern, operator.replacement].map((word) => (word ? textOf(word.span) : ''));
  const isPlain = from !== '' && /^[\w ,.:;-]+$/.test(from + to) && to.length <= from.length;
  if (!isPlain || (mode !== 'first' && mode !== 'all') || readsKshMatch(pattern.span.source)) return undefined;
  const change = (shell: Shell, text: string): string | undefined => {
    if (shell.options.has('nocasematch')) return undefined;
    return mode === 'all' ? text.replaceAll(from, to) : text.replace(from, to);
  };
  return { read, change };
}

function lengthText(shell: Shell, text: string): string {
  return String(parameterLength(shell, text));
}

function removal(
  read: Reader,
  { side, longest, pattern: word }: ParameterOperator & { kind: 'remove' },
): Shortcut | undefined {
  const { pieces, span, hasSubstitutions, hasTilde } = templateOf(word);
  const source = patternOf(pieces);
  // A group may set variables when it matches, and what stands outside one depends on the shell.
  if (hasSubstitutions || hasTilde || /[(|)\x80-\uffff]/.test(source) || readsKshMatch(span.source)) return undefined;
  const use = side === 'prefix' ? 'parameter' : side;
  const countsCharacters = /[?[]/.test(source);
  let options: Options | undefined;
  let pattern: Pattern;
  const change = (shell: Shell, text: string): string | undefined => {
    if (countsCharacters && countsBytes(shell, text)) return undefined;
    // Compiling reads rules, which a trace has to see each time.
    if (shell.options !== options || shell.tracer) pattern = compilePattern(source, patternSyntax(shell, use));
    options = shell.options;
    const at = side === 'prefix' ? pattern.matchAt(text, 0, longest) : pattern.matchSuffix(text, longest);
    return at < 0 ? text : side === 'prefix' ? text.slice(at) : text.slice(0, at);
  };
  return { read, change };
}
