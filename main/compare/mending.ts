// A rewrite is offered only after the changed script has been run in every dialect.
import { contrast, outcomeDifferences, overlaps, type Contrast } from '../../interpreter/analysis/compare/contrast';
import { rewritesFor } from '../../interpreter/analysis/compare/mends';
import { courseOf, type Course } from '../../interpreter/analysis/compare/moments';
import type { Noise } from '../../interpreter/analysis/compare/noise';
import type { Difference, Mend } from '../../interpreter/analysis/compare/report';
import { saidOf } from '../../interpreter/analysis/compare/sentences';
import { contains, editedScript, type Edit, type Range } from '../../interpreter/analysis/edit';
import type { Dialect } from '../../interpreter/dialect/dialects';
import type { RuleId } from '../../interpreter/dialect/table';
import type { Step } from '../../interpreter/trace/events';
import type { Place } from '../../interpreter/trace/place';
import { comparedRun, type Laboratory } from './laboratory';

const MOST_REWRITES_TRIED = 3;
const EVERYONE = ['', '', 'both', 'all three', 'all four'];

const dialectOf = ({ run }: Course): Dialect => run.variant.dialect;

/** The text that an edit touches, before it and after it. */
function extents(edit: Edit): { before: Range; after: Range } {
  const start = Math.min(...edit.replacements.map((replacement) => replacement.start));
  const end = Math.max(...edit.replacements.map((replacement) => replacement.end));
  const growth = edit.replacements.reduce((sum, part) => sum + part.text.length - (part.end - part.start), 0);
  return { before: { start, end }, after: { start, end: end + growth } };
}

function linesAround(script: string, { start, end }: Range): string {
  const lineEnd = script.indexOf('\n', end);
  return script.slice(start === 0 ? 0 : script.lastIndexOf('\n', start - 1) + 1, lineEnd < 0 ? undefined : lineEnd);
}

const isWithin = (range: Range, { index }: Course, place: Place): boolean => overlaps(index.inScript(place), range);

function stepsWithin(range: Range, course: Course): Step[] {
  return course.index.steps.filter(({ place }) => isWithin(range, course, place));
}

function asksWithin(range: Range, course: Course, rules: readonly RuleId[]): boolean {
  const { steps, pipelines, parseDecisions } = course.run.trace;
  const askers = [...steps, ...pipelines, ...parseDecisions.map(({ rule, place }) => ({ rules: [rule], place }))];
  return askers.some((asker) => asker.rules.some((id) => rules.includes(id)) && isWithin(range, course, asker.place));
}

/** One rewrite, and the runs of the script with it. */
class Attempt {
  private readonly before: Range;
  private readonly after: Range;
  private readonly reached: Course[];
  /** What still differs in the rewritten text. */
  private readonly remaining: Contrast[];
  readonly mendsAll: boolean;
  /** The dialects whose result stays as it was. */
  readonly unchanged: Dialect[];

  constructor(
    private readonly edit: Edit,
    private readonly difference: Difference,
    private readonly courses: readonly Course[],
    private readonly results: readonly Course[],
    noise: Noise,
  ) {
    const { before, after } = extents(edit);
    const agree = (left: Course, right: Course): boolean => outcomeDifferences(left.run, right.run, noise).length === 0;
    this.before = before;
    this.after = after;
    this.reached = results.filter((course) => stepsWithin(after, course).length > 0);
    this.remaining = this.reached
      .slice(1)
      .flatMap((other) => contrast([this.reached[0], other], noise))
      .filter(({ course, place, moment }) => moment.kind !== 'outcome' && isWithin(after, course, place));
    this.mendsAll = results.every((course) => !course.run.stopped && agree(results[0], course));
    this.unchanged = courses.filter((course, position) => agree(course, results[position])).map(dialectOf);
  }

  /** What the runs showed, or undefined if they do not show that the rewrite mends this difference. */
  get verdict(): string | undefined {
    const { courses, reached, remaining, unchanged, difference } = this;
    if (reached.length < 2 || this.breaks) return undefined;
    const everyone = EVERYONE[courses.length];
    const isHarmless = unchanged.length === courses.length;
    if (this.mendsAll && !isHarmless) {
      const result = unchanged.length > 0 ? `what ${saidOf(unchanged, 'gives')} now` : 'a result that none gives now';
      return `${everyone} then agree, on ${result}`;
    }
    // Which path is taken shows only in the result.
    if (difference.row.aspect === 'flow' || difference.row.isOutcome) return undefined;
    const absent = this.results.filter((course) => !reached.includes(course)).map(dialectOf);
    if (remaining.length === 0 && absent.length === 0) return `${everyone} then agree on this line`;
    if (!this.removesCause) return undefined;
    const unchecked = absent.length > 0 ? `; ${saidOf(absent, 'gets this far', true)} yet` : '';
    return `this cause is then gone${remaining.length > 0 ? ', but the line still differs' : ''}${unchecked}`;
  }

  /** Agreeing on an error is no mend, unless every shell had one there already. */
  private get breaks(): boolean {
    const fails = (range: Range, course: Course): boolean => stepsWithin(range, course).some(({ errors }) => errors);
    const failsNow = this.reached.some((course) => course.run.stderr !== '' && fails(this.after, course));
    return failsNow && !this.courses.every((course) => fails(this.before, course));
  }

  /** The word that differed now agrees, or the rules behind the difference are no longer asked there. */
  private get removesCause(): boolean {
    const { difference, before, after, reached, courses } = this;
    const { row, rules } = difference;
    const isSeenInAll = row.groups.flat().every((dialect) => reached.some((course) => dialectOf(course) === dialect));
    if (row.aspect === 'word' && contains(row, before) && isSeenInAll) {
      if (!this.remaining.some(({ aspect }) => aspect === 'word')) return true;
    }
    const wasAsked = reached.some((course) => asksWithin(before, courses[this.results.indexOf(course)], rules));
    return wasAsked && !reached.some((course) => asksWithin(after, course, rules));
  }

  toMend(script: string, verdict: string): Mend {
    const { edit, mendsAll } = this;
    const [before, after] = [linesAround(script, this.before), linesAround(editedScript(script, edit), this.after)];
    return { edit, before, after, verdict, mendsAll };
  }
}

/** Of the rewrites that bring agreement, the first that leaves some dialect's result as it was. */
export async function findMend(
  difference: Difference,
  courses: readonly Course[],
  laboratory: Laboratory,
  noise: Noise,
): Promise<Mend | undefined> {
  const { script } = laboratory.inputs;
  let fallback: Mend | undefined;
  for (const edit of rewritesFor(script, difference).slice(0, MOST_REWRITES_TRIED)) {
    if (!laboratory.hasTime) break;
    const runs = await Promise.all(
      courses.map(({ run }) => laboratory.run(run.variant, { script: editedScript(script, edit) })),
    );
    const attempt = new Attempt(
      edit,
      difference,
      courses,
      runs.map((run) => courseOf(comparedRun(run))),
      noise,
    );
    const { verdict } = attempt;
    if (verdict === undefined) continue;
    if (attempt.unchanged.length > 0) return attempt.toMend(script, verdict);
    fallback ??= attempt.toMend(script, verdict);
  }
  return fallback;
}
