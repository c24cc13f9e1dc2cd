import { ShellError } from '../../dialect/errors';
import { BAD_PATTERN } from '../../dialect/wording/pattern';
import { compilePattern, hasPattern, unescapePattern, type Pattern, type PatternSyntax } from '../../pattern';
import { closingParentheses, splitPattern } from '../../pattern/text';

/** What stands between two slashes of a glob. */
export type Component =
  | { kind: 'name'; name: string }
  | { kind: 'pattern'; pattern: Pattern; startsWithDot: boolean }
  /** `**`, or zsh's repeated group that ends in a slash. */
  | { kind: 'folders'; pattern: Pattern; least: number; links: 'skip' | 'list' | 'step' | 'follow' };

const ZSH_FLAGS = /\(#[iIl]+\)|\(#[iIl]*a\d+[iIl]*\)/g;
const KSH_FLAGS = /^~\([-+A-Za-z]*\)/;
const LINKS = { folders: 'skip', everything: 'list', 'through-links': 'step' } as const;

export function parseComponents(glob: string, syntax: PatternSyntax): Component[] {
  const components: Component[] = [];
  const pieces = splitPattern(
    glob.replace(/\\([^])/g, (pair, next: string) => (next === '/' ? next : pair)),
    '/',
  );
  // Flags such as `(#i)` stay in effect across slashes.
  let flags = '';
  for (const [index, written] of pieces.entries()) {
    const [own, piece] = leadingFlags(written, syntax);
    flags += own;
    const rest = takeRecursion(piece, index === pieces.length - 1, components, flags, syntax);
    if (rest === undefined) continue;
    const { rules } = syntax.shell;
    if (/^(?:\\.|\[[^\]]*\]|[^\\[])*\//.test(rest) && rules.barePatternGroups)
      throw new ShellError('glob', BAD_PATTERN, [unescapePattern(glob)]);
    const foldsName =
      syntax.ignoreCase &&
      rules.globIgnoresCaseOf === 'letters' &&
      (index === pieces.length - 1 || !syntax.shell.options.has('casepaths'));
    const isFixed = /^\.{0,2}$/.test(rest) || !(flags || foldsName || hasPattern(rest, syntax));
    if (isFixed) components.push({ kind: 'name', name: unescapePattern(rest) });
    else
      components.push({
        kind: 'pattern',
        pattern: compilePattern(flags + rest, syntax),
        startsWithDot: /^\\?\./.test(rest),
      });
    if (rest.includes('(#') && rules.extendedGlobOperators)
      flags +=
        rest
          .replace(/\((?!#)[^]*\)/, '')
          .match(ZSH_FLAGS)
          ?.join('') ?? '';
  }
  return components;
}

function leadingFlags(piece: string, { shell }: PatternSyntax): [string, string] {
  const zsh = piece.startsWith('(#') && shell.rules.extendedGlobOperators ? /^\(#[iIlbBmMuUa\d]+\)/.exec(piece) : null;
  const flags = (zsh ?? (piece.startsWith('~(') && shell.rules.kshPatterns ? KSH_FLAGS.exec(piece) : null))?.[0] ?? '';
  return [flags, piece.slice(flags.length)];
}

/** Adds the recursive forms at the start of a piece, and returns what is left of it, if anything. */
function takeRecursion(
  piece: string,
  isLast: boolean,
  components: Component[],
  flags: string,
  syntax: PatternSyntax,
): string | undefined {
  const { rules, options } = syntax.shell;
  const add = (pattern: string, least: number, links: Extract<Component, { kind: 'folders' }>['links']): void => {
    if (pattern === '*' && components.at(-1)?.kind === 'folders' && links !== 'skip' && links !== 'follow') return;
    components.push({ kind: 'folders', pattern: compilePattern(flags + pattern, syntax), least, links });
  };
  const stars = /^\*{2,3}/.exec(piece)?.[0];
  if (stars && (piece === stars || options.has('globstarshort'))) {
    const meaning = rules.doubleStar;
    if (meaning === 'folders' && ((piece === stars && !isLast) || options.has('globstarshort'))) {
      add('*', 0, stars === '***' ? 'follow' : 'skip');
      return piece === stars && !isLast ? undefined : `*${piece.slice(stars.length)}`;
    }
    if (meaning === 'star' || meaning === 'folders' || piece !== '**') return piece;
    add('*', 0, LINKS[meaning]);
    return undefined;
  }
  let rest = piece;
  for (
    let closing;
    (closing = closingParentheses(rest).get(0)) && rest.startsWith('/)#', closing - 1) && rules.extendedGlobOperators;
  ) {
    const least = rest[closing + 2] === '#' ? 1 : 0;
    add(rest.slice(1, closing - 1), least, 'skip');
    rest = rest.slice(closing + 2 + least);
  }
  return rest;
}
