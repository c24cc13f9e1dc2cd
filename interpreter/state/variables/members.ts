// The members of a ksh compound, and the compounds and arrays inside an array, are variables of their own:
// `point.x`, `list[1]`, `list[1].name`.
import type { Shell } from '../shell';
import type { Variable } from './variable';

/** The name without its last member, if it ends in one. */
export function parentName(name: string): string | undefined {
  const dot = name.lastIndexOf('.');
  return dot > 0 && dot > name.lastIndexOf(']') && !name.startsWith('.sh.') ? name.slice(0, dot) : undefined;
}

/** All that is inside a variable, at any depth, in the order made. */
export function descendantsOf({ variables }: Shell, { name, scope }: Variable): Variable[] {
  const isInside = (other: string): boolean => other.startsWith(name) && /[.[]/.test(other.charAt(name.length));
  const names = variables.bindings.names().filter(isInside);
  return names.flatMap((other) => variables.bindingAt(other, scope) ?? []).filter((other) => other.scope === scope);
}

export function membersOf(shell: Shell, variable: Variable): Variable[] {
  const members = descendantsOf(shell, variable).filter(({ name }) => parentName(name) === variable.name);
  return variable.details.type ? members : members.sort((a, b) => (a.name < b.name ? -1 : 1));
}

export function removeMembers(shell: Shell, variable: Variable, andItself = false): void {
  for (const member of descendantsOf(shell, variable)) shell.variables.remove(member);
  if (andItself) shell.variables.remove(variable);
}

/** Gives `to` copies of what is inside `from`. */
export function copyMembers(shell: Shell, from: Variable, to: Variable): void {
  const { variables } = shell;
  for (const member of descendantsOf(shell, from)) {
    const name = to.name + member.name.slice(from.name.length);
    const old = variables.bindingAt(name, to.scope);
    const copy = old?.scope === to.scope ? variables.bindings.own(old) : variables.create(name, to.scope);
    const { value, unformatted, attributes, details } = member.copy();
    Object.assign(copy, { value, unformatted, attributes, details });
  }
}
