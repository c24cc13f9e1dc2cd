import type { Exit, Relay } from '../base/system';
import { settle, type Task } from '../base/task';
import { flush } from '../state/io';
import type { Outcome } from '../state/outcome';
import type { Shell } from '../state/shell';
import type { Pipeline } from '../syntax/tree';
import type { PipelineTrace } from '../trace/events';
import type { ShellTracer } from '../trace/shell-tracer';
import { watchFile } from './file-watch';
import { endpointsOf, passOn, tap, type Pipe } from './pipes';
import type { Runner } from './runner';

/** Records one run of a pipeline. */
export class PipelineWatch {
  private readonly record: PipelineTrace;
  private readonly pipes: Pipe[] = [];
  private readonly taps: Relay[] = [];

  constructor(
    private readonly shell: Shell,
    private readonly tracer: ShellTracer,
    private readonly pipeline: Pipeline,
  ) {
    const { recorder } = tracer;
    this.record = recorder.pipelines.add({
      id: recorder.pipelines.count,
      place: recorder.place(pipeline.span),
      parent: tracer.enclosingStep,
      subshell: tracer.subshell,
      pass: tracer.pass,
      firstStep: recorder.steps.count,
      streams: endpointsOf(shell),
      stages: pipeline.commands.map(({ span }) => ({
        place: recorder.place(span),
        subshell: tracer.subshell,
        started: recorder.elapsed(),
      })),
      pipefail: shell.options.pipefail,
      rules: [],
    });
  }

  /** The rules that `work` asks are the pipeline's own. */
  asking<T>(work: () => T): T {
    this.tracer.ruleSink = this.record.rules;
    const result = work();
    this.tracer.ruleSink = undefined;
    return result;
  }

  stage(index: number, run: Runner, input: Pipe | undefined, output: Pipe | undefined): Runner {
    const stage = this.record.stages[index];
    stage.input = input?.edge?.id;
    stage.output = output?.edge?.id;
    if (output) this.pipes.push(output);
    return (shell) => this.runStage(shell, shell.tracer ?? this.tracer, index, run);
  }

  private *runStage(shell: Shell, tracer: ShellTracer, index: number, run: Runner): Task<Outcome> {
    const { recorder, stage: outer } = tracer;
    const stage = this.record.stages[index];
    tracer.stage = { pipeline: this.record.id, index };
    stage.subshell = tracer.subshell;
    stage.started = recorder.elapsed();
    if (this.pipeline.commands[index].kind === 'simple') stage.step = recorder.steps.count;
    const untaps: (() => void)[] = [];
    // Output and errors that share a file must share a tap, or their order could change.
    const isJoined = shell.descriptors.get(1) === shell.descriptors.get(2);
    if (stage.output === undefined) stage.output = this.watch(shell, isJoined ? [1, 2] : [1], untaps);
    if (!isJoined) stage.errors = this.watch(shell, [2], untaps);
    const outcome = yield* settle(run(shell));
    yield* flush(shell);
    for (const untap of untaps) untap();
    stage.ended = recorder.elapsed();
    tracer.stage = outer;
    return outcome;
  }

  /** A terminal or a file is never replaced by a pipe, since a program could tell. */
  private watch(shell: Shell, descriptors: number[], untaps: (() => void)[]): number | undefined {
    const file = shell.descriptors.get(descriptors[0]);
    if (!file || file.handle.isTerminal()) return undefined;
    if (file.endpoint.kind === 'file') {
      const watched = descriptors[0] === 1 ? watchFile(shell, file) : undefined;
      if (watched) untaps.push(watched.finish);
      return watched?.edge;
    }
    const edge = this.tracer.recorder.newEdge();
    const tapped = tap(shell, file, edge);
    this.taps.push(tapped.handle);
    for (const descriptor of descriptors) shell.descriptors.set(descriptor, tapped);
    untaps.push(() => {
      for (const descriptor of descriptors) {
        if (shell.descriptors.get(descriptor) === tapped) shell.descriptors.set(descriptor, file);
      }
    });
    return edge.id;
  }

  *end(statuses: readonly number[], exits: readonly Exit[], status: number): Task<void> {
    for (const relay of this.taps) yield* passOn(this.shell, relay);
    for (const { edge, ends } of this.pipes) {
      if (edge) this.tracer.recorder.setUnread(edge, ends.unread());
    }
    this.record.stages.forEach((stage, index) => {
      const exit = exits.at(index);
      stage.status = statuses[index];
      if (exit && 'signal' in exit) stage.signal = exit.signal;
    });
    this.record.status = status;
  }
}
