import { ShellError } from '../../dialect/errors';
import { BAD_SUBSCRIPT, CIRCULAR_REFERENCE } from '../../dialect/wording/variables';
import { warn } from '../io';
import type { Shell } from '../shell';
import { Attribute, type Key, type Variable } from './variable';

/** Where a name leads. */
export interface Target {
  name: string;
  variable: Variable | undefined;
  /** Set when a reference names one element. */
  subscript?: string;
  /** The scope for a new variable: a member of a ksh compound belongs where the compound does. */
  depth?: number;
  isReferenced?: boolean;
  isCircular?: boolean;
}

const LONGEST_CHAIN = 8;

/** Splits `name[subscript]`. */
export function splitElement(text: string): { name: string; subscript?: string } {
  const open = text.endsWith(']') ? text.indexOf('[') : -1;
  return open <= 0 ? { name: text } : { name: text.slice(0, open), subscript: text.slice(open + 1, -1) };
}

/** Where the name of a ksh member or inner array goes on from its root: `a.b`, `a[1]`. Otherwise -1. */
export function endOfRoot(name: string): number {
  for (let index = 1; index < name.length; index++) if (name[index] === '.' || name[index] === '[') return index;
  return -1;
}

function find(shell: Shell, name: string, depth: number | undefined): Target {
  const { variables } = shell;
  const end = endOfRoot(name);
  if (end > 0 && name.startsWith('.sh.type.')) return find(shell, name.slice('.sh.type'.length), depth);
  if (end === 1 && name[0] === '_' && variables.compound?.scope === variables.scope)
    return find(shell, variables.compound.name + name.slice(1), depth);
  if (end < 0 || name.startsWith('.sh.')) {
    return { name, variable: depth === undefined ? variables.binding(name) : variables.bindingAt(name, depth) };
  }
  const root = follow(shell, find(shell, name.slice(0, end), depth));
  // A member of an array is a member of its first element.
  if (name[end] === '.' && root.variable?.has(Attribute.nested)) root.subscript ??= '0';
  const rootName = root.variable?.name ?? root.name;
  const full = (root.subscript === undefined ? rootName : `${rootName}[${keyAt(shell, root)}]`) + name.slice(end);
  const rootDepth = root.variable?.scope ?? 0;
  const variable = variables.bindingAt(full, rootDepth);
  return {
    name: full,
    variable: variable?.scope === rootDepth ? variable : undefined,
    depth: rootDepth,
    isReferenced: root.isReferenced,
  };
}

function follow(shell: Shell, start: Target): Target {
  let target = start;
  for (let length = 0; ; length++) {
    const { variable } = target;
    if (!variable?.has(Attribute.nameref) || typeof variable.value !== 'string' || variable.value === '') return target;
    const { name, subscript } = splitElement(variable.value);
    const { targetScope } = variable.details;
    const isOwnName = name === variable.name && targetScope === undefined;
    if (isOwnName && variable.scope > 0) warn(shell, CIRCULAR_REFERENCE, start.name);
    if (length === LONGEST_CHAIN || (isOwnName && variable.scope === 0)) {
      return { name: start.name, variable: undefined, isCircular: true };
    }
    // In bash a local reference to its own name leads to the global.
    const element = subscript ?? target.subscript;
    target = find(shell, name, isOwnName ? 0 : targetScope);
    target.subscript = element;
    target.isReferenced = true;
  }
}

/** The variable with this name, even if it is a reference. */
export function resolveName(shell: Shell, name: string): Target {
  return find(shell, name, undefined);
}

/** Follows name references. */
export function resolve(shell: Shell, name: string): Target {
  const variable = shell.variables.bindings.innermost(name);
  if (variable?.attributes === 0 && variable.scope === 0 && shell.variables.namespace === undefined)
    return { name, variable };
  return follow(shell, find(shell, name, undefined));
}

export function keyAt(shell: Shell, { name, subscript = '0', variable }: Target): Key {
  const key = shell.world.variableServices.keyOf(shell, name, subscript, variable?.value);
  if (key === undefined) throw new ShellError('assignment', BAD_SUBSCRIPT, [name, subscript]);
  return key;
}

/** ksh: for a reference to an element, the variable that the element is when it is a compound. */
export function elementTarget(shell: Shell, target: Target): Target {
  if (target.subscript === undefined) return target;
  const name = `${target.name}[${keyAt(shell, target)}]`;
  const depth = target.variable?.scope ?? 0;
  const variable = shell.variables.bindingAt(name, depth);
  return { name, depth, variable: variable?.scope === depth ? variable : undefined, isReferenced: true };
}
