import { print } from '../../state/io';
import type { Shell } from '../../state/shell';
import type { Builtin } from '../../state/world';
import type { EscapeStyle } from '../../syntax/escapes';
import { decodeInLocale, type DecodedText } from './escapes';

const FLAG_FORMS = {
  'first-n': /^-n$/,
  'n-and-e': /^-(n|e|ne|en)$/,
  clusters: /^-[neE]+$/,
  'clusters-e-wins': /^-[neE]+$/,
};

/** Decodes each argument. `\c` drops the rest. */
export function decodeArguments(
  shell: Shell,
  args: readonly string[],
  style: EscapeStyle,
): Omit<DecodedText, 'text'> & { texts: string[] } {
  const texts: string[] = [];
  let failure: DecodedText['failure'];
  for (const argument of args) {
    const decoded = decodeInLocale(shell, argument, style);
    texts.push(decoded.text);
    failure ??= decoded.failure;
    if (!decoded.stopped) continue;
    // ksh has printed the space before the next argument by then.
    if (style === 'ksh-echo' && texts.length < args.length) texts.push('');
    return { texts, stopped: true, failure };
  }
  return { texts, stopped: false, failure };
}

function countFlags(shell: Shell, args: readonly string[]): number {
  if (shell.options.has('xpg_echo') && shell.options.has('posix')) return 0;
  let count = 0;
  for (; FLAG_FORMS.clusters.test(args[count] ?? ''); count++) {
    if (count === 0 && args[0] === '-n') continue;
    const form = shell.rules.echoFlags;
    if (form === 'first-n' || !FLAG_FORMS[form].test(args[count])) break;
  }
  return count;
}

function wantsEscapes(shell: Shell, letters: string): boolean {
  const on = letters.lastIndexOf('e');
  const off = letters.lastIndexOf('E');
  if (on === off) return shell.rules.echoEscapes;
  return on > off || (on >= 0 && shell.rules.echoFlags === 'clusters-e-wins');
}

export const echo: Builtin = {
  name: 'echo',
  run(shell, { args }) {
    let letters = '';
    if (args.length > 0 && args[0].startsWith('-')) {
      const count = countFlags(shell, args);
      letters = args.slice(0, count).join('');
      args = args.slice(args[count] === '-' && shell.rules.loneDashEndsFlags ? count + 1 : count);
    }
    const text = args.length === 1 ? args[0] : args.join(' ');
    const endsLine = !letters.includes('n');
    if (text.includes('\\') && wantsEscapes(shell, letters)) {
      const { texts, stopped, failure } = decodeArguments(shell, args, shell.rules.echoEscapeSet);
      print(shell, texts.join(' ') + (endsLine && !stopped ? '\n' : ''));
      if (failure) throw failure;
    } else print(shell, endsLine ? `${text}\n` : text);
    return 0;
  },
};
