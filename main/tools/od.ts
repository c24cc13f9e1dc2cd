// The library's od does not lay its columns out as GNU's does, and people use od precisely to see bytes.
import { ToolError, type Tool } from './context';
import { countIn, parseOptions } from './options';

const ESCAPES: Readonly<Record<number, string>> = {
  0: '\\0',
  7: '\\a',
  8: '\\b',
  9: '\\t',
  10: '\\n',
  11: '\\v',
  12: '\\f',
  13: '\\r',
};
const SHORTHANDS: Readonly<Record<string, string>> = { c: 'c', b: 'o1', o: 'o2', x: 'x2', d: 'u2' };
const RADIXES: Readonly<Record<string, number>> = { o: 8, x: 16, u: 10, d: 10 };

interface Format {
  size: number;
  width: number;
  show(value: number): string;
}

function formatOf(type: string): Format {
  const octal = (byte: number): string => byte.toString(8).padStart(3, '0');
  if (type === 'c')
    return {
      size: 1,
      width: 3,
      show: (byte) => ESCAPES[byte] ?? (byte < 32 || byte > 126 ? octal(byte) : String.fromCharCode(byte)),
    };
  const [, letter, digits] = /^([oxud])([124C]?)$/.exec(type) ?? [];
  if (!letter) throw new ToolError(`Nacre's portable tool does not support the type '${type}' yet`, 2);
  const size = digits === 'C' ? 1 : Number(digits || 4);
  const range = 256 ** size;
  const radix = RADIXES[letter];
  const width = (letter === 'd' ? -range / 2 : range - 1).toString(radix).length;
  const show = (value: number): string =>
    (letter === 'd' && value >= range / 2 ? value - range : value)
      .toString(radix)
      .padStart(radix === 10 ? 0 : width, '0');
  return { size, width, show };
}

export const od: Tool = async (context) => {
  const shorthands = Object.fromEntries(Object.keys(SHORTHANDS).map((letter) => [letter, letter]));
  const known = {
    'address-radix': 'A:',
    format: 't:',
    'output-duplicates': 'v',
    'read-bytes': 'N:',
    width: 'w:',
    ...shorthands,
  };
  const { operands, values, given } = parseOptions(context.args, known);
  const types = given.flatMap(({ letter, value }) => (letter === 't' ? (value ?? []) : (SHORTHANDS[letter] ?? [])));
  const formats = (types.length > 0 ? types : ['o2']).map(formatOf);
  const perLine = Math.max(1, countIn(values.w ?? '16', 'bytes'));
  const wanted = values.N ? countIn(values.N, 'bytes') : Infinity;
  let data = Buffer.alloc(0);
  const status = await context.eachInput(operands, async (input) => {
    const bytes = wanted === Infinity ? await context.readAll(input) : await context.read(input, wanted - data.length);
    data = Buffer.concat([data, bytes]);
  });
  const base = String(values.A ?? 'o');
  const address = (offset: number): string =>
    base === 'n' ? '' : offset.toString(RADIXES[base]).padStart(base === 'x' ? 6 : 7, '0');
  const widthPerByte = Math.max(...formats.map(({ size, width }) => (width + 1) / size));
  const lines: string[] = [];
  for (let offset = 0; offset < data.length; offset += perLine) {
    const row = data.subarray(offset, offset + perLine);
    if (!values.v && offset > 0 && row.equals(data.subarray(offset - perLine, offset))) {
      if (lines.at(-1) !== '*') lines.push('*');
      continue;
    }
    const padded = Buffer.concat([row, Buffer.alloc(4)]);
    formats.forEach(({ size, show }, index) => {
      let line = index === 0 ? address(offset) : ' '.repeat(address(offset).length);
      for (let at = 0; at < row.length; at += size)
        line += show(padded.readUIntLE(at, size)).padStart(Math.ceil(widthPerByte * size));
      lines.push(line);
    });
  }
  if (base !== 'n') lines.push(address(data.length));
  await context.write(lines.map((line) => `${line}\n`).join(''));
  return status;
};
