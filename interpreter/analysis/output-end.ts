import type { OutputChunk } from '../trace/events';

export interface OutputEnd {
  /** In the order printed; neighbours on one stream are joined. */
  chunks: Omit<OutputChunk, 'step'>[];
  /** How many characters came before them. */
  omitted: number;
  /** Of the whole output. A last line without a newline counts. */
  lines: Record<OutputChunk['stream'], number>;
}

const SHOWN_CHARACTERS = 30_000;

function countLines(chunks: readonly OutputChunk[]): number {
  let lines = chunks.at(-1)?.text.endsWith('\n') === false ? 1 : 0;
  for (const { text } of chunks) {
    for (let index = text.indexOf('\n'); index >= 0; index = text.indexOf('\n', index + 1)) lines++;
  }
  return lines;
}

/** As much of the end of a run's output as a page can show at once. */
export function endOfOutput(output: readonly OutputChunk[]): OutputEnd {
  const total = output.reduce((sum, chunk) => sum + chunk.text.length, 0);
  const omitted = Math.max(0, total - SHOWN_CHARACTERS);
  const chunks: OutputEnd['chunks'] = [];
  let toSkip = omitted;
  for (const { stream, text: whole } of output) {
    const text = whole.slice(toSkip);
    toSkip = Math.max(0, toSkip - whole.length);
    const last = chunks.at(-1);
    if (last?.stream === stream) last.text += text;
    else if (text) chunks.push({ stream, text });
  }
  const linesOn = (stream: OutputChunk['stream']): number =>
    countLines(output.filter((chunk) => chunk.stream === stream));
  return { chunks, omitted, lines: { stdout: linesOn('stdout'), stderr: linesOn('stderr') } };
}
