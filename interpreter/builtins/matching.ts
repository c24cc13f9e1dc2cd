import { compilePattern, patternSyntax } from '../pattern';
import type { Shell } from '../state/shell';

/** For zsh's `-m`: the names that any of the patterns matches. */
export function matching(shell: Shell, names: readonly string[], patterns: readonly string[]): string[] {
  const compiled = patterns.map((pattern) => compilePattern(pattern, patternSyntax(shell, 'case')));
  return names.filter((name) => compiled.some((pattern) => pattern.matches(name)));
}
