// The builtins that run another command: command, builtin, exec, and zsh's noglob and -.
import { settle, type MaybeTask, type Task } from '../../base/task';
import { ShellError } from '../../dialect/errors';
import {
  EXEC_NEEDS_COMMAND,
  EXEC_NOT_FOUND,
  NOT_A_BUILTIN,
  REDIRECT_TAKES_NO_COMMAND,
} from '../../dialect/wording/execution';
import { invoke, resolve, runBuiltin } from '../../run/invoke';
import { findBuiltin } from '../../run/lookup';
import { runProgram, type ProgramOptions } from '../../run/program';
import { checkUnrestricted } from '../../run/restricted';
import { statusOf, type Outcome } from '../../state/outcome';
import type { Shell } from '../../state/shell';
import type { Builtin, BuiltinCall } from '../../state/world';
import { manageBuiltins } from '../commands/ksh-builtin';
import { parseFlags } from '../flags';
import { describeCommand } from '../type';

/** The call that starts at `args[first]`. */
function innerCall({ args, assignments }: BuiltinCall, first: number): BuiltinCall {
  const moved = assignments && new Map([...assignments].map(([index, assignment]) => [index - first - 1, assignment]));
  return { name: args[first], args: args.slice(first + 1), assignments: moved };
}

/** A program's errors are not those of the builtin that started it. */
function startProgram(shell: Shell, argv: string[], options: ProgramOptions): Task<Outcome> {
  shell.builtinName = undefined;
  return runProgram(shell, argv, options);
}

function* command(shell: Shell, call: BuiltinCall): Task<Outcome> {
  const flags = parseFlags(shell, call, {
    letters: { bash: 'pvV', ksh: 'pvVx' },
    lenient: /^-[^pvV-]/.test(call.args[0] ?? '') && !shell.rules.commandRunsBuiltins,
    keepsDash: true,
  });
  const { operands } = flags;
  const description = flags.has('V') && flags.has('v') && !shell.rules.lastDescriptionFlagWins ? 'V' : flags.last('vV');
  if (description)
    return describeAll(shell, operands, description === 'V', flags.has('p') ? shell.rules.standardPath : undefined);
  if (operands.length === 0) return 0;
  const builtin = findBuiltin(shell, operands[0]);
  if (flags.has('p')) checkUnrestricted(shell, '-p');
  if (!builtin || flags.has('x') || !shell.rules.commandRunsBuiltins) {
    return yield* startProgram(shell, operands, { searchPath: flags.has('p') ? shell.rules.standardPath : undefined });
  }
  const outcome = yield* settle(runBuiltin(shell, builtin, innerCall(call, flags.firstOperand), false));
  return typeof outcome === 'object' && outcome.isError && shell.rules.specialBuiltinErrorsExit
    ? outcome.status
    : outcome;
}

function describeAll(shell: Shell, names: string[], isVerbose: boolean, path?: string): number {
  if (names.length === 0) return shell.rules.bareCommandDescription;
  const several = names.length > 1 ? shell.rules.commandDescribesSeveral : 'all';
  const statuses = (several === 'first' ? names.slice(0, 1) : names).map((name) =>
    describeCommand(shell, name, isVerbose, path),
  );
  return several === 'any' && statuses.includes(0) ? 0 : Math.max(0, ...statuses);
}

function builtinOnly(shell: Shell, call: BuiltinCall): MaybeTask<Outcome> {
  if (shell.rules.builtinCommandLoads) return manageBuiltins(shell, call);
  const first =
    call.args[0]?.startsWith('-') && shell.rules.builtinTakesOptions
      ? parseFlags(shell, call, { letters: '' }).firstOperand
      : 0;
  const name = call.args.at(first);
  if (name === undefined) return 0;
  const builtin = findBuiltin(shell, name);
  if (!builtin) throw new ShellError('builtin', NOT_A_BUILTIN, [name]);
  return runBuiltin(shell, builtin, innerCall(call, first), true);
}

/** ksh's `exec` without a command, which is no special builtin. */
function redirect(shell: Shell, call: BuiltinCall): number {
  const { operands } = parseFlags(shell, call, { letters: '' });
  if (operands.length > 0) throw new ShellError('builtin', REDIRECT_TAKES_NO_COMMAND, operands, { status: 2 });
  shell.process.keepsRedirectionsOf = shell.at;
  return 0;
}

function* exec(shell: Shell, call: BuiltinCall): Task<Outcome> {
  const hasFlags = call.args[0]?.startsWith('-') && shell.rules.execOptions;
  const flags = hasFlags ? parseFlags(shell, call, { letters: { bash: 'cla:', ksh: 'ca:' } }) : undefined;
  const argv = flags?.operands ?? call.args;
  if (argv.length === 0 && flags && shell.rules.execRunsFunctions)
    throw new ShellError('builtin', EXEC_NEEDS_COMMAND, [], { effect: 'exit' });
  if (argv.length === 0) {
    shell.process.keepsRedirectionsOf = shell.at;
    return 0;
  }
  checkUnrestricted(shell, argv[0]);
  const target = resolve(shell, argv[0]);
  if (target && shell.rules.execRunsFunctions) shell.process.setTrap('EXIT', undefined);
  if (target && shell.rules.execRunsFunctions)
    return { kind: 'exit', status: statusOf(yield* settle(invoke(shell, target, argv))) };
  if (shell.rules.execRunsFunctions) shell.builtinName = undefined;
  const outcome = yield* runProgram(shell, argv, {
    replacesShell: true,
    clearsEnvironment: flags?.has('c'),
    zero: flags?.has('l') || flags?.has('a') ? (flags.has('l') ? '-' : '') + (flags.value('a') ?? argv[0]) : undefined,
    notFound: EXEC_NOT_FOUND,
  });
  if (typeof outcome === 'number' && shell.options.has('execfail') && shell.subshellDepth === 0) return outcome;
  if (typeof outcome === 'number' && shell.rules.failedExecRunsExitTrap) return { kind: 'exit', status: outcome };
  // The program took the shell's place, so there is no shell left to run the trap.
  shell.process.setTrap('EXIT', undefined);
  return typeof outcome === 'number' ? { kind: 'exit', status: outcome } : outcome;
}

function modified(shell: Shell, call: BuiltinCall): MaybeTask<Outcome> {
  const { args } = call;
  if (args.length === 0) return 0;
  const target = resolve(shell, args[0]);
  if (!target) return startProgram(shell, args, { zero: call.name === '-' ? `-${args[0]}` : undefined });
  return invoke(shell, target, args, innerCall(call, 0).assignments);
}

export const commandBuiltins: Builtin[] = [
  { name: 'command', run: command },
  { name: 'builtin', rule: 'hasBuiltinCommand', run: builtinOnly },
  { name: 'exec', special: true, run: exec },
  { name: 'redirect', rule: 'redirectBuiltin', run: redirect },
  { name: 'noglob', rule: 'precommandModifiers', run: modified },
  { name: '-', rule: 'precommandModifiers', run: modified },
];
