import { rawByteOf } from '../../interpreter/base/bytes';

export interface TextPart {
  text: string;
  /** Set when `text` is a sign that stands for a character which cannot be seen. */
  name?: string;
}

const SIGNS: Record<string, TextPart> = {
  ' ': { text: '·', name: 'space' },
  '\t': { text: '→', name: 'tab' },
  '\n': { text: '↵', name: 'newline' },
  '\r': { text: '\\r', name: 'carriage return' },
  '\x1b': { text: '\\e', name: 'escape' },
  '\u00a0': { text: '\\u00a0', name: 'no-break space' },
};

const INVISIBLE = /([\p{Cc}\p{Cf}\p{Cs}\p{Z}])/u;

function signFor(character: string): TextPart {
  const code = character.codePointAt(0) ?? 0;
  const byte = rawByteOf(code);
  if (byte !== undefined) return { text: `\\x${byte.toString(16)}`, name: 'a byte that is not UTF-8' };
  const digits = code.toString(16);
  const text = code < 0x80 ? `\\x${digits.padStart(2, '0')}` : `\\u${digits.padStart(4, '0')}`;
  return SIGNS[character] ?? { text, name: 'invisible character' };
}

/** Splits text into what can be seen and signs for what cannot. Characters in `plain` stay as they are. */
export function revealInvisibles(text: string, plain = ''): TextPart[] {
  const parts: TextPart[] = [];
  text.split(INVISIBLE).forEach((run, index) => {
    const last = parts.at(-1);
    if (index % 2 && !plain.includes(run)) parts.push(signFor(run));
    else if (last && !last.name) last.text += run;
    else if (run) parts.push({ text: run });
  });
  return parts;
}
