import { isTask, settle, type MaybeTask, type Task } from '../base/task';
import type { Outcome } from '../state/outcome';
import type { Shell } from '../state/shell';
import type { List, Statement } from '../syntax/tree';
import { startJob } from './background';
import { startCoprocess } from './coprocess';
import { runWithDebugTrap } from './debug-trap';
import { exempt } from './errexit';
import type { Compiler, Runner } from './runner';

export function compileList({ statements }: List, compiler: Compiler): Runner {
  const runners = statements.map((statement) => compileStatement(statement, compiler));
  if (runners.length === 1) return runners[0];

  function* resume(shell: Shell, task: Task<Outcome>, index: number): Task<Outcome> {
    let outcome = yield* task;
    while (typeof outcome === 'number' && ++index < runners.length) {
      const result = runners[index](shell);
      outcome = isTask(result) ? yield* result : result;
    }
    return outcome;
  }
  return (shell) => {
    let result: MaybeTask<Outcome> = 0;
    for (let index = 0; index < runners.length; index++) {
      result = runners[index](shell);
      if (typeof result !== 'number') return isTask(result) ? resume(shell, result, index) : result;
    }
    return result;
  };
}

function compileStatement(statement: Statement, compiler: Compiler): Runner {
  const andOr = compileAndOr(statement, compiler);
  const run: Runner =
    statement.mode === 'foreground'
      ? andOr
      : statement.mode === 'coprocess'
        ? (shell) => startCoprocess(shell, statement, andOr)
        : compileJob(statement, andOr, compiler);
  return (shell) => {
    if (shell.options.noexec) return 0;
    const { traps } = shell.process;
    shell.process.hasTrappedFailure = shell.process.endsExempt = false;
    return traps.size > 0 && traps.has('DEBUG') && shell.rules.debugTrapPerStatement
      ? runWithDebugTrap(shell, statement, run)
      : run(shell);
  };
}

function compileJob(statement: Statement, andOr: Runner, compiler: Compiler): Runner {
  const { first, rest } = statement;
  if (rest.length === 0) {
    const plain = first.negated ? compiler.pipeline({ ...first, negated: false }) : undefined;
    return (shell) => startJob(shell, statement, plain && !shell.rules.backgroundNegates ? plain : andOr);
  }
  const { pipeline } = rest[rest.length - 1];
  const last: Statement = { ...statement, span: pipeline.span, first: pipeline, rest: [] };
  let onlyLast: Runner | undefined;
  return (shell) => {
    if (shell.rules.backgroundTakesWholeList) return startJob(shell, statement, andOr);
    onlyLast ??= compileAndOr(statement, compiler, compileJob(last, compiler.pipeline(pipeline), compiler));
    return onlyLast(shell);
  };
}

function compileAndOr({ first, rest }: Statement, compiler: Compiler, last?: Runner): Runner {
  if (rest.length === 0) return compiler.pipeline(first);
  const runners = [first, ...rest.map(({ pipeline }) => pipeline)].map((pipeline, index) =>
    index < rest.length ? exempt('and-or', compiler.pipeline(pipeline)) : (last ?? compiler.pipeline(pipeline)),
  );
  const isWanted = (index: number, status: number): boolean => (rest[index - 1].operator === '&&') === (status === 0);

  function* resume(shell: Shell, task: Task<Outcome>, index: number): Task<Outcome> {
    let outcome = yield* task;
    while (typeof outcome === 'number' && ++index < runners.length) {
      if (isWanted(index, outcome)) outcome = yield* settle(runners[index](shell));
    }
    return outcome;
  }
  return (shell) => {
    let status = 0;
    for (let index = 0; index < runners.length; index++) {
      if (index > 0 && !isWanted(index, status)) continue;
      const result = runners[index](shell);
      if (typeof result !== 'number') return isTask(result) ? resume(shell, result, index) : result;
      status = result;
    }
    return status;
  };
}
