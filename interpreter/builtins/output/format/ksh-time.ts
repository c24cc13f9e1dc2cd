import type { Shell } from '../../../state/shell';
import { formatTime } from '../../../state/time';

/** ksh formats a time in a buffer that holds this much. */
const LONGEST = 79;

const SHORTHANDS: Readonly<Record<string, string | undefined>> = {
  f: '%Y.%m.%d-%T',
  i: '%a %b %e %T %z %Z %Y',
  K: '%F+%T',
  L: '%a %b %e %T %Z %Y',
  Q: '',
  '#': '%s',
};

/** ksh's own strftime. It has more letters than C's, and a width cuts a number or adds zeros after it. */
export function formatKshTime(shell: Shell, format: string, seconds: number): string {
  const plain = (text: string): string => formatTime(shell, text, seconds);
  const field = (whole: string, flag: string, width: string, places: string | undefined, letter: string): string => {
    const shorthand = letter === 'K' && flag === '_' ? '%F %T' : SHORTHANDS[letter];
    if (shorthand !== undefined) return expand(shorthand);
    if (letter === 'z')
      return plain('%z')
        .replace('+0000', '-0000')
        .replace(/(?=\d\d$)/, flag === '_' ? ':' : '');
    if (letter === 'J') return String(Number(plain('%j')) - 1).padStart(3, '0');
    if (letter === 'q') return String(Math.ceil(Number(plain('%m')) / 3));
    if (letter === 's') return plain(places === undefined ? '%s' : `%s.%${places}N`);
    const text = plain(`%${flag}${flag === '_' ? width : ''}${letter}`);
    if (text.startsWith('%') && letter !== '%') return whole;
    return width !== '' && /^\d+$/.test(text) ? text.padEnd(Number(width), '0').slice(0, Number(width)) : text;
  };
  const expand = (text: string): string => text.replace(/%([-_0]?)(\d*)(?:\.(\d*))?[EO]?(.)/gs, field);
  return expand(format).slice(0, LONGEST);
}
