// The members of a ksh compound, and the compounds and arrays inside an array, are variables of their own:
// `point.x`, `list[1]`, `list[1].name`.
import type { Shell } from '../shell';
import { Attribute, type Variable } from './variable';

/** The name without its last member, if it ends in one. */
export function parentName(name: string): string | undefined {
  const dot = name.lastIndexOf('.');
  return dot > 0 && dot > name.lastIndexOf(']') && !name.startsWith('.sh.') ? name.slice(0, dot) : undefined;
}

export function noteInnerName({ variables }: Shell, name: string): void {
  const outer = name.endsWith(']') ? name.slice(0, name.lastIndexOf('[')) : parentName(name);
  if (outer !== undefined)
    variables.innerNames.set(outer, (variables.innerNames.get(outer) ?? new Set<string>()).add(name));
}

/** In the order made. */
export function childrenOf({ variables }: Shell, { name, scope }: Variable): Variable[] {
  const names = [...(variables.innerNames.get(name) ?? [])];
  return names.flatMap((inner) => variables.bindingAt(inner, scope) ?? []).filter((inner) => inner.scope === scope);
}

/** All that is inside a variable, at any depth. */
function descendantsOf(shell: Shell, variable: Variable): Variable[] {
  return childrenOf(shell, variable).flatMap((child) => [child, ...descendantsOf(shell, child)]);
}

/** Sorted by name, but those of a type in the order declared. */
export function membersOf(shell: Shell, variable: Variable): Variable[] {
  const members = childrenOf(shell, variable).filter(({ name }) => !name.endsWith(']'));
  const order = variable.details.type?.members;
  if (!order) return members.sort((a, b) => (a.name < b.name ? -1 : 1));
  const rank = ({ name }: Variable): number => order.indexOf(name.slice(variable.name.length + 1));
  return members.sort((a, b) => rank(a) - rank(b));
}

/** As `${!name.@}` gives them: each member, and after it its own. */
export function memberNames(shell: Shell, variable: Variable): string[] {
  const isListed = (member: Variable): boolean => member.value !== undefined || member.attributes !== Attribute.watched;
  return membersOf(shell, variable).flatMap((member) =>
    isListed(member) || variable.details.type ? [member.name, ...memberNames(shell, member)] : [],
  );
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
