// One operand of `typeset` and its kin: `name`, `name=value`, `name[key]=value` or `name=( ... )`.
import type { BuiltinCall } from '../../state/world';
import { andThen, type MaybeTask } from '../../base/task';
import { ShellError } from '../../dialect/errors';
import {
  BAD_DECLARED_NAME,
  CANNOT_APPEND,
  COMPOUND_EXPORTED,
  INCONSISTENT_TYPE,
  LOCAL_ELEMENT,
  READONLY_ELEMENT,
} from '../../dialect/wording/variables';
import { compileAssignment, nestedName } from '../../expand/assignment';
import { assignNamed } from '../../expand/assignment/apply';
import { makeCompound, qualify } from '../../expand/assignment/compound';
import { expandSubscript, parseReference } from '../../expand/assignment/keys';
import { pointReference } from '../../state/variables/point-reference';
import { parserHost } from '../../run/text';
import type { ExpandedAssignment, ExpandedValue } from '../../state/expanded-assignment';
import type { Shell } from '../../state/shell';
import { AssociativeArray } from '../../state/variables';
import { declaredTarget } from '../../state/variables/declare';
import { isPresetName } from '../../state/variables/presets';
import { valueOf } from '../../state/variables/read';
import { Attribute, CASED, NUMERIC, type Variable } from '../../state/variables/variable';
import { refuseIfReadonly } from '../../state/variables/write';
import { parseAssignment } from '../../syntax/parser';
import type { Request } from './request';

export type Operand = Omit<ExpandedAssignment, 'value'> & { value?: ExpandedValue };

function parseOperand(shell: Shell, text: string): Operand {
  const reference = parseReference(shell, text);
  const operator = reference && /^(?:\+?=|$)/.exec(reference.rest)?.[0];
  if (reference && operator === '+=' && shell.rules.declarationsAppend === 'never')
    throw new ShellError('builtin', CANNOT_APPEND, [reference.name]);
  if (!reference || operator === undefined) {
    throw new ShellError('builtin', BAD_DECLARED_NAME, [text, text.split('=')[0]]);
  }
  const { name, member, rest } = reference;
  const subscripts = reference.subscripts.map((subscript) => expandSubscript(shell, subscript));
  return {
    name,
    subscripts,
    member,
    append: operator === '+=',
    value: operator ? rest.slice(operator.length) : undefined,
  };
}

/** The argument at `index`, which may have been written as an assignment. */
export function operandAt(shell: Shell, call: BuiltinCall, index: number): Operand {
  const written = call.assignments?.get(index);
  if (written?.append && shell.rules.declarationsAppend !== 'always')
    throw new ShellError('builtin', CANNOT_APPEND, [written.name]);
  if (written && /^\d/.test(written.name))
    throw new ShellError('builtin', BAD_DECLARED_NAME, [call.args[index], written.name]);
  const operand = written ?? parseOperand(shell, call.args[index]);
  if (operand.subscripts.length > 0 && /^(export|readonly)$/.test(call.name) && !shell.rules.exportTakesElements) {
    const element = `${operand.name}[${operand.subscripts[0]}]`;
    throw new ShellError('builtin', BAD_DECLARED_NAME, [element, element]);
  }
  return operand;
}

/** bash reads the text of `declare -a 'list=(a b)'` as an array. */
function rereadAsArray(shell: Shell, { name, value }: Operand, isArray: boolean): MaybeTask<ExpandedValue | undefined> {
  if (typeof value !== 'string' || !isArray || !/^\(.*\)$/s.test(value) || !shell.rules.declarationsReadText)
    return value;
  const node = parseAssignment(`${name}=${value}`, parserHost(shell), shell.at);
  return node ? andThen(compileAssignment(node)(shell), (expanded: ExpandedAssignment) => expanded.value) : value;
}

function checkType(
  shell: Shell,
  { name, subscripts, value }: Operand,
  request: Request,
  old: Variable | undefined,
): void {
  if (value === undefined) return;
  if (subscripts.length > 0 && request.add & Attribute.readonly && shell.rules.declarationChecksType) {
    throw new ShellError('builtin', READONLY_ELEMENT, [`${name}[${subscripts[0]}]`]);
  }
  if (subscripts.length > 0 && request.add & NUMERIC && shell.rules.declarationChecksType)
    throw new ShellError('builtin', INCONSISTENT_TYPE, [`${name}[${subscripts[0]}]`]);
  if (subscripts.length > 0 && !request.kind) return;
  const isArray = request.kind ? request.kind !== 'scalar' : typeof old?.value === 'object' && !(request.add & NUMERIC);
  const isMismatch = typeof value === 'string' ? isArray : (request.add & NUMERIC) !== 0;
  if (isMismatch && shell.rules.declarationChecksType) throw new ShellError('builtin', INCONSISTENT_TYPE, [name]);
}

function declareReference(shell: Shell, name: string, operand: Operand, request: Request): void {
  const { variable } = declaredTarget(shell, name, request);
  const text = operand.append ? `${variable?.value ?? ''}${String(operand.value)}` : (operand.value ?? variable?.value);
  if (operand.value === '') throw new ShellError('builtin', BAD_DECLARED_NAME, ['', '']);
  if (text !== undefined && text !== '')
    pointReference(shell, name, typeof text === 'string' ? text : name, request.place, operand.usesArguments);
  shell.variables.declare(name, request);
}

/** The variables that ksh itself knows, which keep their attributes. */
const OWN_NAMES =
  /^(HOME|(OLD)?PWD|LANG|LC_[A-Z]+|[CF]?D?PATH|ENV|COLUMNS|LINES|EDITOR|VISUAL|HIST(FILE|SIZE)|REPLY|OPTARG|PS1|MAIL(PATH)?)$/;

/** ksh: whether `typeset name=value` takes the attributes and the value of the variable that is there. */
function startsAfresh(
  shell: Shell,
  old: Variable,
  { value, subscripts, append, usesArguments }: Operand,
  { kind, add }: Request,
): boolean {
  const isWritten = usesArguments !== undefined;
  if (!isWritten || append || subscripts.length > 0 || old.temporary) return false;
  const isKept = old.has(Attribute.watched | Attribute.compound | CASED) || old.details.type || old.details.indexType;
  const isTable = old.value instanceof AssociativeArray;
  if (isKept || (typeof old.value === 'object' && (typeof value === 'string' || (isTable && kind !== 'indexed'))))
    return false;
  if (old.attributes === 0 && !isTable && !(add & NUMERIC)) return false;
  return !isPresetName(shell, old.name) && !OWN_NAMES.test(old.name) && shell.rules.redeclaringResets;
}

export function declareOperand(shell: Shell, operand: Operand, request: Request): MaybeTask<void> {
  const isWord = request.kind === 'indexed' && typeof operand.value === 'string' && operand.subscripts.length === 0;
  if (isWord && shell.rules.declaredArrayNeedsList)
    return declareOperand(shell, operand, { ...request, kind: undefined });
  const { variables } = shell;
  let name = qualify(shell, operand.name);
  let { subscripts } = operand;
  if (
    operand.member ||
    (subscripts.length > 0 && request.kind && typeof operand.value !== 'string' && shell.rules.compoundVariables)
  ) {
    name = nestedName(shell, name, subscripts, operand.member);
    subscripts = [];
  }
  if (request.add & Attribute.nameref) {
    if (subscripts.length > 0) throw new ShellError('builtin', BAD_DECLARED_NAME, [`${name}[${subscripts[0]}]`, name]);
    return declareReference(shell, name, operand, request);
  }
  const target = declaredTarget(shell, name, request);
  let old = target.variable;
  const hasValue = operand.value !== undefined;
  if (hasValue && !(request.remove & Attribute.readonly && shell.rules.readonlyCanBeRemoved)) refuseIfReadonly(old);
  checkType(shell, operand, request, old);
  if (subscripts.length > 0 && target.depth && !old && !shell.rules.localElements)
    throw new ShellError('builtin', LOCAL_ELEMENT, [`${name}[${subscripts[0]}]`]);
  if (
    request.add & Attribute.exported &&
    (old?.has(Attribute.compound) || /^\w+\./.test(target.name)) &&
    !variables.compound
  )
    throw new ShellError('builtin', COMPOUND_EXPORTED, [name]);
  if (old && request.mayReset && startsAfresh(shell, old, operand, request)) {
    if (old.has(Attribute.exported)) variables.exports.forget();
    old = Object.assign(variables.bindings.own(old), {
      value: undefined,
      unformatted: undefined,
      attributes: 0,
      details: {},
    });
  }
  const wasArray = old !== undefined && typeof valueOf(shell, old) === 'object';
  const isArray = request.kind === 'indexed' || request.kind === 'associative';
  const needsArray =
    subscripts.length > 0 && !wasArray && (old?.value === undefined || !shell.rules.scalarSubscriptIsCharacter);
  const isList = typeof operand.value === 'object' && subscripts.length === 0;
  const isCompound = (request.add & Attribute.compound) !== 0 && !isArray;

  return andThen(
    rereadAsArray(shell, operand, subscripts.length === 0 && (isArray || wasArray)),
    (value: ExpandedValue | undefined) => {
      const variable = variables.declare(name, {
        remove: request.remove,
        details: isArray && request.add & Attribute.compound ? { holdsCompounds: true } : request.details,
        place: request.place,
        inherits: request.inherits,
        add: request.add & ~(hasValue ? Attribute.readonly | Attribute.compound : Attribute.compound),
        kind:
          request.kind ?? (needsArray || (isList && !wasArray && shell.rules.arrayIsOneValue) ? 'indexed' : undefined),
        willAssign: hasValue && !operand.append,
      });
      if (isCompound) makeCompound(shell, name, true);
      // `a=1 export a` keeps the value.
      if (
        variable.temporary &&
        request.add & (Attribute.exported | Attribute.readonly) &&
        shell.rules.exportKeepsPrefix
      ) {
        variable.attributes |= Attribute.kept;
      }
      if (needsArray && value === undefined && shell.rules.emptyListIsCompound)
        variable.attributes &= ~Attribute.unassigned;
      const padsArray = value === undefined && subscripts.length > 0 && !shell.rules.sparseArrays;
      if (padsArray) return assignNamed(shell, { name, subscripts, append: false, value: '' });
      if (value === undefined) return;
      const assign = (): MaybeTask<void> =>
        assignNamed(shell, { name, subscripts, append: operand.append, value }, isArray ? 'array' : 'untyped');
      return andThen(request.place ? variables.uncovering(variable, assign) : assign(), () => {
        if (request.add & Attribute.readonly)
          variables.declare(name, { add: Attribute.readonly, place: request.place });
      });
    },
  );
}
