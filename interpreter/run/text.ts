// Reading a script a command at a time, since each may change how the next is parsed.
import type { Source, Span } from '../base/span';
import { settle, type Task } from '../base/task';
import { INVOCATION } from '../dialect/invocation';
import { word } from '../dialect/wording';
import { UNCLOSED_BACKQUOTE } from '../dialect/wording/expansion';
import { UNCLOSED_PARAMETER, UNCLOSED_QUOTE } from '../dialect/wording/syntax';
import { findAlias } from '../state/aliases';
import { DISABLED_KEYWORDS } from '../state/disabled';
import { print, report } from '../state/io';
import { statusOf, type Outcome } from '../state/outcome';
import type { Shell } from '../state/shell';
import { ShellSyntaxError } from '../syntax/error';
import { Parser, type ParserHost } from '../syntax/parser';
import type { List } from '../syntax/tree';
import { fail } from './failure';
import { deeper } from './function';
import type { Runner } from './runner';
import { asStep } from './step';
import { loneSimpleCommand } from './subshell';

export interface Reading {
  firstLine?: number;
  /** Parses all of it before running any. */
  whole?: boolean;
  /** Appends a line to the source; false at the end of input. */
  more?: () => boolean;
  /** For the script itself, where a discarded command is followed by the next. */
  isTopLevel?: boolean;
}

export function parserHost(shell: Shell, more?: () => boolean): ParserHost {
  const { recorder, limits } = shell.world;
  return {
    // The parser tells of its own decisions, so its reads are not recorded with the last step.
    get rules() {
      return shell.options.rules;
    },
    get options() {
      return shell.options;
    },
    dialect: shell.dialect,
    limits,
    alias: (name) => findAlias(shell, name),
    isDisabled: (word) => shell.recall(DISABLED_KEYWORDS).has(word),
    more,
    decided: recorder && ((rule, span) => recorder.parserDecided(rule, span)),
    warn(wording, values, line) {
      shell.at = { ...shell.at, line };
      report(shell, { kind: 'message', message: word(wording, shell.dialect, values), effect: 'fail' });
    },
  };
}

export function* runSource(
  shell: Shell,
  source: Source,
  compile: (list: List) => Runner,
  reading: Reading,
): Task<Outcome> {
  const parser = new Parser(source, parserHost(shell, reading.more), reading.firstLine ?? 1);
  let echoed = 0;
  const next = (): List | undefined => {
    try {
      return parser.next();
    } finally {
      const read = source.text.slice(echoed, parser.offset);
      echoed = parser.offset;
      if (read !== '' && shell.options.verbose && echoesInput(shell, source))
        print(
          shell,
          read.endsWith('\n') ||
            ((source.kind === 'eval' || shell.input === 'command') && !shell.rules.verboseEndsLines)
            ? read
            : `${read}\n`,
          2,
        );
    }
  };
  let status = 0;
  for (;;) {
    try {
      const parsed = reading.whole ? [...iterate(next)] : iterate(next);
      for (const list of parsed) {
        if (list.statements.length === 0) continue;
        const outcome = yield* settle(compile(list)(shell));
        const goesOn =
          typeof outcome === 'number' ||
          (outcome.kind === 'discard' && (reading.isTopLevel || outcome.isError)) ||
          (reading.isTopLevel && outcome.isError && survivesErrors(shell));
        if (!goesOn) return outcome;
        status = shell.status = statusOf(outcome);
        if (reading.isTopLevel && loneSimpleCommand(list)?.words.length)
          shell.lastTopLevelArgument = shell.lastArgument;
        if (
          reading.isTopLevel &&
          shell.input !== 'command' &&
          (shell.options.has('onecmd') || shell.options.has('singlecommand'))
        )
          return status;
      }
      return status;
    } catch (error) {
      const isInArray = error instanceof ShellSyntaxError && error.context === 'array';
      const goesOn =
        reading.isTopLevel &&
        ((isInArray && shell.rules.arraySyntaxErrorSkipsLine) || (!reading.whole && survivesErrors(shell)));
      const outcome = yield* settle(syntaxError(shell, error, reading));
      if (!goesOn) return outcome;
      status = shell.status = statusOf(outcome);
      parser.skipLine();
    }
  }
}

function survivesErrors({ options, input, dialect }: Shell): boolean {
  if (options.has('continueonerror')) return true;
  return input === 'stdin' && INVOCATION[dialect].survivesErrors === true && !options.errexit && !options.nounset;
}

function echoesInput(shell: Shell, { kind }: Source): boolean {
  if (kind === 'script' && shell.input === 'command') return !INVOCATION[shell.dialect].hidesCommandText;
  return kind === 'script' || kind === 'file' || shell.rules.verboseEchoesEval;
}

function* iterate(next: () => List | undefined): Generator<List> {
  for (let list; (list = next());) yield list;
}

function syntaxError(shell: Shell, error: unknown, { isTopLevel }: Reading): ReturnType<Runner> {
  if (!(error instanceof ShellSyntaxError)) return fail(shell, error);
  return asStep('syntax-error', error.span, () => {
    if (error.rule) shell.tracer?.asked(error.rule);
    const statusBefore = shell.status;
    const isFatal =
      isTopLevel ||
      shell.rules.syntaxErrorInEvalExits ||
      (error.span.source.kind === 'file' && shell.rules.evalContainsErrors);
    if (error.isInSubstitution && !isTopLevel && !error.isIncomplete && shell.rules.substitutionSyntaxErrorEscapesEval)
      return { kind: 'exit', status: Math.min(1, statusOf(fail(shell, error, 'exit'))) };
    const outcome: Outcome = !error.isSilent
      ? fail(shell, error, isFatal ? 'exit' : 'fail')
      : isFatal
        ? { kind: 'exit', status: shell.rules.syntaxErrorStatus }
        : shell.rules.syntaxErrorStatus;
    if (error.sourceLine && !error.isSilent)
      report(shell, { kind: 'syntax', message: error.sourceLine, effect: 'fail' });

    const chosen =
      error.context === 'array' && shell.rules.arraySyntaxErrorSkipsLine
        ? 1
        : isTopLevel && keepsStatus(shell, error, statusBefore)
          ? statusBefore
          : statusOf(outcome);
    return typeof outcome === 'number' ? chosen : { ...outcome, status: chosen };
  })(shell);
}

/** Whether a syntax error ends the script with the status of the command before it. */
function keepsStatus(shell: Shell, { context, wording }: ShellSyntaxError, status: number): boolean {
  if (context === 'condition' && shell.rules.conditionSyntaxErrorKeepsStatus) return true;
  const when = status === 0 ? 'never' : shell.rules.syntaxErrorKeepsFailure;
  return (
    when === 'always' ||
    (when === 'unclosed' && [UNCLOSED_QUOTE, UNCLOSED_BACKQUOTE, UNCLOSED_PARAMETER].includes(wording))
  );
}

/** Runs text one level deeper, and puts back the place that errors are reported at. */
export function* runNested(shell: Shell, task: Task<Outcome>): Task<Outcome> {
  const { at, builtinName } = shell;
  shell.builtinName = undefined;
  shell.textDepth++;
  try {
    return yield* deeper(shell, task);
  } finally {
    shell.textDepth--;
    shell.at = at;
    shell.builtinName = builtinName;
  }
}

export function runText(
  shell: Shell,
  compile: (list: List) => Runner,
  text: string,
  origin: Span | undefined,
  kind: Source['kind'],
): Task<Outcome> {
  const source: Source = { kind, name: kind, text, origin: origin ?? shell.at };
  const isEval = kind === 'eval';
  const firstLine = isEval && shell.at.line > 1 && shell.rules.evalRestartsLineNumbers ? 1 : shell.at.line;
  const whole = isEval && text.includes('\n') && shell.rules.evalParsesWholeText;
  return runNested(shell, runSource(shell, source, compile, { firstLine, whole }));
}

/** What `eval` or `.` gives when its text ended with this outcome. */
export function contained(shell: Shell, outcome: Outcome): Outcome {
  if (typeof outcome === 'number' || !outcome.isError || !shell.rules.evalContainsErrors) return outcome;
  return outcome.isFromBuiltin && shell.rules.specialBuiltinErrorsExit ? outcome : outcome.status;
}
