import type { Exit } from '../base/system';
import { settle, type Task } from '../base/task';
import { literalText } from '../expand';
import type { OpenFile } from '../state/descriptors';
import { flush } from '../state/io';
import { statusOf, type Outcome } from '../state/outcome';
import type { Process } from '../state/process';
import type { Shell } from '../state/shell';
import type { Command, Pipeline } from '../syntax/tree';
import { announceBeforeFork } from './debug-trap';
import { DescriptorChanges } from './descriptor-changes';
import { resolve } from './invoke';
import { openPipe, type Pipe } from './pipes';
import { PipelineWatch } from './pipeline-watch';
import type { Runner } from './runner';
import { collect, placeOfFailure, statusOfExit } from './status';
import { fork, runSubshell } from './subshell';
import { jumpOfTrap } from './traps';

/** Runs a pipeline of two or more stages. All of them start before any is waited for. */
export function* runStages(shell: Shell, pipeline: Pipeline, stages: readonly Runner[]): Task<Outcome> {
  const { commands } = pipeline;
  const last = stages.length - 1;
  const before = shell.at;
  shell.at = pipeline.span;
  const watch = shell.tracer && new PipelineWatch(shell, shell.tracer, pipeline);
  const isLastInShell = watch ? watch.asking(() => shell.rules.lastPipeStageInShell) : shell.rules.lastPipeStageInShell;
  const forked = isLastInShell ? last : last + 1;
  if (shell.process.traps.has('DEBUG') && shell.process.announced !== pipeline.span)
    yield* announceBeforeFork(shell, commands.slice(0, forked));

  const children: Process[] = [];
  let input: Pipe | undefined;
  for (let index = 0; index < forked; index++) {
    const command = commands[index];
    const child = fork(shell, 'stage', command.span);
    const output = index < last ? openPipe(shell, 'pipe') : undefined;
    connect(child, command, input?.reader, output?.writer, (descriptor, file) =>
      child.descriptors.set(descriptor, file),
    );
    child.process.lastCommand = command;
    if (command.kind === 'simple') child.inheritedLoops = shell.inheritedLoops;
    if (child.process.traps.has('DEBUG') && shell.rules.debugTrapAnnouncesStages)
      child.process.announced = command.span;
    const run = watch?.stage(index, stages[index], input, output) ?? stages[index];
    shell.world.tasks.start(runSubshell(child, run));
    children.push(child.process);
    input = output;
  }
  const outerStages = shell.process.stages;
  shell.process.stages = children;
  // `$!` of a pipeline in the background is its last stage, so that is where a signal goes.
  if (shell.process.lastCommand === pipeline && !isLastInShell) shell.process.passSignalsTo(children[last]);
  if (shell.process.lastCommand === pipeline && isLastInShell) shell.process.lastCommand = commands[last];

  let lastOutcome: Outcome | undefined;
  if (isLastInShell) {
    const run = watch?.stage(last, stages[last], input, undefined) ?? stages[last];
    lastOutcome = yield* runInShell(shell, commands[last], run, input?.reader);
  }
  while (children.some((child) => !child.exit) && !shell.process.isDying) yield { kind: 'event' };
  shell.process.stages = outerStages;

  const exits = children.map((child): Exit => child.exit ?? { status: 0 });
  const statuses = exits.map((exit, index) => (index === last ? collect(shell, exit) : statusOfExit(shell, exit)));
  if (lastOutcome !== undefined) statuses.push(statusOf(lastOutcome));
  let status = statuses[last];
  if (status === 0 && shell.options.pipefail) {
    status = statuses.findLast((each) => each !== 0) ?? 0;
    if (status > 0xff && shell.rules.pipefailShortensSignalStatus) status &= 0xff;
  }
  shell.pipeStatus = statuses;
  shell.at = shell.begun = commands[last].span;
  if (watch) yield* watch.end(statuses, exits, status);
  if (
    status !== 0 &&
    lastOutcome === undefined &&
    commands[last].kind === 'subshell' &&
    !shell.exemption &&
    shell.process.traps.has('ERR') &&
    shell.rules.subshellStageRunsErrTrap
  ) {
    shell.status = status;
    lastOutcome = yield* jumpOfTrap(shell, 'ERR');
  }
  if (shell.process.traps.has('ERR') && shell.rules.subshellFailureLine === 'before')
    shell.at = placeOfFailure(shell, shell.at, before);
  return typeof lastOutcome === 'object' ? lastOutcome : status;
}

function connect(
  { process, descriptors }: Shell,
  command: Command,
  reader: OpenFile | undefined,
  writer: OpenFile | undefined,
  set: (descriptor: number, file: OpenFile) => void,
): void {
  if (reader && command.kind === 'simple') process.inputBeforePipe = descriptors.get(0);
  if (reader) set(0, reader);
  if (writer) set(1, writer);
  process.pipedInput = reader && command;
  process.pipedOutput = writer && command;
}

function isProgram(shell: Shell, command: Command): boolean {
  const name = command.kind === 'simple' && command.words.length > 0 ? literalText(command.words[0]) : undefined;
  return name !== undefined && !resolve(shell, name);
}

function* runInShell(shell: Shell, command: Command, run: Runner, reader: OpenFile | undefined): Task<Outcome> {
  const changes = new DescriptorChanges(shell);
  const { pipedInput, pipedOutput } = shell.process;
  connect(shell, command, reader, undefined, (descriptor, file) => changes.set(descriptor, file));
  try {
    // The other stages start first, as processes would.
    yield { kind: 'turn' };
    const outcome = yield* settle(run(shell));
    yield* flush(shell);
    const isContained =
      typeof outcome === 'object' && outcome.isError && !outcome.isFromBuiltin && shell.rules.lastStageContainsErrors;
    if (isContained) return outcome.status;
    const hasFailed =
      typeof outcome === 'number' && outcome !== 0 && ['simple', 'subshell', 'condition'].includes(command.kind);
    if (
      !hasFailed ||
      shell.exemption ||
      !shell.process.traps.has('ERR') ||
      isProgram(shell, command) ||
      !shell.rules.lastStageRunsErrTrap
    )
      return outcome;
    shell.status = outcome;
    return (yield* jumpOfTrap(shell, 'ERR')) ?? outcome;
  } finally {
    changes.undo();
    Object.assign(shell.process, { pipedInput, pipedOutput, inputBeforePipe: undefined });
  }
}
