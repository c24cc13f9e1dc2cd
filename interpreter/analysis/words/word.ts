// One word's way from its source text to its fields, as rows of chips and sentences.
import type { Step } from '../../trace/events';
import type { HeldBack, ValueSample, WordStep, WordStepKind, WordTrace } from '../../trace/words';
import type { Range } from '../edit';
import { variableAt } from '../timeline/state';
import type { TracedRun } from '../traced-run';
import { summarise, type CommandSummary } from './command-summary';
import { markedField, plainFields, rangeOf, resultOf, tracedField, type Fields } from './fields';
import { describeStage } from './parameter-sentence';
import { globSentence, heldSentence, stepSentence } from './step-sentences';

export interface Row {
  title: string;
  /** Undefined for a step that was held back or changed nothing. */
  fields?: Fields;
  sentence: string;
  range?: Range;
  /** How the step went, in smaller steps. */
  details?: Row[];
  /** What is inside is shown only when asked for. */
  isFolded?: boolean;
  /** Words that were expanded inside it. */
  inner?: ExplainedWord[];
  /** Commands that ran inside it. */
  commands?: CommandList;
}

export interface CommandList {
  shown: CommandSummary[];
  count: number;
}

export interface ExplainedWord {
  source: string;
  range: Range;
  rows: Row[];
  result: Fields;
  isFinished: boolean;
}

const TITLES: Record<WordStepKind | HeldBack['step'], string> = {
  brace: 'Braces',
  tilde: 'Tilde',
  parameter: 'Parameter',
  command: 'Command',
  arithmetic: 'Arithmetic',
  process: 'Process',
  split: 'Field splitting',
  vanish: 'Field splitting',
  glob: 'File names',
  unquote: 'Quote removal',
};

const USUAL_IFS = ' \t\n';
const MOST_COMMANDS = 12;
const MOST_DETAILS = 20;
const MOST_STEPS = 60;
const DEEPEST = 8;

function commandsIn(run: TracedRun, subshell: number | undefined): CommandList | undefined {
  const record = run.index.subshell(subshell);
  if (!record) return undefined;
  const stages = run.index.subshells.filter(({ parent, kind }) => parent === record.id && kind !== 'substitution');
  const steps = [record, ...stages]
    .flatMap(({ id }) => run.index.stepsIn(id))
    .sort((left, right) => left.id - right.id);
  const outermost = steps.filter((step) => step.parent < record.firstStep);
  return { shown: outermost.slice(0, MOST_COMMANDS).map((step) => summarise(run, step)), count: outermost.length };
}

function parameterDetails({ parameter }: WordStep, range: Range): Row[] {
  if (!parameter?.before || !parameter.isSet || parameter.operator?.kind === 'default') return [];
  const sample = ({ values, count }: ValueSample): Fields => plainFields(values, 'parameter', range, count);
  const { before, operator, stages = [] } = parameter;
  const matches = operator && 'matches' in operator && stages.length <= 1 ? operator.matches : [];
  const shown = before.values.map((value, at) =>
    markedField(
      value,
      matches.filter((match) => match.index === at),
      'parameter',
      range,
    ),
  );
  const changes = stages.length === 1 && stages[0].kind === 'operator' ? [] : stages;
  return [
    {
      title: 'Value',
      fields: { shown, count: before.count },
      sentence: matches.length > 0 ? 'the marked part matched' : '',
    },
    ...changes.map((stage) => ({ ...describeStage(parameter, stage), fields: sample(stage.result) })),
  ];
}

function splitDetails({ index }: TracedRun, { split }: WordStep): Row[] {
  if (!split?.cuts.length) return [];
  const shown = split.cuts
    .slice(0, MOST_DETAILS)
    .map(({ piece, separators }) => markedField(piece.text, separators, piece.origin, rangeOf(index, piece.place)));
  const isUsual = (split.ifs ?? USUAL_IFS) === USUAL_IFS;
  return [
    {
      title: 'Cut points',
      fields: { shown, count: split.cuts.length },
      sentence: 'the marked characters were taken out',
    },
    {
      title: 'IFS',
      fields: plainFields([split.ifs ?? USUAL_IFS]),
      sentence: isUsual ? 'space, tab and newline, as usual' : 'the characters that separate fields',
    },
  ];
}

/** ", set on line 3", for a variable that is read as it is. */
function settingLine({ index }: TracedRun, command: Step, { parameter }: WordStep): string {
  const isPlain = parameter?.isSet && !parameter.before && !parameter.list && !parameter.firstOf && !parameter.prefix;
  const setter =
    isPlain && !parameter.operator ? index.step(variableAt(index, command, parameter.name)?.setBy) : undefined;
  const isLoopVariable = setter?.changes?.some(({ name, before }) => before && name === parameter?.name);
  if (
    !setter ||
    command.changes?.some(({ name, before }) => !before && name === parameter?.name && command.words.length > 1)
  )
    return '';
  return isLoopVariable ? ', set by the loop' : `, set on line ${index.line(setter.place)}`;
}

function stepRow(run: TracedRun, command: Step, word: WordTrace, step: WordStep, depth: number): Row {
  const { index } = run;
  const range = rangeOf(index, step.place);
  const shown = step.fields.map((field) => tracedField(index, field, step.kind === 'parameter'));
  const vanished = (step.split?.vanished ?? []).map((piece) => ({
    ...tracedField(index, [piece], true),
    vanished: true,
  }));
  const inner = depth < DEEPEST ? (step.inner ?? []).filter((each) => each.steps.length > 0) : [];
  return {
    title: TITLES[step.kind],
    fields: { shown: [...shown, ...vanished], count: (step.count ?? shown.length) + vanished.length },
    sentence: stepSentence(run, step, word.globs ?? []) + settingLine(run, command, step),
    range,
    isFolded: step.kind === 'split' && (step.split?.ifs ?? USUAL_IFS) === USUAL_IFS,
    details: [...parameterDetails(step, range), ...splitDetails(run, step)],
    inner: inner.slice(0, MOST_DETAILS).map((each) => explainWord(run, command, each, depth + 1)),
    commands: commandsIn(run, step.subshell),
  };
}

/** Steps that did not happen, each of which goes where it would have come. */
function idleRows(run: TracedRun, word: WordTrace, steps: HeldBack['step'][]): Row[] {
  const rows: Row[] = steps
    .flatMap((step) => word.held?.filter((held) => held.step === step) ?? [])
    .map((held) => ({
      title: TITLES[held.step],
      sentence: heldSentence(held, run.dialect),
      range: rangeOf(run.index, held.piece.place),
    }));
  if (steps.includes('glob') && word.globs?.length && !word.steps.some((step) => step.kind === 'glob')) {
    rows.push({ title: TITLES.glob, sentence: globSentence(word.globs, run.dialect) });
  }
  return rows;
}

export function explainWord(run: TracedRun, command: Step, word: WordTrace, depth = 0): ExplainedWord {
  const { index } = run;
  // The result row shows the same fields as quote removal, which is worth a row only when nothing else happened.
  const steps = word.steps.filter((step) => step.kind !== 'unquote' || word.steps.length === 1);
  const rowsOf = (some: WordStep[]): Row[] =>
    some.slice(0, MOST_STEPS).map((step) => stepRow(run, command, word, step, depth));
  const isLate = ({ kind }: WordStep): boolean => kind === 'glob' || kind === 'unquote';
  const early = steps.filter((step) => !isLate(step));
  const rows = [
    ...idleRows(run, word, ['brace', 'tilde', 'parameter']),
    ...rowsOf(early),
    ...(early.length > MOST_STEPS ? [{ title: '…', sentence: `${early.length - MOST_STEPS} more steps` }] : []),
    ...idleRows(run, word, ['split', 'vanish', 'glob']),
    ...rowsOf(steps.filter(isLate)),
  ];
  return {
    source: index.text(word.place),
    range: rangeOf(index, word.place),
    rows,
    result: resultOf(index, word),
    isFinished: !word.unfinished,
  };
}
