import { decode, encode } from '../../interpreter/base/bytes';
import type { DecodedScript, FileFormat } from './types';

// UTF-32LE's mark starts with UTF-16LE's, so it comes first.
const MARKS: [encoding: string, bytes: number[]][] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];
const SAMPLE = 8192;
const RAW_BYTES = /[\udc80-\udcff]/gu;

/** A script is mostly ASCII, so in UTF-16 every other byte is zero. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const sample = bytes.subarray(0, SAMPLE);
  if (bytes.length % 2 || !sample.includes(0)) return undefined;
  const zeros = [0, 0];
  sample.forEach((byte, index) => byte === 0 && zeros[index % 2]++);
  const [even, odd] = zeros.map((count) => count / (sample.length / 2));
  if (odd > 0.5 && even < 0.1) return 'utf-16le';
  return even > 0.5 && odd < 0.1 ? 'utf-16be' : undefined;
}

/** Like the shells, looks at the start only: an installer may carry an archive after its last command. */
function isBinary(sample: string): boolean {
  if (/^[^\n]*\0/.test(sample)) return true;
  if (sample.startsWith('#!')) return false;
  const controls = sample.match(/[\0-\x06\x0e-\x19\x1c-\x1f]/g)?.length ?? 0;
  return controls > 4 && controls > sample.length / 20;
}

/** UTF-8 with a few stray bytes, or with a payload, is not in a code page. */
function isInCodePage(asUtf8: string): boolean {
  const strays = asUtf8.match(RAW_BYTES)?.length ?? 0;
  if (strays === 0 || asUtf8.includes('\0')) return false;
  return strays > (asUtf8.match(/[^\0-\x7f]/gu)?.length ?? 0) / 2;
}

async function decodeAs(bytes: Buffer, encoding: string): Promise<string> {
  if (encoding === 'utf-8') return decode(bytes);
  const { default: iconv } = await import('iconv-lite');
  if (!iconv.encodingExists(encoding)) throw new Error(`there is no encoding called ${encoding}`);
  return iconv.decode(bytes, encoding, { stripBOM: false });
}

/** Reads a script as whichever editor saved it. `stated` names the encoding of a file that has no mark. */
export async function decodeScript(bytes: Buffer, stated?: string): Promise<DecodedScript> {
  const mark = MARKS.find(([, start]) => start.every((byte, index) => bytes[index] === byte));
  const body = bytes.subarray(mark?.[1].length);
  const known = mark?.[0] ?? stated?.toLowerCase().replace(/^utf8$/, 'utf-8') ?? unmarkedUtf16(body);
  if (isBinary(await decodeAs(body.subarray(0, SAMPLE), known ?? 'utf-8')))
    throw new Error('it is a binary file, not a script');
  const text = await decodeAs(body, known ?? 'utf-8');
  if (known || !isInCodePage(text)) return { text, format: { encoding: known ?? 'utf-8', byteOrderMark: !!mark } };
  const encoding = (await import('./code-page')).guessCodePage(body);
  return { text: await decodeAs(body, encoding), format: { encoding, byteOrderMark: false } };
}

export async function encodeScript(text: string, { encoding, byteOrderMark }: FileFormat): Promise<Uint8Array> {
  const whole = byteOrderMark ? `\ufeff${text}` : text;
  if (encoding === 'utf-8') return encode(whole);
  const { default: iconv } = await import('iconv-lite');
  const fits = (part: string): boolean =>
    iconv.decode(iconv.encode(part, encoding), encoding, { stripBOM: false }) === part;
  if (fits(whole)) return iconv.encode(whole, encoding, { addBOM: false });
  const misfit = [...text].find((character) => !fits(character)) ?? '';
  const line = text.slice(0, text.indexOf(misfit)).split('\n').length;
  throw new Error(`${encoding} has no "${misfit}" (line ${line}); save it as UTF-8 instead`);
}
