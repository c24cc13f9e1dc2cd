import { isTask, settle, type MaybeTask, type Task } from '../base/task';
import { concatenate } from '../base/text';
import { ShellError } from '../dialect/errors';
import { NO_PATTERN_MATCHED } from '../dialect/wording/expansion';
import { BAD_PATTERN } from '../dialect/wording/pattern';
import { escapePattern, hasPattern, patternSyntax } from '../pattern';
import { escapeRegex } from '../pattern/regex';
import type { Shell } from '../state/shell';
import { checkCount } from './builder';
import { expandPathname } from './pathnames';
import { Piece, type Field } from './piece';
import type { WordRecording } from './recording';

/** Text without any of these is a pattern in no shell. */
const MAY_BE_PATTERN = /[*?[(<^#~|]/;
const KSH_REGEX = /~\([-+a-zN]*[ABEGPVX]/;

export function patternOf(field: Field, shell?: Shell): string {
  let pattern = '';
  for (const piece of field) {
    const { text, globs } = piece;
    const special = !globs && shell && /[([]/.test(pattern) ? quotedForKsh(shell, pattern, piece) : undefined;
    const active = globs && shell && !piece.isBare ? withPlainBackslashes(shell, text) : text;
    pattern = concatenate(pattern, globs ? active : (special ?? escapePattern(text)));
  }
  return pattern;
}

/** Doubles the backslashes of a value that quote nothing in this shell. */
export function withPlainBackslashes(shell: Shell, text: string): string {
  if (!text.includes('\\')) return text;
  return text.replace(/\\(.)/gs, (pair, next: string) =>
    /[-\\<>(|)^#~[\]*?!=]/.test(next) || shell.rules.backslashInValueQuotesLetters ? pair : `\\${pair}`,
  );
}

/** In ksh, `\1` is an earlier group, `\d` inside a group is a digit, and after `~(E)` quotes work as they do after `=~`. */
function quotedForKsh(shell: Shell, before: string, piece: Piece): string | undefined {
  const { text } = piece;
  if (KSH_REGEX.test(before) && shell.rules.kshPatterns)
    return text.replace(isAfterBackslash(piece) ? /[^<>]/gs : /[*?()|[\\{}]/g, '\\$&');
  const isInSet = piece.quoted && piece.origin !== 'literal' && /[-!^]/.test(text) && /(?<!\\)\[[^\]]*$/.test(before);
  if (isInSet && shell.rules.quotedValueMakesRange) return escapePattern(text).replace(/\\([-!^])|(\\.)/gs, '$1$2');
  if (!isEscapedLetter(piece) || !before.includes('(')) return undefined;
  const bare = before.replace(/\\./gs, '');
  const isInGroup = bare.split('(').length > bare.split(')').length;
  return (isInGroup || /\d/.test(text)) && shell.rules.kshPatterns ? `\\${text}` : undefined;
}

/** Whether a pattern's quoted text means the same in every shell. */
export function isPlainlyQuoted(field: Field): boolean {
  return !field.some(isEscapedLetter) && !(field.some(({ quoted }) => quoted) && KSH_REGEX.test(patternOf(field)));
}

export function isAfterBackslash({ quoted, origin, span }: Piece): boolean {
  return quoted && origin === 'literal' && span.source.text[span.start] === '\\';
}

/** A letter or digit that was written after a backslash. */
export function isEscapedLetter(piece: Piece): boolean {
  return isAfterBackslash(piece) && /^[a-z\d]$/i.test(piece.text);
}

/** The right side of `=~`. */
export function regexOf(shell: Shell, field: Field): string {
  let isInBrackets = false;
  let regex = '';
  for (const piece of field) {
    const { text, quoted, origin, span } = piece;
    const isClass = isEscapedLetter(piece) && shell.rules.kshPatterns;
    const escaped = isClass ? `\\${text}` : (quoted || origin === 'tilde') && !isInBrackets ? escapeRegex(text) : text;
    const literal = escaped === text ? 'all' : shell.rules.quotedRegexIsLiteral;
    const isWritten = origin === 'literal' && span.source.text[span.start] === '\\';
    if (literal === 'all' || (literal === 'wildcards' && isWritten)) regex += escaped;
    else regex += literal === 'wildcards' ? text.replace(/[*?()|[\\{}]/g, '\\$&') : text;
    if (!quoted)
      isInBrackets = /\[\^?\]?(\[:\w*:\]|[^\]])*$/.test(
        regex.replace(/\\./g, '').replace(/\[\^?\]?(\[:\w*:\]|[^\]])*\]/g, ''),
      );
  }
  return regex;
}

export function wildPiece(field: Field): Piece | undefined {
  for (const piece of field) if (piece.globs && MAY_BE_PATTERN.test(piece.text)) return piece;
  return undefined;
}

/** While a list of words is expanded under zsh's `csh_null_glob`: whether its patterns matched. */
const outcomes = new WeakMap<Shell, Set<boolean>>();

/** With that option, patterns without a match are an error only if no pattern of the command has one. */
export function* requiringOneMatch<T>(shell: Shell, expand: (shell: Shell) => MaybeTask<T>): Task<T> {
  const matched = new Set<boolean>();
  outcomes.set(shell, matched);
  const result = yield* settle(expand(shell));
  if (matched.has(false) && !matched.has(true)) throw new ShellError('glob', NO_PATTERN_MATCHED);
  return result;
}

/** Replaces each field that is a pattern with the names of the files that it matches. */
export function* expandGlobs(shell: Shell, fields: Field[], recording?: WordRecording): Task<Field[]> {
  const result: Field[] = [];
  let isChanged = false;
  for (const field of fields) {
    const wild = wildPiece(field);
    const pattern = wild && pathnamePattern(shell, field);
    if (!wild || !pattern || !hasPattern(pattern, patternSyntax(shell, 'pathname'))) {
      result.push(field);
      continue;
    }
    let matches: string[] | undefined;
    try {
      const found = expandPathname(shell, pattern);
      matches = isTask(found) ? yield* found : found;
    } catch (error) {
      const isKept =
        error instanceof ShellError && error.wording === BAD_PATTERN && !shell.rules.rejectsMalformedPattern;
      if (!isKept) {
        recording?.glob(field, wild, 'error', []);
        throw error;
      }
    }
    recording?.glob(field, wild, !matches ? 'kept' : matches.length > 0 ? 'matched' : 'removed', matches ?? []);
    isChanged ||= matches !== undefined;
    if (shell.options.has('cshnullglob')) outcomes.get(shell)?.add(Boolean(matches?.length));
    if (!matches) result.push(field);
    for (const name of matches ?? []) result.push([new Piece(name, wild.span, 'glob', false)]);
    checkCount(shell.world.limits, result.length);
  }
  if (isChanged) recording?.step('glob', result);
  return result;
}

function pathnamePattern(shell: Shell, field: Field): string {
  return patternOf(
    field.map((piece) => (piece.globs && !piece.isBare ? tamed(shell, piece) : piece)),
    shell,
  );
}

/** A value, with the pattern syntax that this shell takes only from the script made literal. */
function tamed({ rules }: Shell, piece: Piece): Piece {
  let { text } = piece;
  if (text.includes('\\') && !rules.backslashInValueEscapesGlob && rules.backslashInValueQuotesLetters)
    text = text.replace(/\\(?=\w[^[]*\])/g, '').replace(/\\(?![^[]*\])/g, '\\\\');
  if (/[(|&]/.test(text) && !rules.groupsInValuesGlob) text = text.replace(/[()|&]/g, '\\$&');
  return piece.with(text);
}
