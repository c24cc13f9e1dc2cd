import { DEFAULT_LIMITS, type Limits } from '../base/limits';
import type { Span } from '../base/span';
import type { Dialect } from '../dialect/dialects';
import { Options } from '../dialect/options';
import type { RuleId, Rules } from '../dialect/table';
import type { Wording } from '../dialect/wording';

/** What the parser asks of the shell. It is read afresh each time, since commands change options and aliases. */
export interface ParserHost {
  readonly rules: Rules;
  readonly options: Options;
  readonly dialect: Dialect;
  readonly limits: Limits;
  alias(name: string): { text: string; global?: boolean } | undefined;
  /** zsh: whether `disable -r` has made a reserved word an ordinary one. */
  isDisabled?(keyword: string): boolean;
  /** Appends a line to the source's text. False at the end of input. */
  more?(): boolean;
  /** A rule decided how this text is read. */
  decided?(rule: RuleId, span: Span): void;
  warn?(wording: Wording, values: (string | number)[], line: number): void;
}

/** A host for parsing without a shell: no aliases, and the dialect's own options unless others are given. */
export function staticHost(dialect: Dialect, options: Options = Options.initial(dialect)): ParserHost {
  return { rules: options.rules, options, dialect, limits: DEFAULT_LIMITS, alias: () => undefined };
}
