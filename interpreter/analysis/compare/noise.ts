// Process ids, times, scratch paths and temporary names change from run to run. They are not differences.
import { memoised } from '../collections';
import type { Fact } from './facts';
import type { Course } from './moments';
import type { ComparedRun, Outcome } from './run';

const CHANGEABLE = /^(?:\$|!|PPID|BASHPID|SRANDOM|EPOCHSECONDS|EPOCHREALTIME)$/;
const CHANGEABLE_PROGRAMS = ['date', 'mktemp'];
const MENTIONS_CHANGEABLE = /\$\{?[$!]|PID|RANDOM|SECONDS|EPOCH|\btimes?\b|\bjobs\b|\)T/;
const DESCRIPTOR_PATH = /\/(?:dev|proc\/self)\/fd\/\d+/g;

const tokensOf = (line: string): string[] => line.trim().split(/ +|(?<=[^A-Za-z0-9 ])|(?=[^A-Za-z0-9 ])/);

function withoutPaths(text: string, { scratchPaths }: Outcome): string {
  const masked = scratchPaths.reduce((rest, path, number) => rest.replaceAll(path, `/scratch${number}`), text);
  return masked.replace(DESCRIPTOR_PATH, '/dev/fd/N');
}

/** The tokens that came from `$$`, `$!`, `$(date)` and their kin in a run. */
const changeableValues = memoised((outcome: Outcome | ComparedRun): Set<string> => {
  const steps = 'trace' in outcome ? outcome.trace.steps : [];
  const clocks = new Set(
    steps.filter(({ argv }) => CHANGEABLE_PROGRAMS.includes(argv?.[0] ?? '')).map((step) => step.subshell),
  );
  const pieces = steps
    .flatMap(({ words }) => words.flatMap((word) => word.steps))
    .filter(({ parameter, subshell = -1 }) => CHANGEABLE.test(parameter?.name ?? '') || clocks.has(subshell))
    .flatMap(({ fields, place }) => fields.flat().filter((piece) => piece.place.start === place.start));
  return new Set(pieces.flatMap(({ text }) => text.match(/[A-Za-z0-9]+/g) ?? []));
});

/** Whether running it again might give something else. */
export function mayChange({ trace }: ComparedRun): boolean {
  const runsPrograms = trace.steps.some(({ runs }) => runs === 'program' || runs === 'portable');
  return runsPrograms || trace.sources.some(({ text }) => MENTIONS_CHANGEABLE.test(text));
}

/** One side of a comparison of values. */
export interface Observed {
  values: readonly string[];
  outcome: Outcome;
}

export const factId = (key: string, { aspect, name }: Pick<Fact, 'aspect' | 'name'>): string =>
  `${key} ${aspect} ${name}`;

/** Decides whether two runs' values for the fact `id` count as the same. */
export interface Judge {
  agree(id: string, left: Observed, right: Observed): boolean;
}

/** Knows what changes when a dialect is merely run twice, and compares values without it. */
export class Noise implements Judge {
  /** For a line of a fact, the lengths of the tokens that changed. */
  private readonly unsteady = new Map<string, Set<number>>();

  learn(course: Course, again: Course): void {
    for (const { key, facts } of course.moments) {
      const others = again.byKey.get(key)?.facts ?? [];
      for (const fact of facts) {
        const other = others.find(({ aspect, name }) => aspect === fact.aspect && name === fact.name);
        if (other) this.learnValues(factId(key, fact), fact.values, other.values);
      }
    }
  }

  learnValues(id: string, values: readonly string[], again: readonly string[]): void {
    const [text, otherText] = [values.join('\n'), again.join('\n')];
    if (text === otherText) return;
    const otherLines = otherText.split('\n');
    text.split('\n').forEach((line, number) => {
      if (line === otherLines[number]) return;
      const others = tokensOf(otherLines[number] ?? '');
      const lengths = this.unsteady.get(`${id} ${number}`) ?? new Set();
      for (const token of tokensOf(line)) if (!others.includes(token)) lengths.add(token.length);
      this.unsteady.set(`${id} ${number}`, lengths);
    });
  }

  agree(id: string, left: Observed, right: Observed): boolean {
    if (left.values.length !== right.values.length) return false;
    if (left.values.every((value, position) => value === right.values[position])) return true;
    const [leftLines, rightLines] = [left, right].map(({ values, outcome }) =>
      withoutPaths(values.join('\0\n'), outcome).split('\n'),
    );
    if (leftLines.length !== rightLines.length) return false;
    return leftLines.every((line, number) => {
      if (line === rightLines[number]) return true;
      const lengths = this.unsteady.get(`${id} ${number}`);
      const isChangeable = (token: string, { outcome }: Observed): boolean =>
        changeableValues(outcome).has(token) ||
        (lengths !== undefined && (/\d/.test(token) || lengths.has(token.length)));
      const [tokens, others] = [tokensOf(line), tokensOf(rightLines[number])];
      const changed = tokens.flatMap((token, position) => (token === others[position] ? [] : [position]));
      return (
        tokens.length === others.length &&
        changed.length > 0 &&
        changed.every((position) => isChangeable(tokens[position], left) && isChangeable(others[position], right))
      );
    });
  }
}
