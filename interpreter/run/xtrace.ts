// What `set -x` prints.
import { encode } from '../base/bytes';
import { textOf } from '../base/span';
import { settle, type Task } from '../base/task';
import { ShellError } from '../dialect/errors';
import { describeAssignment } from '../expand/assignment';
import { expandPrompt } from '../expand/prompt';
import type { OpenFile } from '../state/descriptors';
import type { ExpandedAssignment } from '../state/expanded-assignment';
import { warn, writeTo } from '../state/io';
import type { Shell } from '../state/shell';
import { quote } from '../syntax/quote';
import type { Case, For } from '../syntax/tree';

const QUOTING = { dash: 'none', bash: 'bash-xtrace', ksh: 'ksh', zsh: 'zsh' } as const;

/** A word as this shell's trace shows it. */
export function xtraceQuote(shell: Shell, text: string): string {
  return /^[\w./-]+$/.test(text) ? text : quote(text, QUOTING[shell.rules.xtraceStyle]);
}

function traceFile(shell: Shell): OpenFile | undefined {
  const chosen = shell.rules.xtraceStyle === 'bash' ? shell.variables.text('BASH_XTRACEFD') : undefined;
  return (chosen ? shell.descriptors.get(Number(chosen)) : undefined) ?? shell.descriptors.get(2);
}

function* prefix(shell: Shell): Task<string> {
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

export function* xtraceLine(shell: Shell, text: string, file = traceFile(shell)): Task<void> {
  const line = `${yield* prefix(shell)}${text}\n`;
  if (file) writeTo(shell, file, encode(line));
}

/** The trace of one simple command, which goes where errors went before the command's own redirections. */
export class CommandTrace {
  private readonly file: OpenFile | undefined;
  private readonly assignments: string[] = [];

  constructor(private readonly shell: Shell) {
    this.file = traceFile(shell);
  }

  private describe(assignment: ExpandedAssignment): string {
    return describeAssignment(
      assignment,
      (text) => xtraceQuote(this.shell, text),
      this.shell.rules.xtraceStyle === 'bash' ? '' : ' ',
    );
  }

  *assignment(assignment: ExpandedAssignment, isPrefix: boolean): Task<void> {
    const { shell } = this;
    const style = shell.rules.xtraceStyle;
    const text = this.describe(assignment);
    if (style === 'bash') yield* xtraceLine(shell, text.replace(/^([^=]*=)''$/, '$1'), this.file);
    else if (style === 'ksh' && !isPrefix) yield* xtraceLine(shell, text, this.file);
    else this.assignments.push(text);
  }

  *finish(
    argv: readonly string[],
    redirections: readonly string[],
    declared?: ReadonlyMap<number, ExpandedAssignment>,
  ): Task<void> {
    const { shell, assignments } = this;
    const style = shell.rules.xtraceStyle;
    if (style === 'ksh' && /^set (.* )?(\+\w*x|\+o xtrace|-$)/.test(argv.join(' '))) return;
    const declarations = [...(declared?.values() ?? [])].map((assignment) => this.describe(assignment));
    const words = argv.map((argument, index) => {
      if (index === 0 && argument === '[' && style !== 'bash') return argument;
      const assignment = declared?.get(index - 1);
      if (assignment && style === 'zsh') return this.describe(assignment);
      if (argument === ']' && style === 'ksh' && argv[0] === '[') return argument;
      return xtraceQuote(shell, assignment && style === 'ksh' ? assignment.name : argument);
    });
    const command = words.join(' ');
    let lines: string[];
    if (style === 'dash') lines = [[...assignments, ...words].join(' ')];
    else if (style === 'bash')
      lines = [command, ...(argv[0] === 'export' || argv[0] === 'readonly' ? declarations : [])];
    else if (style === 'ksh') lines = [...declarations, command, redirections.join(' '), ...assignments];
    else
      lines = [
        assignments.map((text) => `${text} `).join('') +
          (assignments.length > 0 && command ? yield* prefix(shell) : '') +
          command,
      ];
    for (const line of lines) if (line !== '' || style === 'dash') yield* xtraceLine(shell, line, this.file);
  }
}

export function* xtraceLoopPass(shell: Shell, node: For, values: readonly string[]): Task<void> {
  const style = shell.rules.xtraceStyle;
  const words = node.words?.map(({ span }) => textOf(span)).join(' ') ?? '"$@"';
  if (style === 'bash') yield* xtraceLine(shell, `${node.kind} ${node.names[0]} in ${words}`);
  if (style !== 'zsh') return;
  for (const [index, name] of node.names.entries()) yield* xtraceLine(shell, `${name}=${values[index] ?? ''}`);
}

export function* xtraceCase(shell: Shell, node: Case): Task<void> {
  if (shell.rules.xtraceStyle === 'bash') yield* xtraceLine(shell, `case ${textOf(node.subject.span)} in`);
}

export function* xtraceCaseItem(shell: Shell, subject: string, patterns: readonly string[]): Task<void> {
  if (shell.rules.xtraceStyle === 'zsh') yield* xtraceLine(shell, `case ${subject} (${patterns.join(' | ')})`);
}

export function xtraceArithmetic(shell: Shell, text: string, isLoopPart: boolean): Task<void> {
  const style = shell.rules.xtraceStyle;
  if (style === 'zsh' && isLoopPart) return xtraceLine(shell, text.trimStart());
  return xtraceLine(shell, style === 'ksh' ? `((${text}))` : `(( ${isLoopPart ? text.trimStart() : text} ))`);
}
