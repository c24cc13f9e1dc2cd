// zsh's `typeset -T`, and ksh's `typeset -S` and `typeset -m`.
import { declaredTarget } from '../../state/variables/declare';
import { andThen, type MaybeTask } from '../../base/task';
import { ShellError } from '../../dialect/errors';
import { BAD_TIE, TIE_NEEDS_NAMES, TIE_TOO_MANY } from '../../dialect/wording/variables';
import { assignNamed } from '../../expand/assignment/apply';
import { nestedName, parseReference, requireKey } from '../../expand/assignment/keys';
import { makeCompound } from '../../expand/assignment/compound';
import type { Shell } from '../../state/shell';
import { afterChange } from '../../state/variables/changes';
import { copyMembers } from '../../state/variables/members';
import { resolve } from '../../state/variables/references';
import { Attribute, type Variable } from '../../state/variables/variable';
import { refuseIfReadonly } from '../../state/variables/write';
import type { BuiltinCall } from '../../state/world';
import type { Flags } from '../flags';
import { declareOperand, operandAt, type Operand } from './operand';
import type { Request } from './request';

function takeOver(shell: Shell, variable: Variable, source: Variable): void {
  const { value, unformatted, attributes, details } = source.copy();
  const watched = variable.attributes & Attribute.watched;
  Object.assign(variable, { value, unformatted, details, attributes: (attributes & ~Attribute.disciplined) | watched });
  afterChange(shell, variable, 'declared');
}

/** Its home is a global that no script can name, and each call has a reference to that. */
export function declareStatic(shell: Shell, operand: Operand, request: Request): MaybeTask<void> {
  const { variables, frame } = shell;
  const { scope } = variables;
  if (variables.compound?.scope === scope)
    return declareOperand(shell, operand, { ...request, add: request.add | Attribute.shared });
  if (!frame?.keyword) return declareOperand(shell, operand, request);
  const home = `.${frame.name.replaceAll(/[.[\]]/g, ':')}:${operand.name}`;
  const isNew = !variables.binding(home);
  const reference = variables.declare(operand.name, {
    add: Attribute.nameref | Attribute.shared,
    place: 'local',
    willAssign: true,
  });
  Object.assign(reference, { value: home, details: { targetScope: 0 } });
  return isNew ? declareOperand(shell, { ...operand, name: home }, { ...request, place: undefined }) : undefined;
}

/** The name of the variable that an element is, if it is a compound or an array. Otherwise undefined. */
function innerName(shell: Shell, { name, subscripts, member }: Omit<Operand, 'append'>): string | undefined {
  const full = nestedName(shell, name, subscripts, member);
  return subscripts.length === 0 || member || resolve(shell, full).variable ? full : undefined;
}

export function moveVariable(shell: Shell, operand: Operand, { place }: Request): void {
  const { variables } = shell;
  const from = typeof operand.value === 'string' ? parseReference(shell, operand.value) : undefined;
  if (!from) return;
  const value = innerName(shell, from);
  const element =
    from.subscripts.length === 1 && !from.member ? requireKey(shell, from.name, from.subscripts[0]) : undefined;
  const remove = (): void =>
    element === undefined ? variables.unset(value ?? from.name) : variables.unsetElement(from.name, element);
  const source = value === undefined ? undefined : resolve(shell, value).variable;
  const isStructured = source?.has(Attribute.compound) || typeof source?.value === 'object';
  if (!isStructured && (value === undefined || operand.subscripts.length > 0)) {
    const text = element === undefined ? variables.text(from.name) : variables.element(from.name, element);
    remove();
    if (operand.subscripts.length === 0) variables.declare(operand.name, { place, willAssign: true });
    return void assignNamed(shell, { ...operand, value: text ?? '' });
  }
  const name = nestedName(shell, operand.name, operand.subscripts, operand.member);
  if (source && source === resolve(shell, name).variable) return;
  refuseIfReadonly(source);
  variables.unset(name);
  if (!source) return;
  const variable = source.has(Attribute.compound)
    ? makeCompound(shell, name, false)
    : variables.declare(name, { place });
  takeOver(shell, variable, source);
  if (source.has(Attribute.compound | Attribute.nested)) copyMembers(shell, source, variable);
  remove();
}

function tiedOperand(shell: Shell, call: BuiltinCall, index: number): Operand {
  try {
    return operandAt(shell, call, index);
  } catch (error) {
    throw error instanceof ShellError
      ? new ShellError(error.kind, error.wording, error.values, { effect: 'exit' })
      : error;
  }
}

export function tieVariables(
  shell: Shell,
  call: BuiltinCall,
  { operands, firstOperand }: Flags,
  request: Request,
): MaybeTask<number> {
  if (operands.length < 2) throw new ShellError('builtin', TIE_NEEDS_NAMES);
  if (operands.length > 3) throw new ShellError('builtin', TIE_TOO_MANY);
  const { variables } = shell;
  const [scalar, array] = [0, 1].map((index) => tiedOperand(shell, call, firstOperand + index));
  const problem = tieProblem(shell, scalar, array, request);
  if (problem)
    throw new ShellError('builtin', BAD_TIE, [problem], {
      effect: /^can't tie a(rray| variable)/.test(problem) ? 'exit' : 'fail',
    });
  const separator = operands.length > 2 ? ([...operands[2]][0] ?? '\0') : ':';
  const add = (request.add & ~Attribute.readonly) | Attribute.watched;
  const tie = (name: string, partner: string, kind: Request['kind'], attributes: number): Variable =>
    variables.declare(name, {
      ...request,
      kind,
      add: attributes,
      willAssign: true,
      details: { ...request.details, tie: { partner, separator } },
    });
  const { variable: old } = declaredTarget(shell, scalar.name, request);
  const keepsArray = old?.details.tie?.separator === separator;
  if (old?.details.tie && !keepsArray) {
    if (old.details.rule)
      throw new ShellError('builtin', BAD_TIE, ['cannot change the join character of special tied parameters']);
    refuseIfReadonly(variables.binding(array.name));
  }
  const oldElements = old?.details.tie ? variables.lookup(array.name)?.value : undefined;
  const text = tie(scalar.name, array.name, 'scalar', add).value;
  tie(array.name, scalar.name, 'indexed', add & ~Attribute.exported);
  const given = array.value !== undefined ? array : scalar.value !== undefined ? scalar : undefined;
  if (!given && !text) {
    if (shell.rules.declaredIsEmpty) variables.setArray(array.name, []);
  } else if (!given && !keepsArray && typeof oldElements === 'object')
    variables.set(scalar.name, oldElements.values(shell.rules).join(separator));
  else if (!given && typeof oldElements === 'object') variables.setValue(array.name, oldElements.copy());
  else if (!given && !keepsArray) variables.set(scalar.name, String(text));
  return andThen(given && declareOperand(shell, given, { add: 0, remove: 0 }), () => {
    if (request.add & Attribute.readonly)
      for (const { name } of [scalar, array]) variables.declare(name, { add: Attribute.readonly });
    return 0;
  });
}

function tieProblem(shell: Shell, scalar: Operand, array: Operand, { place }: Request): string | undefined {
  if (scalar.name === array.name) return `can't tie a variable to itself: ${scalar.name}`;
  if (scalar.subscripts.length + array.subscripts.length > 0) return `can't tie array elements: ${scalar.name}`;
  if (typeof scalar.value === 'object') return `first argument of tie must be scalar: ${scalar.name}`;
  if (typeof array.value === 'string') return `second argument of tie must be array: ${array.name}`;
  if (scalar.value !== undefined && array.value !== undefined)
    return `only one tied parameter can have value: ${scalar.name}`;
  const old = shell.variables.binding(scalar.name);
  const { rule, tie } = shell.variables.binding(array.name)?.details ?? {};
  if (rule && tie && tie.partner !== scalar.name)
    return `${array.name} special parameter can only be tied to special parameter ${tie.partner}`;
  if (old?.details.tie && typeof old.value === 'object') return `already tied as non-scalar: ${scalar.name}`;
  const isOther = old?.details.tie && old.details.tie.partner !== array.name;
  const isHidden = place === 'local' && old?.scope !== shell.variables.scope.depth && !old?.details.rule;
  return isOther && !isHidden ? `can't tie already tied scalar: ${scalar.name}` : undefined;
}
