import { concatBytes, decode } from '../base/bytes';
import { LimitError } from '../base/limits';
import { settle, type Task } from '../base/task';
import { ShellError } from '../dialect/errors';
import { CANNOT_READ, IGNORED_NUL } from '../dialect/wording/execution';
import { OpenFile } from '../state/descriptors';
import { flush, print, warn } from '../state/io';
import { statusOf, type Outcome } from '../state/outcome';
import type { Shell } from '../state/shell';
import { dependsOnAliases } from '../syntax/aliases';
import { parseAll } from '../syntax/parser';
import type { List, Redirect } from '../syntax/tree';
import type { CommandPart, ProcessPart } from '../syntax/word-tree';
import { HIGHEST_SPARE_DESCRIPTOR } from './background';
import { DescriptorChanges } from './descriptor-changes';
import { asRunEnded, fail } from './failure';
import { descriptorIn } from './named-descriptors';
import { readAll } from './open-file';
import { openPipe } from './pipes';
import { openTarget, targetsOf } from './redirect-target';
import type { Runner } from './runner';
import { statusOfExit } from './status';
import { loneSimpleCommand, fork, lastCommandOf, runInForeground, runSubshell } from './subshell';
import { parserHost } from './text';

type Substitution = Task<{ text: string; subshell?: number }>;

export function* substituteCommand(shell: Shell, part: CommandPart): Substitution {
  const { at, world } = shell;
  const run = runnerOf(shell, part);
  const chunks: Uint8Array[] = [];
  const edge = world.recorder?.newEdge();
  let size = 0;
  const tooLong = (): unknown => asRunEnded(shell, new LimitError('string', world.limits.string));
  const relay = shell.system.relay([], (bytes) => {
    if ((size += bytes.length) <= world.limits.string) chunks.push(bytes.slice());
    else world.tasks.abort(tooLong());
    edge?.add(bytes);
  });
  const output = new OpenFile(relay, { kind: 'substitution', edge: edge?.id ?? -1 });
  let subshell: number | undefined;
  let status: number;
  if (part.style === 'current') {
    status = yield* runInCurrentShell(shell, run, output);
  } else {
    const child = fork(shell, 'substitution', part.span);
    child.descriptors.set(1, output);
    const { inputBeforePipe } = shell.process;
    if (inputBeforePipe && shell.rules.stageWordsExpandBeforePipe) child.descriptors.set(0, inputBeforePipe);
    child.textDepth++;
    child.nest('cmdsubst');
    child.process.unfinishedTrace = shell.process.unfinishedTrace;
    child.inheritedLoops = shell.inheritedLoops;
    if (
      child.exemption &&
      (child.options.errexit || child.functions.size > 0) &&
      !shell.rules.errexitExemptionReachesText
    )
      child.exemption = undefined;
    if (child.options.errexit && !shell.rules.substitutionInheritsErrexit) {
      child.setOption('errexit', false);
      child.errexitDropped = true;
    }
    if (typeof part.body !== 'string') child.process.lastCommand = lastCommandOf(part.body);
    if (child.tracer?.record) child.tracer.record.edge = edge?.id;
    subshell = child.tracer?.subshell;
    status = statusOfExit(shell, yield* runInForeground(shell, child, run));
  }
  // A program left in the background may still be writing.
  while (!relay.isFinished() && !shell.process.isDying) yield { kind: 'system', interest: { kind: 'finished', relay } };
  if (size > world.limits.string) throw tooLong();
  if (edge) edge.isComplete = true;
  shell.at = at;
  shell.substitutionStatus = status;
  if (status !== shell.status && setsStatusAtOnce(shell, part, status)) shell.status = status;
  return { text: withoutTrailingNewlines(withoutNulBytes(shell, decode(concatBytes(chunks)))), subshell };
}

function setsStatusAtOnce(shell: Shell, { body }: CommandPart, status: number): boolean {
  if (!shell.rules.substitutionSetsStatusAtOnce) return false;
  const when = typeof body !== 'string' && onlyRedirectionOf(body) ? shell.rules.fileSubstitutionSetsStatus : 'always';
  return when === 'always' || (when === 'failure' && status !== 0);
}

function runnerOf(shell: Shell, part: CommandPart): Runner {
  const { span } = part;
  const mayDiffer = shell.aliases.size > 0 || part.usedAlias;
  const given =
    (mayDiffer &&
      dependsOnAliases(part, shell.aliases.keys()) &&
      shell.rules.substitutionAliasesExpandLate &&
      part.written) ||
    part.body;
  const { evaluator } = shell.world;
  if (typeof given === 'string' && !shell.rules.substitutionSyntaxErrorEndsScript) {
    return (child) => evaluator.runText(child, given, span, 'text');
  }
  const body =
    typeof given === 'string'
      ? parseAll({ kind: 'text', name: '', text: given, origin: span }, parserHost(shell), span.line)
      : given;
  const redirect = onlyRedirectionOf(body);
  if (redirect?.operator.endsWith('#') && redirect.target.parts.length > 0 && redirect.operator !== '<##')
    return (child) => tellOffset(child, body, redirect);
  const input = redirect?.operator === '<' && !redirect.descriptor && !redirect.variable ? redirect : undefined;
  return input && shell.rules.substitutionReadsFile
    ? (child) => copyFile(child, input)
    : (child) => evaluator.runList(child, body);
}

/** ksh's `$(3<#((offset)))` gives the position that it moved to. */
function* tellOffset(shell: Shell, body: List, { operator, descriptor, variable }: Redirect): Task<Outcome> {
  const outcome = yield* settle(shell.world.evaluator.runList(shell, body));
  const moved = variable ? descriptorIn(shell, variable) : (descriptor ?? (operator === '<#' ? 0 : 1));
  if (outcome === 0) print(shell, `${shell.descriptors.get(moved ?? -1)?.handle.seek(0, 'current')}\n`);
  return outcome;
}

/** The redirection of `$(<file)`. */
function onlyRedirectionOf(body: List): Redirect | undefined {
  const command = loneSimpleCommand(body);
  if (!command || command.words.length + command.assignments.length > 0) return undefined;
  return command.redirects.length === 1 ? command.redirects[0] : undefined;
}

function* copyFile(shell: Shell, { target }: Redirect): Task<Outcome> {
  try {
    for (const path of yield* targetsOf(shell, target)) {
      const file = yield* openTarget(shell, '<', path);
      shell.descriptors.set(0, file);
      if (file.handle.status().type !== 'directory') print(shell, yield* readAll(shell, file));
      else if (shell.rules.readingFolderFails) throw new ShellError('redirection', CANNOT_READ, [path]);
    }
    return 0;
  } catch (error) {
    return fail(shell, error);
  }
}

/** ksh's `${ cmd; }`. */
function* runInCurrentShell(shell: Shell, run: Runner, output: OpenFile): Task<number> {
  const changes = new DescriptorChanges(shell);
  changes.set(1, output);
  try {
    const outcome = yield* settle(run(shell));
    yield* flush(shell);
    if (typeof outcome === 'object' && outcome.levels) {
      shell.process.deferredJump = outcome;
      shell.needsAttention = true;
    }
    return statusOf(outcome);
  } finally {
    changes.undo();
  }
}

function withoutNulBytes(shell: Shell, text: string): string {
  const handling = text.includes('\0') ? shell.rules.substitutionNulBytes : 'kept';
  if (handling === 'warned') warn(shell, IGNORED_NUL);
  if (handling === 'kept') return text;
  return handling === 'cut' ? text.slice(0, text.indexOf('\0')) : text.replaceAll('\0', '');
}

function withoutTrailingNewlines(text: string): string {
  let end = text.length;
  while (text.charCodeAt(end - 1) === 10) end--;
  return text.slice(0, end);
}

export function* substituteProcess(shell: Shell, part: ProcessPart): Substitution {
  const { descriptors, world } = shell;
  const child = fork(shell, 'process', part.span);
  const input = part.direction === '<' ? onlyRedirectionOf(part.body) : undefined;
  const copies = input?.operator === '<' && !input.descriptor && shell.rules.processSubstitutionReadsFile;
  const run: Runner = (subshell) => (copies ? copyFile(subshell, input) : world.evaluator.runList(subshell, part.body));
  child.nest(part.direction === '=' ? 'equalsubst' : part.direction === '<' ? 'outsubst' : 'insubst');
  const subshell = child.tracer?.subshell;
  if (part.direction === '=') return { text: yield* runIntoFile(shell, child, run), subshell };
  const { reader, writer, edge } = openPipe(shell, 'process');
  if (child.tracer?.record) child.tracer.record.edge = edge?.id;
  child.descriptors.set(part.direction === '<' ? 1 : 0, part.direction === '<' ? writer : reader);
  const style = shell.rules.processSubstitutionPath;
  const descriptor =
    style === 'high'
      ? descriptors.firstFree(HIGHEST_SPARE_DESCRIPTOR, -1)
      : descriptors.firstFree(style === 'low' && !(shell.process.redirecting && part.direction === '>') ? 3 : 11);
  const ownEnd = part.direction === '<' ? reader : writer;
  descriptors.set(descriptor, ownEnd);
  const { redirecting } = shell.process;
  const isShells = redirecting === 'shell' || (redirecting === undefined && part.direction === '>');
  shell.process.cleanups.push(() => {
    if (descriptors.get(descriptor) === ownEnd) descriptors.set(descriptor, undefined);
    return isShells && shell.rules.waitsForProcessSubstitution ? child.process : undefined;
  });
  world.tasks.start(runSubshell(child, run));
  if (style === 'high') shell.lastBackgroundPid = child.process.pid;
  shell.process.substitutions = [...shell.process.substitutions.filter((process) => !process.exit), child.process];
  const hasProc = style === 'proc' && shell.system.stat('/proc/self') !== undefined;
  return { text: `${hasProc ? '/proc/self/fd' : '/dev/fd'}/${descriptor}`, subshell };
}

/** zsh's `=(cmd)`: a temporary file that lasts as long as the command it is an argument of. */
function* runIntoFile(shell: Shell, child: Shell, run: Runner): Task<string> {
  const prefix = shell.variables.text('TMPPREFIX') ?? '/tmp/zsh';
  const path = shell.resolve(
    `${prefix}${Math.random().toString(36).slice(2, 8)}${shell.variables.text('TMPSUFFIX') ?? ''}`,
  );
  yield* runInForeground(shell, child, function* write(): Task<Outcome> {
    try {
      child.descriptors.set(1, yield* openTarget(child, '>', path));
    } catch (error) {
      return fail(child, error);
    }
    return yield* settle(run(child));
  });
  shell.process.cleanups.push(() => {
    if (shell.system.stat(path)) shell.system.remove(path);
    return undefined;
  });
  return path;
}
