// ksh's `enum` and `typeset -T`, which each add a command that declares variables of the new type.
import { andThen, type MaybeTask, type Task } from '../../base/task';
import { ShellError } from '../../dialect/errors';
import { READONLY, TYPE_NEEDS_BODY, TYPE_REDEFINED, UNKNOWN_TYPE } from '../../dialect/wording/variables';
import { plainValues } from '../../expand/assignment/arrays';
import { assignCompound, qualify } from '../../expand/assignment/compound';
import { addBuiltin } from '../../state/added-builtins';
import { print } from '../../state/io';
import type { Shell } from '../../state/shell';
import { Slot } from '../../state/slot';
import { compoundText, typeCommand } from '../../state/variables/compound-text';
import { declaredTarget } from '../../state/variables/declare';
import { copyPrototype, instantiate } from '../../state/variables/instances';
import { childrenOf } from '../../state/variables/members';
import { prototypeName } from '../../state/variables/methods';
import { collectFunctions } from '../../state/variables/namespaces';
import { Attribute, NUMERIC, type VariableType } from '../../state/variables/variable';
import type { Builtin, BuiltinCall } from '../../state/world';
import { parseFlags } from '../flags';
import { functionText } from '../commands/autoload';
import { runDeclaration } from './declare';
import { declareOperand, type Operand } from './operand';
import type { Request } from './request';

const TYPES = new Slot<ReadonlyMap<string, VariableType>>(new Map());

type Declare = (shell: Shell, type: VariableType, operand: Operand, request: Request) => MaybeTask<void>;

function listInstances(shell: Shell, type: VariableType): number {
  for (const variable of shell.variables.all()) {
    if (variable.details.type === type && !/[.[]/.test(variable.name))
      print(shell, `${type.name} ${variable.name}=${compoundText(shell, variable, 'line')}\n`);
  }
  return 0;
}

function addType(shell: Shell, type: VariableType, declare: Declare): void {
  const { name } = type;
  const form = { name, syntax: { letters: 'aAh:rS', plus: true } };
  shell.variables.hasCompounds = true;
  shell.remember(TYPES, new Map(shell.recall(TYPES)).set(name, type));
  addBuiltin(shell, {
    name,
    special: true,
    declaration: true,
    run: (user, call) =>
      call.args.length === 0
        ? listInstances(user, type)
        : runDeclaration(user, call, form, (operand, request) => declare(user, type, operand, request)),
  });
}

/** Takes the `[Enum]` of `typeset -a [Enum] name` out of the arguments. */
export function takeIndexType(shell: Shell, call: BuiltinCall): [BuiltinCall, VariableType | undefined] {
  const index = call.args.findIndex((text) => /^(-\w*a)?\[\w+\]$/.test(text));
  if (index < 0 || !call.args[0].startsWith('-') || !shell.rules.compoundVariables) return [call, undefined];
  const [flags, name] = call.args[index].slice(0, -1).split('[');
  const type = shell.recall(TYPES).get(name);
  if (!type?.constants) throw new ShellError('builtin', UNKNOWN_TYPE, [name]);
  return [{ ...call, args: call.args.with(index, flags || '-a') }, type];
}

function declareConstant(shell: Shell, type: VariableType, operand: Operand, request: Request): MaybeTask<void> {
  const value = operand.value ?? (request.kind ? undefined : type.constants?.[0]);
  const details = { ...request.details, type };
  return declareOperand(shell, { ...operand, value }, { ...request, add: request.add | Attribute.watched, details });
}

export const enumBuiltin: Builtin = {
  name: 'enum',
  rule: 'compoundVariables',
  declaration: true,
  run(shell, call) {
    const flags = parseFlags(shell, call, { letters: 'i' });
    if (flags.operands.length === 0)
      throw new ShellError('builtin', '{0}', ['Usage: enum [-i] typename[=( value ... )] ...']);
    flags.operands.forEach((text, index) => {
      const { name = text, value } = call.assignments?.get(flags.firstOperand + index) ?? {};
      if (shell.recall(TYPES).has(name)) throw new ShellError('builtin', READONLY, [`.sh.type.${name}`]);
      const listed = typeof value === 'object' && value.kind === 'array' ? plainValues(value.elements) : undefined;
      if (listed) shell.variables.setArray(name, listed);
      const array = shell.variables.lookup(name)?.value;
      const constants = typeof array === 'object' && array.kind === 'indexed' ? [...array.values()] : [];
      if (constants.length < 2)
        throw new ShellError('builtin', TYPE_NEEDS_BODY, [name, 'must name an array containing at least two elements']);
      addType(shell, { name, constants, ignoreCase: flags.has('i') }, declareConstant);
    });
    return 0;
  },
};

/** `Base _` at the start of a type's body: the type takes over the base's members and functions. */
function derive(shell: Shell, base: VariableType, prototype: string, { value }: Operand): MaybeTask<void> {
  copyPrototype(shell, base, shell.variables.declare(prototype, { details: { type: { name: '', base } } }));
  if (typeof value === 'object' && value.kind === 'compound') return assignCompound(shell, prototype, value.body, true);
}

/** The elements of an array become instances as they are made. */
function declareInstance(shell: Shell, type: VariableType, operand: Operand, request: Request): MaybeTask<void> {
  const { variables } = shell;
  if (operand.name === '_' && variables.compound) return derive(shell, type, variables.compound.name, operand);
  const { kind, place, add } = request;
  const name = qualify(shell, operand.name);
  const isNew = declaredTarget(shell, name, { place }).variable?.details.type !== type;
  const variable = variables.declare(name, { kind, place, details: { type } });
  if (!kind && isNew) instantiate(shell, type, variable);
  const assigned =
    operand.value === undefined ? undefined : declareOperand(shell, operand, { add: 0, remove: 0, kind });
  return andThen(assigned, () => void (add && variables.declare(name, { add, place })));
}

/** The members are kept in a hidden compound, and the functions of the body under its name. */
export function* defineType(shell: Shell, { name, value }: Operand): Task<void> {
  if (value === undefined && shell.recall(TYPES).has(name)) return printType(shell, name);
  if (typeof value !== 'object' || value.kind !== 'compound') {
    throw new ShellError('builtin', TYPE_NEEDS_BODY, [name, 'type definition requires compound assignment']);
  }
  if (shell.recall(TYPES).has(name)) throw new ShellError('builtin', TYPE_REDEFINED, [name]);
  const prototype = prototypeName({ name });
  const takeFunctions = collectFunctions(shell);
  yield* assignCompound(shell, prototype, value.body, false);
  for (const method of takeFunctions()) shell.functions.set(`${prototype}.${method.name}`, method);
  const holder = shell.variables.declare(prototype, {});
  for (const member of childrenOf(shell, holder))
    if (member.has(NUMERIC) && member.value === undefined && !member.has(Attribute.readonly))
      shell.variables.setNumber(member.name, 0);
  const members = childrenOf(shell, holder).map((member) => member.name.slice(prototype.length + 1));
  const type = { name, members, base: holder.details.type?.base };
  holder.details = { type };
  addType(shell, type, declareInstance);
}

function printType(shell: Shell, name: string): void {
  const prototype = shell.variables.bindingAt(prototypeName({ name }), 0);
  if (!prototype) return;
  const methods = shell.functions
    .entries()
    .flatMap(([key, method]) => (key.startsWith(`${prototype.name}.`) ? `\t${functionText(shell, method)}\n` : []));
  const members = compoundText(shell, prototype, 'lines').slice(0, -1);
  print(shell, `typeset -T ${typeCommand(shell, prototype)}=${members}${methods.join('')})\n`);
}

/** `typeset -T` alone. */
export function listTypes(shell: Shell): number {
  const names = [...shell.recall(TYPES).values()].flatMap(({ name, members }) => (members ? name : [])).sort();
  print(shell, names.map((name) => `typeset -T ${name}\n`).join(''));
  for (const name of names) printType(shell, name);
  return 0;
}

/** Whether a function belongs to a type, and so is left out of listings. */
export function isMethodName(shell: Shell, name: string): boolean {
  return name.startsWith('.') && shell.recall(TYPES).has(name.split('.')[1]);
}
