import { ShellError } from '../../dialect/errors';
import { BAD_FLAGS } from '../../dialect/wording/expansion';
import type { ParameterFlag } from '../../syntax/word-tree';

const PLAIN = '#%@AabcCDefFikLn-oOPqQtuUvVwWXz0p~mS*BEMNR';
const ARGUMENTS: Readonly<Record<string, RegExp>> = {
  l: /^/,
  r: /^/,
  j: /^/,
  s: /^/,
  I: /^/,
  Z: /^[cCn]*$/,
  g: /^[oec]*$/,
  _: /^$/,
};

const known = new WeakMap<ParameterFlag[], ParameterFlag[]>();

/** Checks the flags, and makes the sign in `q-` and `q+` the argument of its `q`. */
export function readFlags(written: ParameterFlag[]): ParameterFlag[] {
  let flags = known.get(written);
  if (flags) return flags;
  flags = [];
  for (const flag of written) {
    const { letter, args, span } = flag;
    const last = flags.at(-1);
    if (last?.letter === 'q' && last.args.length === 0 && '-+'.includes(letter)) {
      flags.splice(-1, 1, { letter: 'q', args: [letter], span: { ...last.span, end: span.end } });
    } else if (PLAIN.includes(letter) || (args.length > 0 && ARGUMENTS[letter]?.test(args[0]))) flags.push(flag);
    else throw new ShellError('expansion', BAD_FLAGS);
  }
  const quotes = flags.filter(({ letter }) => letter === 'q' || letter === 'b');
  const isMixed = quotes.length > 1 && quotes.some(({ letter, args }) => letter === 'b' || args.length > 0);
  if (isMixed || quotes.length > 4) throw new ShellError('expansion', BAD_FLAGS);
  known.set(written, flags);
  return flags;
}
