import { isTask, settle, type MaybeTask, type Task } from '../base/task';
import { compilePatternWord, compileText } from '../expand';
import { setMatchVariables, setsVariables } from '../expand/captures';
import { compilePattern, patternSyntax } from '../pattern';
import type { Outcome } from '../state/outcome';
import type { Shell } from '../state/shell';
import type { Case, If } from '../syntax/tree';
import { exempt } from './errexit';
import type { Compiler, Runner } from './runner';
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
  }));

  return asStep('case', node.header, function* run(shell): Task<Outcome> {
    const expanded = subjectText(shell);
    const subject = isTask(expanded) ? yield* expanded : expanded;
    if (shell.options.xtrace) yield* xtraceCase(shell, node);
    let outcome: Outcome = 0;
    let fallsThrough = false;
    for (const { patterns, body, terminator } of items) {
      let matches = fallsThrough;
      const tried: string[] | undefined = shell.options.xtrace && !matches ? [] : undefined;
      for (let index = 0; index < patterns.length && !matches; index++) {
        const result = patterns[index](shell);
        const pattern = isTask(result) ? yield* result : result;
        tried?.push(pattern);
        const compiled = compilePattern(pattern, patternSyntax(shell, 'case'));
        matches = compiled.matches(subject);
        if (matches && setsVariables(compiled, pattern)) setMatchVariables(shell, compiled, subject);
      }
      if (tried) yield* xtraceCaseItem(shell, subject, tried);
      if (!matches) continue;
      const result = body(shell);
      outcome = isTask(result) ? yield* result : result;
      if (typeof outcome !== 'number' || terminator === ';;') break;
      fallsThrough = terminator === ';&';
    }
    return outcome;
  });
}
