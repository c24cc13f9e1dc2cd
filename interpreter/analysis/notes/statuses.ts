// Failures that went unnoticed, and ends that came unannounced.
import type { Step } from '../../trace/events';
import { memoised } from '../collections';
import { code, firstLine } from '../phrases';
import { callsAround } from '../timeline/state';
import type { TraceIndex } from '../trace-index';
import { commandName, type TracedRun } from '../traced-run';
import { parametersOf, wordSteps } from '../words/reads';
import { insertAt, rewrite } from './edits';
import { complaints, isProgram, isTested, nextInShell } from './evidence';
import type { Finding } from './note';

const DECLARATIONS = new Set(['local', 'export', 'declare', 'typeset', 'readonly']);

function sourceOf({ index }: TracedRun, step: Step): string {
  return code(firstLine(index.text(step.place), 40));
}

const errexitSwitches = memoised((index: TraceIndex) =>
  index.steps.filter(
    (step) => commandName(step) === 'set' && step.argv?.some((text) => /^[-+][a-z]*e[a-z]*$|^errexit$/.test(text)),
  ),
);

function isErrexitOn({ index }: TracedRun, step: Step): boolean {
  const shells = new Set([step.subshell, ...index.lineage(step.subshell).map(({ parent }) => parent)]);
  const last = errexitSwitches(index).findLast(({ id, subshell }) => id < step.id && shells.has(subshell));
  return last ? last.argv?.[1].startsWith('-') === true : index.children(step).some(({ errexit }) => errexit);
}

export function folderNotEntered(run: TracedRun, step: Step): Finding | undefined {
  const { index } = run;
  if (commandName(step) !== 'cd' || !step.status || step.errexit || isTested(run, step.place)) return undefined;
  // A value that was cut in two has a note of its own.
  if (step.argv?.length !== 2 || step.redirects) return undefined;
  const next = nextInShell(index, step.subshell, (step.endedBefore ?? Infinity) - 1);
  if (!next || !isProgram(next) || next.depth !== step.depth) return undefined;
  const check = step.depth > 0 ? ' || return' : ' || exit';
  return {
    id: 'cd-failed',
    title: 'The script went on in the wrong folder',
    message: `\`cd\` could not enter ${code(step.argv[1])}, so ${sourceOf(run, next)} on line ${index.line(next.place)} ran in the folder that the script was in before.`,
    place: step.place,
    edit: insertAt(step.place, 'end', check, `Add${check}`),
  };
}

export function errexitIgnored(run: TracedRun, step: Step): Finding | undefined {
  const { index } = run;
  if (!step.errexit || step.errexit === 'exited' || !step.status || step.kind === 'redirection') return undefined;
  if (step.stage && index.pipeline(step.stage.pipeline)?.stages[step.stage.index]?.step === step.id) return undefined;
  if (['return', 'exit'].includes(commandName(step)) || isTested(run, step.place)) return undefined;
  const next = nextInShell(index, step.subshell, (step.endedBefore ?? Infinity) - 1);
  const wentOn = next && next.parent === step.parent && !parametersOf(next.words).some(({ name }) => name === '?');
  if (!wentOn || ['return', 'exit'].includes(commandName(next))) return undefined;
  const call = callsAround(index, step).findLast((each) => isTested(run, each.place));
  const use = { condition: 'as a condition', 'and-or': 'before `&&` or `||`', negation: 'after `!`', substitution: '' }[
    step.errexit
  ];
  if (use && !call) return undefined;
  const reason =
    call && use
      ? `${code(commandName(call))} was called ${use} on line ${index.line(call.place)}, which turns \`set -e\` off for everything inside it`
      : `${run.dialect} turns \`set -e\` off inside \`$(…)\``;
  const check = step.errexit === 'substitution' ? ' || exit' : ' || return';
  const hasDocument = step.words.some(({ role }) => role === 'document');
  return {
    id: 'errexit-ignored',
    title: '`set -e` did not stop here',
    message: `${sourceOf(run, step)} failed with status ${step.status}, and the commands after it still ran: ${reason}.`,
    place: step.place,
    edit: hasDocument ? undefined : insertAt(step.place, 'end', check, `Add${check}`),
  };
}

export function silentErrexit(run: TracedRun, step: Step): Finding | undefined {
  const { index } = run;
  const name = commandName(step);
  if (step.errexit !== 'exited' || step.subshell !== 0 || step.errors || step.runs === 'function') return undefined;
  const source = index.text(step.place);
  const isSum = step.kind === 'arithmetic' || name === 'let';
  // A bare test is an assertion.
  const isMeant = isSum
    ? !/\+\+|--|[^=!<>]=[^=]/.test(source)
    : step.kind !== 'command' || ['false', '[', 'test', 'exit', 'return'].includes(name);
  const hasSpoken = index.trace.output.some(
    (chunk) => chunk.step >= step.id && (chunk.stream === 'stderr' || chunk.step === step.id),
  );
  if (isMeant || hasSpoken || !/\S/.test(index.script.slice(index.inScript(step.place).end))) return undefined;
  const [, counter, sign] = /^(?:\(\( *|let +)(\w+)([+-])\2 *(?:\)\))?$/.exec(source) ?? [];
  const cause = isSum ? 'came to 0, which counts as failure' : `ended with status ${step.status} and printed no error`;
  return {
    id: 'errexit-silent',
    title: '`set -e` ended the script without a word',
    message: `${sourceOf(run, step)} ${cause}, so the rest of the script did not run.`,
    place: step.place,
    edit: counter
      ? rewrite(step.place, `${counter}=$((${counter} ${sign} 1))`)
      : insertAt(step.place, 'end', ' || true', 'Add || true'),
  };
}

export function statusHiddenByDeclaration(run: TracedRun, step: Step): Finding | undefined {
  const { index } = run;
  const name = commandName(step);
  if (!DECLARATIONS.has(name) || step.status !== 0) return undefined;
  const failed = wordSteps(step.words)
    .map(({ subshell }) => index.subshell(subshell))
    .find((subshell) => subshell?.status && subshell.kind === 'substitution');
  if (!failed) return undefined;
  const inside = index.children(step);
  const next = nextInShell(index, step.subshell, step.id);
  const isChecked =
    isTested(run, step.place) || (next && parametersOf(next.words).some((parameter) => parameter.name === '?'));
  const hasErrexit = isErrexitOn(run, step);
  if (!isChecked && !hasErrexit && !inside.some((each) => complaints(run, each).length > 0)) return undefined;
  const [, variable, value] = /^\w+ +(\w+)=("\$\(.*\)"|\$\(.*\)|`.*`)$/s.exec(index.text(step.place)) ?? [];
  const isAfter = name === 'readonly';
  const apart = isAfter ? `${variable}=${value}; ${name} ${variable}` : `${name} ${variable}; ${variable}=${value}`;
  const standsAlone = /(^|[\n;{])\s*$/.test(index.script.slice(0, step.place.start));
  const victim = hasErrexit
    ? ', so `set -e` saw no failure'
    : isChecked
      ? ', so the check that follows saw no failure'
      : '';
  return {
    id: 'status-hidden-by-declaration',
    title: `${code(name)} hid a failure`,
    message: `${code(firstLine(index.text(failed.place), 40))} failed with status ${failed.status}, but the status of the line is that of ${code(name)}, which is 0${victim}.`,
    place: step.place,
    edit: variable && standsAlone ? rewrite(step.place, apart, 'Declare and assign separately') : undefined,
  };
}
