import { code, count } from '../phrases';
import type { TracedRun } from '../traced-run';
import { stageData, wholeLines, type Data } from './data';
import { stageName } from './diagram';
import type { Flow } from './flows';

export interface Sighting {
  /** For each stage, how many of the lines that it wrote hold the text. */
  matches: number[];
  /** The last stage that wrote it. */
  lastStage?: number;
  sentence: string;
}

/** Follows some text down a pipeline. */
export function searchFlow(run: TracedRun, flow: Flow, text: string): Sighting {
  const data = flow.stages.map((_, position) => stageData(run, flow, position));
  const found = (each: Data | undefined): number =>
    each ? wholeLines(each).filter((line) => line.includes(text)).length : 0;
  const matches = data.map(({ output }) => found(output));
  const last = matches.findLastIndex((amount) => amount > 0);
  const name = (position: number): string => code(stageName(run.index, flow.stages[position]));
  const isUnsure = data.slice(last + 1).some(({ output }) => output?.missing);
  const caveat = isUnsure ? ' The middle of the data was not kept, so it may be there.' : '';
  if (last < 0) {
    const sentence =
      found(data[0].input) > 0
        ? `${code(text)} went into ${name(0)} and did not come out.`
        : `No stage wrote ${code(text)}.`;
    return { matches, sentence: sentence + caveat };
  }
  const sentence =
    last === flow.stages.length - 1
      ? `${code(text)} got all the way through, in ${count(matches[last], 'line')}.`
      : `${code(text)} got through ${name(last)}, but did not come out of ${name(last + 1)}.${caveat}`;
  return { matches, lastStage: last, sentence };
}
