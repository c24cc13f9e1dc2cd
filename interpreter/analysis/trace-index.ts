import type { EdgeTrace, PipelineTrace, Step, SubshellTrace, Trace } from '../trace/events';
import type { Place, SourceTrace } from '../trace/place';
import { groupBy, positionOf } from './collections';
import { contains, type Range } from './edit';

/** A place in the script itself. Lines count from 1. */
export interface ScriptRange extends Range {
  line: number;
}

function byId<T extends { id: number }>(records: readonly T[]): Map<number, T> {
  return new Map(records.map((record) => [record.id, record]));
}

function inOrder<T extends { id: number }>(records: Map<number, T>): T[] {
  return [...records.values()].sort((left, right) => left.id - right.id);
}

/** Lookups in a trace as it was when the index was made. Any record may be missing, left out by the budget. */
export class TraceIndex {
  /** The steps that were kept, in the order they started. */
  readonly steps: Step[];
  readonly pipelines: PipelineTrace[];
  readonly subshells: SubshellTrace[];
  readonly script: string;
  private readonly stepsById: Map<number, Step>;
  private readonly pipelinesById: Map<number, PipelineTrace>;
  private readonly subshellsById: Map<number, SubshellTrace>;
  private readonly edgesById: Map<number, EdgeTrace>;
  private readonly sourcesById: Map<number, SourceTrace>;
  private stepsByParent: Map<number, Step[]> | undefined;
  private stepsBySubshell: Map<number, Step[]> | undefined;
  private stepsByLoop: Map<number, Step[]> | undefined;
  private stepsByPlace: Map<string, Step[]> | undefined;
  private readonly lineStarts: { id: number }[] = [{ id: 0 }];

  constructor(readonly trace: Trace) {
    this.stepsById = byId(trace.steps);
    this.pipelinesById = byId(trace.pipelines);
    this.subshellsById = byId(trace.subshells);
    this.edgesById = byId(trace.edges);
    this.sourcesById = byId(trace.sources);
    this.steps = inOrder(this.stepsById);
    this.pipelines = inOrder(this.pipelinesById);
    this.subshells = inOrder(this.subshellsById);
    this.script = this.source(0)?.text ?? '';
    for (const newline of this.script.matchAll(/\n/g)) this.lineStarts.push({ id: newline.index + 1 });
  }

  step(id: number | undefined): Step | undefined {
    return this.stepsById.get(id ?? -1);
  }

  pipeline(id: number | undefined): PipelineTrace | undefined {
    return this.pipelinesById.get(id ?? -1);
  }

  subshell(id: number | undefined): SubshellTrace | undefined {
    return this.subshellsById.get(id ?? -1);
  }

  edge(id: number | undefined): EdgeTrace | undefined {
    return this.edgesById.get(id ?? -1);
  }

  source(id: number): SourceTrace | undefined {
    return this.sourcesById.get(id);
  }

  text(place: Place): string {
    return this.source(place.source)?.text.slice(place.start, place.end) ?? '';
  }

  /** Text from `eval`, `.`, an alias or a trap is put at the place in the script that brought it in. */
  inScript(place: Place): ScriptRange {
    let outer: Place | undefined = place;
    while (outer && outer.source !== 0) outer = this.source(outer.source)?.origin;
    const { start, end } = outer ?? { start: 0, end: 0 };
    return { start, end, line: this.lineAt(start) };
  }

  line(place: Place): number {
    return this.inScript(place).line;
  }

  lineAt(offset: number): number {
    return positionOf(this.lineStarts, offset + 1);
  }

  /** The steps that this one ran inside, innermost first. */
  ancestors(step: Step): Step[] {
    const found: Step[] = [];
    for (let outer = this.step(step.parent); outer; outer = this.step(outer.parent)) found.push(outer);
    return found;
  }

  children(step: Step): Step[] {
    return (this.stepsByParent ??= groupBy(this.steps, ({ parent }) => parent)).get(step.id) ?? [];
  }

  /** The steps of one subshell, without those of the subshells that it made. */
  stepsIn(subshell: number): Step[] {
    return (this.stepsBySubshell ??= groupBy(this.steps, (step) => step.subshell)).get(subshell) ?? [];
  }

  /** Every step in one run of a loop, without those of the loops inside it. */
  stepsOfLoop(loop: number): Step[] {
    return (this.stepsByLoop ??= groupBy(this.steps, (step) => step.loop)).get(loop) ?? [];
  }

  /** Every run of the same command, this one included. */
  runsOf(step: Step): Step[] {
    return (this.stepsByPlace ??= groupBy(this.steps, ({ place }) => placeKey(place))).get(placeKey(step.place)) ?? [];
  }

  /** A subshell and those that it is inside, innermost first. The main shell has no record. */
  lineage(subshell: number): SubshellTrace[] {
    const found: SubshellTrace[] = [];
    for (let record = this.subshell(subshell); record; record = this.subshell(record.parent)) found.push(record);
    return found;
  }
}

export function placeKey({ source, start, end }: Place): string {
  return `${source}:${start}:${end}`;
}

export function isWithin(inner: Place, outer: Place): boolean {
  return inner.source === outer.source && contains(outer, inner);
}
