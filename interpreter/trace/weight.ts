import type { Step, VariableChange } from './events';
import { finishWords, type WordTrace } from './words';

/** What it takes to keep a text, or a piece of a word, beyond its characters. */
const PER_TEXT = 16;
const PER_PIECE = 120;

function sum<T>(items: readonly T[] | undefined, weigh: (item: T) => number): number {
  let total = 0;
  if (items) for (const item of items) total += weigh(item);
  return total;
}

const ofText = (text: string): number => text.length + PER_TEXT;
const ofPieces = (pieces: { text: string }[]): number => sum(pieces, ({ text }) => text.length + PER_PIECE);

function ofWord({ fields, steps }: WordTrace): number {
  return sum(fields, ofText) + sum(steps, (step) => sum(step.fields, ofPieces) + sum(step.inner, ofWord));
}

function ofChange({ value = '' }: VariableChange): number {
  return typeof value === 'string' ? ofText(value) : sum(value.entries, (entry) => sum(entry, ofText));
}

/** Roughly how many bytes a step's values take in a trace. It lays out the step's words. */
export function weightOf({ words, argv, changes, positional, printed = '' }: Step): number {
  finishWords(words);
  return (
    sum(words, ofWord) + sum(argv, ofText) + sum(changes, ofChange) + sum(positional?.values, ofText) + printed.length
  );
}
