// From what the experiments found to the differences that are shown.
import type { Dialect } from '../../dialect/dialects';
import { RULES, type RuleId } from '../../dialect/table';
import { smallestGroup } from '../collections';
import { code, list } from '../phrases';
import { factAt, type Contrast, type Pair } from './contrast';
import type { Course } from './moments';
import type { Noise } from './noise';
import type { Cell, Difference, ProofState, Row } from './report';
import { rowOf, siteOf } from './rows';
import { cellPhrase, conjugated, optionFor, rowSentence, ruleHeadline, saidOf, wordWork } from './sentences';
import { valueIn, type Location } from './suspects';

const MOST_CONSEQUENCES = 20;

/** One cause, as found between two dialects. */
export interface Finding {
  contrast: Contrast;
  /** The runs in which it was found: the real ones, or those with the rules of earlier causes flipped. */
  pair: Pair;
  location: Location;
  rules: RuleId[];
  proof: ProofState;
  /** The run with `rules` flipped, if it was proved. */
  flipped?: Course;
  times: number;
  consequences: Contrast[];
  /** The dialects that never come to this point in their real runs. */
  hiddenIn: Dialect[];
}

const dialectOf = ({ run }: Course): Dialect => run.variant.dialect;

function agreementPhrase(row: Row, cell: Cell | undefined): string {
  const size = cell?.count ?? cell?.fields?.length ?? 0;
  if (!cell) return 'does the same';
  if (row.aspect === 'word' && size > 1) return `gives the same ${size} words`;
  if (row.aspect === 'errors') return cell.error === undefined ? 'runs it without an error' : 'fails there too';
  return cell.output ? 'prints the same' : `${cellPhrase(row, { ...cell, error: undefined })} too`;
}

function evidenceOf(findings: readonly Finding[], row: Row, noise: Noise): string {
  const { proof, rules, contrast } = findings[0];
  const these = rules.length > 1 ? 'these rules' : 'this rule';
  if (proof === 'none') return 'No rule that Nacre knows explains this.';
  if (proof === 'untried') return `The script is too slow to run again with ${these} flipped.`;
  if (proof === 'failed') return `With ${these} flipped the result changes, but the shells still differ.`;
  const flips = findings.flatMap(({ flipped }) => flipped ?? []);
  const optionsOf = (course: Course): (string | undefined)[] =>
    rules.map((id) => optionFor(id, dialectOf(course), course.run.variant.overrides?.[id]));
  const byOption = flips.find((course) => optionsOf(course).every(Boolean));
  // The runs that were made like the same other run.
  const alike = rowOf(contrast, flips, noise).groups[0] ?? [];
  const shown = byOption
    ? [byOption]
    : flips.filter((course) => alike.length === 0 || alike.includes(dialectOf(course)));
  const options = byOption ? ` (as with ${list([...new Set(optionsOf(byOption))].map(String))})` : '';
  const dialects = [...new Set(shown.map(dialectOf))];
  const cell = rowOf(contrast, shown, noise).cells[dialects[0]];
  return `With ${these} flipped${options}, ${saidOf(dialects, agreementPhrase(row, cell))}.`;
}

/** Says what the shells that cut or matched the word did to it, where the others did not. */
function explanationOf(contrast: Contrast, row: Row, courses: readonly Course[]): string {
  const works = row.groups.map((group) => {
    const course = courses.find((other) => dialectOf(other) === group[0]);
    const word = course && factAt(course, contrast.moment.key, 'word', contrast.name ?? '')?.word;
    return { group, work: word ? wordWork(word) : [] };
  });
  const doer = works.find(({ work }) => work.length > 0);
  const isAlone = doer && works.filter(({ work }) => work.length > 0).length === 1;
  const sentence = rowSentence(row);
  if (!isAlone) return sentence;
  const others = row.groups.filter((group) => group !== doer.group);
  const rest = others.map((group) => saidOf(group, cellPhrase(row, row.cells[group[0]] ?? {})));
  return `In ${code(row.subject)}, ${list(doer.group)} ${list(doer.work.map((work) => conjugated(work, doer.group.length > 1, false)))}; ${rest.join('; ')}.`;
}

function adviceOf(rules: readonly RuleId[], row: Row): string {
  const fails = (dialect: Dialect): boolean => row.cells[dialect]?.error !== undefined;
  const working = row.groups.flat().filter((dialect) => !fails(dialect));
  const shell = working.includes('bash') ? 'bash' : working[0];
  const shebang =
    fails('sh') && shell && !row.isOutcome
      ? ` To keep it as it is, start the script with ${code(`#!/usr/bin/env ${shell}`)}.`
      : '';
  return `${rules.length > 0 ? RULES[rules[0]].advice : ''}${shebang}`.trim();
}

function titleOf(rules: readonly RuleId[], row: Row, courses: readonly Course[]): string {
  if (rules.length === 0)
    return `${row.groups.length > 2 ? 'The shells differ' : saidOf(smallestGroup(row.groups), 'differs')}, by no known rule`;
  const valuesIn = (some: readonly Course[]): Map<Dialect, ReturnType<typeof valueIn>> =>
    new Map(some.map((course) => [dialectOf(course), valueIn(course, rules[0])]));
  const present = valuesIn(courses.filter((course) => row.cells[dialectOf(course)]));
  return ruleHeadline(rules[0], new Set(present.values()).size > 1 ? present : valuesIn(courses));
}

function differenceOf(findings: readonly Finding[], courses: readonly Course[], noise: Noise): Difference {
  const { contrast, location, proof } = findings[0];
  const hiddenIn = [...new Set(findings.flatMap((finding) => finding.hiddenIn))];
  const standIns = findings.flatMap(({ pair, hiddenIn: its }) =>
    pair.filter((course) => its.includes(dialectOf(course))),
  );
  const shown = courses.map((course) => standIns.find((other) => dialectOf(other) === dialectOf(course)) ?? course);
  const row = rowOf(contrast, shown, noise);
  const rules = [...new Set(findings.flatMap((finding) => finding.rules))];
  const later = new Map(
    findings
      .flatMap(({ consequences }) => consequences)
      .reverse()
      .map((other) => [siteOf(other), other]),
  );
  later.delete(row.id);
  const consequences = [...later.values()].reverse().filter(({ moment }) => moment.kind !== 'outcome');
  return {
    ...location.course.index.inScript(location.place),
    row,
    times: Math.max(...findings.map(({ times }) => times)),
    rules,
    title: titleOf(rules, row, courses),
    explanation: explanationOf(contrast, row, shown),
    proof,
    evidence: evidenceOf(findings, row, noise),
    advice: adviceOf(rules, row),
    consequences: consequences
      .slice(0, MOST_CONSEQUENCES)
      .map((other) => rowOf(other, courses, noise))
      .filter(({ groups }) => groups.length > 1),
    hiddenIn,
  };
}

/** Findings between different pairs of dialects are one difference when they have their place and a rule in common. */
function isSameCause(left: Finding, right: Finding): boolean {
  const [here, there] = [left, right].map(({ location }) => location.course.index.inScript(location.place));
  const sharesRule = left.rules.some((id) => right.rules.includes(id)) || left.rules.length + right.rules.length === 0;
  const isSamePlace =
    here.start === there.start || (here.line === there.line && left.contrast.aspect !== right.contrast.aspect);
  return isSamePlace && sharesRule && left.proof === right.proof;
}

/** Differences come in the order that `baseline` met them. */
export function describeFindings(
  findings: readonly Finding[],
  courses: readonly Course[],
  baseline: Course,
  noise: Noise,
): Difference[] {
  const when = ({ contrast }: Finding): number =>
    contrast.anchor === undefined ? -1 : (baseline.byKey.get(contrast.anchor)?.position ?? Number.MAX_SAFE_INTEGER);
  const causes: Finding[][] = [];
  const isHidden = ({ hiddenIn }: Finding): number => Number(hiddenIn.length > 0);
  for (const finding of findings.toSorted(
    (left, right) => isHidden(left) - isHidden(right) || when(left) - when(right),
  )) {
    const cause = causes.find(([first]) => isSameCause(first, finding));
    if (!cause) causes.push([finding]);
    else if (isHidden(finding) === isHidden(cause[0])) cause.push(finding);
  }
  return causes.map((cause) => differenceOf(cause, courses, noise)).filter(({ row }) => row.groups.length > 1);
}
