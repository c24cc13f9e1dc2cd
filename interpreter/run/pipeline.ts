import { andThen, isTask, type MaybeTask, type Task } from '../base/task';
import type { Outcome } from '../state/outcome';
import type { Shell } from '../state/shell';
import type { Command, Pipeline } from '../syntax/tree';
import { actOnFailure, exempt, mindsFailure } from './errexit';
import type { Compiler, Runner } from './runner';
import { runStages } from './stages';
import { timed } from './time';
import { attend } from './traps';

/** The status of these is their own. That of `if`, a loop or `{ }` is an inner command's, and was dealt with there. */
const OWN_STATUS: readonly Command['kind'][] = ['simple', 'subshell', 'arithmetic', 'condition', 'function'];

export function compilePipeline(pipeline: Pipeline, compiler: Compiler): Runner {
  const { commands, negated, time } = pipeline;
  const stages = commands.map((command) => compiler.command(command));
  const isSingle = commands.length === 1;
  const hasOwnStatus = !isSingle || OWN_STATUS.includes(commands[0].kind);
  let run: Runner = isSingle ? stages[0] : stages.length > 0 ? (shell) => runStages(shell, pipeline, stages) : () => 0;
  if (time) run = timed(pipeline, run);
  if (negated)
    run = negate(
      run,
      isSingle && hasOwnStatus,
      commands.some(({ kind }) => kind !== 'simple'),
    );
  const isArithmetic = isSingle && commands[0].kind === 'arithmetic';
  const canFail = hasOwnStatus && !negated;

  const last = commands.at(-1);
  const endsCompound = last !== undefined && !OWN_STATUS.includes(last.kind) && !(last.kind === 'group' && last.always);

  function isFailure(shell: Shell): boolean {
    const { process, options } = shell;
    const { isFailureSettled } = process;
    process.isFailureSettled = false;
    const isDisputed =
      canFail === process.endsExempt && (options.errexit || process.traps.size > 0 || options.has('errreturn'));
    const counts = isDisputed && shell.rules.exemptStatusPassesThroughCalls ? !canFail : canFail;
    return counts && !isFailureSettled && mindsFailure(shell) && (!isArithmetic || shell.rules.arithmeticTripsErrexit);
  }

  function conclude(shell: Shell, outcome: Outcome): MaybeTask<Outcome> {
    if (typeof outcome !== 'number') return outcome;
    shell.status = outcome;
    if (endsCompound) shell.process.endsExempt = true;
    if (shell.pipeStatus && isSingle && !negated && resetsPipeStatus(shell, commands[0])) shell.pipeStatus = undefined;
    const hasFailed = outcome !== 0 && isFailure(shell);
    return hasFailed || shell.needsAttention ? react(shell, outcome, hasFailed) : outcome;
  }
  function* concludeLater(shell: Shell, task: Task<Outcome>): Task<Outcome> {
    const result = conclude(shell, yield* task);
    return isTask(result) ? yield* result : result;
  }
  return (shell) => {
    const result = run(shell);
    if (typeof result === 'number') return conclude(shell, result);
    return isTask(result) ? concludeLater(shell, result) : result;
  };
}

/** bash counts every command with a status of its own as a pipeline of one. zsh counts loops and `{ }`, but not `x=1`. */
function resetsPipeStatus(shell: Shell, command: Command): boolean {
  if (command.kind === 'function') return false;
  const isCall = command.kind === 'subshell' || (command.kind === 'simple' && command.words.length > 0);
  return isCall || OWN_STATUS.includes(command.kind) !== shell.rules.compoundResetsPipeStatus;
}

function* react(shell: Shell, status: number, hasFailed: boolean): Task<Outcome> {
  return (yield* attend(shell)) ?? (hasFailed ? yield* actOnFailure(shell, status) : undefined) ?? status;
}

function negate(run: Runner, setsPipeStatus: boolean, isCompound: boolean): Runner {
  const marked: Runner = (shell) => {
    shell.process.endsExempt = true;
    return run(shell);
  };
  const exempted = exempt('negation', marked);
  const isUnguarded = (shell: Shell): boolean =>
    !shell.options.errexit &&
    (isCompound || shell.functions.size > 0) &&
    shell.process.traps.size === 0 &&
    shell.rules.negationExemptsOnlyIfSet;
  return (shell) =>
    andThen(isUnguarded(shell) ? marked(shell) : exempted(shell), (outcome): Outcome => {
      if (typeof outcome !== 'number') {
        if (outcome.kind === 'return' && shell.rules.negationAppliesToReturn)
          return { ...outcome, status: Number(outcome.status === 0) };
        return outcome.levels && shell.rules.negationAppliesToBreak ? { ...outcome, status: 1 } : outcome;
      }
      if (setsPipeStatus) shell.pipeStatus = [outcome];
      return outcome === 0 ? 1 : 0;
    });
}
