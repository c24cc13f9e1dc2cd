import type { Span } from '../base/span';
import type { ErrorTrace, Step, VariableChange } from './events';
import type { Place } from './place';
import type { Recorder } from './recorder';
import type { WordTrace } from './words';

const MOST_PRINTED = 4096;
const MOST_POSITIONAL = 200;
const MOST_PER_STEP = 1000;

/** What one shell or subshell tells the recorder. Everything is added to the step that it is running. */
export class ShellTracer {
  step: Step | undefined = undefined;
  loop = 0;
  pass = 0;
  stage: Step['stage'] = undefined;

  constructor(
    readonly recorder: Recorder,
    readonly subshell: number,
  ) {}

  place(span: Span): Place {
    return this.recorder.place(span);
  }

  /** Call it before expanding and fill the record in, so that a word that fails is shown as far as it got. */
  word(word: WordTrace): void {
    this.step?.words.push(word);
  }

  variableChanged(change: VariableChange): void {
    if (!this.step) return;
    const changes = (this.step.changes ??= []);
    changes[Math.min(changes.length, MOST_PER_STEP)] = change;
  }

  positionalChanged(positional: { count: number; first(count: number): string[] }): void {
    if (this.step) this.step.positional = { values: positional.first(MOST_POSITIONAL), count: positional.count };
  }

  printed(text: string): void {
    const before = this.step?.printed ?? '';
    if (this.step && before.length < MOST_PRINTED) this.step.printed = before + text.slice(0, MOST_PRINTED);
  }

  failed(error: ErrorTrace): void {
    if (this.step && (this.step.errors ??= []).length < MOST_PER_STEP) this.step.errors.push(error);
  }
}
