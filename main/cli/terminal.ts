import picocolors from 'picocolors';
import { rawByteOf } from '../../interpreter/base/bytes';
import type { Run } from '../runs/types';

export type Colours = ReturnType<typeof picocolors.createColors>;

export function coloursFor(stream: NodeJS.WriteStream): Colours {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const wanted = FORCE_COLOR ? FORCE_COLOR !== '0' : stream.isTTY && TERM !== 'dumb';
  return picocolors.createColors(!NO_COLOR && !!wanted);
}

// Controls, marks that reorder text, and bytes that are not UTF-8.
const UNSAFE = /[\0-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\udc80-\udcff]/gu;
const NAMES: Record<string, string> = { '\r': '\\r', '\x1b': '\\e', '\0': '\\0' };

function hex(code: number, digits: number): string {
  return code.toString(16).padStart(digits, '0');
}

/** Text that cannot steer a terminal. Newlines and tabs stay. */
export function visible(text: string): string {
  return text.replace(UNSAFE, (character) => {
    const code = character.charCodeAt(0);
    const byte = code < 0x80 ? code : rawByteOf(code);
    return NAMES[character] ?? (byte === undefined ? `\\u${hex(code, 4)}` : `\\x${hex(byte, 2)}`);
  });
}

/** Indented only for a person to read, because that triples the size of a long run's report. */
export function printJson(value: unknown): void {
  const json = JSON.stringify(value, undefined, process.stdout.isTTY ? 2 : 0);
  const text = json.replace(UNSAFE, (unsafe) => `\\u${hex(unsafe.charCodeAt(0), 4)}`);
  process.stdout.write(`${text}\n`);
}

/** One line on standard error. */
export function printMessage(message: string): void {
  process.stderr.write(`nacre: ${visible(message).replaceAll('\n', '\\n')}\n`);
}

export function printNotices(run: Pick<Run, 'notices'>): void {
  run.notices.forEach(printMessage);
}
