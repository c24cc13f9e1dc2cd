// The variables and arguments at a step, found by replaying the changes that its shell could see.
import type { Dialect } from '../../dialect/dialects';
import { defaultValue } from '../../dialect/values';
import type { Step, ValueTrace, VariableChange } from '../../trace/events';
import { groupBy, memoised } from '../collections';
import type { TraceIndex } from '../trace-index';

export interface VariableState {
  name: string;
  /** Undefined for a variable that is declared but has no value. */
  value?: ValueTrace;
  attributes: string;
  /** The depth of the function that it is local to; 0 for a global. */
  scope: number;
  temporary: boolean;
  /** The step that set it last. */
  setBy: number;
}

export interface Positional {
  /** The first of them. */
  values: string[];
  count: number;
}

/** `after` is with the step's own changes, but without those of the steps inside it. */
export type Moment = 'before' | 'after';

interface TimedChange {
  /** Steps with a higher id than this see it. */
  time: number;
  step: Step;
  change: VariableChange;
}

function endTime(step: Step): number {
  return (step.endedBefore ?? Infinity) - 0.5;
}

const timedChanges = memoised((index: TraceIndex): TimedChange[] =>
  index.steps
    .flatMap((step) =>
      (step.changes ?? []).map((change) => ({
        time: change.before ? step.id - 0.25 : change.temporary ? step.id + 0.25 : endTime(step),
        step,
        change,
      })),
    )
    // Of steps that end together, the inner one ends first.
    .sort((left, right) => left.time - right.time || right.step.id - left.step.id),
);

/** For the step's shell and each one around it, the time up to which its changes are seen. */
function horizons(index: TraceIndex, step: Step): Map<number, number> {
  const limits = new Map([[step.subshell, step.id]]);
  for (const subshell of index.lineage(step.subshell)) {
    // A script that was run as a program starts afresh.
    if (subshell.kind === 'script') break;
    limits.set(subshell.parent, subshell.firstStep);
  }
  return limits;
}

/** The function calls that a step ran inside, outermost first. */
export function callsAround(index: TraceIndex, step: Step): Step[] {
  return index
    .ancestors(step)
    .filter((outer) => outer.runs === 'function' && outer.depth < step.depth)
    .reverse();
}

/** The call that made the function at this depth, from 1, run around a step. */
export function callAtDepth(index: TraceIndex, step: Step, depth: number): Step | undefined {
  let outer = depth > 0 ? step : undefined;
  while (outer && outer.depth >= depth) outer = index.step(outer.parent);
  return outer;
}

/** Gathers an array's changes without copying it for each one. */
class Replay {
  private elements: Map<string, string> | undefined;
  private unlisted = 0;
  private whole: ValueTrace | undefined;
  private last!: TimedChange;

  apply(timed: TimedChange): void {
    const { key, value } = timed.change;
    this.last = timed;
    if (key === undefined) {
      this.whole = value;
      this.elements = undefined;
      return;
    }
    if (!this.elements) {
      const { whole } = this;
      this.elements = new Map(typeof whole === 'string' ? [['0', whole]] : whole?.entries);
      this.unlisted = typeof whole === 'object' ? whole.size - whole.entries.length : 0;
    }
    if (typeof value === 'string') this.elements.set(key, value);
    else this.elements.delete(key);
  }

  state(): VariableState {
    const { name, attributes, scope, temporary = false } = this.last.change;
    return { name, value: this.value(attributes), attributes, scope, temporary, setBy: this.last.step.id };
  }

  private value(attributes: string): ValueTrace | undefined {
    if (!this.elements) return this.whole;
    const entries = [...this.elements];
    const kind = attributes.includes('A') ? 'associative' : 'indexed';
    if (kind === 'indexed') entries.sort(([left], [right]) => Number(left) - Number(right));
    return { kind, entries, size: entries.length + this.unlisted };
  }
}

/** The variables that the script has set, as a step sees them; with `only`, just that one. */
export function variablesAt(index: TraceIndex, step: Step, moment: Moment, only?: string): Map<string, VariableState> {
  const limits = horizons(index, step);
  const open = new Set([step, ...index.ancestors(step)]);
  const isAlive = ({ step: setter, change }: TimedChange): boolean => {
    if (change.temporary) return open.has(setter);
    if (change.scope === 0) return true;
    const call = callAtDepth(index, setter, change.scope);
    return call ? open.has(call) && call !== step : change.scope <= step.depth;
  };
  const all = only === undefined ? timedChanges(index) : (changesByName(index).get(only) ?? []);
  const seen = all.filter((timed) => timed.time < (limits.get(timed.step.subshell) ?? -Infinity) && isAlive(timed));
  const own = moment === 'after' ? all.filter((timed) => timed.step === step && !timed.change.before) : [];

  // A local hides a global, and a value for one command hides both.
  const layers: Map<string, Replay>[] = [];
  for (const timed of [...seen, ...own]) {
    const { name, scope, temporary } = timed.change;
    const layer = (layers[temporary ? 2 * timed.step.depth + 1 : 2 * scope] ??= new Map());
    if (!layer.has(name)) layer.set(name, new Replay());
    layer.get(name)?.apply(timed);
  }
  const variables = new Map<string, VariableState>();
  layers.forEach((layer) => layer.forEach((replay, name) => variables.set(name, replay.state())));
  for (const [name, { value, scope, attributes }] of variables) {
    if (value === undefined && scope === 0 && attributes === '') variables.delete(name);
  }
  return variables;
}

const changesByName = memoised((index: TraceIndex) => groupBy(timedChanges(index), ({ change }) => change.name));

export function variableAt(index: TraceIndex, step: Step, name: string): VariableState | undefined {
  return variablesAt(index, step, 'before', name).get(name);
}

/** The command that started the other script in which a step ran. */
export function scriptAround(index: TraceIndex, step: Step): Step | undefined {
  const script = index.lineage(step.subshell).find(({ kind }) => kind === 'script');
  return script && index.ancestors(step).find(({ id }) => id < script.firstStep);
}

const positionalSetters = memoised((index: TraceIndex) => index.steps.filter((step) => step.positional));

function isSourcing({ kind, argv }: Step): boolean {
  return kind === 'command' && (argv?.[0] === '.' || argv?.[0] === 'source');
}

/** The call, or the `.` with arguments, whose arguments a step sees. sh ignores the arguments of `.`. */
function argumentGiver(index: TraceIndex, step: Step, dialect: Dialect | undefined): Step | undefined {
  const sourceGives = dialect === undefined || defaultValue('sourceTakesArguments', dialect) === true;
  const gives = (outer: Step): boolean =>
    outer.depth < step.depth || (sourceGives && isSourcing(outer) && (outer.argv?.length ?? 0) > 2);
  let outer = index.step(step.parent);
  while (outer && !gives(outer)) outer = index.step(outer.parent);
  return outer;
}

/** `$1`... at a step, and the step that made them so: a call, `.`, `shift` or `set`. */
export function argumentsAt(
  index: TraceIndex,
  step: Step,
  moment: Moment,
  scriptArguments: readonly string[],
  dialect?: Dialect,
): Positional & { setBy?: number } {
  if (moment === 'after' && step.positional) return { ...step.positional, setBy: step.id };
  const limits = horizons(index, step);
  const giver = argumentGiver(index, step, dialect);
  const setter = positionalSetters(index).findLast(
    (earlier) =>
      earlier.depth === step.depth &&
      endTime(earlier) < (limits.get(earlier.subshell) ?? -Infinity) &&
      argumentGiver(index, earlier, dialect) === giver,
  );
  if (setter?.positional) return { ...setter.positional, setBy: setter.id };
  const script = scriptAround(index, step);
  const source = script && script.id > (giver?.id ?? -1) ? script : giver;
  const values = source?.argv?.slice(isSourcing(source) ? 2 : 1) ?? [...scriptArguments];
  return { values, count: values.length, setBy: source?.id };
}
