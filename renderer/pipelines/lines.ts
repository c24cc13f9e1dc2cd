// A stage's data as rows to draw.
import { encode } from '../../interpreter/base/bytes';
import { count, formatBytes } from '../../interpreter/analysis/phrases';
import { linesOf, type Data } from '../../interpreter/analysis/pipelines/data';

export interface DataRow {
  text: string;
  /** A line's number, or a byte's offset. */
  label: string;
  endsLine?: boolean;
  /** Stands for the data that was not kept. */
  isGap?: boolean;
}

const BYTES_IN_ROW = 8;

function gap({ missing }: Data, lines?: number): DataRow[] {
  const amount = lines ? `${count(lines, 'line')} (${formatBytes(missing)})` : formatBytes(missing);
  return missing > 0 ? [{ text: `${amount} not kept`, label: '', isGap: true }] : [];
}

export function textRows(data: Data): DataRow[] {
  const [head, tail] = [linesOf(data.head), linesOf(data.tail)];
  const rows = (lines: string[], first: number, whole: string): DataRow[] =>
    lines.map((text, at) => ({
      text,
      label: String(first + at),
      endsLine: at < lines.length - 1 || whole.endsWith('\n'),
    }));
  const between = Math.max(0, data.lines - head.length - tail.length);
  return [...rows(head, 1, data.head), ...gap(data, between), ...rows(tail, data.lines - tail.length + 1, data.tail)];
}

function hexOf(text: string, end?: number): DataRow[] {
  const bytes = encode(text);
  const first = end === undefined ? 0 : end - bytes.length;
  return Array.from({ length: Math.ceil(bytes.length / BYTES_IN_ROW) }, (_, row) => {
    const some = [...bytes.subarray(row * BYTES_IN_ROW, (row + 1) * BYTES_IN_ROW)];
    const digits = some.map((byte) => byte.toString(16).padStart(2, '0')).join(' ');
    const characters = some.map((byte) => (byte >= 32 && byte < 127 ? String.fromCharCode(byte) : '.')).join('');
    return {
      text: `${digits.padEnd(3 * BYTES_IN_ROW)} ${characters}`,
      label: (first + row * BYTES_IN_ROW).toString(16).padStart(4, '0'),
    };
  });
}

export function hexRows(data: Data): DataRow[] {
  return [...hexOf(data.head), ...gap(data), ...hexOf(data.tail, data.bytes)];
}

/** All that was kept, with a line in the place of what was not. */
export function keptText(data: Data): string {
  return data.missing > 0
    ? `${data.head}\n[${count(data.missing, 'byte')} not kept]\n${data.tail}`
    : data.head + data.tail;
}
