// What `set -x` prints.
import { encode } from '../base/bytes';
import { textOf } from '../base/span';
import { settle, type Task } from '../base/task';
import { ShellError } from '../dialect/errors';
import { expandPrompt } from '../expand/prompt';
import type { OpenFile } from '../state/descriptors';
import { warn, writeTo } from '../state/io';
import type { Shell } from '../state/shell';
import { quote } from '../syntax/quote';
import type { Case, For } from '../syntax/tree';

const QUOTING = { dash: 'none', bash: 'bash-xtrace', ksh: 'ksh', zsh: 'zsh' } as const;

/** A word as this shell's trace shows it. */
export function xtraceQuote(shell: Shell, text: string): string {
  return /^[\w./-]+$/.test(text) ? text : quote(text, QUOTING[shell.rules.xtraceStyle]);
}

export function traceFile(shell: Shell): OpenFile | undefined {
  const chosen = shell.variables.text('BASH_XTRACEFD');
  return (
    (chosen && shell.rules.traceDescriptorVariable ? shell.descriptors.get(Number(chosen)) : undefined) ??
    shell.descriptors.get(2)
  );
}

export function* tracePrefix(shell: Shell): Task<string> {
  const template = shell.variables.text('PS4') ?? (shell.rules.xtraceStyle === 'ksh' ? '+ ' : '');
  let text = template;
  if (/[$`\\%!]/.test(template)) {
    // Expanding PS4 is neither traced itself nor allowed to change the status.
    const { options, status, substitutionStatus } = shell;
    shell.setOption('xtrace', false);
    try {
      text = yield* settle(expandPrompt(shell, template));
    } catch (error) {
      if (!(error instanceof ShellError)) throw error;
      warn(shell, error.wording, ...error.values);
    } finally {
      shell.setOptions(options);
      Object.assign(shell, { status, substitutionStatus });
    }
  }
  return shell.textDepth > 0 && shell.rules.xtraceStyle === 'bash'
    ? ([...text][0] ?? '').repeat(shell.textDepth) + text
    : text;
}

export function writeTrace(shell: Shell, text: string, file: OpenFile | undefined): void {
  if (file) writeTo(shell, file, encode(`${shell.process.unfinishedTrace}${text}\n`));
  shell.process.unfinishedTrace = '';
}

export function* xtraceLine(shell: Shell, text: string, file = traceFile(shell)): Task<void> {
  writeTrace(shell, (yield* tracePrefix(shell)) + text, file);
}

export function* xtraceLoopPass(shell: Shell, node: For, values: readonly string[]): Task<void> {
  const style = shell.rules.xtraceStyle;
  const words = node.words?.map(({ span }) => textOf(span)).join(' ') ?? '"$@"';
  if (style === 'bash') yield* xtraceLine(shell, `${node.kind} ${node.names[0]} in ${words}`);
  if (style !== 'zsh' || node.kind === 'select') return;
  for (const [index, name] of node.names.entries()) yield* xtraceLine(shell, `${name}=${values[index] ?? ''}`);
}

export function* xtraceCase(shell: Shell, node: Case): Task<void> {
  if (shell.rules.xtraceStyle === 'bash') yield* xtraceLine(shell, `case ${textOf(node.subject.span)} in`);
}

export function* xtraceCaseItem(shell: Shell, subject: string, patterns: readonly string[]): Task<void> {
  if (shell.rules.xtraceStyle === 'zsh') yield* xtraceLine(shell, `case ${subject} (${patterns.join(' | ')})`);
}

/** `(( ))` itself, or a part of `for (( loop; loop; step ))`. */
export type ArithmeticRole = 'command' | 'loop' | 'step';

export function xtraceArithmetic(shell: Shell, text: string, role: ArithmeticRole): Task<void> {
  const isLoopPart = role !== 'command';
  const style = shell.rules.xtraceStyle;
  if (style === 'zsh' && isLoopPart) return xtraceLine(shell, text.trimStart());
  return xtraceLine(
    shell,
    style === 'ksh'
      ? `((${role === 'step' ? text.trimStart() : text}))`
      : `(( ${isLoopPart ? text.trimStart() : text} ))`,
  );
}

/** bash shows a part of `for (( ; ; ))` that was left out as 1. */
export function* xtraceEmptyLoopPart(shell: Shell): Task<number> {
  if (shell.rules.xtraceStyle === 'bash') yield* xtraceLine(shell, '(( 1 ))');
  return 0;
}
