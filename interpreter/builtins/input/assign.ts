import { encode } from '../../base/bytes';
import { BAD_NAME } from '../../dialect/wording/builtins/input';
import { ifsOf, splitForRead } from '../../expand/split';
import { print, warn } from '../../state/io';
import type { Shell } from '../../state/shell';
import { Attribute } from '../../state/variables';
import { toBase64 } from '../../state/variables/binary';
import type { Flags } from '../flags';
import { misuse } from '../mistakes';
import { checkTarget, storeList, storeResult } from '../names';
import { NEWLINE, type InputRecord, type RecordForm } from './record';

/** A line without its backslashes, and the offsets of the characters that they protected. */
interface Line {
  text: string;
  escaped: ReadonlySet<number> | undefined;
}

function lineOf(shell: Shell, { text }: InputRecord, form: RecordForm): Line {
  if (text.includes('\0') && !shell.rules.readKeepsNul) text = text.replaceAll('\0', '');
  if (form.isRaw || !text.includes('\\')) return { text, escaped: undefined };
  if (shell.variables.text('IFS')?.includes('\\') && shell.rules.readTrimsEscapedBlanks)
    return { text, escaped: undefined };
  const isUnusual = form.delimiter !== NEWLINE && form.delimiter !== undefined && shell.rules.readContinuesAtDelimiter;
  const continuation = String.fromCharCode(isUnusual ? form.delimiter! : NEWLINE);
  const escaped = new Set<number>();
  let removed = 0;
  const plain = text.replace(/\\(.?)/gs, (pair, character: string, offset: number) => {
    const kept = character === continuation ? '' : character;
    if (kept !== '') escaped.add(offset - removed);
    removed += pair.length - kept.length;
    return kept;
  });
  return { text: plain, escaped };
}

/** Splits a line among `count` names. In ksh and zsh, no backslash saves the blanks at the end of the last. */
function splitAmong(shell: Shell, { text, escaped }: Line, count: number): string[] {
  const fields = splitForRead(shell, text, escaped, count);
  if (!escaped || fields.length < count) return fields;
  const last = fields[count - 1];
  const end = ifsOf(shell).trimmedEnd(last, 0);
  if (end < last.length && shell.rules.readTrimsEscapedBlanks) fields[count - 1] = last.slice(0, end);
  return fields;
}

function statusOf(shell: Shell, { end }: InputRecord): number {
  if (end !== 'signal') return end === 'complete' ? 0 : 1;
  const base = shell.rules.signalStatusBase;
  return base === 128 ? 1 : base + (shell.system.signals.get(shell.process.pendingSignals[0]) ?? 0);
}

/** Whether a name is read-only, in a shell that warns of that and goes on to the next. */
function isSkipped(shell: Shell, name: string): boolean {
  if (!shell.variables.lookup(name)?.has(Attribute.readonly) || !shell.rules.readSkipsReadonly) return false;
  warn(shell, 'warning: {0}: is read only', name);
  return true;
}

/** False if a name was skipped. */
function store(shell: Shell, names: readonly string[], fields: readonly string[]): boolean {
  let isComplete = true;
  for (let index = 0; index < names.length; index++) {
    checkTarget(shell, names[index]);
    if (isSkipped(shell, names[index])) isComplete = false;
    else storeResult(shell, names[index], fields[index] ?? '');
  }
  return isComplete;
}

function storeArray(shell: Shell, [name, ...others]: readonly string[], fields: readonly string[]): void {
  if (others.length > 0 && shell.rules.countsOperands) throw misuse('only one array argument allowed');
  if (name.includes('[') && shell.rules.readArrayLowerFlag) throw misuse(BAD_NAME, name);
  const value = shell.variables.lookup(name)?.value;
  if (typeof value === 'object' && value.kind === 'associative' && shell.rules.readArrayLowerFlag) {
    throw misuse('{0}: not an indexed array', name);
  }
  storeList(shell, name, fields);
  store(shell, others, []);
}

/** Splits a record among plain names, and gives the status of `read`. */
export function assignLine(shell: Shell, record: InputRecord, form: RecordForm, names: readonly string[]): number {
  const fields = splitAmong(shell, lineOf(shell, record, form), names.length);
  let status = statusOf(shell, record);
  for (let index = 0; index < names.length; index++) {
    if (isSkipped(shell, names[index])) status = 1;
    else shell.variables.set(names[index], fields[index] ?? '');
  }
  return status;
}

/** ksh's `read -S`: double quotes protect what is between them, and two of them there stand for one. */
function withoutCsvQuotes({ text, escaped }: Line): Line {
  const protectedAt = new Set<number>();
  let plain = '';
  let isQuoted = false;
  for (let index = 0; index < text.length; index++) {
    const isQuote = text[index] === '"' && !escaped?.has(index);
    if (isQuote && !(isQuoted && text[index + 1] === '"')) {
      isQuoted = !isQuoted;
      continue;
    }
    if (isQuoted || escaped?.has(index)) protectedAt.add(plain.length);
    plain += text[index];
    if (isQuote) index++;
  }
  return { text: plain, escaped: protectedAt };
}

function fieldsOf(shell: Shell, line: Line, form: RecordForm, flags: Flags, most: number): string[] {
  const { text, escaped } = flags.has('S') ? withoutCsvQuotes(line) : line;
  if (form.delimiter !== NEWLINE && text.includes('\n') && shell.rules.readKeepsInnerNewlines) {
    const newlines = Array.from(text.matchAll(/\n/g), ({ index }) => index);
    return splitForRead(shell, text, new Set([...(escaped ?? []), ...newlines]), most);
  }
  const fields = splitAmong(shell, { text, escaped }, most);
  if (most !== Infinity) return fields;
  const endsInBlank = fields.length > 0 && ifsOf(shell).trimmedEnd(text, 0, escaped) < text.length;
  if (endsInBlank && fields.at(-1) !== '' && shell.rules.trailingSeparatorGivesField) fields.push('');
  return fields.length === 0 && shell.rules.readArrayIsNeverEmpty ? [''] : fields;
}

/** As `assignLine`, with every flag and kind of name. `isWhole` leaves the text unsplit. */
export function assignFields(
  shell: Shell,
  record: InputRecord,
  form: RecordForm,
  given: readonly string[],
  flags: Flags,
  isWhole = false,
): number {
  const line = lineOf(shell, record, form);
  const status = statusOf(shell, record);
  // In bash, `-e` is for line editing.
  const onlyEchoes = flags.has('e') && shell.rules.ownFlags === 'zsh';
  const isArray =
    flags.last('aA') !== undefined &&
    !(isWhole && shell.rules.ownFlags !== 'bash') &&
    (given.length > 0 || shell.rules.ownFlags === 'zsh');
  const names = given.length > 0 ? given : [isArray ? 'reply' : 'REPLY'];
  const echoes = onlyEchoes || flags.has('E');
  if (echoes && flags.last('kq')) print(shell, line.text);
  if (flags.has('q')) {
    const isYes = /^y$/i.test(line.text);
    if (!onlyEchoes) store(shell, names, [isYes ? 'y' : 'n']);
    return status === 0 ? Number(!isYes) : 2;
  }
  isWhole ||= given.length === 0 && !isArray && shell.rules.readWithoutName === 'whole';
  const isBinary = isWhole && shell.variables.lookup(names[0])?.has(Attribute.binary);
  const fields = isBinary
    ? [toBase64(encode(record.text))]
    : isWhole
      ? [line.text]
      : fieldsOf(shell, line, form, flags, isArray ? Infinity : names.length);
  if (echoes && !flags.has('k')) {
    for (let index = 0; index < (isArray ? fields : names).length; index++) print(shell, `${fields[index] ?? ''}\n`);
  }
  if (onlyEchoes) return status;
  if (isArray) storeArray(shell, names, fields);
  else if (!store(shell, names, fields)) return 1;
  return status;
}
