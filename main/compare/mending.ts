// A rewrite is offered only after the changed script has been run in every dialect.
import { contrast, outcomeDifferences, overlaps, type Pair } from '../../interpreter/analysis/compare/contrast';
import { rewritesFor } from '../../interpreter/analysis/compare/mends';
import { courseOf, type Course } from '../../interpreter/analysis/compare/moments';
import type { Noise } from '../../interpreter/analysis/compare/noise';
import type { Difference, Mend } from '../../interpreter/analysis/compare/report';
import { saidOf } from '../../interpreter/analysis/compare/sentences';
import { startsHere } from '../../interpreter/analysis/compare/suspects';
import { editedScript, type Edit, type Range } from '../../interpreter/analysis/edit';
import { list } from '../../interpreter/analysis/phrases';
import type { Dialect } from '../../interpreter/dialect/dialects';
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

function differsWithin(range: Range, pair: Pair, noise: Noise): boolean {
  const contrasts = contrast(pair, noise);
  const inRange = contrasts.filter(({ course, place }) => overlaps(course.index.inScript(place), range));
  return inRange.slice(0, 50).some((found) => startsHere(pair, found, contrasts));
}

async function tryRewrite(
  edit: Edit,
  courses: readonly Course[],
  laboratory: Laboratory,
  noise: Noise,
): Promise<(Mend & { keeps: boolean }) | undefined> {
  const { script } = laboratory.inputs;
  const mended = editedScript(script, edit);
  const { before, after } = extents(edit);
  const runs = await Promise.all(courses.map(({ run }) => laboratory.run(run.variant, { script: mended })));
  const results = runs.map((run) => courseOf(comparedRun(run)));
  const stepsThere = ({ index }: Course, range: Range): typeof index.steps =>
    index.steps.filter(({ place }) => overlaps(index.inScript(place), range));
  const failsThere = (course: Course, range: Range): boolean => stepsThere(course, range).some(({ errors }) => errors);
  const reached = results.filter((course) => stepsThere(course, after).length > 0);
  const agree = (left: Course, right: Course): boolean => outcomeDifferences(left.run, right.run, noise).length === 0;
  const mendsAll = results.every((course) => !course.run.stopped && agree(results[0], course));
  // Agreeing on an error is no mend, unless every shell had one there already.
  const failsAnew = (course: Course): boolean => course.run.stderr !== '' && failsThere(course, after);
  if (reached.length < 2 || (reached.some(failsAnew) && !courses.every((course) => failsThere(course, before))))
    return undefined;
  const wasSame = courses.every((course) => agree(courses[0], course));
  const stillDiffers = (other: Course): boolean => differsWithin(after, [reached[0], other], noise);
  if ((wasSame || !mendsAll) && reached.slice(1).some(stillDiffers)) return undefined;

  const unchanged = courses.filter((course, position) => agree(course, results[position])).map(dialectOf);
  const absent = results.filter((course) => !reached.includes(course)).map(dialectOf);
  const asBefore =
    unchanged.length > 0 ? `on what ${saidOf(unchanged, 'gives')} now` : 'on a result that none gives now';
  const verdict = mendsAll
    ? `${EVERYONE[courses.length]} then agree, ${asBefore}`
    : absent.length === 0
      ? `${EVERYONE[courses.length]} then agree on this line`
      : `${list(reached.map(dialectOf))} then agree on this line; ${saidOf(absent, 'gets this far', true)} yet`;
  const texts = { before: linesAround(script, before), after: linesAround(mended, after) };
  return { edit, ...texts, verdict, mendsAll, keeps: unchanged.length > 0 };
}

/** Of the rewrites that bring agreement, the first that leaves some dialect's result as it was. */
export async function findMend(
  difference: Difference,
  courses: readonly Course[],
  laboratory: Laboratory,
  noise: Noise,
): Promise<Mend | undefined> {
  let fallback: Mend | undefined;
  for (const edit of rewritesFor(laboratory.inputs.script, difference).slice(0, MOST_REWRITES_TRIED)) {
    const tried = laboratory.hasTime ? await tryRewrite(edit, courses, laboratory, noise) : undefined;
    // Which path is taken shows only in the result, and so does whatever no rule explains.
    const needsAll = difference.row.aspect === 'flow' || difference.row.isOutcome || difference.proof !== 'proved';
    if (!tried || (needsAll && !tried.mendsAll)) continue;
    const { keeps, ...mend } = tried;
    if (keeps) return mend;
    fallback ??= mend;
  }
  return fallback;
}
