import { concatBytes, decode, leadLength } from '../../base/bytes';
import { LimitError } from '../../base/limits';
import type { MaybeTask, Task } from '../../base/task';
import type { OpenFile } from '../../state/descriptors';
import { flush, readFrom } from '../../state/io';
import type { Shell } from '../../state/shell';

export interface RecordForm {
  /** The byte that ends a record, if any does. */
  delimiter: number | undefined;
  /** The bytes before that one, where the delimiter is a longer character. */
  lead?: Uint8Array;
  /** Whether a backslash is an ordinary character. */
  isRaw: boolean;
  /** Stop after this many characters. */
  count?: number;
  /** Stop sooner rather than wait for more, as ksh's `read -n` does. */
  takesWhatIsThere?: boolean;
  /** By `system.now()`. */
  deadline?: number;
}

export interface InputRecord {
  /** Without the delimiter, and with its backslashes still in it. */
  text: string;
  end: 'complete' | 'end' | 'timeout' | 'signal';
}

export const NEWLINE = 0x0a;
const BACKSLASH = 0x5c;
const CHUNK = 65_536;

/** Takes one record and not a byte more, since the rest belongs to the next reader. */
export function readRecord(shell: Shell, file: OpenFile, form: RecordForm): MaybeTask<InputRecord> {
  if (form.count !== undefined) return readCharacters(shell, file, form, form.count);
  const bytes = file.handle.read(CHUNK, form.delimiter);
  if (bytes && endsRecord(bytes, form)) return completeRecord(bytes, form);
  return bytes?.length === 0 ? { text: '', end: 'end' } : readRest(shell, file, form, bytes);
}

function completeRecord(bytes: Uint8Array, { lead }: RecordForm): InputRecord {
  return { text: decode(bytes.subarray(0, -1 - (lead?.length ?? 0))), end: 'complete' };
}

function endsRecord(bytes: Uint8Array, { delimiter, lead, isRaw }: RecordForm): boolean {
  if (bytes.length === 0 || bytes[bytes.length - 1] !== delimiter) return false;
  const last = bytes.length - 1 - (lead?.length ?? 0);
  if (lead?.some((byte, index) => bytes[last + index] !== byte)) return false;
  let backslashes = 0;
  while (!isRaw && bytes[last - 1 - backslashes] === BACKSLASH) backslashes++;
  return backslashes % 2 === 0;
}

function* nextBytes(
  shell: Shell,
  file: OpenFile,
  form: RecordForm,
  limit: number,
): Task<Uint8Array | InputRecord['end']> {
  yield* flush(shell);
  const bytes = yield* readFrom(shell, file, limit, form.delimiter, form.deadline);
  return bytes.length === 0 ? 'end' : bytes;
}

function* readRest(shell: Shell, file: OpenFile, form: RecordForm, first: Uint8Array | undefined): Task<InputRecord> {
  let chunks: Uint8Array[] = first ? [Uint8Array.from(first)] : [];
  const most = shell.world.limits.string;
  for (let size = 0; size <= most;) {
    const bytes = yield* nextBytes(shell, file, form, CHUNK);
    if (typeof bytes === 'string') return { text: decode(concatBytes(chunks)), end: bytes };
    chunks.push(Uint8Array.from(bytes));
    size += bytes.length;
    if (bytes[bytes.length - 1] !== form.delimiter) continue;
    chunks = [concatBytes(chunks)];
    if (endsRecord(chunks[0], form)) return completeRecord(chunks[0], form);
  }
  throw new LimitError('string', most);
}

function* readCharacters(shell: Shell, file: OpenFile, form: RecordForm, count: number): Task<InputRecord> {
  const taken: number[] = [];
  const record = (end: InputRecord['end']): InputRecord => ({ text: decode(Uint8Array.from(taken)), end });
  let isEscaped = false;
  for (let missingBytes = 0; count > 0 || missingBytes > 0;) {
    const waiting = file.handle.read(1);
    if (!waiting && form.takesWhatIsThere && taken.length > 0 && missingBytes === 0) break;
    const bytes = waiting ?? (yield* nextBytes(shell, file, form, 1));
    if (typeof bytes === 'string' || bytes.length === 0) return record(typeof bytes === 'string' ? bytes : 'end');
    const [byte] = bytes;
    if (byte === form.delimiter && !isEscaped) break;
    taken.push(byte);
    if (missingBytes > 0 && (byte & 0xc0) === 0x80) {
      missingBytes--;
      continue;
    }
    const isContinuation = isEscaped && byte === NEWLINE;
    isEscaped = !form.isRaw && !isEscaped && byte === BACKSLASH;
    if (!isEscaped && !isContinuation && (byte !== 0 || shell.rules.readKeepsNul)) count--;
    missingBytes = shell.variables.isMultibyte ? Math.max(leadLength(byte) - 1, 0) : 0;
  }
  return record('complete');
}
