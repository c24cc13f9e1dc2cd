import { BAD_MASK_NUMBER, BAD_MASK_SYMBOLS } from '../dialect/wording/builtins/arguments';
import { print } from '../state/io';
import type { Shell } from '../state/shell';
import type { Builtin } from '../state/world';
import { parseFlags } from './flags';
import { misuse } from './mistakes';

const ALL = 0o777;
const SHIFTS: Readonly<Record<string, number>> = { u: 6, g: 3, o: 0 };
const PERMISSIONS: Readonly<Record<string, number>> = { r: 0o444, w: 0o222, x: 0o111 };
const SIMPLE = /^[ugoa]*[-+=][rwx]*(,[ugoa]*[-+=][rwx]*)*$/;

/** What else each shell takes from chmod's language. */
const CLAUSES = {
  simple: SIMPLE,
  chained: /^([ugoa]*([-+=][rwxXst]*)*(,|$))*$/,
  copying: /^([ugoa]*([-+=][rwxXsugo]*)+(,|$)|[ugoa]*$)*$/,
};

function applySymbols(shell: Shell, text: string): number {
  // ksh reads a clause without an operator as one with `=`.
  if (!SIMPLE.test(text) && shell.rules.umaskSymbols === 'chained')
    text = text.replace(/(?<=^|,)([ugoa]*)([rwxXst]*)(?=,|$)/g, '$1=$2');
  if (!SIMPLE.test(text) && !CLAUSES[shell.rules.umaskSymbols].test(text)) {
    const valid = /^(?:[ugoa]*[-+=][rwx]*,)*[ugoa]*([-+=][rwx]*)?/.exec(text)!;
    const found = text.charAt(valid[0].length);
    throw misuse(
      BAD_MASK_SYMBOLS,
      text,
      found,
      valid[1] ? 'character' : 'operator',
      valid[1] ? 'permission' : 'operator',
    );
  }
  const original = ~shell.umask & ALL;
  // X gives execution if anyone has it: in ksh by now, and in dash at the start.
  const bitsOf = (letter: string, now: number): number => {
    if (letter === 'X') return (shell.rules.umaskSymbols === 'chained' ? now : original) & 0o111 ? 0o111 : 0;
    return PERMISSIONS[letter] ?? (letter in SHIFTS ? ((original >> SHIFTS[letter]) & 7) * 0o111 : 0);
  };
  let allowed = original;
  for (const clause of text.split(',')) {
    const who =
      [.../^[ugoa]*/.exec(clause)![0]].reduce(
        (bits, letter) => bits | (letter === 'a' ? ALL : 7 << SHIFTS[letter]),
        0,
      ) || ALL;
    if (/^[ugoa]*=/.test(clause)) allowed &= ~who;
    for (const [, operator, letters] of clause.matchAll(/([-+=])(\w*)/g)) {
      const bits = who & [...letters].reduce((sum, letter) => sum | bitsOf(letter, allowed), 0);
      allowed = operator === '-' ? allowed & ~bits : (operator === '=' ? allowed & ~who : allowed) | bits;
    }
  }
  return ~allowed & ALL;
}

function parseMask(shell: Shell, text: string): number {
  if (!/^\d/.test(text)) return applySymbols(shell, text);
  const mask = parseInt(text, 8);
  if (!/^[0-7]+$/.test(text) || (mask > 0o7777 && shell.rules.umaskStyle === 'bash'))
    throw misuse(BAD_MASK_NUMBER, text);
  return mask & ALL;
}

function symbols(mask: number): string {
  const allowed = (who: string): string =>
    [...'rwx'].filter((letter) => PERMISSIONS[letter] & ~mask & (7 << SHIFTS[who])).join('');
  return [...'ugo'].map((who) => `${who}=${allowed(who)}`).join(',');
}

export const umask: Builtin = {
  name: 'umask',
  run(shell, call) {
    const flags = parseFlags(shell, call, { letters: { sh: 'S', bash: 'Sp', ksh: 'S', zsh: 'S' } });
    const [text, extra] = flags.operands;
    if (extra !== undefined && shell.rules.countsOperands) throw misuse('too many arguments');
    if (text !== undefined) shell.umask = parseMask(shell, text);
    if (text !== undefined && !(flags.has('S') && shell.rules.umaskStyle === 'bash')) return 0;
    const octal = (): string => `0${shell.umask.toString(8).padStart(shell.rules.umaskStyle === 'short' ? 2 : 3, '0')}`;
    const command = flags.has('p') && text === undefined ? `umask ${flags.has('S') ? '-S ' : ''}` : '';
    print(shell, `${command}${flags.has('S') ? symbols(shell.umask) : octal()}\n`);
    return 0;
  },
};
