// Works on bytes as GNU's does, with the octal escapes that the library's lacks: `tr -d '\015'` mends CRLF.
import { encode } from '../../interpreter/base/bytes';
import { ToolError, type Tool } from './context';
import { parseOptions } from './options';

const ALL_BYTES = Array.from({ length: 256 }, (_, byte) => byte);
const ESCAPES: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };
const CLASSES: Readonly<Record<string, RegExp>> = {
  alnum: /[0-9A-Za-z]/,
  alpha: /[A-Za-z]/,
  blank: /[\t ]/,
  cntrl: /[\0-\x1f\x7f]/,
  digit: /\d/,
  graph: /[!-~]/,
  lower: /[a-z]/,
  print: /[ -~]/,
  punct: /[!-/:-@[-`{-~]/,
  space: /[\t-\r ]/,
  upper: /[A-Z]/,
  xdigit: /[0-9A-Fa-f]/,
};
const CHARACTER = String.raw`\\[0-7]{1,3}|\\.|.`;
const ELEMENT = new RegExp(String.raw`\[:(\w+):\]|\[(${CHARACTER})\*(\d*)\]|(${CHARACTER})(?:-(${CHARACTER}))?`, 'gs');

function byteOf(character: string): number {
  if (character.length === 1) return character.charCodeAt(0);
  return /[0-7]/.test(character[1])
    ? parseInt(character.slice(1), 8) & 0xff
    : (ESCAPES[character[1]] ?? character.charCodeAt(1));
}

function bytesOf(set: string): number[] {
  return [...Buffer.from(encode(set)).toString('latin1').matchAll(ELEMENT)].flatMap(
    ([whole, name, repeated, count, first, last]) => {
      if (repeated) return Array<number>(Math.min(Number(count) || 256, 256)).fill(byteOf(repeated));
      if (name && !Object.hasOwn(CLASSES, name)) throw new ToolError(`invalid character class '${name}'`);
      if (name) return ALL_BYTES.filter((byte) => CLASSES[name].test(String.fromCharCode(byte)));
      const [from, to] = [byteOf(first), byteOf(last ?? first)];
      if (to < from) throw new ToolError(`range-endpoints of '${whole}' are in reverse collating sequence order`);
      return ALL_BYTES.slice(from, to + 1);
    },
  );
}

export const tr: Tool = async (context) => {
  const { operands, values } = parseOptions(
    context.args,
    { complement: 'c', C: 'C', delete: 'd', 'squeeze-repeats': 's' },
    true,
  );
  const needed = Boolean(values.d) === Boolean(values.s) ? 2 : 1;
  if (operands.length < needed) throw new ToolError('missing operand');
  if (operands.length > (values.d && !values.s ? 1 : 2)) throw new ToolError(`extra operand '${operands.at(-1)}'`);
  const [listed, second] = operands.map(bytesOf);
  const first = values.c || values.C ? ALL_BYTES.filter((byte) => !listed.includes(byte)) : listed;
  if (!values.d && second?.length === 0) throw new ToolError('when not truncating set1, string2 must be non-empty');
  // -1 deletes.
  const result = [...ALL_BYTES];
  if (values.d || second)
    first.forEach((byte, index) => (result[byte] = values.d ? -1 : second[Math.min(index, second.length - 1)]));
  const squeezed = new Set(values.s ? (second ?? first) : []);
  let previous = -1;
  for await (const bytes of context.chunks(context.handle(0))) {
    const output = new Uint8Array(bytes.length);
    let length = 0;
    for (const byte of bytes) {
      const next = result[byte];
      if (next >= 0 && !(next === previous && squeezed.has(next))) output[length++] = previous = next;
    }
    await context.write(output.subarray(0, length));
  }
  return 0;
};
