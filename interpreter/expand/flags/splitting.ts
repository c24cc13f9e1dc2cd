// The flags that join, split and count: `(j)`, `(F)`, `(s)`, `(f)`, `(0)`, `(z)`, `${=name}`, `(c)`, `(w)`, `(W)`.
import { ShellError } from '../../dialect/errors';
import { escapePattern } from '../../pattern';
import type { ParameterFlag } from '../../syntax/word-tree';
import { characterList, lengthOf } from '../characters';
import type { Evaluation } from '../parameter/evaluation';
import { parseAsText } from '../reparse';
import { ifsJoiner, ifsOf, splitForRead } from '../split';
import { countBefore, flagText } from './arguments';
import { measure } from './padding';
import { shellWords } from './shell-words';

export function joinerOf(value: Evaluation): string {
  const flag = value.flag('jF');
  return !flag ? ifsJoiner(value.shell) : flag.letter === 'F' ? '\n' : flagText(value, flag)!;
}

function separatorOf(value: Evaluation): string | undefined {
  const flag = value.flag('sf0');
  return flag?.letter === 's' ? flagText(value, flag) : flag && (flag.letter === 'f' ? '\n' : '\0');
}

export function joinAndSplit(value: Evaluation): void {
  const { content, word, part } = value;
  const join = value.flag('jF');
  const splits = !word.isSingle && !value.splitBy && (value.flag('sf0') ?? splitsAtIfs(value));
  if (typeof content !== 'string' && (join || word.isSingle || (splits && !keepsElements(value)))) {
    // `(~j:|:)` makes only the joiner a pattern.
    const isPattern =
      join &&
      !value.quoted &&
      word.mode !== 'text' &&
      word.mode !== 'subscript' &&
      countBefore(value, join, '~') % 2 === 1;
    value.replace((isPattern && !value.globs ? content.map(escapePattern) : content).join(joinerOf(value)));
    if (isPattern) value.globs = true;
    value.stage(join ? 'flag' : 'join', (join ?? part).span, join ? undefined : '');
  }
  if (splits) splitValue(value);
}

function splitsAtIfs({ part, quoted, shell, items }: Evaluation): boolean {
  return (
    part.split ?? (!quoted && items.some((text) => ifsOf(shell).occursIn(text)) && shell.rules.splitsUnquotedParameters)
  );
}

/** Before a split, a list is joined, unless `(@)` says not to or IFS has nothing to join it with. */
function keepsElements(value: Evaluation): boolean {
  return value.flag('sf0') ? value.flag('@') !== undefined : ifsJoiner(value.shell) === '';
}

export function splitValue(value: Evaluation): void {
  const separator = separatorOf(value);
  if (separator === undefined) return !value.splitBy && splitsAtIfs(value) ? splitByIfs(value) : undefined;
  const parts = value.items.flatMap((text) =>
    separator !== '' ? text.split(separator) : text === '' ? [''] : characterList(value.shell, text),
  );
  takeSplit(value, parts, 'flag');
  value.stage('flag', value.flag('sf0')!.span);
}

function splitByIfs(value: Evaluation): void {
  const text = value.items.join(joinerOf(value));
  const ifs = ifsOf(value.shell);
  if (ifs.text === '') return;
  const parts = splitForRead(value.shell, text, undefined);
  const softEnds: number[] = [];
  if (ifs.skipWhite(text, 0) > 0 && parts[0] !== '') softEnds.push(0);
  if (ifs.trimmedEnd(text, 0) < text.length && parts.at(-1) !== '') softEnds.push(-1);
  for (const end of softEnds) parts.splice(end === 0 ? 0 : parts.length, 0, '');
  takeSplit(value, parts, 'ifs');
  value.keepsEmpty = true;
  value.softEnds = softEnds;
  value.stage('split', value.part.span, '=');
}

export function splitLikeShell(value: Evaluation, { args: [options = ''] }: ParameterFlag): void {
  const { shell } = value;
  const parses = (text: string): boolean => {
    try {
      return Boolean(parseAsText(shell, text));
    } catch (error) {
      if (error instanceof ShellError) return false;
      throw error;
    }
  };
  const reading = { options, newlineEndsQuotes: shell.options.has('cshjunkiequotes'), parses };
  takeSplit(
    value,
    value.items.flatMap((text) => shellWords(text, reading)),
    'flag',
  );
}

/** A split that finds only one word leaves a string. */
function takeSplit(value: Evaluation, parts: string[], by: Evaluation['splitBy']): void {
  value.replace(parts.length <= 1 && typeof value.content === 'string' ? (parts[0] ?? '') : parts);
  value.splitBy = by;
}

/** What `${#name}` counts with `(c)`, `(w)`, `(W)` or `(m)`. */
export function countByFlags(value: Evaluation): number | undefined {
  const { content, items } = value;
  const letter = value.flag('cwW')?.letter;
  if (letter === 'c') return measure(value, items.join(joinerOf(value)));
  if (!letter) return typeof content === 'string' ? measure(value, content) : undefined;
  return items.reduce((sum, text) => sum + countWords(value, text, letter === 'W'), 0);
}

function countWords(value: Evaluation, text: string, countsEmpty: boolean): number {
  const { shell } = value;
  const separator = separatorOf(value);
  if (separator === '' || text === '') return lengthOf(shell, text);
  if (separator !== undefined) {
    return text.split(separator).filter((word, index, all) => countsEmpty || word !== '' || index === all.length - 1)
      .length;
  }
  if (!countsEmpty) return splitForRead(shell, text, undefined).length;
  return characterList(shell, text).filter((character) => ifsOf(shell).occursIn(character)).length + 1;
}
