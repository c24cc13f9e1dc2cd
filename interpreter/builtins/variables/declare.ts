import { isTask, type MaybeTask, type Task } from '../../base/task';
import { ShellError } from '../../dialect/errors';
import { holds, SET_OPTIONS, storedOption } from '../../dialect/option-names';
import type { YesNoRuleId } from '../../dialect/table';
import { BAD_DECLARED_NAME, CANNOT_UNTIE, NOT_IN_FUNCTION } from '../../dialect/wording/variables';
import type { Outcome } from '../../state/outcome';
import type { Shell } from '../../state/shell';
import type { Builtin, BuiltinCall } from '../../state/world';
import { Flags, parseFlags, type Flag, type FlagSyntax } from '../flags';
import { reportOperandError } from './failure';
import { declareFunctions } from './functions';
import { listDeclarations, matchingNames, showIfDeclared, showNamed } from './listing';
import { declareOperand, operandAt, type Operand } from './operand';
import { declarePlainLocals } from './plain-locals';
import { readRequest, type Request } from './request';
import { declareStatic, moveVariable, tieVariables } from './special-forms';
import { defineType, listTypes, takeIndexType } from './types';

interface Form {
  name: string;
  rule?: YesNoRuleId;
  special?: Builtin['special'];
  syntax: FlagSyntax;
  /** The flags that the name stands for. */
  implies?: string;
}

const KSH_LETTERS = 'abfgh:i#lmprstuxACE#F#HM:STX#';
const ZSH_LETTERS = 'AE#F#HL#R#TUZ#afhi#lp#tu';

const TYPESET: FlagSyntax = {
  letters: {
    sh: 'aAfgilprux',
    bash: 'aAcfFgGiIlprtux',
    ksh: KSH_LETTERS,
    zsh: 'AE#F#HTUafghi#klmp#rtuxz',
  },
  ruled: { n: 'nameReferences', 'L#': 'paddingAttributes', 'R#': 'paddingAttributes', 'Z#': 'paddingAttributes' },
  plus: true,
};

const FORMS: readonly Form[] = [
  {
    name: 'export',
    special: true,
    implies: 'x',
    syntax: { letters: { sh: 'p', bash: 'aAfnp', ksh: 'p', zsh: `${ZSH_LETTERS}r` } },
  },
  {
    name: 'readonly',
    special: true,
    implies: 'r',
    syntax: { letters: { sh: 'p', bash: 'aAfnp', ksh: 'p', zsh: `${ZSH_LETTERS}gx` } },
  },
  { name: 'local', rule: 'localBuiltin', special: 'localIsSpecial', syntax: { ...TYPESET, keepsDash: true } },
  { name: 'typeset', rule: 'typesetBuiltin', special: 'typesetIsSpecial', syntax: TYPESET },
  { name: 'declare', rule: 'declareBuiltin', syntax: TYPESET },
  { name: 'integer', rule: 'numericDeclarations', implies: 'i', syntax: TYPESET },
  {
    name: 'float',
    rule: 'numericDeclarations',
    implies: 'E',
    syntax: { ...TYPESET, letters: { ksh: KSH_LETTERS, zsh: 'E#F#Hghlp#rtux' } },
  },
  { name: 'nameref', rule: 'namerefBuiltin', implies: 'n', syntax: TYPESET },
  { name: 'compound', rule: 'compoundVariables', implies: 'C', syntax: TYPESET },
];

function readFlags(shell: Shell, call: BuiltinCall, { name, syntax, implies }: Form): Flags {
  const hasFlags = /^[-+]/.test(call.args[0] ?? '');
  const takesFlags = hasFlags && (name !== 'local' || shell.rules.typesetBuiltin);
  const plus = syntax.plus || (takesFlags && call.args[0].startsWith('+') && shell.rules.readonlyCanBeRemoved);
  const flags = takesFlags
    ? parseFlags(shell, call, plus === syntax.plus ? syntax : { ...syntax, plus })
    : new Flags([], call.args, 0);
  if (!implies) return flags;
  // `export -n` takes the attribute away.
  const isNegated = !syntax.plus && flags.has('n');
  const implied: Flag[] = [{ letter: implies, isOn: !isNegated }];
  if ('iE'.includes(implies) && !flags.has('s') && shell.rules.integersHaveSizes)
    implied.push({ letter: 'l', isOn: true });
  const given = isNegated ? flags.given.filter(({ letter }) => letter !== 'n') : flags.given;
  return new Flags([...(isNegated && implies === 'r' ? [] : implied), ...given], flags.operands, flags.firstOperand);
}

function refuseLettersAfterArray(shell: Shell, clusters: readonly string[]): void {
  const cluster = clusters.find((text) => /^-\w*a[A-Za-z]/.test(text));
  if (cluster && shell.rules.arrayFlagComesLast)
    throw new ShellError('builtin', BAD_DECLARED_NAME, [cluster, cluster], { effect: 'exit' });
}

function placeOf(shell: Shell, name: string, flags: Flags): Request['place'] {
  if (shell.variables.scope.depth === 0) return undefined;
  if (flags.given.findLast(({ letter }) => letter === 'g')?.isOn)
    return shell.rules.globalFlagSkipsLocals ? 'global' : undefined;
  if (name === 'export') return undefined;
  if (name === 'readonly' && !shell.rules.readonlyIsLocal) return undefined;
  return name !== 'local' && flags.has('x') && !flags.hasPlus('g') && shell.rules.exportFlagIsGlobal
    ? undefined
    : 'local';
}

/** `local -`: the options of `set` come back when the function ends. */
function keepOptionsLocal(shell: Shell): void {
  const { options, variables } = shell;
  if (variables.scope.owner !== variables) return;
  (variables.scope.cleanups ??= []).unshift(() => {
    for (const listed of SET_OPTIONS[shell.dialect]) {
      const { name } = storedOption(listed);
      shell.setOption(name, holds(options, { name, isOn: true }));
    }
  });
}

/** dash notices a bad name in `local name=value` only when it comes to unset it. */
function refuseOnReturn({ variables }: Shell, name: string): void {
  if (variables.scope.owner !== variables) return;
  (variables.scope.cleanups ??= []).push(() => {
    throw new ShellError('builtin', BAD_DECLARED_NAME, [name, name], { effect: 'exit' });
  });
}

type DeclareOne = (operand: Operand, request: Request) => MaybeTask<void>;

function goesOnAfterFailure(shell: Shell, builtin: string): boolean {
  return /^(nameref|integer|float|compound)$/.test(builtin) && shell.rules.shortFormsAreOrdinary;
}

/** Declares the operands from `start` on. It makes a generator only when one of them has to wait. */
function declareEach(
  shell: Shell,
  call: BuiltinCall,
  start: number,
  request: Request,
  declare: DeclareOne,
  statusBefore: number,
): MaybeTask<number> {
  let status = statusBefore;
  const isFatal = (): boolean =>
    (shell.rules.declarationErrorsAreFatal && !goesOnAfterFailure(shell, call.name)) ||
    (shell.options.has('posix') && /^(export|readonly)$/.test(call.name));
  function* wait(task: Task<void>, next: number): Task<number> {
    try {
      yield* task;
    } catch (error) {
      status = reportOperandError(shell, error, isFatal);
    }
    const rest = declareEach(shell, call, next, request, declare, status);
    return isTask(rest) ? yield* rest : rest;
  }
  for (let index = start; index < call.args.length; index++) {
    const text = call.args[index];
    try {
      const isOptions = text === '-' && call.name === 'local';
      if (index === start && !isOptions && /^[-+]$/.test(text) && shell.rules.numericDeclarations) continue;
      const isOdd = call.name === 'local' && /^[^-=][^=]*=/.test(text) && !/^[A-Za-z_]\w*=/.test(text);
      if (isOdd && shell.rules.localTakesAnyName) {
        refuseOnReturn(shell, text.split('=')[0]);
        continue;
      }
      const result = isOptions ? keepOptionsLocal(shell) : declare(operandAt(shell, call, index), request);
      if (isTask(result)) return wait(result, index + 1);
    } catch (error) {
      status = reportOperandError(shell, error, isFatal);
    }
  }
  return status;
}

function declarerFor(shell: Shell, name: string, flags: Flags): DeclareOne {
  if (flags.has('S')) return (operand, request) => declareStatic(shell, operand, request);
  if (flags.has('m')) return (operand, request) => moveVariable(shell, operand, request);
  if (flags.has('T')) return (operand) => defineType(shell, operand);
  return (operand, request) => {
    // bash's `readonly -a name` makes no array without a value.
    const ignoresKind =
      request.kind &&
      operand.value === undefined &&
      /^(export|readonly)$/.test(name) &&
      !shell.rules.exportTakesElements;
    if (ignoresKind) return declareOperand(shell, operand, { ...request, kind: undefined });
    const isBare = operand.value === undefined && flags.given.length === 0 && operand.subscripts.length === 0;
    return isBare && showIfDeclared(shell, operand.name, request) ? undefined : declareOperand(shell, operand, request);
  };
}

/** zsh: `typeset -m PATTERN...` works on the variables whose names match. */
function declareMatching(shell: Shell, call: BuiltinCall, flags: Flags, request: Request): MaybeTask<number> {
  const args = flags.operands.flatMap((operand) => {
    const [, pattern, value] = /^([^=]*)(.*)$/s.exec(operand) as RegExpExecArray;
    return matchingNames(shell, shell.variables.names(), pattern).map((name) => name + value);
  });
  const changes =
    request.add ||
    request.remove ||
    request.kind ||
    flags.hasPlus('g') ||
    args.some((argument) => argument.includes('='));
  if (flags.has('p') || !changes) return args.length > 0 ? listDeclarations(shell, call.name, flags, request, args) : 0;
  const place = flags.hasPlus('g') ? 'local' : undefined;
  return declareEach(
    shell,
    { name: call.name, args },
    0,
    { ...request, place },
    (operand, each) => declareOperand(shell, operand, each),
    0,
  );
}

export function runDeclaration(
  shell: Shell,
  written: BuiltinCall,
  form: Form,
  declare?: DeclareOne,
): MaybeTask<Outcome> {
  const { name } = form;
  if (name === 'local' && shell.variables.scope.depth === 0 && !shell.rules.localOutsideFunction) {
    throw new ShellError('builtin', NOT_IN_FUNCTION);
  }
  const done = form.implies || declare ? 0 : declarePlainLocals(shell, written);
  if (done > 0 && done === written.args.length) return 0;
  const [call, indexType] = shell.variables.hasCompounds ? takeIndexType(shell, written) : [written];
  const flags = readFlags(shell, call, form);
  if (flags.has('a') && form.syntax.plus) refuseLettersAfterArray(shell, call.args.slice(0, flags.firstOperand));
  const { given, operands } = flags;
  const mentions = (letter: string): boolean => flags.has(letter) || flags.hasPlus(letter);
  if (
    given.length > 0 &&
    (flags.has('f') ||
      (flags.hasPlus('f') && shell.rules.functionsBuiltin) ||
      (mentions('F') && !shell.rules.numericDeclarations))
  )
    return declareFunctions(shell, name, flags);
  shell.variables.notation = undefined;
  const request = readRequest(shell, name, given);
  request.place = placeOf(shell, name, flags);
  if (indexType) request.details = { ...request.details, indexType };
  if (operands.length === 0 && flags.has('T') && shell.rules.typesetMoves) return listTypes(shell);
  if (
    operands.length === 0 ||
    (operands[0] === '+' &&
      operands.length === 1 &&
      (form.syntax.plus ? shell.rules.numericDeclarations : shell.rules.readonlyCanBeRemoved))
  )
    return listDeclarations(shell, name, flags, request);
  if (given.length > 0) {
    if (mentions('m') && !shell.rules.typesetMoves) return declareMatching(shell, call, flags, request);
    if (flags.hasPlus('T') && !shell.rules.typesetMoves)
      throw new ShellError('builtin', CANNOT_UNTIE, [], { effect: 'exit' });
    if (flags.has('T') && !shell.rules.typesetMoves) return tieVariables(shell, call, flags, request);
    if (mentions('p')) {
      const status = showNamed(shell, call, flags, request);
      if (status !== undefined) return status;
    }
  }
  return declareEach(shell, call, flags.firstOperand + done, request, declare ?? declarerFor(shell, name, flags), 0);
}

export const declarationBuiltins: Builtin[] = FORMS.map((form) => ({
  name: form.name,
  rule: form.rule,
  special: form.special,
  declaration: true,
  run: (shell, call) => runDeclaration(shell, call, form),
}));
