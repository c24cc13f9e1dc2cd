import { LimitError } from '../base/limits';
import type { Span } from '../base/span';
import { DIALECTS } from '../dialect/dialects';
import type { RuleValue } from '../dialect/rule';
import type { RuleId, Rules } from '../dialect/table';
import { defaultValue } from '../dialect/values';
import { parseLine } from './commands/list';
import { ShellSyntaxError } from './error';
import type { ParserHost } from './host';
import { Scanner } from './scanner';

/**
 * The rule that caused a syntax error: of those asked in the command that starts at `start`, the first whose other
 * value lets the parser get furthest.
 */
export function ruleToBlame(asked: Iterable<RuleId>, start: Span, host: ParserHost): RuleId | undefined {
  let furthest = reach(start, host, host.rules);
  let blamed: RuleId | undefined;
  for (const id of asked) {
    const others: RuleValue[] =
      typeof host.rules[id] === 'boolean' ? [!host.rules[id]] : DIALECTS.map((dialect) => defaultValue(id, dialect));
    for (const value of new Set(others)) {
      const reached = reach(start, host, { ...host.rules, [id]: value });
      if (reached > furthest) [furthest, blamed] = [reached, id];
    }
  }
  return blamed;
}

function reach({ source, start, line }: Span, host: ParserHost, rules: Rules): number {
  const { options, dialect, limits } = host;
  const scanner = new Scanner(
    source,
    { rules, options, dialect, limits, alias: (name) => host.alias(name) },
    line,
    start,
  );
  try {
    parseLine(scanner);
    return Infinity;
  } catch (error) {
    if (error instanceof LimitError) return 0;
    if (!(error instanceof ShellSyntaxError)) throw error;
    return scanner.offset;
  }
}
