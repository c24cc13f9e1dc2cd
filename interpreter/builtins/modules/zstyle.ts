import type { Task } from '../../base/task';
import { ShellError } from '../../dialect/errors';
import { compilePattern, patternSyntax } from '../../pattern';
import { print } from '../../state/io';
import type { Shell } from '../../state/shell';
import { Slot } from '../../state/slot';
import type { Builtin, BuiltinCall } from '../../state/world';
import { quote } from '../../syntax/quote';
import { misuse } from '../mistakes';
import { storeList, storeResult } from '../names';

/** What a style is in the contexts that match the pattern. */
interface Definition {
  pattern: string;
  style: string;
  values: readonly string[];
  /** The values are commands, which leave the real ones in `reply`. */
  isEvaluated: boolean;
}

/** In the order in which they are tried. */
const DEFINITIONS = new Slot<readonly Definition[]>([]);

/** The least and the most operands after each flag. */
const OPERAND_COUNTS: Readonly<Record<string, readonly [number, number] | undefined>> = {
  L: [0, 2],
  e: [2, Infinity],
  d: [0, Infinity],
  g: [1, 3],
  s: [3, 4],
  b: [3, 3],
  a: [3, 3],
  m: [3, 3],
  t: [2, Infinity],
  T: [2, Infinity],
};
const YES = ['yes', 'true', 'on', '1'];

function matches(shell: Shell, pattern: string, text: string): boolean {
  return compilePattern(pattern, patternSyntax(shell, 'case')).matches(text);
}

/** More parts between colons come first; then plain parts before patterns, and patterns before `*`. */
function weight({ pattern }: Definition): number {
  const parts = pattern.split(':');
  return parts.reduce(
    (sum, part) => sum + (part === '*' ? 0 : /[(|*[<?#^]/.test(part) ? 1 : 2),
    parts.length * 2 ** 32,
  );
}

function define(shell: Shell, [pattern, style, ...values]: readonly string[], isEvaluated: boolean): number {
  if (style === undefined) throw misuse('not enough arguments');
  try {
    matches(shell, pattern, '');
  } catch (error) {
    throw error instanceof ShellError ? misuse('invalid pattern: {0}', pattern) : error;
  }
  const all = [...shell.recall(DEFINITIONS)];
  const index = all.findIndex((other) => other.pattern === pattern && other.style === style);
  all[index < 0 ? all.length : index] = { pattern, style, values, isEvaluated };
  shell.remember(
    DEFINITIONS,
    all.sort((left, right) => weight(right) - weight(left)),
  );
  return 0;
}

function list(shell: Shell, [context = '*', only]: readonly string[], asCommands: boolean): number {
  const all = shell.recall(DEFINITIONS);
  const styles = [...new Set(all.map(({ style }) => style))].filter((style) => (only ?? style) === style).sort();
  for (const name of styles) {
    if (!asCommands) print(shell, `${name}\n`);
    for (const { pattern, style, values, isEvaluated } of all) {
      if (style !== name || !matches(shell, context, pattern)) continue;
      const start = asCommands
        ? isEvaluated
          ? 'zstyle -e'
          : 'zstyle'
        : `${isEvaluated ? '(eval) ' : '       '} ${pattern}`;
      const words = (asCommands ? [pattern, style, ...values] : values).map((text) => quote(text, 'zsh'));
      print(shell, `${[start, ...words].join(' ')}\n`);
    }
  }
  return Number(only !== undefined && styles.length === 0);
}

function remove(shell: Shell, [pattern, ...styles]: readonly string[]): number {
  const isNamed = (definition: Definition): boolean =>
    (pattern ?? definition.pattern) === definition.pattern &&
    (styles.length === 0 || styles.includes(definition.style));
  shell.remember(
    DEFINITIONS,
    shell.recall(DEFINITIONS).filter((definition) => !isNamed(definition)),
  );
  return 0;
}

/** `-g`: the patterns, the styles of one pattern, or the values of one style. */
function retrieve(shell: Shell, [target, pattern, style]: readonly string[]): number {
  const found = shell
    .recall(DEFINITIONS)
    .filter((each) => (pattern ?? each.pattern) === each.pattern && (style ?? each.style) === each.style);
  const names = new Set(found.map((each) => (pattern === undefined ? each.pattern : each.style)));
  storeList(shell, target, style === undefined ? [...names] : (found[0]?.values ?? []));
  return Number(pattern !== undefined && found.length === 0);
}

function* lookUp(shell: Shell, context: string, style: string): Task<readonly string[] | undefined> {
  const found = shell.recall(DEFINITIONS).find((each) => each.style === style && matches(shell, each.pattern, context));
  if (!found?.isEvaluated) return found?.values;
  shell.variables.unset('reply');
  yield* shell.world.evaluator.runText(shell, found.values.join(' '), shell.at);
  const reply = shell.variables.lookup('reply')?.value;
  const values = typeof reply === 'string' ? [reply] : reply?.kind === 'indexed' ? [...reply.values()] : undefined;
  shell.variables.unset('reply');
  return values;
}

function* query(shell: Shell, flag: string, [context, style, ...rest]: readonly string[]): Task<number> {
  const values = yield* lookUp(shell, context, style);
  const [target, separator = ' '] = rest;
  switch (flag) {
    case 's':
      storeResult(shell, target, values?.join(separator) ?? '');
      return Number(!values?.length);
    case 'a':
      storeList(shell, target, values ?? []);
      return Number(!values);
    case 'b': {
      const isYes = values?.length === 1 && YES.includes(values[0]);
      storeResult(shell, target, isYes ? 'yes' : 'no');
      return Number(!isYes);
    }
    case 'm':
      return Number(!values?.some((value) => matches(shell, target, value)));
    default:
      if (!values?.length) return flag === 'T' ? 0 : values ? 1 : 2;
      return Number(rest.length > 0 ? !rest.some((text) => values.includes(text)) : !YES.includes(values[0]));
  }
}

function* run(shell: Shell, call: BuiltinCall): Task<number> {
  const args = call.args[0] === '--' ? call.args.slice(1) : call.args;
  if (args.length === 0) return list(shell, [], false);
  const [first, ...operands] = args;
  if (!first.startsWith('-')) return define(shell, args, false);
  if (first === '-' || first === '--') return define(shell, operands, false);
  if (first.length > 2) throw misuse('invalid argument: {0}', first);
  const flag = first[1];
  const [least, most] = OPERAND_COUNTS[flag] ?? [];
  if (least === undefined || most === undefined) throw misuse('invalid option: {0}', first);
  if (operands.length < least) throw misuse('not enough arguments');
  if (operands.length > most) throw misuse('too many arguments');
  if (flag === 'L') return list(shell, operands, true);
  if (flag === 'e') return define(shell, operands, true);
  if (flag === 'd') return remove(shell, operands);
  return flag === 'g' ? retrieve(shell, operands) : yield* query(shell, flag, operands);
}

export const zstyle: Builtin = { name: 'zstyle', rule: 'hasZshBuiltins', run };
