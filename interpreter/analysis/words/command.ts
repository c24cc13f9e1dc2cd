// What the Words view shows for one step.
import type { Step } from '../../trace/events';
import type { WordTrace } from '../../trace/words';
import { groupBy, positionOf } from '../collections';
import { code, count, firstLine, formatNumber, times } from '../phrases';
import { mayHaveMoreRuns } from '../timeline/navigation';
import { variableAt } from '../timeline/state';
import { isWithin, placeKey, type TraceIndex } from '../trace-index';
import type { TracedRun } from '../traced-run';
import { caseOutcome } from './case-outcome';
import { loopPartOf, receivedFields, summarise, valueText, type CommandSummary } from './command-summary';
import { fieldCount, numbered } from './fields';
import { namesInArithmetic } from './reads';
import { receivedWords } from './received-words';
import { explainWord, type CommandList, type ExplainedWord } from './word';

export interface CommandWord extends ExplainedWord {
  /** "how `$@` became 4 words in bash". */
  heading: string;
  quoting: string;
  /** What the result is used for. */
  purpose: string;
}

/** A command that ran more than once, for a table of its runs. */
export interface Repeated {
  /** Its first run. */
  step: number;
  line: number;
  count: number;
  /** Which of the runs is the selected step. */
  current?: number;
  /** "ran 4 times". */
  sentence: string;
}

export interface ExplainedCommand extends CommandSummary {
  kind: Step['kind'];
  source: string;
  /** "the program `grep` got 2 arguments". */
  heading: string;
  words: CommandWord[];
  /** How many more words had steps. */
  moreWords: number;
  /** The variables that its arithmetic read: `i=3`. */
  operands: string[];
  errors: string[];
  /** The step whose text this one came from: `eval`, `.` or a call. */
  within?: CommandSummary & { reason: string };
  /** What ran inside: the second round of `eval`, or a function's body. */
  inside?: CommandList & { title: string };
  repeated: Repeated[];
}

const MOST_WORDS = 40;
const MOST_INSIDE = 12;
const MOST_TABLES = 6;
const LOOKED_AHEAD = 200;

export function hasStory(word: WordTrace): boolean {
  return word.steps.length > 0 || Boolean(word.held?.length || word.globs?.length || word.unfinished);
}

function quotingOf(word: WordTrace, source: string): string {
  if (word.role === 'document') return 'the text of a here-document';
  if (word.role === 'arithmetic') return 'an arithmetic expression';
  if (/^'[^']*'$/.test(source)) return 'in single quotes';
  const pieces = word.steps.flatMap((step) => step.fields.flat()).filter((piece) => !piece.pending);
  if (/^".*"$/s.test(source) && pieces.every((piece) => piece.quoted)) return 'in double quotes';
  return word.steps.some((step) => step.kind === 'unquote') ? 'partly quoted' : 'not quoted';
}

/** The position in the command's arguments, or the loop's list, at which a word's fields begin. */
function firstPosition(step: Step, word: WordTrace): number {
  const words = word.role === 'argument' ? receivedWords(step) : step.words.filter(({ role }) => role === word.role);
  const earlier = words.slice(0, words.indexOf(word));
  return earlier.reduce((sum, each) => sum + fieldCount(each), word.role === 'list' ? 1 : 0);
}

function argumentPurpose(step: Step, first: number, amount: number): string {
  if (amount === 0) return 'no argument at all, not even an empty one';
  if (first === 0) return amount === 1 ? 'the command to run' : `the command and ${count(amount - 1, 'argument')}`;
  const which =
    amount === 1 ? `argument ${first}` : `arguments ${first} ${amount === 2 ? 'and' : 'to'} ${first + amount - 1}`;
  return step.argv?.length ? `${which} of ${code(step.argv[0])}` : which;
}

function purposeOf(step: Step, word: WordTrace): string {
  if (word.unfinished) return step.errors?.length ? 'an error stopped the expansion' : 'the expansion did not finish';
  switch (word.role) {
    case 'argument':
      return argumentPurpose(step, firstPosition(step, word), fieldCount(word));
    case 'list': {
      const passes = step.words.reduce((sum, each) => sum + (each.role === 'list' ? fieldCount(each) : 0), 0);
      if (step.kind !== 'for') return count(fieldCount(word), 'element');
      if (passes !== fieldCount(word)) return `${fieldCount(word)} of the loop's ${count(passes, 'pass', 'passes')}`;
      return passes === 0 ? 'the loop does not run' : `the loop runs ${times(passes)}`;
    }
    case 'assignment':
      return fieldCount(word) === 1 ? 'the value that is assigned' : count(fieldCount(word), 'element');
    case 'redirection':
      return 'what the redirection uses';
    case 'document':
      return 'what the command reads';
    case 'subject':
      return 'what the patterns are tried against';
    case 'pattern':
      return 'the pattern; only its unquoted characters are special';
    case 'condition':
      return 'what is tested; `[[ ]]` never splits it';
    case 'arithmetic':
      return 'what is calculated';
    case 'operand':
      return 'what the operator uses';
  }
}

function commandWord(run: TracedRun, step: Step, word: WordTrace): CommandWord {
  const explained = explainWord(run, step, word);
  const amount = fieldCount(word);
  const subject = word.role === 'document' ? 'the here-document' : code(firstLine(explained.source, 40));
  const isCounted = word.role === 'argument' || word.role === 'list';
  const outcome = word.unfinished
    ? 'failed'
    : !isCounted
      ? 'was expanded'
      : amount === 0
        ? 'vanished'
        : `became ${count(amount, 'word')}`;
  return {
    ...explained,
    result: isCounted ? numbered(explained.result, firstPosition(step, word)) : explained.result,
    heading: `how ${subject} ${outcome} in ${run.dialect}`,
    quoting: quotingOf(word, explained.source),
    purpose: purposeOf(step, word),
  };
}

function headingOf(index: TraceIndex, step: Step): string {
  if (step.kind === 'for' && step.argv)
    return `without \`in\`, the loop runs over the ${count(step.argv.length, 'argument')}`;
  if (step.argv?.length) {
    const name = code(step.argv[0]);
    if (step.runs === 'missing') return `there is no command called ${name}`;
    const kind = step.runs === 'portable' ? "Nacre's own" : `the ${step.runs ?? 'command'}`;
    return `${kind} ${name} got ${step.argv.length === 1 ? 'no arguments' : count(step.argv.length - 1, 'argument')}`;
  }
  const loopPart = loopPartOf(index, step);
  const isTrue = step.status === 0;
  const isDecided = step.status !== undefined && !step.errors;
  switch (step.kind) {
    case 'command':
      if (step.errors) return 'the command did not run';
      return step.changes ? 'an assignment' : step.redirects ? 'only redirections' : 'no command was left to run';
    case 'for':
      return 'the list of a loop';
    case 'case':
      return caseOutcome(index, step);
    case 'condition':
      return isDecided ? `the test was ${isTrue}` : 'a test';
    case 'arithmetic':
      if (loopPart) return loopPart === 'start' ? 'the start of a loop' : 'the step between two passes';
      return isDecided ? `the result was ${isTrue ? 'not zero' : 'zero'}, which is ${isTrue}` : 'arithmetic';
    case 'definition':
      return 'a function was defined; its body runs when it is called';
    case 'redirection':
      return 'the redirections of a group of commands';
    case 'syntax-error':
      return 'the shell could not read this';
  }
}

function withinOf(run: TracedRun, step: Step): ExplainedCommand['within'] {
  const parent = run.index.step(step.parent);
  if (!parent) return undefined;
  const isSubstitution = run.index
    .lineage(step.subshell)
    .some(({ kind, firstStep }) => firstStep > parent.id && (kind === 'substitution' || kind === 'process'));
  if (isSubstitution) return { ...summarise(run, parent), reason: 'Substituted into' };
  if (parent.kind !== 'command' || !parent.argv?.length) return undefined;
  const reason = parent.argv[0] === 'eval' ? 'First round' : parent.runs === 'function' ? 'Called by' : 'Run by';
  return { ...summarise(run, parent), reason };
}

function insideOf(run: TracedRun, step: Step): ExplainedCommand['inside'] {
  if (step.kind !== 'command' || !step.argv?.length) return undefined;
  const steps = run.index.children(step).filter((child) => !isWithin(child.place, step.place));
  if (steps.length === 0) return undefined;
  return {
    title:
      step.argv[0] === 'eval' ? 'Second round: `eval` read its arguments as a script' : `Inside ${code(step.argv[0])}`,
    shown: steps.slice(0, MOST_INSIDE).map((child) => summarise(run, child)),
    count: steps.length,
  };
}

/** The first run of each command in the body of the loop that this header starts. */
export function loopBody(index: TraceIndex, header: Step): Step[] {
  // A pipeline's stages run side by side, so the body need not be what starts next.
  const isInside = ({ subshell }: Step): boolean =>
    subshell === header.subshell || index.lineage(subshell).some(({ parent }) => parent === header.subshell);
  const start = positionOf(index.steps, header.id + 1);
  const first = index.steps
    .slice(start, start + LOOKED_AHEAD)
    .find((step) => isInside(step) && !isWithin(step.place, header.place) && step.depth === header.depth);
  if (!first || first.loop <= header.loop || first.pass !== 1 || !first.changes?.some(({ before }) => before))
    return [];
  const body = index.stepsOfLoop(first.loop).filter(({ depth }) => depth === header.depth);
  return [...groupBy(body, ({ place }) => placeKey(place)).values()].map(([step]) => step);
}

export function describeRuns(index: TraceIndex, step: Step): string {
  const { length } = index.runsOf(step);
  return mayHaveMoreRuns(index, step) ? `${formatNumber(length)} of its runs were kept` : `ran ${times(length)}`;
}

function repeatsOf(index: TraceIndex, step: Step, selected: Step): Repeated {
  const runs = index.runsOf(step);
  return {
    step: runs[0].id,
    line: index.line(step.place),
    count: runs.length,
    current: step === selected ? positionOf(runs, step.id) : undefined,
    sentence: describeRuns(index, step),
  };
}

export function explainCommand(run: TracedRun, step: Step): ExplainedCommand {
  const { index } = run;
  const words = step.words.filter(hasStory);
  return {
    ...summarise(run, step),
    fields: receivedFields(run, step),
    kind: step.kind,
    source: firstLine(index.text(step.place), 200),
    heading: headingOf(index, step),
    words: words.slice(0, MOST_WORDS).map((word) => commandWord(run, step, word)),
    moreWords: Math.max(0, words.length - MOST_WORDS),
    operands: [...new Set(namesInArithmetic(step))].slice(0, MOST_INSIDE).flatMap((name) => {
      const value = variableAt(index, step, name)?.value;
      return value === undefined ? [] : `${name}=${valueText(value)}`;
    }),
    errors: (step.errors ?? []).slice(0, MOST_INSIDE).map((error) => error.message.trimEnd()),
    within: withinOf(run, step),
    inside: insideOf(run, step),
    repeated: [step, ...(step.kind === 'for' ? loopBody(index, step) : [])]
      .map((each) => repeatsOf(index, each, step))
      .filter((each) => each.count > 1)
      .slice(0, MOST_TABLES),
  };
}
