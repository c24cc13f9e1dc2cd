import { withinNamespace } from './namespaces';
import { ShellError } from '../../dialect/errors';
import { CANNOT_CONVERT, CANNOT_DESTROY, READONLY, SPECIAL_RETYPED } from '../../dialect/wording/variables';
import type { Shell } from '../shell';
import { AssociativeArray } from './associative-array';
import { afterChange } from './changes';
import { convertElement, CONVERTING, storeScalar, toStoredNumber, type Input } from './conversion';
import { isSpecial } from './describe';
import { IndexedArray } from './indexed-array';
import { valueOf } from './read';
import { elementTarget, endOfRoot, resolve, resolveName, type Target } from './references';
import { Attribute, CASED, JUSTIFIED, NUMERIC, type ArrayValue, type Details, type Variable } from './variable';
import { createTarget, refuseIfReadonly, withoutRepeats } from './write';

export interface Declaration {
  add?: number;
  remove?: number;
  details?: Details;
  /** `scalar` asks to take the array attribute away. */
  kind?: ArrayValue['kind'] | 'scalar';
  /** Without it, the variable that is in sight, or else a new global. */
  place?: 'local' | 'global';
  /** A new local starts as a copy of what it hides. */
  inherits?: boolean;
  /** A value follows, so the old one need not fit the new attributes. */
  willAssign?: boolean;
}

/** The scope that `typeset` makes variables in. In ksh, a `name()` function has none of its own. */
function localDepth(shell: Shell): number {
  const { depth, keywordDepth } = shell.variables.scope;
  return depth !== keywordDepth && shell.rules.onlyKeywordFunctionsHaveLocals ? keywordDepth : depth;
}

function createLocal(shell: Shell, name: string, depth: number, declaration: Declaration): Variable {
  const { variables } = shell;
  const hidden = variables.binding(name);
  const { special, tie } = hidden?.details ?? {};
  const isOwn =
    hidden !== undefined && (special !== undefined || (tie !== undefined && hidden.details.rule !== undefined));
  const hides = ((hidden?.attributes ?? 0) | (declaration.add ?? 0)) & ~(declaration.remove ?? 0) & Attribute.hide;
  const staysSpecial = isOwn && !hides && shell.rules.localsStaySpecial;
  const isReadonly = hidden?.has(Attribute.readonly) && (declaration.willAssign || !shell.rules.localKeepsValue);
  if (isReadonly && (staysSpecial || (hidden?.scope === 0 && !shell.rules.localMayHideReadonly))) {
    throw new ShellError(staysSpecial ? 'assignment' : 'builtin', READONLY, [name]);
  }
  if (staysSpecial && special?.set) variables.bindings.own(hidden).value = valueOf(shell, hidden);
  const local = variables.create(name, depth);
  if (!hidden) return local;
  const hasOldValue = hidden.value !== undefined && !declaration.willAssign;
  const inherits = declaration.inherits || (hasOldValue && shell.rules.localKeepsValue);
  const isFromCall = hidden.temporary > 0 && !declaration.willAssign && !shell.rules.declaredIsEmpty;
  if (inherits || isFromCall) {
    const { value, attributes } = hidden.copy();
    Object.assign(local, { value, attributes: attributes & ~(Attribute.readonly | Attribute.nameref) });
  }
  if (hidden.has(Attribute.readonly) && !isReadonly) local.attributes |= Attribute.readonly;
  if (staysSpecial) {
    local.attributes = hidden.attributes;
    local.details = hidden.details;
    if (typeof valueOf(shell, hidden) === 'object') local.value = new IndexedArray();
  }
  if (hidden.has(Attribute.exported) && shell.rules.localKeepsExport) local.attributes |= Attribute.exported;
  if (name === 'OPTIND' && shell.rules.optindIsInteger) local.attributes |= hidden.attributes & Attribute.integer;
  return local;
}

/** A new local without a value, if nothing about the name needs care. */
export function createPlainLocal(shell: Shell, name: string): Variable | undefined {
  const hidden = shell.variables.binding(name);
  const depth = localDepth(shell);
  const needsCare =
    depth === 0 || (hidden && (hidden.attributes !== 0 || hidden.scope >= depth || hidden.temporary > 0));
  return needsCare ? undefined : shell.variables.create(name, depth);
}

/** The variable that a declaration would change, if it is there already. */
export function declaredTarget(shell: Shell, name: string, { place, add = 0, remove = 0 }: Declaration): Target {
  const { variables } = shell;
  const isAboutReference = ((add | remove) & Attribute.nameref) !== 0;
  if (place && endOfRoot(name) < 0) {
    const depth = place === 'local' ? localDepth(shell) : 0;
    let variable = variables.bindingAt(name, depth);
    while (variable?.temporary && variables.scope.depth > 0) variable = variable.outer;
    if (variable?.scope !== depth) return { name, variable: undefined, depth };
    if (isAboutReference || !variable.has(Attribute.nameref)) return { name, variable };
  }
  if (isAboutReference) return resolveName(shell, name);
  const target = resolve(shell, name);
  return add & Attribute.compound ? elementTarget(shell, target) : target;
}

function changeKind(shell: Shell, variable: Variable, kind: Required<Declaration>['kind']): void {
  const old = valueOf(shell, variable);
  const oldKind = typeof old === 'object' ? old.kind : 'scalar';
  if (oldKind === kind) return;
  const kept = old !== undefined && shell.rules.retypingKeepsValue ? old : undefined;
  if (old !== undefined && kept === undefined) refuseIfReadonly(variable);
  if (typeof kept === 'object') {
    if (kind === 'scalar') throw new ShellError('builtin', CANNOT_DESTROY, [variable.name]);
    if (kept.kind === 'associative' || !shell.rules.keysMakeAssociative) {
      throw new ShellError('builtin', CANNOT_CONVERT, [variable.name, oldKind, kind]);
    }
    variable.value = new AssociativeArray(kept.indices().map((index, rank) => [String(index), kept.values()[rank]]));
    return;
  }
  const first = kept === undefined ? [] : [kept];
  if (kind === 'scalar') variable.value = '';
  else
    variable.value =
      kind === 'indexed' ? new IndexedArray(first) : new AssociativeArray(first.map((text) => ['0', text]));
  variable.unformatted = undefined;
  variable.attributes &= ~(Attribute.compound | Attribute.unassigned);
  if (old === undefined && !shell.rules.declaredIsEmpty) variable.attributes |= Attribute.unassigned;
}

/** The attributes that cannot stay when these are added. */
function displacedBy(shell: Shell, before: number, add: number): number {
  const formats = NUMERIC | CASED | JUSTIFIED | Attribute.short | Attribute.long | Attribute.unsigned;
  if ((add & formats) === 0 || (before & formats) === 0) return 0;
  const sides = Attribute.left | Attribute.right;
  const number = formats & ~(CASED | JUSTIFIED);
  const ofSameKind = (add & NUMERIC ? number : 0) | (add & CASED ? CASED : 0) | (add & sides ? sides : 0);
  if ((before & formats & ~ofSameKind & ~add) === 0) return ofSameKind;
  const mixing = shell.rules.formatsCombine;
  if (mixing !== 'mostly') return mixing === 'never' ? formats : ofSameKind;
  if (add & NUMERIC && !(before & add & NUMERIC)) return formats;
  const rightSides = Attribute.right | Attribute.zeros;
  return ofSameKind | (add & rightSides ? rightSides : 0);
}

function reformat(shell: Shell, variable: Variable, wasNumeric: boolean): void {
  const { value, unformatted } = variable;
  if (typeof value === 'object') {
    if (shell.rules.arraysTakeAttributes) variable.value = value.map((text) => convertElement(shell, variable, text));
  } else if (value !== undefined) {
    let input: Input = unformatted ?? value;
    if (variable.has(NUMERIC)) input = toStoredNumber(shell, variable, input);
    else if (wasNumeric) input = value;
    storeScalar(shell, variable, input);
  }
}

/** zsh: a special variable stays a string, an array or a number, even when it is made local. */
function refuseNewType(shell: Shell, variable: Variable | undefined, { add = 0, remove = 0, kind }: Declaration): void {
  if (!variable || !isSpecial(variable) || (variable.attributes | add) & ~remove & Attribute.hide) return;
  const value = valueOf(shell, variable);
  const differs = add & NUMERIC ? !variable.has(NUMERIC) : kind !== (typeof value === 'object' ? value.kind : 'scalar');
  if (differs && shell.rules.localsStaySpecial) throw new ShellError('builtin', SPECIAL_RETYPED, [variable.name]);
}

export function declare(shell: Shell, name: string, declaration: Declaration): Variable {
  const { variables } = shell;
  const { add = 0, remove = 0, details, kind, willAssign } = declaration;
  const target = withinNamespace(shell, declaredTarget(shell, name, declaration));
  if (kind || add & NUMERIC) refuseNewType(shell, target.variable ?? variables.binding(name), declaration);
  let variable: Variable;
  if (target.variable) variable = variables.bindings.own(target.variable);
  else if (target.depth && endOfRoot(target.name) < 0) variable = createLocal(shell, name, target.depth, declaration);
  else variable = createTarget(shell, target);

  if (variable.attributes & remove & Attribute.readonly && !shell.rules.readonlyCanBeRemoved) {
    throw new ShellError('builtin', READONLY, [name]);
  }
  const isFormatted = (add & ~variable.attributes & CONVERTING) | (remove & variable.attributes & ~Attribute.readonly);
  if (isFormatted && variable.has(Attribute.readonly) && shell.rules.readonlyFixesAttributes)
    throw new ShellError('builtin', READONLY, [name]);
  if (kind) changeKind(shell, variable, kind);
  else if (add & NUMERIC && typeof variable.value === 'object' && !shell.rules.arraysTakeAttributes)
    changeKind(shell, variable, 'scalar');
  const before = variable.attributes;
  variable.attributes =
    (before & ~displacedBy(shell, before, add) & ~(add & Attribute.exported ? Attribute.withheld : 0) & ~remove) | add;
  if (
    (before ^ variable.attributes) & NUMERIC &&
    !(before & ~Attribute.integer & NUMERIC && add & ~Attribute.integer & NUMERIC)
  ) {
    variable.details = { ...variable.details, precision: undefined };
  }
  const losesBase =
    add & Attribute.integer && variable.details.precision && !details?.precision && shell.rules.integersHaveSizes;
  if (losesBase) variable.details = { ...variable.details, precision: undefined };
  if (before & JUSTIFIED && !variable.has(JUSTIFIED)) variable.details = { ...variable.details, width: undefined };
  if (details) variable.details = { ...variable.details, ...details };
  if (before & Attribute.exported) variables.exports.forget();

  const isReformatted =
    (before ^ variable.attributes) & CONVERTING || losesBase || details?.width || details?.precision !== undefined;
  if (isReformatted && variable.value !== undefined && !willAssign && shell.rules.attributesApplyAtOnce) {
    const losesZeros = before & Attribute.zeros && !variable.has(Attribute.zeros) && shell.rules.paddingIsStored;
    if (losesZeros && typeof variable.value === 'string') variable.value = variable.value.replace(/^0+(?=\d)/, '');
    reformat(shell, variable, (before & NUMERIC) !== 0);
  }
  if (!variable.has(CONVERTING)) variable.unformatted = undefined;
  if (add & Attribute.unique && variable.value instanceof IndexedArray) variable.value = withoutRepeats(variable.value);
  const isBlank = variable.value === undefined && !variable.details.special && !willAssign;
  if (isBlank && shell.rules.declaredIsEmpty) {
    storeScalar(shell, variable, variable.has(NUMERIC) ? toStoredNumber(shell, variable, 0) : '');
    if (variable.details.tie) afterChange(shell, variable, 'assigned');
    else if (add & Attribute.exported) variable.attributes |= Attribute.withheld;
  }
  const exportsAll = !target.variable && shell.options.allexport && !(remove & Attribute.exported);
  if (exportsAll && shell.rules.declaredIsEmpty) variable.attributes |= Attribute.exported;
  const isEmptied = !target.variable && variable.scope > 0 && variable.value instanceof IndexedArray && !willAssign;
  if (isEmptied && (variable.details.tie || variable.details.special)) afterChange(shell, variable, 'assigned');
  if (variable.value === undefined && variable.attributes === 0 && variable.scope === 0)
    variable.attributes = Attribute.unassigned;
  // With a value to come, only that change is worth showing and acting on.
  if (!willAssign) afterChange(shell, variable, 'declared');
  return variable;
}
