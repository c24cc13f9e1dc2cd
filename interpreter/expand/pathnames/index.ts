import { andThen, type MaybeTask } from '../../base/task';
import { ShellError } from '../../dialect/errors';
import { NO_MATCH } from '../../dialect/wording/pattern';
import { compilePattern, patternSyntax, unescapePattern, type PatternSyntax } from '../../pattern';
import { compareNumerically, localeOrder } from '../../pattern/order';
import { splitPattern } from '../../pattern/text';
import type { Shell } from '../../state/shell';
import { parseComponents } from './components';
import { splitQualifiers } from './qualifiers';
import { findPaths } from './search';
import { applyQualifiers, statusOfPath } from './selection';

/** The names that a glob stands for, or undefined to keep the word as it is. */
export function expandPathname(shell: Shell, pattern: string): MaybeTask<string[] | undefined> {
  const { glob, qualifiers } = splitQualifiers(shell, pattern);
  const paths = matchingPaths(shell, glob, qualifiers?.switches.D);
  if (qualifiers)
    return andThen(
      applyQualifiers(shell, paths, qualifiers),
      (words) => words ?? unmatched(shell, pattern, qualifiers.switches.N),
    );
  if (paths.length === 0)
    return unmatched(shell, pattern, /^~\(\w*N/.test(pattern) && shell.rules.kshPatterns ? true : undefined);
  paths.sort(shell.options.has('numericglobsort') ? compareNumerically : localeOrder(shell.variables));
  if (!shell.options.has('markdirs')) return paths;
  return paths.map((path) =>
    (!path.endsWith('/') || shell.rules.markRepeatsSlash) && statusOfPath(shell, path, false)?.type === 'directory'
      ? `${path}/`
      : path,
  );
}

function unmatched(shell: Shell, pattern: string, isRemoved: boolean | undefined): [] | undefined {
  if (isRemoved) return [];
  const fate = shell.rules.unmatchedGlob;
  if (fate === 'keep') return undefined;
  if (fate === 'remove' && isRemoved === undefined) return [];
  throw new ShellError('glob', NO_MATCH, [unescapePattern(pattern)]);
}

function matchingPaths(shell: Shell, glob: string, showsHidden: boolean | undefined): string[] {
  const syntax = patternSyntax(shell, 'pathname');
  const [wanted, ...excluded] = splitExclusions(shell, glob);
  const ignored = ignoredPatterns(shell);
  const paths = findPaths(shell, parseComponents(wanted, syntax), {
    showsHidden: () => showsHidden ?? (ignored !== undefined || shell.rules.globsMatchHiddenFiles),
    ignoredNames: ignored?.name === 'FIGNORE' ? compilePattern(ignored.text, syntax) : undefined,
  });
  const flags = /^\(#[iIl]+\)/.exec(wanted)?.[0] ?? '';
  const exclusions = excluded.map((exclusion) => compilePattern(flags + exclusion, syntax));
  const isIgnored = ignored?.name === 'GLOBIGNORE' ? globIgnoreTest(ignored.text, syntax) : undefined;
  return paths.filter((path) => !exclusions.some((exclusion) => exclusion.matches(path)) && !isIgnored?.(path));
}

/** zsh's `glob~pattern`, in which the pattern is matched against the whole path. */
function splitExclusions(shell: Shell, glob: string): string[] {
  const pieces = glob.includes('~', 1) ? splitPattern(glob, '~') : [];
  return pieces.length > 1 && !pieces.includes('') && shell.rules.extendedGlobOperators ? pieces : [glob];
}

function ignoredPatterns(shell: Shell): { name: string; text: string } | undefined {
  for (const name of ['GLOBIGNORE', 'FIGNORE']) {
    const text = shell.variables.text(name);
    if ((name === 'FIGNORE' ? text !== undefined : text) && shell.rules.globIgnoreVariable === name)
      return { name, text: text! };
  }
  return undefined;
}

/** In GLOBIGNORE, only a slash matches a slash, but a last `*` takes the rest of the path. */
function globIgnoreTest(list: string, syntax: PatternSyntax): (path: string) => boolean {
  const globs = splitPattern(list, ':').map((glob) => ({
    patterns: splitPattern(glob, '/').map((piece) => compilePattern(piece, syntax)),
    takesRest: /(?<!\\)\*$/.test(glob),
  }));
  return (path) => {
    const names = path.split('/');
    return (
      /^\.\.?$/.test(names[names.length - 1]) ||
      globs.some(
        ({ patterns, takesRest }) =>
          (names.length === patterns.length || (takesRest && names.length > patterns.length)) &&
          patterns.every((pattern, index) => pattern.matches(names[index])),
      )
    );
  };
}
