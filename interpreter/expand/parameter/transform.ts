// bash's `${name@Q}` and its kin.
import { settle, type Task } from '../../base/task';
import { ShellError } from '../../dialect/errors';
import { warn } from '../../state/io';
import type { Shell } from '../../state/shell';
import { attributeLetters, type ArrayValue, type Variable } from '../../state/variables';
import { declarationOf } from '../../state/variables/describe';
import { decodeEscapes } from '../../syntax/escapes';
import { quote } from '../../syntax/quote';
import { changeCase } from '../characters';
import { expandPrompt } from '../prompt';
import type { Evaluation } from './evaluation';
import { isAllArguments, isVariableName } from './lookup';

const quoted = (text: string): string => quote(text, 'bash-transform');

export function* applyTransform(value: Evaluation, letter: string): Task<void> {
  const { shell, name, source } = value;
  if (value.trace) value.trace.operator = { kind: 'transform', letter };
  const variable = isVariableName(name) ? shell.variables.lookup(name) : undefined;
  const array = value.isWhole && variable && typeof source === 'object' ? source : undefined;
  // An array that was only declared has attributes all the same.
  if (letter === 'a' && variable && !variable.isSet) return value.replace(attributeLetters(variable));
  if (letter === 'a') return value.map(() => (variable ? attributeLetters(variable) : ''));
  if (letter === 'A') return declare(value, variable);
  if (!value.isSet) return;
  if (array && (letter === 'K' || letter === 'k')) return listPairs(value, array, letter === 'K');
  if (letter === 'P') {
    const prompts: string[] = [];
    for (const text of value.items) prompts.push(yield* promptOrText(shell, text));
    return value.map((_, index) => prompts[index]);
  }
  if ('QKk'.includes(letter)) value.map(quoted);
  else if (letter === 'E') value.map((text) => decodeEscapes(text, 'bash-dollar').text);
  else if (letter === 'u') value.map((text) => text.replace(/^./su, (first) => changeCase(shell, first, 'upper')));
  else if (letter === 'U' || letter === 'L')
    value.map((text) => changeCase(shell, text, letter === 'U' ? 'upper' : 'lower'));
  else throw value.badSubstitution({ effect: 'exit' });
}

/** A mistake in a prompt is reported, and leaves the prompt as it was written. */
function* promptOrText(shell: Shell, text: string): Task<string> {
  try {
    return yield* settle(expandPrompt(shell, text));
  } catch (error) {
    if (!(error instanceof ShellError)) throw error;
    warn(shell, error.wording, ...error.values);
    return text;
  }
}

/** The command that would make the parameter again. */
function declare(value: Evaluation, variable: Variable | undefined): void {
  const { shell, name, content } = value;
  if (isAllArguments(name)) return value.replace(content.length > 0 ? ['set', '--', ...value.items.map(quoted)] : []);
  if (!variable) return value.map(() => '');
  if (typeof content !== 'string' && typeof variable.value === 'object') {
    return value.replace(/^(\S+) (\S+) (.*)$/s.exec(declarationOf(shell, variable))!.slice(1));
  }
  const letters = attributeLetters(variable);
  const assignment = value.isSet ? `${variable.name}=${quoted(value.items[0])}` : variable.name;
  value.replace(letters ? `declare -${letters} ${assignment}` : value.isSet ? assignment : '');
}

function listPairs(value: Evaluation, array: ArrayValue, isQuoted: boolean): void {
  const isTable = array.kind === 'associative';
  const keys = isTable ? array.keys(value.shell.rules) : array.indices().map(String);
  const { items } = value;
  if (!isQuoted) return value.replace(keys.flatMap((key, index) => [key, items[index]]));
  const pairs = keys.map(
    (key, index) =>
      `${quote(key, 'bash-set') === key ? key : quote(key, 'bash-declare')} ${quote(items[index], 'bash-declare')}`,
  );
  value.replace(keys.length > 0 ? pairs.join(' ') + (isTable ? ' ' : '') : []);
}
