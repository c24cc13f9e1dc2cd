import { ShellError } from '../../dialect/errors';
import type { Shell } from '../../state/shell';
import { decodeEscapes, escapeSet, type EscapeStyle } from '../../syntax/escapes';

export interface DecodedText {
  text: string;
  stopped: boolean;
  /** To be thrown once the text before the mistake is printed. */
  failure?: ShellError;
}

const ESCAPE = /\\(?:u([\da-fA-F]{1,4})|U([\da-fA-F]{1,8})|.)/gs;

function codeOf(short: string | undefined, long: string | undefined): number {
  return parseInt(short ?? long ?? '0', 16);
}

/** As `decodeEscapes`, in a locale that may have no character for `\u00e9`. */
export function decodeInLocale(shell: Shell, text: string, style: EscapeStyle): DecodedText {
  const mayLack = /\\u/i.test(text) && !shell.variables.isMultibyte && escapeSet(style).hex !== 'none';
  const first = mayLack ? [...text.matchAll(ESCAPE)].find(([, short, long]) => codeOf(short, long) >= 0x80) : undefined;
  const response = first ? shell.rules.unicodeEscapeOutsideLocale : 'encodes';
  if (response === 'encodes') return decodeEscapes(text, style);
  if (response === 'fails') {
    const failure = new ShellError('expansion', 'character not in range', [], { effect: 'exit' });
    return { ...decodeEscapes(text.slice(0, first!.index), style), failure };
  }
  const spelled = text.replace(ESCAPE, (escape, short?: string, long?: string) => {
    const code = codeOf(short, long);
    const digits = code.toString(16).toUpperCase();
    return code < 0x80 ? escape : code > 0xffff ? `\\\\U${digits.padStart(8, '0')}` : `\\\\u${digits.padStart(4, '0')}`;
  });
  return decodeEscapes(spelled, style);
}
