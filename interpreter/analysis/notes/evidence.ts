// Signs that something was not meant. A construct alone is never enough for a note.
import { parseScript } from '../../syntax/check';
import type { Step } from '../../trace/events';
import type { Place } from '../../trace/place';
import type { FieldTrace, WordTrace } from '../../trace/words';
import { groupBy, memoised, positionOf } from '../collections';
import { contains } from '../edit';
import { linesOf } from '../pipelines/data';
import { testedRanges } from '../script-tree';
import type { TraceIndex } from '../trace-index';
import { commandName, type TracedRun } from '../traced-run';
import { argumentWords } from '../words/command-summary';
import { fieldText, finalPieces } from '../words/fields';
import { namesRead } from '../words/reads';

/** Commands whose operands are files, and which act on a wrong name without complaint. */
export const FILE_COMMANDS = new Set([
  'mkdir',
  'touch',
  'rm',
  'rmdir',
  'cp',
  'mv',
  'ln',
  'tee',
  'cd',
  'basename',
  'dirname',
]);
export const PRINTERS = new Set(['echo', 'printf', 'print']);
export const GREPS = new Set(['grep', 'egrep', 'fgrep', 'rg']);
export const AWKS = new Set(['awk', 'gawk', 'mawk', 'nawk']);

const MOST_COMPLAINTS = 2000;

export function isTest(step: Step): boolean {
  return ['[', 'test'].includes(commandName(step));
}

export function isProgram(step: Step | undefined): boolean {
  return step?.runs === 'program' || step?.runs === 'portable';
}

export interface Argument {
  word: WordTrace;
  pieces: FieldTrace;
  text: string;
}

/** The command's name and arguments, each with the word that made it. */
export const argumentsOf = memoised((step: Step): Argument[] =>
  argumentWords(step).flatMap((word) => finalPieces(word).map((pieces) => ({ word, pieces, text: fieldText(pieces) }))),
);

const readers = memoised((index: TraceIndex) => {
  const reads = index.steps.flatMap((step) =>
    [...new Set(namesRead(step))].map((name) => ({ name, id: step.id, step })),
  );
  return groupBy(reads, ({ name }) => name);
});

/** The first steps from `id` on that read a variable. */
export function readersFrom(index: TraceIndex, name: string, id: number, most = 20): Step[] {
  const reads = readers(index).get(name) ?? [];
  const first = positionOf(reads, id);
  return reads.slice(first, first + most).map(({ step }) => step);
}

/** The step that the same shell ran next after one with this id. */
export function nextInShell(index: TraceIndex, subshell: number, id: number): Step | undefined {
  const steps = index.stepsIn(subshell);
  return steps[positionOf(steps, id + 1)];
}

const errorLines = memoised((index: TraceIndex): string[] => {
  const text = index.trace.output.map(({ stream, text }) => (stream === 'stderr' ? text : '')).join('');
  return [...new Set(linesOf(text))].slice(0, MOST_COMPLAINTS);
});

/** What a failed step said. A program's messages are known by its name, with which they start. */
export function complaints({ index }: TracedRun, step: Step): string[] {
  if (!step.status) return [];
  if (step.errors?.length) return step.errors.map(({ message }) => message);
  if (!isProgram(step)) return [];
  return errorLines(index).filter((line) => line.replace(/^\S*\//, '').startsWith(`${commandName(step)}:`));
}

/** Whether a failed step named this text as the cause. */
export function complainedAbout(run: TracedRun, step: Step, text: string): boolean {
  const isEdge = (character: string): boolean => /^[\s'"`‘’:,]?$/.test(character);
  return (
    text !== '' &&
    complaints(run, step).some((line) => {
      const at = line.lastIndexOf(text);
      return at > 0 && isEdge(line.charAt(at - 1)) && isEdge(line.charAt(at + text.length));
    })
  );
}

const matchedFiles = memoised((index: TraceIndex) => {
  const words = index.steps.flatMap((step) => step.words);
  return new Set(words.flatMap(({ globs }) => globs?.flatMap(({ matches }) => matches) ?? []));
});

export function isKnownFile(run: TracedRun, path: string): boolean {
  return run.files.has(path.replace(/^\.\//, '').replace(/\/$/, '')) || matchedFiles(run.index).has(path);
}

const tested = memoised((run: TracedRun) => testedRanges(parseScript(run.index.script, run.dialect).list));

/** Whether the script itself looks at the status of what is written here. Text from elsewhere is taken to. */
export function isTested(run: TracedRun, place: Place): boolean {
  return place.source !== 0 || tested(run).some((range) => contains(range, place));
}
