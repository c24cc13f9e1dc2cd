// The state of the shell at one step.
import type { OutputChunk, Step, SubshellTrace } from '../../trace/events';
import { positionOf } from '../collections';
import type { Range } from '../edit';
import { code, count, formatNumber } from '../phrases';
import type { TraceIndex } from '../trace-index';
import { endingOf, type Ending, type TracedRun } from '../traced-run';
import { summarise, valueText, type CommandSummary } from '../words/command-summary';
import { numbered, plainField, plainFields, rangeOf, type Field, type Fields } from '../words/fields';
import { MOVES, type Move } from './moves';
import { omittedSteps, stepAfterMove } from './navigation';
import { argumentsAt, callsAround, scriptAround, variablesAt, type VariableState } from './state';

/** What the timeline shows. */
export interface Position {
  step: number;
  range: Range;
  /** Among the steps that were kept, from 0. */
  position: number;
  kept: number;
  total: number;
  omitted?: { after: number; sentence: string };
  ending: Ending;
  possibleMoves: Move[];
  name: string;
  arguments: Fields;
  argumentsChanged: boolean;
}

export interface Link {
  step: number;
  line: number;
  range: Range;
}

export interface ShownVariable {
  name: string;
  /** One field for a plain value, with `keys` for an array, and none without a value. */
  value: Fields;
  keys?: string[];
  attributes: string[];
  /** Set when this step changed it. */
  change?: { was?: string; keys: string[] };
  setAt?: Link;
}

export interface ShellMoment {
  command: CommandSummary;
  status?: number;
  statusBefore: number;
  /** It comes after steps that were left out, whose changes are not known. */
  isAfterGap: boolean;
  variables: ShownVariable[];
  moreVariables: number;
  name: string;
  argumentsBefore?: Fields;
  arguments: Fields;
  /** Where the arguments came from. */
  argumentsSentence: string;
  /** Innermost first. */
  calls: CommandSummary[];
  moreCalls: number;
  subshell: string;
  output: (Pick<OutputChunk, 'stream' | 'text'> & { isNew: boolean })[];
  omittedOutput: number;
}

const MOST_CALLS = 30;
const MOST_OUTPUT = 8000;
const MOST_OUTPUT_CHUNKS = 200;
const MOST_IN_TIMELINE = 12;

const ATTRIBUTES: Record<string, string> = {
  A: 'associative array',
  a: 'array',
  E: 'float',
  F: 'float',
  i: 'integer',
  L: 'left-justified',
  l: 'lower case',
  n: 'name reference',
  R: 'right-justified',
  r: 'read-only',
  U: 'unique',
  u: 'upper case',
  x: 'exported',
  Z: 'zero-padded',
};

const SUBSHELLS: Record<SubshellTrace['kind'], string> = {
  parentheses: '`( )`',
  substitution: 'a command substitution',
  process: 'a process substitution',
  stage: 'a pipeline stage',
  background: 'a background job',
  script: 'another script',
};

export function linkTo(index: TraceIndex, { id, place }: Step): Link {
  return { step: id, line: index.line(place), range: rangeOf(index, place) };
}

function argumentChips({ values, count: total }: { values: string[]; count: number }, most = Infinity): Fields {
  return numbered(plainFields(values.slice(0, most), 'parameter', undefined, total), 1, '$');
}

/** `$0`. */
function nameAt({ index, name }: TracedRun, step: Step): string {
  return step.zero ?? scriptAround(index, step)?.argv?.[0] ?? name;
}

export function positionAt(run: TracedRun, step: Step): Position {
  const { index } = run;
  const omitted = omittedSteps(index);
  const fate = run.isRunning ? 'not shown while it runs' : 'in the middle left out';
  return {
    step: step.id,
    range: rangeOf(index, step.place),
    position: positionOf(index.steps, step.id),
    kept: index.steps.length,
    total: index.trace.stepCount,
    omitted: omitted && { after: omitted.after, sentence: `${count(omitted.count, 'step')} ${fate}` },
    ending: endingOf(run, step),
    possibleMoves: MOVES.filter((move) => (stepAfterMove(index, step, move) ?? step) !== step),
    name: nameAt(run, step),
    arguments: argumentChips(argumentsAt(index, step, 'after', run.args, run.dialect), MOST_IN_TIMELINE),
    argumentsChanged: step.positional !== undefined,
  };
}

function shownVariable(run: TracedRun, step: Step, variable: VariableState, earlier?: VariableState): ShownVariable {
  const { name, value, scope, temporary, attributes } = variable;
  const setter = run.index.step(variable.setBy);
  const entries = typeof value === 'object' ? value.entries : undefined;
  const changes = step.changes?.filter((change) => change.name === name) ?? [];
  const scalar: Field[] = typeof value === 'string' ? [plainField(value, 'parameter')] : [];
  const elements = entries?.map(([, text]) => text) ?? [];
  const fields = typeof value === 'object' ? plainFields(elements, 'parameter', undefined, value.size) : undefined;
  const was = earlier?.value !== undefined && earlier.setBy !== step.id ? valueText(earlier.value) : undefined;
  return {
    name,
    value: fields ?? { shown: scalar, count: scalar.length },
    keys: entries?.slice(0, fields?.shown.length).map(([key]) => key),
    attributes: [
      ...(temporary ? ['for this command only'] : scope > 0 ? ['local'] : []),
      ...[...attributes].flatMap((letter) => ATTRIBUTES[letter] ?? []),
    ],
    change: changes.length > 0 ? { was, keys: changes.flatMap((change) => change.key ?? []) } : undefined,
    setAt: setter && linkTo(run.index, setter),
  };
}

function describeArguments({ index }: TracedRun, step: Step, setBy: number | undefined): string {
  const setter = index.step(setBy);
  if (!setter) return 'as the script was given them';
  const name = code(setter.argv?.[0] ?? '');
  if (setter === step) return `changed here by ${name}`;
  const where = `on line ${index.line(setter.place)}`;
  return setter.runs === 'function' ? `the function's own, from the call of ${name} ${where}` : `from ${name} ${where}`;
}

/** `getopts` leaves the arguments alone, and only moves OPTIND along them. */
function describeOptionIndex(variables: Map<string, VariableState>): string {
  const next = variables.get('OPTIND')?.value;
  return typeof next === 'string' ? `; \`getopts\` reads ${code(`$${next}`)} next (OPTIND)` : '';
}

function describeSubshell({ index }: TracedRun, step: Step): string {
  const [own, ...outer] = index.lineage(step.subshell);
  if (!own) return step.subshell === 0 ? 'the main shell' : 'a subshell';
  const depth = outer.length > 0 ? `, ${formatNumber(outer.length + 1)} deep` : '';
  return `a subshell for ${SUBSHELLS[own.kind]} on line ${index.line(own.place)}${depth}; what it changes ends with it`;
}

function outputUpTo({ index }: TracedRun, step: Step): Pick<ShellMoment, 'output' | 'omittedOutput'> {
  // A command's own output comes after that of the substitutions in its words.
  const last = step.runs === 'function' || step.kind !== 'command' ? step.id : (step.endedBefore ?? Infinity) - 1;
  const chunks = index.trace.output.filter((chunk) => chunk.step <= last);
  const output: ShellMoment['output'] = [];
  let room = MOST_OUTPUT;
  for (const { stream, text, step: writer } of chunks.slice(-MOST_OUTPUT_CHUNKS).reverse()) {
    if (room === 0) break;
    output.unshift({ stream, text: text.slice(-room), isNew: writer >= step.id });
    room -= output[0].text.length;
  }
  return { output, omittedOutput: chunks.reduce((sum, chunk) => sum + chunk.text.length, 0) - (MOST_OUTPUT - room) };
}

export function momentAt(run: TracedRun, step: Step, { filter = '', most = Infinity } = {}): ShellMoment {
  const { index } = run;
  const before = variablesAt(index, step, 'before');
  const after = variablesAt(index, step, 'after');
  const removed = [...before.values()].filter(({ name }) => !after.has(name));
  const variables = [
    ...after.values(),
    ...removed.map((variable) => ({ ...variable, value: undefined, setBy: step.id })),
  ].filter(({ name }) => name.toLowerCase().includes(filter.toLowerCase()));
  const latest = variables.sort((left, right) => right.setBy - left.setBy).slice(0, most);
  const positional = argumentsAt(index, step, 'after', run.args, run.dialect);
  const calls = callsAround(index, step).reverse();
  return {
    command: summarise(run, step),
    status: step.status,
    isAfterGap: positionOf(index.steps, step.id) < step.id,
    statusBefore: step.statusBefore,
    variables: latest
      .sort((left, right) => (left.name < right.name ? -1 : 1))
      .map((variable) => shownVariable(run, step, variable, before.get(variable.name))),
    moreVariables: variables.length - latest.length,
    name: nameAt(run, step),
    argumentsBefore: step.positional && argumentChips(argumentsAt(index, step, 'before', run.args, run.dialect)),
    arguments: argumentChips(positional),
    argumentsSentence: describeArguments(run, step, positional.setBy) + describeOptionIndex(after),
    calls: calls.slice(0, MOST_CALLS).map((call) => summarise(run, call)),
    moreCalls: Math.max(0, calls.length - MOST_CALLS),
    subshell: describeSubshell(run, step),
    ...outputUpTo(run, step),
  };
}
