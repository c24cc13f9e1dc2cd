import { ShellError } from '../../dialect/errors';
import type { Shell } from '../../state/shell';
import { decodeEscapes, escapeSet, type EscapeStyle } from '../../syntax/escapes';

/** As `decodeEscapes`, in a locale that may have no character for `\u00e9`. */
export function decodeInLocale(shell: Shell, text: string, style: EscapeStyle): { text: string; stopped: boolean } {
  if (!/\\u/i.test(text) || shell.variables.isMultibyte || escapeSet(style).hex === 'none')
    return decodeEscapes(text, style);
  const spelled = text.replace(
    /\\(?:u([\da-fA-F]{1,4})|U([\da-fA-F]{1,8})|.)/gs,
    (escape, short?: string, long?: string) => {
      const code = parseInt(short ?? long ?? '0', 16);
      const response = code < 0x80 ? 'encodes' : shell.rules.unicodeEscapeOutsideLocale;
      if (response === 'fails') throw new ShellError('expansion', 'character not in range', [], { effect: 'exit' });
      const digits = code.toString(16).toUpperCase();
      if (response === 'encodes') return escape;
      return code > 0xffff ? `\\\\U${digits.padStart(8, '0')}` : `\\\\u${digits.padStart(4, '0')}`;
    },
  );
  return decodeEscapes(spelled, style);
}
