// The rules that may lie behind a contrast: those that were read there and have other values in the two runs.
import type { RuleValue } from '../../dialect/rule';
import { RULES, type RuleId } from '../../dialect/table';
import type { Place } from '../../trace/place';
import { memoised } from '../collections';
import { argumentsAt, variableAt } from '../timeline/state';
import { factAt, overlaps, type Contrast, type Pair } from './contrast';
import { variableValues } from './facts';
import type { Course, Moment } from './moments';

const OPTION_COMMANDS = ['set', 'shopt', 'setopt', 'unsetopt'];

const optionWords = memoised(({ index }: Course) => {
  const commands = index.steps.filter(({ argv, status }) => OPTION_COMMANDS.includes(argv?.[0] ?? '') && status === 0);
  const words = commands.flatMap(({ argv = [] }) => argv.map((word) => word.toLowerCase().replaceAll('_', '')));
  return new Set(words.flatMap((word) => [word, word.replace(/^no/, '')]));
});

/** The trace does not say what value a read gave, so an option that the script set is taken to have been in force. */
export function valueIn(course: Course, id: RuleId): RuleValue {
  const { dialect, overrides, options } = course.run.variant;
  const moved = RULES[id].options?.find(
    ({ dialect: its, option, when = true }) =>
      its === dialect && (options?.[option] === when || optionWords(course).has(option.replaceAll('_', ''))),
  );
  return overrides?.[id] ?? moved?.value ?? RULES[id].values[dialect];
}

function differing([left, right]: Pair, rules: Iterable<RuleId>): RuleId[] {
  return [...new Set(rules)].filter((id) => valueIn(left, id) !== valueIn(right, id));
}

function decisionsNear(course: Course, { course: owner, place }: Contrast): { rule: RuleId; place: Place }[] {
  const range = owner.index.inScript(place);
  return course.run.trace.parseDecisions.filter((decision) => {
    const other = course.index.inScript(decision.place);
    return other.line === range.line || overlaps(other, range);
  });
}

/** The moments up to the contrast, latest first. */
function history(course: Course, { anchor, name }: Contrast): Moment[] {
  const position = course.byKey.get(anchor ?? '')?.position ?? -1;
  // Where the runs part, what decided it may have been asked in the first step that is not shared.
  return course.moments.slice(0, position + (name === undefined ? 2 : 1)).reverse();
}

export function suspectsAt(pair: Pair, contrast: Contrast): RuleId[] {
  const rules = pair.flatMap((course) => {
    const shared = course.byKey.get(contrast.anchor ?? '');
    const own = contrast.name === undefined ? course.moments[(shared?.position ?? -1) + 1] : undefined;
    const parsed = decisionsNear(course, contrast).map(({ rule }) => rule);
    return [...parsed.reverse(), ...(shared?.rules ?? []), ...(own?.rules ?? [])];
  });
  return differing(pair, rules);
}

/** Everything that was read on the way there, most recent first. */
export function suspectsBefore(pair: Pair, contrast: Contrast): RuleId[] {
  const read = pair.flatMap((course) => history(course, contrast).flatMap(({ rules }) => rules));
  const outer = pair.flatMap(({ byKey, index }) => {
    const step = byKey.get(contrast.anchor ?? '')?.step ?? byKey.get(contrast.moment.key)?.step;
    return step ? index.ancestors(step).flatMap(({ rules }) => rules) : [];
  });
  // A command asks rules before its substitutions run, and a pipeline before its stages, but their moments come after.
  const aside = pair.flatMap(({ run: { trace } }) => [
    ...trace.pipelines.flatMap(({ rules }) => rules),
    ...trace.parseDecisions.map(({ rule }) => rule),
  ]);
  return differing(pair, [...suspectsAt(pair, contrast), ...read, ...outer, ...aside]);
}

export interface Location {
  course: Course;
  place: Place;
}

/** Where these rules were last asked before the contrast showed, which is where the script needs changing. */
export function whereRead(pair: Pair, contrast: Contrast, rules: readonly RuleId[]): Location {
  const asks = (moment: Moment | undefined): boolean => rules.some((id) => moment?.rules.includes(id));
  const isParsedHere = pair.some((course) => decisionsNear(course, contrast).some(({ rule }) => rules.includes(rule)));
  const isAskedHere = pair.some((course) => asks(course.byKey.get(contrast.moment.key)));
  if (contrast.aspect === 'parse' || (contrast.moment.kind !== 'outcome' && (isParsedHere || isAskedHere)))
    return contrast;
  for (const course of pair) {
    const moment =
      history(course, contrast).find((earlier) => earlier.kind !== 'outcome' && asks(earlier)) ??
      course.moments.find((later) => later.kind !== 'outcome' && asks(later));
    if (moment) return { course, place: moment.place };
  }
  for (const course of pair) {
    // The end of a long run has steps but no moments.
    const step = course.index.steps.findLast((late) => rules.some((id) => late.rules.includes(id)));
    const asker = step ?? course.run.trace.parseDecisions.find(({ rule }) => rules.includes(rule));
    if (asker) return { course, place: asker.place };
  }
  return contrast;
}

/** What a word was made from: the variables, arguments and substitutions that it names. */
function ingredients(course: Course, { moment, name = '' }: Contrast): string {
  const { index } = course;
  const step = course.byKey.get(moment.key)?.step;
  const word = factAt(course, moment.key, 'word', name)?.word;
  if (!step || !word) return '';
  const text = index.text(word.place);
  const names = /[$`]/.test(text) ? (text.match(/[A-Za-z_]\w*/g) ?? []) : [];
  return JSON.stringify([
    names.map((variable) => variableValues(variableAt(index, step, variable)?.value)),
    /\$\{?[#!]?[\d@*#]/.test(text) && argumentsAt(index, step, 'before', []).values,
    /\$\{?\?/.test(text) && step.statusBefore,
    word.steps.flatMap(({ subshell }) => index.edge(index.subshell(subshell)?.edge)?.head ?? []),
  ]);
}

/** Whether both runs came to this point with the same things in hand, so that the difference was made here. */
export function startsHere(pair: Pair, contrast: Contrast, all: readonly Contrast[]): boolean {
  const { moment, aspect } = contrast;
  if (aspect === 'flow' || moment.kind === 'outcome') return false;
  if (aspect === 'word') return ingredients(pair[0], contrast) === ingredients(pair[1], contrast);
  const { step, place } = moment;
  if (step && moment.kind === 'end' && contrast.course.index.children(step).length > 0) return false;
  const isPartOfIt = (other: Contrast): boolean =>
    step ? other.moment.step === step : other.place.source === place.source && overlaps(other.place, place);
  return !all.slice(0, all.indexOf(contrast)).some(isPartOfIt);
}
