// exit, return, break and continue.
import { ShellError } from '../../dialect/errors';
import {
  NOT_LOGIN_SHELL,
  BAD_LOOP_COUNT,
  NOT_A_NUMBER,
  NOT_IN_FUNCTION,
  NOT_IN_LOOP,
  TOO_MANY_ARGUMENTS,
} from '../../dialect/wording/execution';
import { evaluateInteger } from '../../expand/arithmetic';
import { fail } from '../../run/failure';
import { warn } from '../../state/io';
import type { Outcome } from '../../state/outcome';
import type { Shell } from '../../state/shell';
import type { Builtin } from '../../state/world';
import { parseFlags } from '../flags';

const USAGE_STATUS = 2;
/** bash's status for a loop count that is not a number. */
const BAD_COUNT_STATUS = 128;

/** Undefined when this shell does not take the text for a number. */
function numberIn(shell: Shell, text: string): number | undefined {
  if (/^(0|[1-9]\d{0,8})$/.test(text)) return Number(text);
  const reading = shell.rules.statusArgument;
  if (reading === 'arithmetic') return evaluateInteger(shell, text) | 0;
  const digits = (reading === 'lenient' ? /^\s*([-+]?\d+)/ : /^\s*([-+]?\d+)\s*$/).exec(text)?.[1];
  if (digits === undefined) return reading === 'lenient' ? 0 : undefined;
  const value = BigInt(digits);
  if (BigInt.asIntN(32, value) !== value && shell.rules.largeStatusIs128) return 128;
  if (reading === 'digits' && (value < 0 || value >= 2 ** 31)) return undefined;
  return reading === 'integer' && BigInt.asIntN(64, value) !== value ? undefined : Number(BigInt.asIntN(32, value));
}

function operandsOf(shell: Shell, name: string, args: string[]): string[] {
  if (args[0]?.startsWith('-') && shell.rules.jumpsTakeOptions)
    return parseFlags(shell, { name, args }, { letters: '', negativeNumbers: name === 'exit' || name === 'return' })
      .operands;
  return args[0] === '--' && shell.rules.evalTakesOptions ? args.slice(1) : args;
}

/** An outcome if a second argument stops the builtin. */
function rejectExtra(shell: Shell, operands: string[]): Outcome | undefined {
  const handling = operands.length > 1 ? shell.rules.extraControlArguments : 'ignored';
  if (handling === 'ignored') return undefined;
  warn(shell, TOO_MANY_ARGUMENTS);
  return handling === 'fail' ? 1 : { kind: shell.input === 'command' ? 'exit' : 'discard', status: 1 };
}

function leaveWith(shell: Shell, kind: 'exit' | 'return', args: string[], unstated: number): Outcome {
  const operands = operandsOf(shell, kind, args);
  if (operands.length === 0) return { kind, status: unstated };
  const status = numberIn(shell, operands[0]);
  if (status === undefined) {
    if (shell.rules.specialBuiltinErrorsExit)
      throw new ShellError('builtin', NOT_A_NUMBER, [operands[0]], { status: USAGE_STATUS });
    warn(shell, NOT_A_NUMBER, operands[0]);
    return { kind, status: USAGE_STATUS };
  }
  if (kind === 'return') shell.variables.lastCalculated = status;
  const wraps = (status & 0xff) !== status && (kind === 'exit' || shell.rules.returnWrapsStatus);
  return rejectExtra(shell, operands) ?? { kind, status: wraps ? status & 0xff : status };
}

const exit: Builtin = {
  name: 'exit',
  special: true,
  run(shell, { args }) {
    const trap = args.length === 0 ? shell.process.runningTraps.at(-1) : undefined;
    const isKept =
      trap &&
      trap.statusBefore !== shell.status &&
      (trap.name === 'EXIT' ? shell.rules.bareExitInTrapKeepsStatus : shell.rules.bareJumpInSignalTrap === 'both');
    let outcome: Outcome;
    try {
      outcome = leaveWith(shell, 'exit', args, isKept ? trap.statusBefore : shell.status);
    } catch (error) {
      // zsh takes arithmetic that it cannot work out for 0.
      if (!(error instanceof ShellError) || error.kind !== 'arithmetic') throw error;
      fail(shell, error, 'exit');
      outcome = { kind: 'exit', status: 0 };
    }
    return typeof outcome === 'object' ? { ...outcome, isExplicit: true } : outcome;
  },
};

function logout(): never {
  throw new ShellError('builtin', NOT_LOGIN_SHELL);
}

function unstatedReturn(shell: Shell): number {
  const trap = shell.process.runningTraps.at(-1);
  const isInTrap =
    trap?.functionDepth === shell.functionDepth && trap.name !== 'DEBUG' && trap.statusBefore !== shell.status;
  return isInTrap && shell.rules.bareJumpInSignalTrap !== 'neither' ? trap.statusBefore : shell.status;
}

const returnBuiltin: Builtin = {
  name: 'return',
  special: true,
  run(shell, { args }) {
    if (shell.frame || shell.rules.returnEndsScript) return leaveWith(shell, 'return', args, unstatedReturn(shell));
    const rejected = rejectExtra(shell, operandsOf(shell, 'return', args));
    if (rejected !== undefined) return rejected;
    throw new ShellError('builtin', NOT_IN_FUNCTION, [], { status: USAGE_STATUS });
  },
};

/** How many loops `break` can leave from here. */
function loopsInReach(shell: Shell, wanted: number): number {
  const { loopDepth, outerLoops, inheritedLoops } = shell;
  const own = loopDepth + outerLoops - inheritedLoops;
  if (wanted <= Math.min(loopDepth, own)) return wanted;
  const visible = outerLoops > 0 && shell.rules.functionBreaksCallersLoop ? loopDepth + outerLoops : loopDepth;
  return Math.min(wanted, own < visible && !shell.rules.subshellSeesLoop ? own : visible);
}

function leaveLoop(shell: Shell, kind: 'break' | 'continue', args: string[]): Outcome {
  const operands = operandsOf(shell, kind, args);
  const isLabel = /\D$/.test(operands[0] ?? '') && shell.rules.statusArgument === 'lenient';
  const wanted = isLabel ? undefined : operands.length > 0 ? numberIn(shell, operands[0]) : 1;
  const levels = loopsInReach(shell, wanted !== undefined && wanted > 0 ? wanted : Infinity);
  const outside = levels === 0 ? shell.rules.breakOutsideLoop : undefined;
  if (outside === 'warns') {
    warn(shell, NOT_IN_LOOP);
    return 0;
  }
  if (wanted === undefined) {
    const status = shell.rules.badLoopCount === 'leaves' ? BAD_COUNT_STATUS : undefined;
    throw new ShellError('builtin', NOT_A_NUMBER, [operands[0]], { effect: 'exit', status });
  }
  const rejected = rejectExtra(shell, operands);
  if (rejected !== undefined) return rejected;
  if (wanted < 1) {
    if (shell.rules.badLoopCount === 'exits')
      throw new ShellError('builtin', BAD_LOOP_COUNT, [operands[0]], { effect: 'exit' });
    warn(shell, BAD_LOOP_COUNT, operands[0]);
    return levels > 0 ? { kind: 'break', status: 1, levels } : 1;
  }
  if (outside === 'exits') throw new ShellError('builtin', NOT_IN_LOOP, [], { effect: 'exit' });
  return outside ? 0 : { kind, status: 0, levels };
}

export const jumpBuiltins: Builtin[] = [
  exit,
  { ...exit, name: 'bye', rule: 'byeBuiltin' },
  { name: 'logout', rule: 'logoutBuiltin', run: logout },
  returnBuiltin,
  { name: 'break', special: true, run: (shell, { args }) => leaveLoop(shell, 'break', args) },
  { name: 'continue', special: true, run: (shell, { args }) => leaveLoop(shell, 'continue', args) },
];
