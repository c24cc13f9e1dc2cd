import { textOf, type Span } from '../base/span';
import { andThen, eagerly, isTask, settle, type MaybeTask, type Task } from '../base/task';
import { ShellError } from '../dialect/errors';
import { BAD_LOOP_VARIABLE } from '../dialect/wording/execution';
import { compileFields, compileText } from '../expand';
import { evaluateInteger } from '../expand/arithmetic';
import { statusOf, type Outcome } from '../state/outcome';
import type { Shell } from '../state/shell';
import { quote } from '../syntax/quote';
import type { ArithmeticFor, For, Repeat, While } from '../syntax/tree';
import type { Word } from '../syntax/word-tree';
import { compileArithmeticStep } from './arithmetic-command';
import { announceExpanded, runDebugTrap } from './debug-trap';
import { exempt } from './errexit';
import { fail } from './failure';
import { scanFile, scannedRedirection } from './file-scan';
import { runPasses, type Advance } from './passes';
import type { Compiler, Runner } from './runner';
import { Menu } from './select';
import { statusOfNothing } from './status';
import { asStep } from './step';
import { xtraceEmptyLoopPart, xtraceLoopPass, type ArithmeticRole } from './xtrace';

export function compileWhile(node: While, compiler: Compiler): Runner {
  const condition = exempt('condition', compiler.list(node.condition));
  const body = compiler.list(node.body);
  function* until(shell: Shell): Task<Outcome> {
    const outcome = yield* settle(condition(shell));
    return typeof outcome === 'number' ? Number(outcome === 0) : outcome;
  }
  const test = node.until ? until : condition;
  const scanned = scannedRedirection(node);
  return (shell) =>
    scanned && shell.rules.whileScansFile
      ? eagerly(scanFile(shell, scanned, (advance) => settle(runPasses(shell, advance, body))))
      : runPasses(shell, test, body);
}

function setLoopVariable(shell: Shell, name: string, value: string): void {
  if (shell.tracer) shell.tracer.carry(() => shell.variables.setLoopVariable(name, value));
  else shell.variables.setLoopVariable(name, value);
}

function cannotSet(shell: Shell, error: unknown): Outcome {
  return shell.rules.loopVariableErrorOnlyFails
    ? { kind: 'break', status: statusOf(fail(shell, error, 'fail')) }
    : fail(shell, error);
}

function isLoopVariable(shell: Shell, name: string): boolean {
  if (!/^([\p{L}_.][\p{L}\d_.]*(\[.*\])?|\d+)$/u.test(name)) return false;
  return /^\d/.test(name)
    ? shell.rules.assignsPositionalByNumber
    : !name.endsWith(']') || shell.rules.loopVariableMayBeElement;
}

export function compileFor(node: For, compiler: Compiler): Runner {
  const { names, header } = node;
  const words = node.words && compileFields(node.words, 'list');
  const unusual = names.find((name) => !/^[A-Za-z_]\w*$/.test(name));
  const body = compiler.list(node.body);

  function* announce(shell: Shell, values: string[], reached: Span): Task<Outcome> {
    if (shell.options.xtrace) yield* xtraceLoopPass(shell, node, values);
    if (!shell.process.traps.has('DEBUG') || shell.rules.debugTrapPerStatement) return 0;
    if (!shell.rules.debugTrapAfterExpansion) return (yield* runDebugTrap(shell, header)) ?? 0;
    // ksh's trap still sees the line on which the last pass ended.
    return (yield* announceExpanded(shell, `for ${names[0]} in ${quote(values[0], 'ksh')}`, reached)) ?? 0;
  }
  function* select(shell: Shell, values: readonly string[]): Task<Outcome> {
    const menu = new Menu(shell, values, (value) => setLoopVariable(shell, names[0], value));
    if (shell.options.xtrace) yield* xtraceLoopPass(shell, node, values);
    const outcome = yield* settle(runPasses(shell, () => menu.choose(), body));
    return menu.statusAtEnd ?? outcome;
  }
  function runOver(shell: Shell, values: readonly string[]): MaybeTask<Outcome> {
    if (values.length === 0) return statusOfNothing(shell);
    if (node.kind === 'select') return select(shell, values);
    const advance: Advance = (_, pass) => {
      const first = pass * names.length;
      if (first >= values.length) return 1;
      const reached = shell.at;
      shell.at = header;
      try {
        for (let index = 0; index < names.length; index++)
          setLoopVariable(shell, names[index], values[first + index] ?? '');
      } catch (error) {
        return cannotSet(shell, error);
      }
      const isWatched = shell.options.xtrace || shell.process.traps.size > 0;
      return isWatched ? announce(shell, values.slice(first, first + names.length), reached) : 0;
    };
    return runPasses(shell, advance, body);
  }
  return asStep('for', header, (shell) => {
    if (unusual && !isLoopVariable(shell, unusual))
      return fail(
        shell,
        new ShellError('assignment', BAD_LOOP_VARIABLE, [unusual]),
        shell.rules.loopVariableErrorOnlyFails ? 'fail' : undefined,
      );
    shell.substitutionStatus = undefined;
    if (words) return andThen(words(shell), (values: string[]) => runOver(shell, values));
    const values = shell.positional.all();
    if (shell.tracer?.step) shell.tracer.step.argv = [...values];
    return runOver(shell, values);
  });
}

export function compileArithmeticFor(node: ArithmeticFor, compiler: Compiler): Runner {
  const compile = (expression: Word, role: ArithmeticRole): Runner =>
    textOf(expression.span).trim() === ''
      ? (shell) => (shell.options.xtrace ? xtraceEmptyLoopPart(shell) : 0)
      : compileArithmeticStep(expression.span, expression, role);
  const [start, condition] = [node.start, node.condition].map((part) => compile(part, 'loop'));
  const step = compile(node.step, 'step');
  const body = compiler.list(node.body);
  function* testLater(shell: Shell, task: Task<Outcome>): Task<Outcome> {
    const outcome = yield* task;
    return typeof outcome === 'number' ? yield* settle(condition(shell)) : outcome;
  }
  const advance: Advance = (shell, pass) => {
    const result = (pass === 0 ? start : step)(shell);
    if (typeof result === 'number') return condition(shell);
    return isTask(result) ? testLater(shell, result) : result;
  };
  return (shell) => runPasses(shell, advance, body);
}

export function compileRepeat(node: Repeat, compiler: Compiler): Runner {
  const countText = compileText(node.count, 'arithmetic');
  const body = compiler.list(node.body);
  return asStep('for', node.count.span, function* run(shell): Task<Outcome> {
    const count = evaluateInteger(shell, yield* settle(countText(shell)));
    if (shell.status !== 0 && shell.rules.repeatClearsStatus) shell.status = 0;
    return yield* settle(runPasses(shell, (_, pass) => (pass < count ? 0 : 1), body));
  });
}
