// ksh calls the functions `name.get`, `name.set`, `name.append` and `name.unset` when the variable is used.
import { enterNamespace } from './namespaces';
import { ShellError } from '../../dialect/errors';
import { BAD_DISCIPLINE } from '../../dialect/wording/variables';
import type { Shell } from '../shell';
import type { Input } from './conversion';
import { numberText } from './number-text';
import { EVENTS, methodOf } from './methods';
import { resolve } from './references';
import { Attribute, type Key, type Variable } from './variable';
import { createTarget } from './write';

export function attachDiscipline(shell: Shell, written: string): void {
  const { variables, functions } = shell;
  const dot = written.lastIndexOf('.');
  if (dot <= 0 || written.startsWith('.') || !shell.rules.disciplineFunctions) return;
  const event = written.slice(dot + 1);
  const inside = variables.compound?.scope === variables.scope ? `${variables.compound.name}.` : '';
  const target = resolve(shell, inside + written.slice(0, dot));
  const defined = functions.get(written);
  functions.delete(written);
  const isStandard = EVENTS.includes(event);
  // An instance may have its own version of a function of its type.
  if (!isStandard && !(target.variable && methodOf(shell, target.variable, event)))
    throw new ShellError('assignment', BAD_DISCIPLINE, [written]);
  const name = `${target.name}.${event}`;
  if (defined) functions.set(name, { ...defined, name });
  if (!isStandard) return;
  const variable = target.variable ? variables.bindings.own(target.variable) : createTarget(shell, target);
  markDisciplined(shell, variable);
}

export function markDisciplined({ variables }: Shell, variable: Variable): void {
  variable.attributes |= Attribute.disciplined | Attribute.watched;
  variables.hasDisciplines = true;
}

/** Runs the function with `.sh.value` set to `text`. Returns what it left there, or null if there is no function. */
function run(
  shell: Shell,
  variable: Variable,
  event: string,
  key: Key | undefined,
  text?: string,
): string | undefined | null {
  const { variables } = shell;
  const { name } = variable;
  const functionName = `${name}.${event}`;
  const definition = methodOf(shell, variable, event);
  const running = variables.runningDisciplines;
  if (!definition || running.includes(functionName)) return null;
  const context = { '.sh.name': name, '.sh.subscript': key?.toString(), '.sh.value': text };
  const before = Object.keys(context).map((special) => [special, variables.text(special)] as const);
  const put = ([special, value]: readonly [string, string | undefined]): void =>
    value === undefined ? variables.unset(special) : variables.set(special, value);
  Object.entries(context).forEach(put);
  variables.runningDisciplines = [...running, functionName];
  const { status } = shell;
  try {
    const { evaluator } = shell.world;
    evaluator.runNow(shell, evaluator.callFunction(shell, definition, []));
    return variables.text('.sh.value');
  } finally {
    shell.status = status;
    variables.runningDisciplines = running;
    before.forEach(put);
  }
}

/** Undefined if the function gave no value, so that the variable's own applies. */
export function readThroughDiscipline(shell: Shell, variable: Variable, key: Key | undefined): string | undefined {
  return run(shell, variable, 'get', key) ?? run(shell, variable, 'getn', key) ?? undefined;
}

/** Arithmetic asks `name.getn` first. */
export function readNumberThroughDiscipline(shell: Shell, variable: Variable): string | undefined {
  return run(shell, variable, 'getn', undefined) ?? undefined;
}

/** What to assign. Undefined when the function unset `.sh.value`, which cancels the assignment. */
export function writeThroughDiscipline(
  shell: Shell,
  variable: Variable,
  key: Key | undefined,
  input: Input,
  append: boolean,
): Input | undefined {
  const text = typeof input === 'string' ? input : numberText(shell, input);
  const changed = run(shell, variable, append ? 'append' : 'set', key, text);
  return changed === null ? input : changed;
}

/** Unsetting the whole variable takes its functions with it. */
export function unsetThroughDiscipline(shell: Shell, variable: Variable, key: Key | undefined): void {
  run(shell, variable, 'unset', key);
  if (key === undefined) for (const event of EVENTS) shell.functions.delete(`${variable.name}.${event}`);
}

/** In a function named `point.show`, `_` refers to `point`. One named `.app.show` runs in that namespace. */
export function bindSubject(shell: Shell, functionName: string): void {
  const subject = shell.variables.bindingAt(
    functionName.slice(0, functionName.lastIndexOf('.')),
    shell.variables.scope.depth,
  );
  if (!subject || !shell.rules.disciplineFunctions) return;
  if (subject.name.lastIndexOf('.') === 0 && !subject.details.type) {
    (shell.variables.scope.cleanups ??= []).push(enterNamespace(shell, subject.name.slice(1)));
    return;
  }
  const reference = shell.variables.create('_', shell.variables.scope.depth);
  reference.attributes |= Attribute.nameref;
  reference.value = subject.name;
  reference.details = { targetScope: subject.scope };
  if (subject.details.type) shell.variables.create('.sh.name', shell.variables.scope.depth).value = subject.name;
}
