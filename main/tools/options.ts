import { parseArgs, type ParseArgsConfig } from 'node:util';
import { ToolError } from './context';

export interface ToolOptions {
  operands: string[];
  /** By letter: true, or the last value given. */
  values: Record<string, string | boolean | undefined>;
  /** Every option in order. */
  given: { letter: string; value?: string }[];
}

/**
 * Reads GNU-style options. `known` maps each long name to its letter, followed by a colon if it takes a value.
 * With `stopAtOperand`, what follows the first operand is a command of its own.
 */
export function parseOptions(args: string[], known: Record<string, string>, stopAtOperand = false): ToolOptions {
  const options: ParseArgsConfig['options'] = {};
  for (const [name, [short, colon]] of Object.entries(known))
    options[name] = { short, type: colon ? 'string' : 'boolean' };
  const parsed: ToolOptions = { operands: [], values: {}, given: [] };
  for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
    if (token.kind === 'positional') {
      if (stopAtOperand) return { ...parsed, operands: args.slice(token.index) };
      parsed.operands.push(token.value);
    } else if (token.kind === 'option') {
      if (!Object.hasOwn(known, token.name))
        throw new ToolError(`Nacre's portable tool does not support ${token.rawName} yet`, 2);
      const [letter, colon] = known[token.name];
      if (colon && token.value === undefined) throw new ToolError(`option requires an argument -- '${letter}'`);
      parsed.values[letter] = token.value ?? true;
      parsed.given.push({ letter, value: token.value });
    }
  }
  return parsed;
}

const UNITS: Readonly<Record<string, number>> = { '': 1, b: 512, K: 1024, k: 1024, M: 1024 ** 2, G: 1024 ** 3 };

export function countIn(text: string | boolean, what: string): number {
  const [, digits, unit] = /^[-+]?(\d+)([bKkMG]?)$/.exec(String(text)) ?? [];
  if (digits === undefined) throw new ToolError(`invalid number of ${what}: '${text}'`);
  return Number(digits) * UNITS[unit];
}
