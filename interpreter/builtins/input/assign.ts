import { BAD_NAME } from '../../dialect/wording/builtins/input';
import { splitForRead } from '../../expand/split';
import { print } from '../../state/io';

import type { Shell } from '../../state/shell';
import type { Flags } from '../flags';
import { misuse } from '../mistakes';
import { checkTarget, storeResult } from '../names';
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
  const end = plain.trimEnd().length;
  const trailing = [...escaped].filter((offset) => offset >= end);
  if (trailing.length > 0 && shell.rules.readTrimsEscapedBlanks) for (const offset of trailing) escaped.delete(offset);
  return { text: plain, escaped };
}

function statusOf(shell: Shell, { end }: InputRecord): number {
  if (end !== 'signal') return end === 'complete' ? 0 : 1;
  const base = shell.rules.signalStatusBase;
  return base === 128 ? 1 : base + (shell.system.signals.get(shell.process.pendingSignals[0]) ?? 0);
}

function store(shell: Shell, names: readonly string[], fields: readonly string[]): void {
  for (let index = 0; index < names.length; index++) {
    checkTarget(shell, names[index]);
    storeResult(shell, names[index], fields[index] ?? '');
  }
}

function storeArray(shell: Shell, [name, ...others]: readonly string[], fields: readonly string[]): void {
  if (others.length > 0 && shell.rules.countsOperands) throw misuse('only one array argument allowed');
  if (name.includes('[') && shell.rules.readArrayLowerFlag) throw misuse(BAD_NAME, name);
  const value = shell.variables.lookup(name)?.value;
  if (typeof value === 'object' && value.kind === 'associative' && shell.rules.readArrayLowerFlag) {
    throw misuse('{0}: not an indexed array', name);
  }
  shell.variables.setArray(name, fields);
  store(shell, others, []);
}

/** Splits a record among plain names, and gives the status of `read`. */
export function assignLine(shell: Shell, record: InputRecord, form: RecordForm, names: readonly string[]): number {
  const { text, escaped } = lineOf(shell, record, form);
  const fields = splitForRead(shell, text, escaped, names.length);
  for (let index = 0; index < names.length; index++) shell.variables.set(names[index], fields[index] ?? '');
  return statusOf(shell, record);
}

/** ksh's `read -S`. */
function splitCsv(shell: Shell, text: string): string[] {
  const separators = shell.variables.text('IFS') ?? ' \t\n';
  const fields = [''];
  for (const [token, quoted] of text.matchAll(/"((?:[^"]|"")*)"|[^]/gu)) {
    if (quoted === undefined && separators.includes(token)) fields.push('');
    else fields[fields.length - 1] += quoted?.replaceAll('""', '"') ?? token;
  }
  return fields;
}

function fieldsOf(shell: Shell, { text, escaped }: Line, form: RecordForm, flags: Flags, most: number): string[] {
  if (flags.has('S')) return splitCsv(shell, text);
  if (most === 1 && form.delimiter !== NEWLINE && text.includes('\n') && shell.rules.readKeepsInnerNewlines) {
    escaped = new Set([...(escaped ?? []), ...Array.from(text.matchAll(/\n/g), ({ index }) => index)]);
  }
  const fields = splitForRead(shell, text, escaped, most);
  const endsInBlank =
    most === Infinity && /\S\s+$/.test(text) && fields.at(-1) !== '' && !fields.at(-1)?.endsWith(text.at(-1)!);
  if (endsInBlank && shell.rules.trailingSeparatorGivesField) fields.push('');
  return most === Infinity && fields.length === 0 && shell.rules.readArrayIsNeverEmpty ? [''] : fields;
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
  const onlyEchoes = flags.has('e') && shell.rules.hasZshBuiltins;
  const isArray = flags.last('aA') !== undefined && (given.length > 0 || shell.rules.hasZshBuiltins);
  const names = given.length > 0 ? given : [isArray ? 'reply' : 'REPLY'];
  if (flags.has('q')) {
    const isYes = /^y$/i.test(line.text);
    store(shell, names, [isYes ? 'y' : 'n']);
    return status === 0 ? Number(!isYes) : 2;
  }
  isWhole ||= given.length === 0 && !isArray && shell.rules.readWithoutName === 'whole';
  const fields = isWhole ? [line.text] : fieldsOf(shell, line, form, flags, isArray ? Infinity : names.length);
  if (onlyEchoes || flags.has('E')) print(shell, fields.map((field) => `${field}\n`).join('') || '\n');
  if (onlyEchoes) return status;
  if (isArray) storeArray(shell, names, fields);
  else store(shell, names, fields);
  return status;
}
