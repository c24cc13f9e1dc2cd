import type { Span } from '../base/span';
import type { RuleId, Rules } from '../dialect/table';
import type { ErrorTrace, Step, SubshellTrace, VariableChange } from './events';
import type { Place } from './place';
import type { Recorder } from './recorder';
import { watchRules } from './watched-rules';
import type { DeferredWord, WordTrace } from './words';

const MOST_PRINTED = 4096;
const MOST_POSITIONAL = 200;
const MOST_PER_STEP = 1000;

/** What one shell or subshell tells the recorder. Everything is added to the step that it is running. */
export class ShellTracer {
  step: Step | undefined = undefined;
  /** The step that began or ended last, which is what a rule asked between steps is about. */
  latest: Step | undefined = undefined;
  /** Takes the rules that are asked while a pipeline is being set up or ended. */
  ruleSink: RuleId[] | undefined = undefined;
  loop = 0;
  pass = 0;
  stage: Step['stage'] = undefined;
  /** For a subshell: its record, and the step that it runs inside. */
  record: SubshellTrace | undefined = undefined;
  private outerStep = -1;
  private carried: VariableChange[] | undefined = undefined;
  private isCarrying = false;

  constructor(
    readonly recorder: Recorder,
    readonly subshell: number,
  ) {}

  fork(kind: SubshellTrace['kind'], span: Span): ShellTracer {
    const { recorder } = this;
    const child = new ShellTracer(recorder, recorder.subshells.count + 1);
    child.record = recorder.subshells.add({
      id: child.subshell,
      parent: this.subshell,
      kind,
      place: recorder.place(span),
      firstStep: recorder.steps.count,
    });
    child.outerStep = this.enclosingStep;
    child.latest = this.latest;
    child.loop = this.loop;
    child.pass = this.pass;
    child.stage = this.stage;
    child.carried = this.carried?.slice();
    return child;
  }

  get enclosingStep(): number {
    return this.step?.id ?? this.outerStep;
  }

  begin(kind: Step['kind'], place: Place, depth: number, statusBefore: number): Step {
    const { recorder } = this;
    const step = recorder.steps.add({
      id: recorder.steps.count,
      kind,
      place,
      parent: this.enclosingStep,
      subshell: this.subshell,
      depth,
      pass: this.pass,
      loop: this.loop,
      statusBefore,
      started: recorder.stepTime(),
      words: [],
      rules: [],
      zero: undefined,
      argv: undefined,
      runs: undefined,
      status: undefined,
      ended: undefined,
      endedBefore: undefined,
      changes: this.carried,
      positional: undefined,
      stage: this.stage,
    });
    this.carried = undefined;
    return (this.step = this.latest = step);
  }

  end(step: Step, outer: Step | undefined, status: number): void {
    step.status = status;
    step.ended = this.recorder.stepTime();
    step.endedBefore = this.recorder.steps.count;
    this.recorder.noteEnd(step);
    this.step = outer;
    this.latest = step;
  }

  /** The changes that `work` makes are shown with the next step. */
  carry(work: () => void): void {
    this.isCarrying = true;
    try {
      work();
    } finally {
      this.isCarrying = false;
    }
  }

  /** The variables that a shell starts with are not changes. */
  forgetChanges(): void {
    this.carried = undefined;
  }

  watch(rules: Rules): Rules {
    return watchRules(rules, this);
  }

  asked(rule: RuleId): void {
    note(this.ruleSink ?? this.step?.rules ?? this.latest?.rules, rule);
    if (!this.ruleSink && this.step && this.latest !== this.step) note(this.latest?.rules, rule);
  }

  place(span: Span): Place {
    return this.recorder.place(span);
  }

  /** Call it before expanding and fill the record in, so that a word that fails is shown as far as it got. */
  word(word: WordTrace | DeferredWord): void {
    const { step } = this;
    // Most steps have one word, and `push` would make room for seventeen.
    if (step?.words.length === 0) step.words = [word as WordTrace];
    else if (step && step.words.length < MOST_PER_STEP) step.words.push(word as WordTrace);
  }

  /** In a long run, most words repeat or are not kept. */
  get defersWords(): boolean {
    return this.step !== undefined && this.step.id >= this.recorder.budget.eagerSteps;
  }

  variableChanged(change: VariableChange): void {
    if (this.isCarrying || !this.step) addChange((this.carried ??= []), { ...change, before: true });
    else if (this.step.changes) addChange(this.step.changes, change);
    else this.step.changes = [change];
  }

  positionalChanged(positional: { count: number; first(count: number): string[] }): void {
    if (this.step) this.step.positional = { values: positional.first(MOST_POSITIONAL), count: positional.count };
  }

  printed(text: string): void {
    const before = this.step?.printed ?? '';
    if (this.step && before.length < MOST_PRINTED) this.step.printed = before + text.slice(0, MOST_PRINTED);
  }

  failed(error: ErrorTrace): void {
    const step = this.step ?? this.latest;
    if (step && (step.errors ??= []).length < MOST_PER_STEP) step.errors.push(error);
  }
}

function note(rules: RuleId[] | undefined, rule: RuleId): void {
  if (rules && !rules.includes(rule)) rules.push(rule);
}

function addChange(changes: VariableChange[], change: VariableChange): void {
  changes[Math.min(changes.length, MOST_PER_STEP)] = change;
}
