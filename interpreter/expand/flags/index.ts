// zsh's parameter flags, in the order of the "Rules" in zshexpn(1).
import { byteCharacter } from '../../base/bytes';
import { settle, type Task } from '../../base/task';
import { ShellError } from '../../dialect/errors';
import { abbreviatePath } from '../../state/directories';
import { codePointText, decodeEscapes, escapeSet } from '../../syntax/escapes';
import { quote, type QuoteStyle } from '../../syntax/quote';
import type { ParameterFlag, Word } from '../../syntax/word-tree';
import { evaluateInteger } from '../arithmetic';
import { changeCase } from '../characters';
import type { Evaluation } from '../parameter/evaluation';
import { fieldText } from '../piece';
import { expandPercents, expandPrompt } from '../prompt';
import { parseAsText } from '../reparse';
import { withDynamicName } from '../tilde-functions';
import { applyPadding } from './padding';
import { unquote, visible } from './shell-words';
import { applyOrder } from './sorting';
import { joinAndSplit, splitLikeShell } from './splitting';

const QUOTE_STYLES: QuoteStyle[] = ['zsh-backslash', 'single', 'double', 'zsh-dollar'];

type Change = (value: Evaluation, flag: ParameterFlag) => void;

function each(change: (text: string, value: Evaluation, flag: ParameterFlag) => string): Change {
  return (value, flag) => value.map((text) => change(text, value, flag));
}

const BEFORE_PROMPTS: [string, Change][] = [
  ['LUC', each(changeCaseBy)],
  ['g', each(decodeBy)],
];

const AFTER_PROMPTS: [string, Change][] = [
  ['qb', applyQuoting],
  ['Q', each((text, value) => unquote(text, value.flag('X') !== undefined, value.shell.options.has('rcquotes')))],
  ['D', each(abbreviate)],
  ['V', each((text, { shell }) => visible(text, shell.options.has('printeightbit')))],
  ['zZ', splitLikeShell],
  ['u', (value) => value.replace(typeof value.content === 'string' ? value.content : [...new Set(value.content)])],
];

export function* applyFlags(value: Evaluation): Task<void> {
  joinAndSplit(value);
  applyEach(value, BEFORE_PROMPTS);
  const percent = value.flag('%');
  if (percent) {
    const prompts: string[] = [];
    for (const text of value.items) {
      prompts.push(
        value.count('%') > 1 ? yield* settle(expandPrompt(value.shell, text)) : expandPercents(value.shell, text),
      );
    }
    value.map((_, index) => prompts[index]);
    value.stage('flag', percent.span);
  }
  applyEach(value, AFTER_PROMPTS);
  applyOrder(value);
  const again = value.flag('e');
  if (again) yield* expandAgain(value, again);
  applyPadding(value);
  if (value.flag('A')) value.replace(value.items);
}

function applyEach(value: Evaluation, changes: [string, Change][]): void {
  for (const [letters, change] of changes) {
    const flag = value.flag(letters);
    if (!flag) continue;
    change(value, flag);
    value.stage('flag', flag.span, flag.letter === 'q' ? 'q'.repeat(value.count('q')) + flag.args.join('') : undefined);
  }
}

function changeCaseBy(text: string, { shell }: Evaluation, { letter }: ParameterFlag): string {
  if (letter !== 'C') return changeCase(shell, text, letter === 'U' ? 'upper' : 'lower');
  return changeCase(shell, text, 'lower').replace(/(?<![\p{L}\p{N}\p{M}])\p{L}/gu, (first) =>
    changeCase(shell, first, 'upper'),
  );
}

function decodeBy(text: string, { flags }: Evaluation): string {
  const options = flags.flatMap((flag) => (flag.letter === 'g' ? flag.args : [])).join('');
  const base = escapeSet(options.includes('e') ? 'zsh-print' : 'zsh-echo');
  const control = (_: string, key: string): string =>
    key === '?' ? '\x7f' : String.fromCharCode(key.charCodeAt(0) & 0x1f);
  const written = options.includes('c') ? text.replace(/(?<!\\)\^([?@-_a-z])/g, control) : text;
  return decodeEscapes(written, { ...base, octal: options.includes('o') ? 'plain' : 'zero', backslashC: 'unknown' })
    .text;
}

function applyQuoting(value: Evaluation, flag: ParameterFlag): void {
  if (value.items.length === 0 && !value.separate) value.replace('');
  value.map((text) => quoteBy(text, value, flag));
}

function quoteBy(text: string, value: Evaluation, flag: ParameterFlag): string {
  const style = quoteStyle(value, flag);
  const quoted = quote(text, style);
  const doubles =
    (style === 'single' || style === 'zsh') && !quoted.startsWith('$') && value.shell.options.has('rcquotes');
  return doubles && text.includes("'") ? `'${text.replaceAll("'", "''")}'` : quoted;
}

function quoteStyle(value: Evaluation, { letter, args: [sign] }: ParameterFlag): QuoteStyle {
  if (letter === 'b') return 'zsh-pattern';
  return sign === '-' ? 'zsh-minimal' : sign === '+' ? 'zsh' : QUOTE_STYLES[value.count('q') - 1];
}

function abbreviate(text: string, { shell }: Evaluation): string {
  const short = withDynamicName(shell, text, abbreviatePath(shell, text));
  const name = short === text ? '' : /^[^/]*/.exec(short)![0];
  return name + (short === name ? '' : quote(short.slice(name.length), 'zsh-backslash'));
}

/** Only `(X)` reports text that cannot be parsed. */
function parseLeniently(value: Evaluation, text: string): Word | undefined {
  try {
    return parseAsText(value.shell, text, value.part.span);
  } catch (error) {
    if (error instanceof ShellError && !value.flag('X')) return undefined;
    throw error;
  }
}

function* expandAgain(value: Evaluation, flag: ParameterFlag): Task<void> {
  const { word } = value;
  const results: string[] = [];
  for (const text of value.items) {
    const parsed = parseLeniently(value, text);
    if (!parsed) return value.replace('');
    const inner = word.inner(parsed, word.isSingle ? 'text' : 'nested', value.quoted && !value.flag('@'));
    for (const field of yield* settle(inner.run())) results.push(fieldText(field));
  }
  value.separate ||= results.length > value.items.length;
  value.replace(typeof value.content === 'string' && results.length <= 1 ? (results[0] ?? '') : results);
  value.stage('flag', flag.span);
}

/** `${(#)name}`: the characters with these codes. */
export function applyCharacterCodes(value: Evaluation): void {
  const { shell } = value;
  const flag = value.flag('#');
  if (!flag) return;
  value.map((text) => {
    try {
      const code = evaluateInteger(shell, text);
      return code > 127 && shell.variables.isMultibyte ? codePointText(code) : byteCharacter(code & 0xff);
    } catch (error) {
      if (error instanceof ShellError && !value.flag('X')) return '';
      throw error;
    }
  });
  value.stage('flag', flag.span);
}
