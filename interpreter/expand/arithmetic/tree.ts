import { ShellError } from '../../dialect/errors';
import type { Wording } from '../../dialect/wording';
import type { Notation } from '../../state/variables/number-text';
import type { ArithmeticValue } from '../../state/variables/numbers';

export type BinaryOperator =
  | '+'
  | '-'
  | '*'
  | '/'
  | '%'
  | '**'
  | '<<'
  | '>>'
  | '&'
  | '|'
  | '^'
  | '<'
  | '<='
  | '>'
  | '>='
  | '=='
  | '!='
  | '&&'
  | '||'
  | '^^'
  | ',';

export interface Reference {
  kind: 'variable';
  name: string;
  /** As written between the brackets. */
  subscripts: string[];
  /** ksh: what follows the subscripts in `a[1].b`. */
  member?: string;
}

/** A place in an expression, for messages. */
export interface Site {
  text: string;
  offset: number;
}

export type Expression =
  /** `warning` is zsh's for a constant that lost digits. */
  | { kind: 'constant'; value: ArithmeticValue; base?: number; warning?: [kept: number, digits: string] }
  | Reference
  | { kind: 'hole'; index: number }
  /** zsh: `#name`. */
  | { kind: 'first-character'; name: string }
  | { kind: 'notation'; notation: Notation; operand: Expression }
  | { kind: 'unary'; operator: '-' | '+' | '!' | '~'; operand: Expression; site: Site }
  /** `changesVariables` says whether the right side does. */
  | {
      kind: 'binary';
      operator: BinaryOperator;
      left: Expression;
      right: Expression;
      site: Site;
      changesVariables: boolean;
    }
  | { kind: 'conditional'; test: Expression; then: Expression; otherwise: Expression }
  | { kind: 'assignment'; target: Reference; value: Expression }
  | { kind: 'increment'; target: Reference; step: 1 | -1; givesOld: boolean; site: Site }
  /** `mistake` is set if the arguments are not arithmetic. */
  | { kind: 'call'; name: string; args: Expression[]; argumentText: string; site: Site; mistake?: ShellError };

export function arithmeticError(wording: Wording, { text, offset }: Site, detail = ''): ShellError {
  return new ShellError('arithmetic', wording, [text, text.slice(offset), text.trimStart(), detail]);
}
