// Reads what report-line.ts wrote, trusting none of it.
import * as v from 'valibot';
import type { Step, Trace } from '../../interpreter/trace/events';
import type { WordTrace } from '../../interpreter/trace/words';
import type { Report } from './protocol';
import { compileCheck } from './quick-check';
import { BEFORE_WORD } from './report-line';
import { report as reportSchema } from './report-schema';
import { word as wordSchema } from './word-schema';

export interface ParsedReport {
  report: Report;
  /** Its length with each word written out wherever it is used, which is what the limit on a trace counts. */
  length: number;
}

const WORTH_COMPILING = 50_000;

function parserOf<T>(schema: v.GenericSchema<T>, name: string): (text: string, isLarge: boolean) => T {
  let isSound: ((value: unknown) => boolean) | undefined;
  return (text, isLarge) => {
    const value: unknown = JSON.parse(text);
    if (isLarge) isSound ??= compileCheck(schema);
    const issue = isSound?.(value) ? undefined : v.safeParse(schema, value, { abortEarly: true }).issues?.[0];
    if (issue) throw new Error(`${v.getDotPath(issue) ?? name}: ${issue.message.slice(0, 200)}`);
    return value as T;
  };
}

const parsePacked = parserOf(reportSchema, 'the report');
const parseWord = parserOf(wordSchema as v.GenericSchema<WordTrace>, 'a word');

/** Readers follow these links upwards, so a circle would hang them. */
function linksPointBack({ sources, steps, subshells }: Trace): boolean {
  const isAfterParent = (record: { id: number; parent: number }): boolean => record.parent < record.id;
  return (
    steps.every(isAfterParent) &&
    subshells.every(isAfterParent) &&
    sources.every((record) => !record.origin || record.origin.source < record.id)
  );
}

/** One at a time, so that a line of nothing but separators is refused before it fills the memory. */
function* textsIn(line: string): Generator<string, void> {
  for (let start = 0, end = 0; end >= 0; start = end + 1) {
    end = line.indexOf(BEFORE_WORD, start);
    yield line.slice(start, end < 0 ? undefined : end);
  }
}

/** Throws, saying what is wrong, unless the line is a report. */
export function parseReport(line: string): ParsedReport {
  const isLarge = line.length > WORTH_COMPILING;
  const texts = textsIn(line);
  const head = texts.next().value ?? '';
  const packed = parsePacked(head, isLarge);
  if (!('trace' in packed)) return { report: packed, length: line.length };

  const words = Array.from(texts, (text) => ({ word: parseWord(text, isLarge), length: text.length }));
  let length = head.length;
  const wordAt = (position: number): WordTrace => {
    if (position >= words.length) throw new Error('a step has a word that was not sent');
    length += words[position].length;
    return words[position].word;
  };
  const steps = packed.trace.steps.map((step): Step => Object.assign(step, { words: step.words.map(wordAt) }));
  const trace = { ...packed.trace, steps };
  if (!linksPointBack(trace)) throw new Error('a record is its own ancestor');
  return { report: { ...packed, trace }, length: Math.max(length, line.length) };
}
