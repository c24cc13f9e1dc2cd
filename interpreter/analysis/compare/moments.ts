// A run as a list of moments. A moment's key says where in the script, in which call and on which pass it was, so the
// same key in two runs is the same point, whatever branches they took before it.
import type { RuleId } from '../../dialect/table';
import type { Step } from '../../trace/events';
import type { Place } from '../../trace/place';
import { memoised } from '../collections';
import { TraceIndex } from '../trace-index';
import { closingFacts, openingFacts, outcomeFacts, pipelineFacts, type Fact } from './facts';
import { entriesByParent, type Entry } from './order';
import type { ComparedRun } from './run';

export interface Moment {
  kind: 'start' | 'end' | 'pipeline' | 'outcome';
  key: string;
  position: number;
  place: Place;
  step?: Step;
  facts: Fact[];
  rules: readonly RuleId[];
  /** In a stage or job that was cut short by a signal, so that how far it got is chance. */
  isRacy: boolean;
}

export interface Course {
  run: ComparedRun;
  index: TraceIndex;
  moments: Moment[];
  byKey: Map<string, Moment>;
  /** The run was stopped, or was too long for its trace, so a moment that is missing may yet have happened. */
  isPartial: boolean;
}

export const OUTCOME_KEY = 'outcome';
const NOWHERE: Place = { source: 0, start: 0, end: 0, line: 1 };

/** Keeps keys short however deep the calls go. Two 32-bit FNV-1a hashes with different multipliers. */
function digest(text: string): string {
  let first = 0x811c9dc5;
  let second = 0x811c9dc5;
  for (let offset = 0; offset < text.length; offset++) {
    first = Math.imul(first ^ text.charCodeAt(offset), 0x01000193);
    second = Math.imul(second ^ text.charCodeAt(offset), 0x5bd1e995);
  }
  return `${(first >>> 0).toString(36)}.${(second >>> 0).toString(36)}`;
}

function offsets(index: TraceIndex, place: Place): string {
  const origin = index.source(place.source)?.origin;
  return origin ? `${offsets(index, origin)}>${place.start}` : String(place.start);
}

class CourseBuilder {
  readonly moments: Moment[] = [];
  private readonly counts = new Map<string, number>();
  private readonly entries: Map<number, Entry[]>;
  private readonly cutShort = new Set<number>();
  private readonly backquoted = new Set<number>();

  constructor(
    private readonly index: TraceIndex,
    private readonly stepsKept: number,
  ) {
    this.entries = entriesByParent(index, stepsKept);
    const stages = index.pipelines.flatMap((pipeline) => pipeline.stages.slice(0, -1));
    for (const stage of stages) if (stage.signal) this.cutShort.add(stage.subshell);
    for (const { id, parent, kind, place, status } of index.subshells) {
      const wasKilled = kind !== 'parentheses' && kind !== 'substitution' && (status === undefined || status > 128);
      if (wasKilled || this.cutShort.has(parent)) this.cutShort.add(id);
      if (this.backquoted.has(parent) || index.text(place).startsWith('`')) this.backquoted.add(id);
    }
  }

  build(): void {
    // Calls can be nested deeper than JavaScript's own stack allows.
    const pending: (() => void)[] = [];
    const schedule = (entries: Entry[], parentKey: string): void => {
      for (const entry of entries.toReversed()) pending.push(() => visit(entry, parentKey));
    };
    const visit = (entry: Entry, parentKey: string): void => {
      if ('pipeline' in entry) {
        const { pipeline, lastStage } = entry;
        const key = this.keyFor(parentKey, `|${this.siteOf(pipeline)}`, pipeline.pass);
        const facts = pipelineFacts(this.index, pipeline, lastStage);
        return this.add({ kind: 'pipeline', key, place: pipeline.place, facts, rules: pipeline.rules }, pipeline);
      }
      const { step } = entry;
      const key = this.keyFor(parentKey, step.kind === 'syntax-error' ? step.kind : this.siteOf(step), step.pass);
      const inner = this.entries.get(step.id) ?? [];
      // Substitutions in its words come before the command itself.
      const bodyStart = inner.findLastIndex((child) => this.isInWord(child, step)) + 1;
      const common = { place: step.place, step, rules: step.rules };
      if ((step.endedBefore ?? 0) <= this.stepsKept) {
        pending.push(() =>
          this.add({ ...common, kind: 'end', key: `${key}$`, facts: closingFacts(this.index, step) }, step),
        );
      }
      schedule(inner.slice(bodyStart), key);
      pending.push(() => this.add({ ...common, kind: 'start', key, facts: openingFacts(this.index, step) }, step));
      schedule(inner.slice(0, bodyStart), key);
    };
    schedule(this.entries.get(-1) ?? [], '');
    while (pending.length > 0) pending.pop()?.();
  }

  add(moment: Omit<Moment, 'position' | 'isRacy'>, { subshell }: { subshell: number }): void {
    this.moments.push({ ...moment, position: this.moments.length, isRacy: this.cutShort.has(subshell) });
  }

  private siteOf({ place, subshell }: { place: Place; subshell: number }): string {
    // Some shells parse backquoted text in place and others on its own, so there only the text is the same.
    return this.backquoted.has(subshell) ? this.index.text(place) : offsets(this.index, place);
  }

  private keyFor(parentKey: string, site: string, pass: number): string {
    const point = `${parentKey} ${site} ${pass}`;
    const count = (this.counts.get(point) ?? 0) + 1;
    this.counts.set(point, count);
    return digest(`${point} ${count}`);
  }

  private isInWord(entry: Entry, step: Step): boolean {
    const { subshell } = 'step' in entry ? entry.step : entry.pipeline;
    if (subshell === step.subshell) return false;
    return this.index.lineage(subshell).find(({ parent }) => parent === step.subshell)?.kind === 'substitution';
  }
}

export const courseOf = memoised((run: ComparedRun): Course => {
  const index = new TraceIndex(run.trace);
  const gap = index.steps.findIndex(({ id }, position) => id !== position);
  const stepsKept = gap < 0 ? index.steps.length : gap;
  const builder = new CourseBuilder(index, stepsKept);
  builder.build();
  if (!run.stopped) {
    const last = index.steps.at(-1);
    const rules = [...new Set(index.steps.slice(stepsKept).flatMap((step) => step.rules))];
    const place = last?.place ?? NOWHERE;
    builder.add({ kind: 'outcome', key: OUTCOME_KEY, place, facts: outcomeFacts(run), rules }, { subshell: 0 });
  }
  const { moments } = builder;
  const byKey = new Map(moments.map((moment) => [moment.key, moment]));
  return { run, index, moments, byKey, isPartial: run.stopped !== undefined || stepsKept < run.trace.stepCount };
});
