// Whether an awkward argument broke a script: its run is held against a run with a tame argument in the same place.
import { code, count, firstLine } from '../phrases';
import { contrast, factAt, type Contrast, type Pair } from './contrast';
import type { Course } from './moments';
import type { Judge } from './noise';

export const TAME = 'tamearg';

export interface AwkwardCase {
  label: string;
  /** The value that takes the place of one argument, or else a whole list of arguments. */
  given: string | string[];
}

export const AWKWARD_CASES: readonly AwkwardCase[] = [
  { label: 'None', given: [] },
  { label: 'Empty', given: '' },
  { label: 'Spaces', given: 'two  words' },
  { label: 'A glob', given: '*' },
  { label: 'A leading dash', given: '-n' },
  { label: 'A newline', given: 'two\nlines' },
  { label: 'A backslash', given: 'back\\tslash' },
  { label: 'Not ASCII', given: 'naïve日本' },
  { label: 'More than nine', given: [...'abcdefghijk'] },
];

export interface AwkwardVerdict {
  /** `differs`: the script takes another path or ends otherwise, which may be what it means to do. */
  state: 'fine' | 'breaks' | 'differs';
  message?: string;
  line?: number;
  start?: number;
}

function standingIn(value: string): Judge {
  return {
    agree: (_id, tame, awkward) =>
      tame.values.length === awkward.values.length &&
      tame.values.every((text, position) => text.replaceAll(TAME, () => value) === awkward.values[position]),
  };
}

function complaintOf({ run }: Course, tame: Course): string | undefined {
  const known = tame.run.stderr.split('\n');
  return run.stderr.split('\n').find((line) => line !== '' && !known.includes(line));
}

/** What a contrast shows to have gone wrong, if it cannot be what the script meant. */
function harmOf(
  [tame, awkward]: Pair,
  { aspect, name = '', moment }: Contrast,
  value: string | undefined,
): string | undefined {
  const step = awkward.byKey.get(moment.key)?.step;
  const [before, after] = [tame, awkward].map((course) => factAt(course, moment.key, aspect, name));
  if (!step || !before || !after) return undefined;
  if (step.errors && !moment.step?.errors) return code(step.errors[0].message);
  const command = step.argv?.[0] ?? '';
  const word = after.word;
  if (word && value !== undefined && before.values.some((text) => text.includes(TAME))) {
    const written = code(awkward.index.text(word.place));
    const isPattern = word.globs?.some(({ outcome, piece }) => outcome === 'matched' && piece.text === value);
    const gained = after.values.length - before.values.length;
    if (isPattern) return `${written} matched it against files`;
    if (gained < 0) return `${written} dropped it`;
    if (gained > 0) return `${written} cut it into ${count(gained + 1, 'word')}`;
  }
  const isGiven = moment.step?.argv?.some((text) => text.includes(TAME));
  if (
    aspect === 'output' &&
    isGiven &&
    value &&
    before.values[0].includes(TAME) &&
    !after.values[0].includes(value) &&
    step.argv?.some((text) => text.includes(value))
  ) {
    return `${code(command)} printed ${after.values[0] === '' ? 'nothing' : code(after.values[0].replace(/\n$/, ''))}`;
  }
  if (aspect !== 'status' || (step.runs !== 'program' && step.runs !== 'portable')) return undefined;
  const complaint = complaintOf(awkward, tame);
  if (complaint && after.values[0] !== '0') return code(complaint);
  return isGiven && value?.startsWith('-') && step.argv?.includes(value) && !step.argv.includes('--')
    ? `${code(command)} took it for an option`
    : undefined;
}

function misreadTenth({ index }: Course): AwkwardVerdict | undefined {
  const expansions = index.steps.flatMap(({ words }) => words.flatMap((word) => word.steps));
  const { place, parameter } = expansions.find((step) => step.parameter?.digitsAfter) ?? {};
  if (!place || !parameter) return undefined;
  const { name, digitsAfter = '' } = parameter;
  return {
    state: 'breaks',
    ...index.inScript(place),
    message: `${code(`$${name}${digitsAfter}`)} is ${code(`$${name}`)} and then ${code(digitsAfter)}`,
  };
}

/** `pair` is the tame run and the awkward one. */
export function judgeAwkward(pair: Pair, given: AwkwardCase['given']): AwkwardVerdict {
  const [tame, awkward] = pair;
  const value = typeof given === 'string' ? given : undefined;
  const at = ({ course, place }: Contrast): { line: number; start: number } => course.index.inScript(place);
  const tenth = value === undefined && given.length > 9 ? misreadTenth(awkward) : undefined;
  if (tenth) return tenth;
  const contrasts = contrast(pair, standingIn(value ?? TAME));
  for (const found of contrasts) {
    const message = harmOf(pair, found, value);
    if (message) return { state: 'breaks', ...at(found), message };
  }
  const failed = awkward.moments.find(({ key, step }) => step?.errors && !tame.byKey.get(key)?.step?.errors);
  if (
    failed?.step?.errors &&
    !tame.index.steps.some(({ place, errors }) => errors && place.start === failed.place.start)
  ) {
    return { state: 'breaks', ...awkward.index.inScript(failed.place), message: code(failed.step.errors[0].message) };
  }
  const last = awkward.index.steps.at(-1);
  const end = last && awkward.index.inScript(last.place);
  if (awkward.run.stopped && !tame.run.stopped) return { state: 'breaks', ...end, message: awkward.run.stopped };
  if (awkward.run.status === tame.run.status) return { state: 'fine' };
  const complaint = complaintOf(awkward, tame);
  return {
    state: 'differs',
    ...end,
    message: `ends with status ${awkward.run.status}${complaint ? `: ${code(firstLine(complaint))}` : ''}`,
  };
}
