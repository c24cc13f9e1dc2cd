// A report as one line. A loop's steps share most of their words' records, so each is sent once and referred to.
import type { Step, Trace } from '../../interpreter/trace/events';
import type { WordTrace } from '../../interpreter/trace/words';
import type { Report } from './protocol';

/** The line is the report's JSON and then each word's, apart by this. JSON has no tab of its own. */
export const BEFORE_WORD = '\t';

/** `words` are positions in the line's list of words. */
export type PackedStep = Omit<Step, 'words'> & { words: number[] };
export type PackedTrace = Omit<Trace, 'steps'> & { steps: PackedStep[] };

export function reportLine(report: Report): string {
  if (!('trace' in report)) return `${JSON.stringify(report)}\n`;
  const positions = new Map<WordTrace, number>();
  let words = '';

  function positionOf(word: WordTrace): number {
    let position = positions.get(word);
    if (position === undefined) {
      positions.set(word, (position = positions.size));
      words += BEFORE_WORD + JSON.stringify(word);
    }
    return position;
  }

  const steps = report.trace.steps.map((step) => ({ ...step, words: step.words.map(positionOf) }));
  const packed: Report<PackedTrace> = { ...report, trace: { ...report.trace, steps } };
  return `${JSON.stringify(packed)}${words}\n`;
}
