// ksh: the functions that belong to a variable, either by its name (`point.show`) or by its type.
import type { Shell, ShellFunction } from '../shell';
import { parentName } from './members';
import { elementTarget, resolve, splitElement } from './references';
import type { Variable, VariableType } from './variable';

/** The functions that the shell calls when a variable is used. */
export const EVENTS = ['get', 'getn', 'set', 'append', 'unset'];

/** The hidden compound that holds a type's members. Its functions go by the same name. */
export function prototypeName({ name }: Pick<VariableType, 'name'>): string {
  return `.${name}`;
}

/** The function is named for the variable, whichever type it came from. */
export function methodOf(shell: Shell, subject: Variable, method: string): ShellFunction | undefined {
  const name = `${subject.name}.${method}`;
  const own = shell.functions.get(name);
  if (own) return own;
  for (let owner: string | undefined = subject.name; owner !== undefined; owner = parentName(owner)) {
    for (let type = shell.variables.bindingAt(owner, subject.scope)?.details.type; type?.members; type = type.base) {
      const inherited = shell.functions.get(prototypeName(type) + name.slice(owner.length));
      if (inherited) return { ...inherited, name };
    }
  }
  return undefined;
}

/** What a command such as `point.show`, `_.show`, `reference.show` or `list[i].show` calls. */
export function findMethod(shell: Shell, command: string): ShellFunction | undefined {
  const subjectName = /^[\w.]+(\[.*\][\w.]*)?$/s.test(command) ? parentName(command) : undefined;
  if (subjectName === undefined) return undefined;
  const element = splitElement(subjectName);
  const whole = resolve(shell, element.name);
  const target = elementTarget(shell, {
    ...whole,
    subscript: whole.variable && (element.subscript ?? whole.subscript),
  });
  const method = command.slice(subjectName.length + 1);
  // A type's `get` and `set` are called only by the shell.
  return target.variable && !EVENTS.includes(method) ? methodOf(shell, target.variable, method) : undefined;
}
