/** What zsh's `(#i)` and ksh's `~(i)` set, until the end of the enclosing group. */
export interface Flags {
  readonly ignoresCase: 'none' | 'all' | 'lower';
  readonly captures: boolean;
  readonly setsMatch: boolean;
  readonly errors: number;
}

const MOST_ERRORS = 255;

export function initialFlags(ignoresCase: boolean): Flags {
  return { ignoresCase: ignoresCase ? 'all' : 'none', captures: false, setsMatch: false, errors: 0 };
}

/** The flags after the letters of `(#ia2)`. */
export function withZshFlags(before: Flags, letters: string): Flags {
  const flags = { ...before };
  for (const [flag] of letters.replace(/q.*/s, '').matchAll(/\D\d*/g)) {
    if ('iIl'.includes(flag)) flags.ignoresCase = flag === 'i' ? 'all' : flag === 'l' ? 'lower' : 'none';
    else if (flag === 'b' || flag === 'B') flags.captures = flag === 'b';
    else if (flag === 'm' || flag === 'M') flags.setsMatch = flag === 'm';
    else if (flag[0] === 'a') flags.errors = Math.min(Number(flag.slice(1)), MOST_ERRORS);
  }
  return flags;
}

/** Whether the letters of `~(i-g)` turn an option on or off. Undefined if they do not name it. */
export function kshOption(letters: string, letter: string): boolean | undefined {
  const at = letters.lastIndexOf(letter);
  return at < 0 ? undefined : letters.lastIndexOf('-', at) <= letters.lastIndexOf('+', at);
}

/** The letter of the pattern language that they choose. `K` is the shell's own. */
export function kshLanguage(letters: string): string {
  return (
    letters
      .match(/[ABEFGKLPSVX]/g)
      ?.pop()
      ?.replace('S', 'K') ?? 'K'
  );
}
