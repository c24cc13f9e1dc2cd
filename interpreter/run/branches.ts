import { textOf } from '../base/span';
import { eagerly, isTask, settle, type MaybeTask, type Task } from '../base/task';
import type { Options } from '../dialect/options';
import { compilePatternWord, compileText } from '../expand';
import { setMatchVariables, setsVariables } from '../expand/captures';
import { compilePattern, patternSyntax, type Pattern } from '../pattern';
import type { Outcome } from '../state/outcome';
import type { Shell } from '../state/shell';
import { quote } from '../syntax/quote';
import type { Case, If } from '../syntax/tree';
import type { Word } from '../syntax/word-tree';
import { announceExpanded, isTrappedLate } from './debug-trap';
import { exempt } from './errexit';
import { fail } from './failure';
import type { Compiler, Runner } from './runner';
import { statusOfNothing } from './status';
import { asStep } from './step';
import { xtraceCase, xtraceCaseItem } from './xtrace';

export function compileIf(node: If, compiler: Compiler): Runner {
  const conditions = node.branches.map(({ condition }) => exempt('condition', compiler.list(condition)));
  const bodies = node.branches.map(({ body }) => compiler.list(body));
  const otherwise: Runner = node.otherwise ? compiler.list(node.otherwise) : () => 0;

  function decide(shell: Shell, index: number, outcome: Outcome): MaybeTask<Outcome> {
    if (typeof outcome !== 'number') return outcome;
    return outcome === 0 ? bodies[index](shell) : tryBranch(shell, index + 1);
  }
  function* decideLater(shell: Shell, index: number, task: Task<Outcome>): Task<Outcome> {
    return yield* settle(decide(shell, index, yield* task));
  }
  function tryBranch(shell: Shell, index: number): MaybeTask<Outcome> {
    if (index === conditions.length) return otherwise(shell);
    const result = conditions[index](shell);
    return isTask(result) ? decideLater(shell, index, result) : decide(shell, index, result);
  }
  return (shell) => tryBranch(shell, 0);
}

export function compileCase(node: Case, compiler: Compiler): Runner {
  const subjectText = compileText(node.subject, 'subject');
  const items = node.items.map(({ patterns, body, terminator }) => ({
    patterns: patterns.map((pattern) => compilePatternWord(pattern, 'pattern', 'case')),
    body: compiler.list(body),
    terminator,
    isEmpty: body.statements.length === 0,
  }));

  function* run(shell: Shell): Task<Outcome> {
    shell.substitutionStatus = undefined;
    const subject = yield* settle(subjectText(shell));
    if (shell.options.xtrace) yield* xtraceCase(shell, node);
    const skipped = isTrappedLate(shell)
      ? yield* announceExpanded(shell, `case ${quote(subject, 'ksh')} in`)
      : undefined;
    if (skipped !== undefined) return skipped;
    let outcome: Outcome = statusOfNothing(shell);
    let fallsThrough = false;
    for (const { patterns, body, terminator, isEmpty } of items) {
      let isMatch = fallsThrough;
      const tried: string[] = [];
      while (!isMatch && tried.length < patterns.length) {
        const pattern = yield* settle(patterns[tried.length](shell));
        tried.push(pattern);
        isMatch = matches(shell, pattern, subject);
      }
      if (shell.options.xtrace && !fallsThrough) yield* xtraceCaseItem(shell, subject, tried);
      if (!isMatch) continue;
      if (!isEmpty || (outcome !== 0 && !shell.rules.emptyCaseItemKeepsStatus)) outcome = yield* settle(body(shell));
      if (typeof outcome !== 'number' || terminator === ';;') break;
      fallsThrough = terminator === ';&';
    }
    return outcome;
  }

  const choices = items.flatMap(({ patterns, body }, item) =>
    patterns.map((expand, index) => ({ body, accepts: compileTest(node.items[item].patterns[index], expand) })),
  );

  /** The usual `case`, with no fall-through and no command in its words, never waits before its body. */
  function runPlain(shell: Shell): MaybeTask<Outcome> {
    const subject = subjectText(shell) as string;
    for (let index = 0; index < choices.length; index++) {
      if (choices[index].accepts(shell, subject)) return choices[index].body(shell);
    }
    return 0;
  }
  const isPlain =
    node.items.every(({ terminator, patterns }) => terminator === ';;' && patterns.every(cannotWait)) &&
    cannotWait(node.subject);
  return asStep('case', node.header, (shell) => {
    try {
      return isPlain && !shell.options.xtrace && !isTrappedLate(shell) ? runPlain(shell) : eagerly(run(shell));
    } catch (error) {
      return wordFailed(shell, error);
    }
  });
}

function wordFailed(shell: Shell, error: unknown): Outcome {
  const outcome = fail(shell, error);
  const isScript = shell.subshellDepth === 0 && shell.input === 'file';
  const keeps = typeof outcome === 'object' && outcome.isError && !isScript && shell.rules.caseErrorKeepsStatus;
  return keeps ? { ...outcome, status: shell.status } : outcome;
}

function cannotWait({ parts }: Pick<Word, 'parts'>): boolean {
  return parts.every((part) => {
    if (part.kind === 'double') return cannotWait(part);
    if (part.kind !== 'parameter') return part.kind === 'literal' || part.kind === 'quoted';
    return !part.operator && !part.inner && !part.flags && !part.prefix && part.subscripts.length === 0;
  });
}

/** An untraced shell compiles a pattern that depends on no variable only when its options change. */
function compileTest(
  word: Word,
  expand: (shell: Shell) => MaybeTask<string>,
): (shell: Shell, subject: string) => boolean {
  const isFixed = !/[$(~]|\[:/.test(textOf(word.span));
  let known: { shell: Shell; options: Options; pattern: Pattern } | undefined;
  return (shell, subject) => {
    if (known?.shell === shell && known.options === shell.options) return known.pattern.matches(subject);
    const source = expand(shell) as string;
    const pattern = isFixed && !shell.tracer && compilePattern(source, patternSyntax(shell, 'case'));
    if (pattern && !setsVariables(pattern, source)) known = { shell, options: shell.options, pattern };
    return matches(shell, source, subject);
  };
}

function matches(shell: Shell, source: string, subject: string): boolean {
  const pattern = compilePattern(source, patternSyntax(shell, 'case'));
  if (!pattern.matches(subject)) return false;
  if (setsVariables(pattern, source)) setMatchVariables(shell, pattern, subject);
  return true;
}
