// zsh's modifiers, as in `$file:t:r` and `*(:s/a/b/)`.
import { ShellError } from '../dialect/errors';
import { BAD_SUBSTITUTION, NO_PREVIOUS_SUBSTITUTION, UNKNOWN_MODIFIER } from '../dialect/wording/expansion';
import { compilePattern, patternSyntax } from '../pattern';
import { Slot, type Shell } from '../state/shell';
import { quote } from '../syntax/quote';
import { evaluateInteger } from './arithmetic';
import { checkLength } from './builder';
import { setMatchVariables, setsVariables } from './captures';
import { changeCase } from './characters';
import { unquote } from './flags/shell-words';
import { absolutePath, commandPath, headOf, physicalPath, tailOf } from './paths';

const CLOSING: Record<string, string> = { '(': ')', '[': ']', '{': '}', '<': '>' };
const EXTENSION = /\.([^./]*)$/;
/** `:f` gives up on a change that never settles. */
const MOST_REPEATS = 10_000;

interface Substitution {
  from: string;
  to: string;
}

const LAST_SUBSTITUTION = new Slot<Substitution | undefined>(undefined);

export interface Modifier {
  /** As written. */
  text: string;
  letter: string;
  count: number;
  global: boolean;
  /** An expression, or empty for as long as something changes. */
  repeats?: string;
  /** What parts the words that it works on one by one; empty for white space. */
  separator?: string;
  substitution?: Substitution;
}

/** `text` starts with a colon. */
export function parseModifiers(text: string): Modifier[] {
  const modifiers: Modifier[] = [];
  let index = 0;
  const until = (end: string): string => {
    let content = '';
    for (; index < text.length && text[index] !== end; index++) {
      if (text[index] === '\\' && text[++index] !== end) content += '\\';
      content += text[index] ?? '';
    }
    index++;
    return content;
  };
  const argument = (): string => until(CLOSING[text[index++]] ?? text[index - 1]);
  while (index < text.length) {
    const start = index;
    if (text[index++] !== ':') throw new ShellError('expansion', UNKNOWN_MODIFIER, [text[start]]);
    const modifier: Modifier = { text: '', letter: '', count: 0, global: false };
    for (let letter; 'gfFwW'.includes((letter = modifier.letter = text[index++] ?? ':'));) {
      if (letter === 'g') modifier.global = true;
      else if (letter === 'f' || letter === 'F') modifier.repeats = letter === 'F' ? argument() : '';
      else modifier.separator = letter === 'W' ? argument() : '';
    }
    if (modifier.letter === '\\') modifier.letter = text[index++];
    if (modifier.letter === 's') {
      const delimiter = text[index++];
      const from = until(delimiter);
      if (index > text.length) throw new ShellError('expansion', BAD_SUBSTITUTION, [text]);
      modifier.substitution = { from, to: until(delimiter) };
    } else if (modifier.letter === 'h' || modifier.letter === 't') {
      const digits = /^\d*/.exec(text.slice(index))![0];
      [modifier.count, index] = [Number(digits), index + digits.length];
    } else if (!'aAcelPqQru&'.includes(modifier.letter)) {
      throw new ShellError('expansion', UNKNOWN_MODIFIER, [modifier.letter]);
    }
    modifiers.push({ ...modifier, text: text.slice(start, index) });
  }
  return modifiers;
}

export function applyModifiers(shell: Shell, text: string, modifiers: string): string {
  const expand = (written: string): string => written.replace(/\\(.)/gs, '$1');
  return parseModifiers(modifiers).reduce((result, modifier) => applyModifier(shell, result, modifier, expand), text);
}

/** `expand` gives the meaning of either side of `:s` as it is written. */
export function applyModifier(
  shell: Shell,
  text: string,
  modifier: Modifier,
  expand: (written: string) => string,
): string {
  const { repeats, separator } = modifier;
  const repeated = (word: string): string => {
    let result = word;
    let left = repeats === undefined ? 1 : repeats === '' ? MOST_REPEATS : evaluateInteger(shell, repeats);
    for (let before; left > 0 && result !== before; left--) {
      before = result;
      result = applyOnce(shell, result, modifier, expand);
      checkLength(shell.world.limits, result.length);
    }
    return result;
  };
  if (separator === undefined) return repeated(text);
  if (separator === '') return text.replace(/[^ \t\n]+/g, repeated);
  return text
    .split(separator)
    .map((word) => word && repeated(word))
    .join(separator);
}

function applyOnce(shell: Shell, text: string, modifier: Modifier, expand: (written: string) => string): string {
  switch (modifier.letter) {
    case 'a':
      return absolutePath(shell, text);
    case 'A':
      return physicalPath(shell, absolutePath(shell, text));
    case 'P':
      return physicalPath(shell, text);
    case 'c':
      return commandPath(shell, text) ?? text;
    case 'e':
      return EXTENSION.exec(text)?.[1] ?? '';
    case 'r':
      return text.replace(EXTENSION, '');
    case 'h':
      return headOf(text, modifier.count);
    case 't':
      return tailOf(text, modifier.count);
    case 'l':
      return changeCase(shell, text, 'lower');
    case 'u':
      return changeCase(shell, text, 'upper');
    case 'q':
      return text && quote(text, 'zsh-backslash');
    case 'Q':
      return unquote(text);
    default:
      return substitute(shell, text, modifier, expand);
  }
}

function substitute(
  shell: Shell,
  text: string,
  { substitution, global }: Modifier,
  expand: (written: string) => string,
): string {
  const last = shell.recall(LAST_SUBSTITUTION);
  const written = substitution?.from || last?.from;
  const to = substitution?.to ?? last?.to;
  if (written === undefined || to === undefined) {
    if (substitution) throw new ShellError('expansion', NO_PREVIOUS_SUBSTITUTION);
    return text;
  }
  shell.remember(LAST_SUBSTITUTION, { from: written, to });
  if (shell.options.has('histsubstpattern'))
    return substitutePattern(
      shell,
      text,
      /[$`]/.test(written) ? expand(written) : written,
      () => expand(to.includes("'") ? unquote(to) : to),
      global,
    );
  const from = /[$`]/.test(written) ? written.replace(/\\(.)/gs, '$1') : expand(written);
  const replacement = (): string =>
    to
      .split(/(?<=(?<!\\)(?:\\\\)*)&/)
      .map(expand)
      .join(from);
  return global ? text.replaceAll(from, replacement) : text.replace(from, replacement);
}

function substitutePattern(
  shell: Shell,
  text: string,
  written: string,
  replacement: () => string,
  global: boolean,
): string {
  const [, atStart, atEnd, source] = /^(#?)(%?)(.*)$/s.exec(written)!;
  const pattern = compilePattern(source, patternSyntax(shell, 'parameter'));
  let result = '';
  let kept = 0;
  for (let start = 0; start < (atStart ? 1 : text.length); start++) {
    const end = pattern.matchAt(text, start, true);
    if (end < 0 || (atEnd && end < text.length)) continue;
    if (setsVariables(pattern, source)) setMatchVariables(shell, pattern, text, start, end);
    result += text.slice(kept, start) + replacement();
    kept = end;
    if (!global) break;
    start = Math.max(start, end - 1);
  }
  return result + text.slice(kept);
}
