import { joinRawBytes } from '../../interpreter/base/bytes';
import type { WordStep, WordTrace } from '../../interpreter/trace/words';

/** The fields after a step, as text. */
export const spell = (step: WordStep) =>
  step.fields.map((field) => joinRawBytes(field.map((piece) => piece.text).join('')));

export const withInnerWords = (words: WordTrace[]): WordTrace[] =>
  words.flatMap((word) => [word, ...withInnerWords(word.steps.flatMap((step) => step.inner ?? []))]);
