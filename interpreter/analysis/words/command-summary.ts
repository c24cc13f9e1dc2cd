import type { Step, ValueTrace, VariableChange } from '../../trace/events';
import { MOST_FIELDS, type WordTrace } from '../../trace/words';
import type { Range } from '../edit';
import { commandLine, firstLine, shortened } from '../phrases';
import type { TraceIndex } from '../trace-index';
import { endingOf, type Ending, type TracedRun } from '../traced-run';
import {
  fieldCount,
  fieldText,
  finalPieces,
  plainField,
  plainFields,
  rangeOf,
  resultOf,
  tracedField,
  type Field,
  type Fields,
} from './fields';
import { receivedWords } from './received-words';

/** A step on one line. */
export interface CommandSummary {
  step: number;
  line: number;
  range: Range;
  /** The pass of its loop, or 0. */
  pass: number;
  fields: Fields;
  /** What it assigned: `total=3`. */
  assigned: string[];
  ending: Ending;
}

const MOST_IN_SUMMARY = 16;
const MOST_ASSIGNED = 4;

export function valueText(value: ValueTrace, length = 60): string {
  if (typeof value === 'string') return commandLine([value], length);
  const entries = value.entries.slice(0, length);
  const texts = entries.map(
    ([key, text]) => (value.kind === 'indexed' ? '' : `[${key}]=`) + commandLine([text], length),
  );
  return `(${shortened(texts.join(' '), length)})`;
}

export function changeText({ name, key, value }: VariableChange): string {
  const target = key === undefined ? name : `${name}[${key}]`;
  return value === undefined ? `${target} unset` : `${target}=${valueText(value)}`;
}

export function argumentWords(step: Step): WordTrace[] {
  return step.words.filter((word) => word.role === 'argument');
}

/** What the command received, coloured by origin wherever its words account for it. */
function argumentFields({ index }: TracedRun, step: Step, argv: string[], most: number): Fields {
  const traced = receivedWords(step).slice(0, most).flatMap(finalPieces);
  let next = 0;
  const shown = argv.slice(0, most).map((text): Field => {
    // `command` and `exec` can make the two lists differ.
    const found = traced.slice(next, next + 4).findIndex((field) => {
      const start = fieldText(field);
      return start === text || (field.some((piece) => piece.length) && text.startsWith(start));
    });
    if (found < 0) return plainField(text, 'literal', rangeOf(index, step.place));
    next += found + 1;
    return tracedField(index, traced[next - 1]);
  });
  return { shown, count: argv.length };
}

/** A command's arguments, a loop's list, or the operands of a test. */
export function receivedFields(run: TracedRun, step: Step, most = MOST_FIELDS): Fields {
  if (step.kind === 'for' && step.argv)
    return plainFields(step.argv.slice(0, most), 'parameter', rangeOf(run.index, step.place), step.argv.length);
  if (step.argv?.length) return argumentFields(run, step, step.argv, most);
  const words = (step.kind === 'command' ? [] : step.words).filter(
    ({ role, unfinished }) => !unfinished && !['assignment', 'document'].includes(role),
  );
  return {
    shown: words
      .slice(0, most)
      .flatMap((word) => resultOf(run.index, word).shown)
      .slice(0, most),
    count: words.reduce((sum, word) => sum + fieldCount(word), 0),
  };
}

/** The first and last parts of `for ((start; condition; step))`, whose value is not a status. */
export function loopPartOf(index: TraceIndex, { kind, place }: Step): 'start' | 'step' | undefined {
  if (kind !== 'arithmetic' || index.text(place).startsWith('((')) return undefined;
  if (/^\s*\)\)/.test(index.text({ ...place, start: place.end, end: place.end + 20 }))) return 'step';
  const before = index.text({ ...place, start: Math.max(0, place.start - 20), end: place.start });
  return /\(\(\s*$/.test(before) ? 'start' : undefined;
}

export function summarise(run: TracedRun, step: Step): CommandSummary {
  const { index } = run;
  const range = rangeOf(index, step.place);
  const own = (step.changes ?? []).filter((change) => !change.before && !change.temporary);
  const fields = receivedFields(run, step, MOST_IN_SUMMARY);
  const written = { shown: [plainField(firstLine(index.text(step.place)), 'literal', range)], count: 1 };
  return {
    step: step.id,
    line: index.line(step.place),
    range,
    pass: step.pass,
    fields: fields.count === 0 && own.length === 0 ? written : fields,
    assigned: own.slice(0, MOST_ASSIGNED).map(changeText),
    ending: loopPartOf(index, step) ? { text: 'done', tone: 'muted' } : endingOf(run, step),
  };
}
