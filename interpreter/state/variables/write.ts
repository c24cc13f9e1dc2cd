import { assignPositional } from './positional-assignment';
import { warn } from '../io';
import { withinNamespace } from './namespaces';
import { LimitError } from '../../base/limits';
import { ShellError } from '../../dialect/errors';
import {
  ARRAY_INTO_SCALAR,
  BAD_REFERENCE,
  CIRCULAR_REFERENCE,
  REFERENCE_REMOVED,
  NO_PARENT,
  NOT_A_MEMBER,
  NOT_A_SCALAR,
  READONLY,
} from '../../dialect/wording/variables';
import type { Shell } from '../shell';
import { AssociativeArray } from './associative-array';
import { afterChange } from './changes';
import {
  appended,
  convertElement,
  CONVERTING,
  exactElement,
  format,
  storeScalar,
  toStoredNumber,
  type Input,
} from './conversion';
import { isSpecial } from './describe';
import { writeThroughDiscipline } from './disciplines';
import { IndexedArray } from './indexed-array';
import { instantiate, isInstance } from './instances';
import { parentName, removeMembers } from './members';
import { warnOfNewGlobal } from './scope-warnings';
import type { ArithmeticValue } from './numbers';
import { innerVariable, valueOf } from './read';
import { endOfRoot, keyAt, resolve, splitElement, type Target } from './references';
import { Attribute, elementOf, FLOAT, NUMERIC, type ArrayValue, type Key, type Variable } from './variable';

export function refuseIfReadonly(variable: Variable | undefined): void {
  if (variable?.has(Attribute.readonly)) throw new ShellError('assignment', READONLY, [variable.name]);
}

/** Makes the variable that a target names. A ksh member needs its compound, or at least the array that it is in. */
export function createTarget(shell: Shell, { name, depth = 0, isReferenced }: Target): Variable {
  const { variables } = shell;
  const beside = (other: string): Target => {
    const variable = variables.bindingAt(other, depth);
    return { name: other, depth, variable: variable?.scope === depth ? variable : undefined, isReferenced: true };
  };
  const parent = parentName(name);
  if (parent !== undefined && !beside(parent).variable) {
    // Inside a compound, the compounds on the way are made as they are needed.
    const isInside = parent.includes('[') || beside(name.slice(0, endOfRoot(name))).variable?.has(Attribute.compound);
    // Through a reference, a member may even do without its compound.
    if (!isInside && isReferenced && endOfRoot(parent) < 0) return variables.create(name, depth);
    if (!isInside) throw new ShellError('assignment', NO_PARENT, [name]);
    createTarget(shell, beside(parent)).attributes |= Attribute.compound;
    // An instance of a type comes with its members.
    return beside(name).variable ?? variables.create(name, depth);
  }
  if (parent !== undefined && isInstance(beside(parent).variable))
    throw new ShellError('assignment', NOT_A_MEMBER, [name.slice(parent.length + 1), parent]);
  if (!name.endsWith(']')) return variables.create(name, depth);
  const open = name.lastIndexOf('[');
  const [arrayName, key] = [name.slice(0, open), name.slice(open + 1, -1)];
  const before = beside(arrayName).variable?.value;
  const index = before instanceof AssociativeArray ? key : Number(key);
  const text = elementOf(before, index);
  writeElement(shell, arrayName, index, '', false, beside(arrayName));
  const array = writable(shell, beside(arrayName));
  array.attributes |= Attribute.nested;
  const element = variables.create(name, depth);
  element.value = text;
  element.attributes |= array.attributes & CONVERTING;
  element.details = { width: array.details.width, precision: array.details.precision };
  if (array.details.type?.members) instantiate(shell, array.details.type, element);
  return element;
}

/** The variable to change in place. */
function writable(shell: Shell, found: Target, kind: 'scalar' | 'array' = 'scalar'): Variable {
  const target = withinNamespace(shell, found);
  if (target.isCircular) throw new ShellError('assignment', CIRCULAR_REFERENCE, [target.name]);
  refuseIfReadonly(target.variable);
  const { variable } = target;
  if (!variable) {
    warnOfNewGlobal(shell, target.name, kind);
    return createTarget(shell, target);
  }
  const { bindings, scope } = shell.variables;
  const isCallers =
    variable.scope > 0 && variable.scope < scope.keywordDepth && !variable.temporary && !target.isReferenced;
  if (!isCallers || !variable.has(Attribute.exported) || !shell.rules.staticScope) return bindings.own(variable);
  // A ksh function has its own copy of its caller's exported locals.
  return bindings.replace(shell.variables.create(variable.name, scope.keywordDepth), variable.copy(scope.keywordDepth));
}

function checkLength(shell: Shell, input: Input): void {
  const most = shell.world.limits.string;
  if (typeof input === 'string' && input.length > most) throw new LimitError('string', most);
}

export function isReferenceText(shell: Shell, text: string): boolean {
  const { name } = splitElement(text);
  return (
    /^[A-Za-z_]\w*$/.test(name) || (/^[A-Za-z_.][\w.]*(\[.*\][\w.]*)?$/s.test(text) && shell.rules.compoundVariables)
  );
}

/** zsh makes a new variable when an assignment turns a string into an array, or an array into a string. */
function forgetAttributes(shell: Shell, found: Variable): void {
  const variable = shell.variables.bindings.own(found);
  if (variable.has(Attribute.exported)) shell.variables.exports.forget();
  const stays = variable.temporary ? Attribute.exported : typeof variable.value === 'object' ? 0 : Attribute.unique;
  variable.attributes &= Attribute.watched | stays;
  variable.details = { rule: variable.details.rule };
  variable.value = variable.unformatted = undefined;
}

/** ksh fits only the addition to the width of a left-justified variable, which so outgrows it. */
function appendAfterPadding(shell: Shell, found: Variable, old: string, addition: string): void {
  const variable = shell.variables.bindings.own(found);
  const text = old + format(shell, variable, addition).trimEnd();
  checkLength(shell, text);
  variable.value = text;
  afterChange(shell, variable, 'assigned');
}

export function writeScalar(shell: Shell, name: string, given: Input, append: boolean): void {
  let target = resolve(shell, name);
  const found = target.variable;
  if (target.subscript !== undefined)
    return writeElement(shell, target.name, keyAt(shell, target), given, append, target);
  refuseIfReadonly(found);
  if (!found && /^\d+$/.test(name)) return assignPositional(shell, Number(name), [String(given)]);
  if (found?.details.dormant) {
    const { attributes, details } = found.details.dormant;
    Object.assign(shell.variables.bindings.own(found), { attributes, details });
    return writeScalar(shell, name, given, false);
  }
  let input = given;
  if (found) {
    const old = append || found.details.special ? valueOf(shell, found) : found.value;
    if (typeof old === 'object') {
      if (!shell.rules.arrayIsOneValue) {
        if (old.kind === 'associative' && shell.rules.declarationChecksType)
          throw new ShellError('assignment', NOT_A_SCALAR, [name]);
        return writeElement(shell, target.name, 0, input, append, target);
      }
      if (append && old.kind === 'indexed') return writeElement(shell, target.name, old.end, input, false, target);
      if (found.details.special || found.details.tie) {
        if (old.kind === 'associative') throw new ShellError('assignment', NOT_A_SCALAR, [name]);
        return writeValue(shell, name, new IndexedArray([String(input)]));
      }
      forgetAttributes(shell, found);
      return writeScalar(shell, name, input, false);
    }
    if (found.has(Attribute.nameref) && !isReferenceText(shell, String(input))) {
      throw new ShellError('assignment', BAD_REFERENCE, [String(input)]);
    }
    if (found.has(Attribute.disciplined)) {
      const changed = writeThroughDiscipline(shell, found, undefined, input, append);
      if (changed === undefined) return;
      input = changed;
    }
    if (isInstance(found)) return;
    if (append && typeof old === 'string' && found.has(Attribute.left) && shell.rules.paddingIsStored)
      return appendAfterPadding(shell, found, old, String(input));
    if (append) {
      const scalar = found.details.special ? undefined : found.unformatted;
      input = appended(shell, found, scalar ?? (typeof old === 'string' ? old : undefined), String(input));
    }
    if (found.has(NUMERIC)) input = toStoredNumber(shell, found, input);
    if (found.has(Attribute.compound)) removeMembers(shell, found);
    // Arithmetic and disciplines may have changed the variable meanwhile.
    if (found.has(Attribute.disciplined) || (found.has(NUMERIC) && typeof given === 'string'))
      target = resolve(shell, name);
  }
  checkLength(shell, input);
  const variable = writable(shell, target);
  variable.attributes &= ~(Attribute.unassigned | Attribute.compound | Attribute.withheld);
  if (shell.options.allexport && !variable.name.includes('.')) variable.attributes |= Attribute.exported;
  storeScalar(shell, variable, input);
  afterChange(shell, variable, 'assigned');
}

export function withoutRepeats(array: IndexedArray): IndexedArray {
  return new IndexedArray([...new Set(array.values())]);
}

export function writeValue(shell: Shell, name: string, given: ArrayValue): void {
  const target = resolve(shell, name);
  if (target.subscript !== undefined)
    throw new ShellError('assignment', BAD_REFERENCE, [`${target.name}[${target.subscript}]`]);
  const found = target.variable;
  refuseIfReadonly(found);
  if (found?.has(Attribute.nameref) && !shell.rules.referencesBindAtOnce) warn(shell, REFERENCE_REMOVED, name);
  const isRetyped = found && found.attributes !== 0 && typeof valueOf(shell, found) !== 'object';
  if (
    found &&
    isSpecial(found) &&
    typeof valueOf(shell, found) === 'string' &&
    shell.rules.localsStaySpecial &&
    !found.has(Attribute.hide)
  )
    throw new ShellError('assignment', ARRAY_INTO_SCALAR, [name]);
  if (isRetyped && !found.details.special && !found.details.tie && shell.rules.arrayIsOneValue)
    forgetAttributes(shell, found);
  let value = given;
  const converts = found !== undefined && (found.has(CONVERTING) || found.details.type?.constants !== undefined);
  const dropsAttributes = converts && !shell.rules.arraysTakeAttributes;
  if (converts && !dropsAttributes) value = value.map((text) => convertElement(shell, found, text));
  if (found?.has(Attribute.compound | Attribute.nested)) removeMembers(shell, found);
  const variable = writable(shell, converts || isRetyped ? resolve(shell, name) : target, 'array');
  variable.attributes &= ~(Attribute.unassigned | Attribute.compound | Attribute.nested | Attribute.nameref);
  if (dropsAttributes) variable.attributes &= ~NUMERIC;
  if (shell.options.allexport && !variable.name.includes('.') && shell.rules.allexportMarksArrays)
    variable.attributes |= Attribute.exported;
  variable.value = variable.has(Attribute.unique) && value.kind === 'indexed' ? withoutRepeats(value) : value;
  variable.unformatted = undefined;
  afterChange(shell, variable, 'assigned');
}

function setIndex(shell: Shell, array: IndexedArray, index: number, text: string): void {
  if (index > array.end && !shell.rules.sparseArrays) {
    if (index > shell.world.limits.fields) throw new LimitError('fields', shell.world.limits.fields);
    while (array.end < index) array.push('');
  }
  array.set(index, text);
}

/** Sets one element of an array that no variable holds yet, or of a variable's own. */
function setKey(shell: Shell, array: ArrayValue, key: Key, text: string): void {
  if (array.kind === 'indexed') setIndex(shell, array, Number(key), text);
  else array.set(String(key), text);
}

export function writeElement(
  shell: Shell,
  name: string,
  key: Key,
  given: Input,
  append: boolean,
  resolved?: Target,
): void {
  let target = resolved ?? resolve(shell, name);
  if (!resolved && target.subscript !== undefined) {
    if (shell.rules.compoundVariables)
      return writeElement(shell, `${target.name}[${keyAt(shell, target)}]`, key, given, append);
    throw new ShellError('assignment', BAD_REFERENCE, [`${target.name}[${target.subscript}]`]);
  }
  if (target.variable?.has(Attribute.nameref)) throw new ShellError('assignment', BAD_REFERENCE, ['']);
  // An array inside an array takes its attributes from the outer one.
  if (!target.variable && target.name.endsWith(']')) target = { ...target, variable: createTarget(shell, target) };
  const found = target.variable;
  refuseIfReadonly(found);
  let input: Input | undefined = given;
  let exact: ArithmeticValue | undefined;
  if (found) {
    if (found.has(Attribute.disciplined)) input = writeThroughDiscipline(shell, found, key, input, append);
    if (input === undefined) return;
    if (append) {
      const old = elementOf(valueOf(shell, found), key);
      input = appended(shell, found, exactElement(found, key, old) ?? old, String(input));
    }
    if (found.has(FLOAT) && shell.rules.arraysTakeAttributes) input = exact = toStoredNumber(shell, found, input);
    if (!(found.has(CONVERTING) && typeof input === 'string' && !shell.rules.arraysTakeAttributes))
      input = convertElement(shell, found, input);
    const { special } = found.details;
    if (special?.setElement) return special.setElement(shell, String(key), String(input));
    const inner = innerVariable(shell, found, key);
    if (inner) removeMembers(shell, inner, true);
    if (found.has(NUMERIC | Attribute.disciplined))
      target = { name: target.name, variable: shell.variables.bindingAt(found.name, found.scope) };
  }
  checkLength(shell, input);
  const variable = writable(shell, target);
  let value = valueOf(shell, variable);
  if (typeof value !== 'object') {
    const first = variable.has(Attribute.nameref) ? undefined : value;
    value = typeof key === 'string' ? new AssociativeArray() : new IndexedArray();
    if (first !== undefined) setKey(shell, value, 0, first);
    variable.unformatted = undefined;
  }
  setKey(shell, value, key, String(input));
  if (exact !== undefined) (variable.exact ??= new Map()).set(key, { text: String(input), value: exact });
  variable.attributes &= ~(Attribute.unassigned | Attribute.compound | Attribute.nameref);
  const isUnique = variable.has(Attribute.unique) && value.kind === 'indexed';
  variable.value = isUnique ? withoutRepeats(value as IndexedArray) : value;
  afterChange(shell, variable, 'assigned', isUnique ? undefined : key);
}
