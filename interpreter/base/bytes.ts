// Shell strings are JavaScript strings. A byte that is not part of valid UTF-8 is kept as the lone surrogate
// U+DC00 + byte, so any bytes survive a round trip.

// Every JavaScript host has these two, but no ECMAScript library declares them.
declare const TextEncoder: new () => { encode(text: string): Uint8Array };
declare const TextDecoder: new (
  label: string,
  options: { fatal: boolean; ignoreBOM: boolean },
) => { decode(bytes: Uint8Array): string };

const RAW_BYTE_BASE = 0xdc00;
const RAW_BYTE = /[\udc80-\udcff]/u;
const SHORT = 48;
const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

export const NO_BYTES: Uint8Array = new Uint8Array(0);

/** The character that stands for one byte, as `\xff` and `\377` give. */
export function byteCharacter(byte: number): string {
  return String.fromCharCode(byte < 0x80 ? byte : RAW_BYTE_BASE + byte);
}

/** The byte that a code point stands for, if it is not a real character. */
export function rawByteOf(codePoint: number): number | undefined {
  return codePoint >= 0xdc80 && codePoint <= 0xdcff ? codePoint - RAW_BYTE_BASE : undefined;
}

export function encode(text: string): Uint8Array {
  if (text.length <= SHORT) {
    const bytes = new Uint8Array(text.length);
    let index = 0;
    for (let code; index < text.length && (code = text.charCodeAt(index)) < 0x80; index++) bytes[index] = code;
    if (index === text.length) return bytes;
  }
  if (!RAW_BYTE.test(text)) return encoder.encode(text);
  const runs = text.split(/([\udc80-\udcff]+)/u);
  return concatBytes(
    runs.map((run, index) =>
      index % 2 ? Uint8Array.from(run, (character) => character.charCodeAt(0) - RAW_BYTE_BASE) : encoder.encode(run),
    ),
  );
}

export function decode(bytes: Uint8Array): string {
  if (bytes.length <= SHORT && bytes.every((byte) => byte < 0x80)) {
    return String.fromCharCode.apply(null, bytes as unknown as number[]);
  }
  try {
    return decoder.decode(bytes);
  } catch {
    return decodeWithRawBytes(bytes);
  }
}

function decodeWithRawBytes(bytes: Uint8Array): string {
  let text = '';
  let start = 0;
  for (let index = 0; index < bytes.length;) {
    const length = sequenceLength(bytes, index);
    if (length > 0) {
      index += length;
      continue;
    }
    if (index > start) text += decoder.decode(bytes.subarray(start, index));
    text += byteCharacter(bytes[index]);
    start = ++index;
  }
  return text + decoder.decode(bytes.subarray(start));
}

/** How many bytes a character has that starts with this one; 0 if none does. */
export function leadLength(lead: number): number {
  return lead < 0x80 ? 1 : lead < 0xc2 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : lead < 0xf5 ? 4 : 0;
}

function sequenceLength(bytes: Uint8Array, start: number): number {
  const lead = bytes[start];
  const length = leadLength(lead);
  if (length <= 1) return length;
  // The second byte's range excludes overlong forms, surrogates and values past U+10FFFF.
  const lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const highest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (!(bytes[start + 1] >= lowest && bytes[start + 1] <= highest)) return 0;
  for (let index = 2; index < length; index++) if ((bytes[start + index] & 0xc0) !== 0x80) return 0;
  return length;
}

/** Turns neighbouring raw bytes into the characters they spell: `\xc3\xa9` is é. */
export function joinRawBytes(text: string): string {
  return RAW_BYTE.test(text) ? decode(encode(text)) : text;
}

/** One character for each byte, as a shell sees text in the C locale. `joinRawBytes` undoes it. */
export function splitIntoBytes(text: string): string {
  return /^[\0-\x7f]*$/.test(text) ? text : Array.from(encode(text), byteCharacter).join('');
}

export function concatBytes(chunks: readonly Uint8Array[]): Uint8Array {
  if (chunks.length === 1) return chunks[0];
  const whole = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole;
}
