// The whole comparison of some finished runs: where they part, why, and how to mend it.
import { contrast, outcomeDifferences, type Pair } from '../../interpreter/analysis/compare/contrast';
import { describeFindings, type Finding } from '../../interpreter/analysis/compare/describe';
import type { Aspect } from '../../interpreter/analysis/compare/facts';
import { courseOf, type Course } from '../../interpreter/analysis/compare/moments';
import { mayChange, Noise } from '../../interpreter/analysis/compare/noise';
import type { Comparison } from '../../interpreter/analysis/compare/report';
import { groupAgreeing } from '../../interpreter/analysis/compare/rows';
import type { Dialect } from '../../interpreter/dialect/dialects';
import type { Run } from '../runs/types';
import { CauseSearch, type Inquiry } from './causes';
import { comparedRun, outcomeOf, type Laboratory } from './laboratory';
import { findMend } from './mending';

export type Stage = 'proving' | 'mending';

/** Each rewrite takes four more runs, so past this many differences they are tried only while time remains. */
const ALWAYS_MENDED = 5;
const MENDING_MS = 2000;
const PREFERRED_BASELINES: readonly Dialect[] = ['bash', 'ksh', 'zsh', 'sh'];

/** The run that the others are held against: the one that had least trouble. */
function baselineOf(courses: readonly Course[]): Course {
  const trouble = ({ run, index }: Course): number =>
    (run.stopped ? 100 : 0) +
    (index.steps.some(({ kind }) => kind === 'syntax-error') ? 10 : 0) +
    (index.steps.some(({ errors }) => errors) ? 1 : 0);
  const preference = ({ run }: Course): number => PREFERRED_BASELINES.indexOf(run.variant.dialect);
  return courses.toSorted((left, right) => trouble(left) - trouble(right) || preference(left) - preference(right))[0];
}

/** Runs each dialect once more, unchanged, to learn what differs by chance. */
async function learnNoise(courses: readonly Course[], laboratory: Laboratory): Promise<Noise> {
  const noise = new Noise();
  const [first, ...others] = courses;
  const steady = courses.filter(({ run }) => !run.stopped);
  if (steady.some(({ run }) => mayChange(run)) && others.some((other) => contrast([first, other], noise).length > 0)) {
    const again = await Promise.all(steady.map(({ run }) => laboratory.run(run.variant)));
    again.forEach((run, position) => noise.learn(steady[position], courseOf(comparedRun(run))));
  }
  return noise;
}

async function findCauses(baseline: Course, inquiry: Inquiry): Promise<Finding[]> {
  const others = inquiry.courses.filter((course) => course !== baseline);
  const findings = await Promise.all(others.map((other) => new CauseSearch([baseline, other], inquiry).run()));
  // Two dialects may also part at a point that the baseline never comes to.
  const isUnseen = ({ anchor }: { anchor?: string }): boolean => anchor !== undefined && !baseline.byKey.has(anchor);
  const [second, ...rest] = [baselineOf(others), ...others.filter((course) => course !== baselineOf(others))];
  for (const pair of rest.map((other): Pair => [second, other])) {
    if (!contrast(pair, inquiry.noise).some(isUnseen)) continue;
    const more = await new CauseSearch(pair, inquiry).run();
    findings.push(more.filter((finding) => finding.hiddenIn.length === 0 && isUnseen(finding.contrast)));
  }
  return findings.flat();
}

function noticesOf(courses: readonly Course[]): string[] {
  return courses.flatMap(({ run, isPartial }) => {
    const { dialect } = run.variant;
    if (run.stopped) return [`${dialect} did not finish: ${run.stopped}. It is compared as far as it got.`];
    return isPartial
      ? [`${dialect} ran too many commands to keep them all. Its first ones and its result are compared.`]
      : [];
  });
}

function summarise(runs: readonly Run[], courses: readonly Course[], noise: Noise): Comparison {
  const groupsFor = (aspect: Aspect): Dialect[][] =>
    groupAgreeing(courses, (left, right) => !outcomeDifferences(left.run, right.run, noise).includes(aspect)).map(
      (group) => group.map(({ run }) => run.variant.dialect),
    );
  const outcomeGroups = {
    output: groupsFor('output'),
    errors: groupsFor('errors'),
    status: groupsFor('status'),
    files: groupsFor('files'),
  };
  return {
    columns: runs.map((run, position) => ({ ...outcomeOf(run), variant: courses[position].run.variant })),
    same: Object.values(outcomeGroups).every(({ length }) => length === 1) && courses.every(({ run }) => !run.stopped),
    outcomeGroups,
    differences: [],
    notices: noticesOf(courses),
  };
}

export interface CompareOptions {
  /** Whether to look for rewrites and run them. */
  mends?: boolean;
  /** Called with what is known so far, as each stage begins. */
  onProgress?(stage: Stage, comparison: Comparison): void;
}

export async function compareRuns(
  runs: readonly Run[],
  laboratory: Laboratory,
  { mends = true, onProgress }: CompareOptions = {},
): Promise<Comparison> {
  laboratory.paceBy(runs);
  const courses = runs.map((run) => courseOf(comparedRun(run)));
  const noise = await learnNoise(courses, laboratory);
  const comparison = summarise(runs, courses, noise);
  onProgress?.('proving', comparison);

  const baseline = baselineOf(courses);
  const findings = await findCauses(baseline, { laboratory, noise, courses, proved: new Map() });
  comparison.differences = describeFindings(findings, courses, baseline, noise);
  if (mends && comparison.differences.length > 0) {
    onProgress?.('mending', comparison);
    const deadline = Date.now() + MENDING_MS;
    for (const [position, difference] of comparison.differences.entries()) {
      if (position >= ALWAYS_MENDED && Date.now() > deadline) {
        comparison.notices.push(`Rewrites were tried only for the first ${position} differences.`);
        break;
      }
      difference.mend = await findMend(difference, courses, laboratory, noise);
    }
  }
  return comparison;
}
