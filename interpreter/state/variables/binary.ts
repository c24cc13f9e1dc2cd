// ksh's `typeset -b`: a variable that holds bytes, and shows them in base 64.
import { concatBytes } from '../../base/bytes';

const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

export function toBase64(bytes: Uint8Array): string {
  let text = '';
  for (let offset = 0; offset < bytes.length; offset += 3) {
    const group = (bytes[offset] << 16) | ((bytes[offset + 1] ?? 0) << 8) | (bytes[offset + 2] ?? 0);
    for (let place = 0; place < 4; place++)
      text += offset + place <= bytes.length ? DIGITS[(group >> (18 - 6 * place)) & 63] : '=';
  }
  return text;
}

function decodeRun(run: string): Uint8Array {
  const bytes = new Uint8Array((run.length * 6) >> 3);
  for (let index = 0, bits = 0, count = 0, offset = 0; index < run.length; index++) {
    bits = (bits << 6) | DIGITS.indexOf(run[index]);
    if ((count += 6) >= 8) bytes[offset++] = bits >> (count -= 8);
  }
  return bytes;
}

/** Passes over what is not a digit. The text may go on after padding, as it does after `+=`. */
export function fromBase64(text: string): Uint8Array {
  return concatBytes(text.split('=').map((run) => decodeRun(run.replace(/[^A-Za-z\d+/]/g, ''))));
}

/** With a `size`, the bytes are cut or filled with zeros. */
export function binaryText(text: string, size: number | undefined): string {
  const bytes = fromBase64(text);
  if (!size) return toBase64(bytes);
  const sized = new Uint8Array(size);
  sized.set(bytes.subarray(0, size));
  return toBase64(sized);
}
