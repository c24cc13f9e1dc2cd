import { UnsupportedError } from '../../base/limits';
import { ShellError } from '../../dialect/errors';
import { CIRCULAR_REFERENCE, NO_REFERENCE_NAME } from '../../dialect/wording/variables';
import { warn } from '../io';
import type { Shell } from '../shell';
import { compoundText } from './compound-text';
import { followsOptions, format } from './conversion';
import { readThroughDiscipline } from './disciplines';
import { findMethod } from './methods';
import { keyAt, resolve, type Target } from './references';
import { Attribute, elementOf, Variable, type ArrayValue, type Key, type Value } from './variable';

/** The stored value, or the one that the shell computes. */
export function valueOf(shell: Shell, variable: Variable): Value | undefined {
  const { special, rule } = variable.details;
  // Reading the rule tells the trace why this shell has the variable.
  if (rule) void shell.rules[rule];
  if (special?.get) return special.get(shell);
  const { unformatted } = variable;
  return unformatted !== undefined && followsOptions(shell, variable)
    ? format(shell, variable, unformatted)
    : variable.value;
}

/** ksh: the compound or array that is this element. */
export function innerVariable(shell: Shell, array: Variable, key: Key): Variable | undefined {
  if (!array.has(Attribute.nested)) return undefined;
  const inner = shell.variables.bindingAt(`${array.name}[${key}]`, array.scope);
  return inner?.scope === array.scope ? inner : undefined;
}

function textAt(shell: Shell, variable: Variable, key: Key | undefined): string | undefined {
  const inner = innerVariable(shell, variable, key ?? 0);
  if (inner) return textAt(shell, inner, undefined);
  const { special } = variable.details;
  if (special?.getElement && typeof key === 'string') return special.getElement(shell, key);
  if (!variable.has(Attribute.disciplined)) return storedText(shell, variable, key);
  // The function may have assigned the variable instead of giving a value.
  return (
    readThroughDiscipline(shell, variable, key) ??
    storedText(shell, shell.variables.bindingAt(variable.name, variable.scope) ?? variable, key)
  );
}

function storedText(shell: Shell, variable: Variable, key: Key | undefined): string | undefined {
  const isWhole = variable.has(Attribute.compound) && !key;
  return isWhole ? compoundText(shell, variable, 'lines') : elementOf(valueOf(shell, variable), key ?? 0);
}

function namesOneElement({ subscript }: Target): boolean {
  return subscript !== undefined && subscript !== '@' && subscript !== '*';
}

export function readElement(shell: Shell, name: string, key: Key | undefined): string | undefined {
  const target = resolve(shell, name);
  if (!target.variable) return undefined;
  if (target.subscript === undefined) return textAt(shell, target.variable, key);
  if (namesOneElement(target)) {
    const element = keyAt(shell, target);
    const inner = innerVariable(shell, target.variable, element);
    const isBeyond = key || (key === 0 && !shell.rules.referenceToElementHasElements);
    return inner ? textAt(shell, inner, key) : isBeyond ? undefined : textAt(shell, target.variable, element);
  }
  const value = valueOf(shell, target.variable);
  if (typeof value !== 'object') return value;
  return (value.kind === 'indexed' ? value.values() : value.values(shell.rules)).join(' ');
}

/** ksh: `${point.show}` is what the function `point.show` prints. */
function methodOutput(shell: Shell, name: string): Variable | undefined {
  if (!findMethod(shell, name)) return undefined;
  const output = new Variable(name, 0);
  output.value = shell.world.variableServices.outputOf(shell, name);
  return output;
}

/** The array with each element worked out when it is read, since that may call a function or print a compound. */
function computedView(shell: Shell, variable: Variable, array: ArrayValue): ArrayValue {
  const keys = (): readonly Key[] => (array.kind === 'indexed' ? array.indices() : array.keys(shell.rules));
  const get = (key: Key): string | undefined => textAt(shell, variable, key);
  return Object.assign(Object.create(array) as ArrayValue, {
    get,
    values: () => keys().map((key) => get(key) ?? ''),
  });
}

export function lookUp(shell: Shell, name: string): Variable | undefined {
  const target = resolve(shell, name);
  const { variable } = target;
  if (target.isCircular) warn(shell, CIRCULAR_REFERENCE, name);
  if (variable?.has(Attribute.nameref) && !variable.value && shell.rules.emptyReferenceIsError)
    throw new ShellError('expansion', NO_REFERENCE_NAME, [name]);
  if (!variable) return shell.variables.hasCompounds ? methodOutput(shell, name) : undefined;
  if (variable.details.special?.isUnsupported) throw new UnsupportedError(`\`$${variable.name}\``);
  if (namesOneElement(target)) {
    const key = keyAt(shell, target);
    const element = new Variable(name, variable.scope);
    element.value = textAt(shell, variable, key);
    return innerVariable(shell, variable, key) ?? element;
  }
  const value = valueOf(shell, variable);
  if (typeof value === 'object') {
    if (!variable.has(Attribute.nested | Attribute.disciplined))
      return value === variable.value ? variable : variable.holding(value);
    const view = variable.holding(computedView(shell, variable, value));
    view.attributes &= ~Attribute.unassigned;
    return view;
  }
  const text = variable.has(Attribute.compound | Attribute.disciplined) ? textAt(shell, variable, undefined) : value;
  return text === variable.value ? variable : variable.holding(text);
}
