// What `set -x` prints for a simple command.
import { settle, type Task } from '../base/task';
import { applyAssignment, describeAssignment } from '../expand/assignment';
import type { OpenFile } from '../state/descriptors';
import type { ExpandedAssignment } from '../state/expanded-assignment';
import type { Shell } from '../state/shell';
import { assignmentText } from '../syntax/print/pieces';
import { quote } from '../syntax/quote';
import type { Redirect } from '../syntax/tree';
import type { Assignment } from '../syntax/word-tree';
import { traceFile, tracePrefix, writeTrace, xtraceLine, xtraceQuote } from './xtrace';

/** ksh's text for a redirection, which is the only one that shows them. `target` is expanded. */
export function describeRedirection(
  { operator, variable, document }: Redirect,
  descriptor: number,
  target: string,
): string {
  const start = variable ? `{${variable}}` : String(descriptor);
  if (document) return `${start}<< \\${document.delimiter}\n${target}${document.delimiter}`;
  return operator.startsWith('&') ? `1${operator.slice(1)} ${target} 2>& 1` : `${start}${operator} ${target}`;
}

/** How many of zsh's words before a command it leaves out of the trace. */
function modifierCount(argv: readonly string[]): number {
  const count = argv.findIndex((word) => !['builtin', 'command', 'noglob', 'exec', '-'].includes(word));
  return count > 0 && !argv[count].startsWith('-') ? count : 0;
}

/** The trace of one command, which goes where errors went before the command's own redirections. */
export class CommandTrace {
  private readonly file: OpenFile | undefined;
  private readonly assignments: string[] = [];
  /** ksh's lines for an assignment, which it prints once the variable is set. */
  private pending: string[] = [];
  /** zsh's prefix, which it expands before the assignments. */
  private start: string | undefined = undefined;
  private readonly inherited: string;

  constructor(private readonly shell: Shell) {
    this.file = traceFile(shell);
    this.inherited = shell.process.unfinishedTrace;
  }

  private describe(assignment: ExpandedAssignment): string {
    const { shell } = this;
    return describeAssignment(
      assignment,
      (text) => xtraceQuote(shell, text),
      shell.rules.xtraceStyle === 'bash' ? '' : ' ',
    );
  }

  /** ksh sets the elements of `([key]=value)` one by one, and the members of a compound variable trace themselves. */
  private kshLines(assignment: ExpandedAssignment): string[] {
    const { value, subscripts } = assignment;
    if (typeof value === 'string') return [this.describe(assignment)];
    if (value.kind === 'compound') return [];
    if (value.elements[0]?.key === undefined) return [this.describe(assignment)];
    return value.elements.flatMap(({ key = '', append = false, value }) =>
      this.kshLines({ ...assignment, subscripts: [...subscripts, key], append, value }),
    );
  }

  private *lines(lines: readonly string[]): Task<void> {
    for (const line of lines) if (line !== '') yield* xtraceLine(this.shell, line, this.file);
  }

  private zshAssignments(): string {
    return `${this.inherited}${this.start}${this.assignments.map((text) => `${text} `).join('')}`;
  }

  *beforeExpanding({ name, append, value }: Assignment): Task<void> {
    const { shell } = this;
    if (shell.rules.xtraceStyle !== 'zsh') return;
    this.start ??= yield* tracePrefix(shell);
    if (value.kind === 'scalar') shell.process.unfinishedTrace = `${this.zshAssignments()}${name}${append ? '+' : ''}=`;
  }

  *assignment(assignment: ExpandedAssignment, written: Assignment, isPrefix: boolean): Task<void> {
    const style = this.shell.rules.xtraceStyle;
    if (style === 'bash') {
      const isList = written.value.kind === 'array';
      yield* this.lines([isList ? assignmentText(written) : this.describe(assignment).replace(/^([^=]*=)''$/, '$1')]);
    } else if (style === 'ksh' && !isPrefix) {
      this.pending = this.kshLines(assignment);
    } else {
      this.assignments.push(this.describe(assignment));
    }
  }

  *assigning(assignment: ExpandedAssignment): Task<void> {
    const { process } = this.shell;
    const outer = process.tracedCompound;
    if (typeof assignment.value !== 'string' && assignment.value.kind === 'compound')
      process.tracedCompound += `${assignment.name}.`;
    try {
      yield* settle(applyAssignment(this.shell, assignment));
    } finally {
      process.tracedCompound = outer;
    }
    yield* this.afterAssigning();
  }

  afterAssigning(): Task<void> {
    return this.lines(this.pending.splice(0).map((line) => this.shell.process.tracedCompound + line));
  }

  *redirections(descriptions: readonly string[]): Task<void> {
    if (this.shell.rules.xtraceStyle === 'ksh') yield* this.lines([descriptions.join(' ')]);
  }

  *finish(
    argv: readonly string[],
    redirections: readonly string[],
    declared?: ReadonlyMap<number, ExpandedAssignment>,
  ): Task<void> {
    const { shell, assignments } = this;
    const style = shell.rules.xtraceStyle;
    const declarations = [...(declared?.values() ?? [])];
    const words = argv.map((argument, index) => {
      if (index === 0 && argument === '[' && style !== 'bash') return argument;
      if (argument === ']' && style === 'ksh' && argv[0] === '[') return argument;
      const assignment = declared?.get(index - 1);
      if (assignment && style === 'zsh') return this.describe(assignment);
      const isApart = assignment && (style === 'ksh' || typeof assignment.value !== 'string');
      return xtraceQuote(shell, isApart ? assignment.name : argument);
    });
    if (style === 'dash') return yield* xtraceLine(shell, [...assignments, ...words].join(' '), this.file);
    if (style === 'ksh') {
      if (/^set (.* )?(\+\w*x|\+o xtrace|-$)/.test(argv.join(' '))) return;
      return yield* this.lines([
        ...declarations.flatMap((each) => this.kshLines(each)),
        words.join(' '),
        redirections.join(' '),
        ...assignments,
      ]);
    }
    if (style === 'bash') {
      const lists = declarations.filter(({ value }) => typeof value !== 'string');
      const repeated =
        argv[0] === 'export' || argv[0] === 'readonly' ? declarations.filter((each) => !lists.includes(each)) : [];
      return yield* this.lines([
        ...lists.map((each) => describeAssignment(each, (text) => quote(text, 'single'))),
        words.join(' '),
        ...repeated.map((each) => this.describe(each)),
      ]);
    }
    const command = words.slice(modifierCount(argv)).join(' ');
    if (this.start === undefined) return yield* this.lines([command]);
    writeTrace(shell, this.zshAssignments() + (command && (yield* tracePrefix(shell)) + command), this.file);
  }
}
