import type { Step } from '../../trace/events';
import type { Place } from '../../trace/place';
import type { Edit, Range } from '../edit';
import type { Flow } from '../pipelines/flows';
import type { TracedRun } from '../traced-run';

/** Something that really went wrong in this run. */
export interface Finding {
  /** Stable: `nacre explain --json` prints it. */
  id: string;
  title: string;
  message: string;
  place: Place;
  edit?: Edit;
  /** It looks like a failure and is none. */
  isHarmless?: boolean;
}

/** A finding as plain data. It stands for all the times that the same thing happened at its place. */
export interface Note extends Omit<Finding, 'place'> {
  line: number;
  range: Range;
  step?: number;
  /** The key of the pipeline that it is about. */
  flow?: string;
}

export type StepCheck = (run: TracedRun, step: Step) => Finding | undefined;

export type StageCheck = (run: TracedRun, flow: Flow, position: number) => Finding | undefined;
