import { nameAt } from '../../state/variables/names';
import { UnsupportedError } from '../../base/limits';
import { BAD_ELEMENT } from '../../dialect/wording/arithmetic';
import { warn } from '../../state/io';
import { toInteger } from '../../state/variables/numbers';
import { ShellError } from '../../dialect/errors';
import { BAD_SUBSCRIPT, INVALID_CONSTANT } from '../../dialect/wording/variables';
import type { Shell } from '../../state/shell';
import { valueOf } from '../../state/variables/read';
import { resolve } from '../../state/variables/references';
import type { Key, Value, VariableType } from '../../state/variables/variable';
import { ShellSyntaxError } from '../../syntax/error';
import { parseAssignment, parseText, type ParserHost } from '../../syntax/parser';
import type { Word } from '../../syntax/word-tree';
import { evaluateText } from '../arithmetic/evaluate';
import { endOfSubscript } from '../arithmetic/parser';
import { expandText } from '../index';

/** A variable or element, as `read`, `unset` and `declare` are given it. */
export interface ParsedReference {
  name: string;
  subscripts: string[];
  member?: string;
  /** What follows it in the text. */
  rest: string;
}

export function parseReference(shell: Shell, text: string): ParsedReference | undefined {
  const name = nameAt(text, 0, (rule) => shell.rules[rule]);
  if (!name) return undefined;
  const subscripts: string[] = [];
  let offset = name.length;
  while (
    text[offset] === '[' &&
    (subscripts.length === 0 ? shell.rules.subscriptsInArithmetic : shell.rules.compoundVariables)
  ) {
    // A key may hold a bracket that nothing closes.
    const end = Math.max(endOfSubscript(text, offset), 0) || text.lastIndexOf(']') + 1;
    if (end <= offset) break;
    subscripts.push(text.slice(offset + 1, end - 1));
    offset = end;
  }
  const member = /^(?:\.[A-Za-z_]\w*(?:\[[^\]]*\])*)+/.exec(text.slice(offset))?.[0];
  if (member && shell.rules.compoundVariables)
    return { name, subscripts, member, rest: text.slice(offset + member.length) };
  return { name, subscripts, rest: text.slice(offset) };
}

/** For text that a builtin was given, in which aliases mean nothing. */
export function textHost({ options, dialect, world }: Shell): ParserHost {
  return { rules: options.rules, options, dialect, limits: world.limits, alias: () => undefined };
}

function parseSubscript(shell: Shell, text: string): Word | undefined {
  const host = textHost(shell);
  try {
    return parseAssignment(`a[${text}]=`, host, shell.at)?.subscripts[0] ?? parseText(text, host, shell.at);
  } catch (error) {
    if (error instanceof ShellSyntaxError) return undefined;
    throw error;
  }
}

/** A subscript that arrives as text, as in `unset 'a[$i]'`, is expanded then. */
export function expandSubscript(shell: Shell, text: string): string {
  return /[$`'"]/.test(text) && !shell.rules.quotedSubscriptsExpand ? text : expandWritten(shell, text);
}

/** Expands a subscript that the parser left as it was written. */
export function expandWritten(shell: Shell, text: string): string {
  const word = /[$`'"\\]/.test(text) ? parseSubscript(shell, text) : undefined;
  return word ? shell.world.evaluator.runNow(shell, expandText(shell, word, 'operand')) : text;
}

/** The value behind a name, without running disciplines or filling in nested elements. */
export function storedValue(shell: Shell, name: string): Value | undefined {
  const { variable } = resolve(shell, name);
  return variable && valueOf(shell, variable);
}

/** Turns an index as the script writes it into one from 0. A negative one counts from `end`. */
export function indexFrom(shell: Shell, written: number, end: () => number): number | undefined {
  const index = written < 0 ? end() + written : written - shell.rules.firstArrayIndex;
  return index >= 0 ? index : written === 0 && shell.options.has('kshzerosubscript') ? 0 : undefined;
}

function indexTypeOf(shell: Shell, name: string): VariableType | undefined {
  return resolve(shell, name).variable?.details.indexType;
}

/** The number that an index stands for. In ksh an array may take the constants of an enum. */
export function subscriptIndex(shell: Shell, name: string, subscript: string): number {
  const type = indexTypeOf(shell, name);
  if (!type?.constants) return subscript === '' ? 0 : Number(toInteger(evaluateText(shell, subscript)));
  const index = /^\d+$/.test(subscript) ? Number(subscript) : type.constants.indexOf(subscript);
  if (type.constants[index] === undefined) throw new ShellError('assignment', INVALID_CONSTANT, [type.name, subscript]);
  return index;
}

/** An index as `${!name[@]}` gives it. */
export function indexName(shell: Shell, name: string, index: number): string {
  return indexTypeOf(shell, name)?.constants?.[index] ?? String(index);
}

/** The element that an expanded subscript names. Undefined when it is out of range. */
export function keyOf(
  shell: Shell,
  name: string,
  subscript: string,
  value = storedValue(shell, name),
): Key | undefined {
  if (typeof value === 'object' && value.kind === 'associative') {
    return subscript === '' && !shell.rules.emptyKeys ? undefined : subscript;
  }
  if (subscript === '@' || subscript === '*') return undefined;
  const end = (): number => {
    if (typeof value !== 'string') return value?.end ?? 0;
    return shell.rules.scalarSubscriptIsCharacter ? [...value].length : 1;
  };
  if (subscript === '' && shell.rules.indexBeforeStart === 'warning') return undefined;
  if (shell.variables.hasCompounds && indexTypeOf(shell, name)) return subscriptIndex(shell, name, subscript);
  const written = subscript === '' ? 0 : toInteger(evaluateText(shell, subscript));
  if (typeof written === 'number' && Math.abs(written) < 2 ** 22) return indexFrom(shell, written, end);
  if (shell.rules.largestIndex === '22-bit') return undefined;
  if (shell.rules.largestIndex === '32-bit') return indexFrom(shell, Number(BigInt.asIntN(32, BigInt(written))), end);
  if (typeof written === 'bigint' && written > 0) throw new UnsupportedError('array indices above 9007199254740991');
  return indexFrom(shell, Number(written), end);
}

export function requireKey(shell: Shell, name: string, subscript: string): Key {
  const key = keyOf(shell, name, subscript);
  if (key === undefined) throw new ShellError('assignment', BAD_SUBSCRIPT, [name, subscript]);
  return key;
}

/** ksh: the name of the variable that `a[i][j]` or `a[i].b` is, such as `a[1].b`. */
export function nestedName(shell: Shell, name: string, subscripts: readonly string[], member = ''): string {
  const step = (array: string, subscript: string): string => `${array}[${requireKey(shell, array, subscript)}]`;
  let nested = subscripts.reduce(step, name);
  for (let offset = 0; offset < member.length;) {
    const open = member.indexOf('[', offset);
    const end = open < 0 ? -1 : endOfSubscript(member, open);
    if (end < 0) return nested + member.slice(offset);
    nested = step(nested + member.slice(offset, open), expandWritten(shell, member.slice(open + 1, end - 1)));
    offset = end;
  }
  return nested;
}

export function readElement(shell: Shell, name: string, key: Key): string | undefined {
  const value = shell.variables.binding(name)?.value;
  if (typeof value === 'string' && shell.rules.scalarSubscriptIsCharacter) return [...value][Number(key)];
  return shell.variables.element(name, key);
}

/** For a read of an element that `keyOf` found out of range. */
export function reportBadIndex(shell: Shell, name: string): void {
  const treatment = shell.rules.indexBeforeStart;
  if (treatment === 'error') throw new ShellError('expansion', BAD_ELEMENT, [name]);
  if (treatment === 'warning') warn(shell, BAD_ELEMENT, name);
}

/** Splits the subscript, still unexpanded, from the end of a member such as `.tags[i]`. */
export function splitMember(member: string): { member: string; subscript?: string } {
  for (let open = member.indexOf('['); open >= 0; open = member.indexOf('[', open + 1)) {
    if (endOfSubscript(member, open) === member.length)
      return { member: member.slice(0, open), subscript: member.slice(open + 1, -1) };
  }
  return { member };
}
