import { ShellError } from '../../dialect/errors';
import type { Options } from '../../dialect/options';
import type { RuleValue } from '../../dialect/rule';
import type { RuleId } from '../../dialect/table';
import type { Shell } from '../../state/shell';
import type { ArithmeticValue } from '../../state/variables/numbers';
import { ArithmeticCompiler, type Calculation } from './compile';
import type { AskRule } from './constants';
import { ArithmeticParser } from './parser';

export interface Compiled {
  calculate: Calculation;
  /** The rules that decided how it was parsed. Asking them again also puts them in the trace. */
  decisions: [RuleId, RuleValue][];
  expandsSubscripts: boolean;
  forcesFloat: boolean;
  options: Options;
}

const MOST_CACHED = 2000;
const LONGEST_CACHED = 1000;
const cache = new Map<string, Compiled>();

export function isCurrent(shell: Shell, { decisions, forcesFloat, options }: Compiled): boolean {
  if (options === shell.options && (!shell.tracer || decisions.length === 0)) return true;
  for (let index = 0; index < decisions.length; index++) {
    if (shell.rules[decisions[index][0]] !== decisions[index][1]) return false;
  }
  return forcesFloat === shell.options.has('forcefloat');
}

export function compileExpression(shell: Shell, text: string, expandsSubscripts: boolean): Compiled {
  const known = cache.get(text);
  if (known?.expandsSubscripts === expandsSubscripts && isCurrent(shell, known)) return known;
  const decisions: Compiled['decisions'] = [];
  const ask: AskRule = (id) => {
    if (!decisions.some(([asked]) => asked === id)) decisions.push([id, shell.rules[id]]);
    return shell.rules[id];
  };
  const parser = new ArithmeticParser(text, ask, shell.world.limits.nesting);
  const forcesFloat = shell.options.has('forcefloat');
  const compiler = new ArithmeticCompiler(expandsSubscripts, forcesFloat);
  let calculate: Calculation;
  try {
    calculate = compiler.compile(parser.parse());
  } catch (error) {
    if (error instanceof ShellError && parser.completed && shell.rules.arithmeticRunsAsItReads)
      compiler.compile(parser.completed)(shell);
    throw error;
  }
  const compiled = { calculate, decisions, expandsSubscripts, forcesFloat, options: shell.options };
  if (cache.size >= MOST_CACHED) cache.clear();
  if (text.length <= LONGEST_CACHED) cache.set(text, compiled);
  return compiled;
}

/** The value of a short decimal integer without leading zeros, which every shell reads alike. */
export function plainInteger(text: string): number | undefined {
  const { length } = text;
  const start = text.charCodeAt(0) === 0x2d ? 1 : 0;
  if (length === start || length > 15 || (length > 1 && text.charCodeAt(start) === 0x30)) return undefined;
  let value = 0;
  for (let index = start; index < length; index++) {
    const digit = text.charCodeAt(index) - 0x30;
    if (digit < 0 || digit > 9) return undefined;
    value = value * 10 + digit;
  }
  return start ? -value : value;
}

/** Evaluates text inside another expression, such as a subscript or a variable's value. */
export function evaluateText(shell: Shell, text: string, expandsSubscripts = true): ArithmeticValue {
  return plainInteger(text) ?? compileExpression(shell, text, expandsSubscripts).calculate(shell);
}
