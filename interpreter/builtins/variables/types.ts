// ksh's `enum` and `typeset -T`, which each add a command that declares variables of the new type.
import { collectFunctions } from '../../state/variables/namespaces';
import { type MaybeTask, type Task } from '../../base/task';
import { ShellError } from '../../dialect/errors';
import { TYPE_NEEDS_BODY } from '../../dialect/wording/variables';
import { plainValues } from '../../expand/assignment/arrays';
import { assignCompound, qualify } from '../../expand/assignment/compound';
import { addBuiltin } from '../../state/added-builtins';
import type { Shell, ShellFunction } from '../../state/shell';
import { copyMembers } from '../../state/variables/members';
import { Attribute, type Details } from '../../state/variables/variable';
import type { Builtin } from '../../state/world';
import { parseFlags } from '../flags';
import { runDeclaration, typesetForm } from './declare';
import { declareOperand, type Operand } from './operand';
import type { Request } from './request';

function addTypeCommand(
  shell: Shell,
  name: string,
  declare: (shell: Shell, operand: Operand, request: Request) => MaybeTask<void>,
): void {
  addBuiltin(shell, {
    name,
    special: true,
    declaration: true,
    run: (user, call) =>
      runDeclaration(user, call, typesetForm(name), (operand, request) => declare(user, operand, request)),
  });
}

export const enumBuiltin: Builtin = {
  name: 'enum',
  rule: 'compoundVariables',
  declaration: true,
  run(shell, call) {
    const flags = parseFlags(shell, call, { letters: 'i' });
    flags.operands.forEach((text, index) => {
      const { name = text, value } = call.assignments?.get(flags.firstOperand + index) ?? {};
      const existing = shell.variables.lookup(name)?.value;
      const listed = typeof value === 'object' && value.kind === 'array' ? plainValues(value.elements) : undefined;
      const constants =
        listed ?? (typeof existing === 'object' && existing.kind === 'indexed' ? [...existing.values()] : []);
      if (constants.length < 2)
        throw new ShellError('builtin', TYPE_NEEDS_BODY, [name, 'must name an array containing at least two elements']);
      const type = { name, constants, ignoreCase: flags.has('i') };
      addTypeCommand(shell, name, (user, operand, request) => {
        const initial = operand.value ?? (request.kind ? undefined : constants[0]);
        return declareOperand(
          user,
          { ...operand, value: initial },
          { ...request, add: request.add | Attribute.watched, details: { type } },
        );
      });
    });
    return 0;
  },
};

type Type = NonNullable<Details['type']>;

function compoundType(name: string, methods: readonly ShellFunction[]): Type {
  const type: Type = {
    name,
    instantiate(shell, instance) {
      const { variables } = shell;
      const prototype = variables.binding(`.${name}`);
      instance.attributes |= Attribute.compound;
      instance.details = { type };
      if (prototype) copyMembers(shell, prototype, instance);
      for (const method of methods) {
        const full = `${instance.name}.${method.name}`;
        shell.functions.set(full, { ...method, name: full });
        if (/(^|\.)(getn?|set|append|unset)$/.test(method.name)) variables.attachDiscipline(full);
      }
    },
  };
  return type;
}

/** The elements of an array become instances as they are made. */
function declareInstance(shell: Shell, type: Type, operand: Operand, { kind, place }: Request): MaybeTask<void> {
  const variable = shell.variables.declare(qualify(shell, operand.name), { kind, place, details: { type } });
  if (!kind) type.instantiate?.(shell, variable);
  return operand.value === undefined ? undefined : declareOperand(shell, operand, { add: 0, remove: 0, kind });
}

/** The members are kept in the hidden compound `.Name`, and the functions of the body become each instance's. */
export function* defineType(shell: Shell, { name, value }: Operand): Task<void> {
  if (typeof value !== 'object' || value.kind !== 'compound') {
    throw new ShellError('builtin', TYPE_NEEDS_BODY, [name, 'type definition requires compound assignment']);
  }
  const takeFunctions = collectFunctions(shell);
  yield* assignCompound(shell, `.${name}`, value.body, false);
  const type = compoundType(name, takeFunctions());
  addTypeCommand(shell, name, (user, operand, request) => declareInstance(user, type, operand, request));
}
