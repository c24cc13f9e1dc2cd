// Commands that took or destroyed input that another was to read.
import type { Step } from '../../trace/events';
import { flowsOf, stageSteps } from '../pipelines/flows';
import { code, formatBytes } from '../phrases';
import { commandName, type TracedRun } from '../traced-run';
import { insertAt, rewrite } from './edits';
import { isProgram, PRINTERS } from './evidence';
import type { Finding } from './note';

export function inputEaten({ index }: TracedRun, step: Step): Finding | undefined {
  if (!step.consumed || step.pass === 0 || step.redirects?.some(({ descriptor }) => descriptor === 0)) return undefined;
  const [reader] = index.stepsOfLoop(step.loop);
  const readsElsewhere = reader.redirects?.length || reader.argv?.some((text) => /^-\w*u/.test(text));
  const hasOwnPipe = step.stage && step.stage.index > 0 && step.stage.pipeline !== reader.stage?.pipeline;
  if (commandName(reader) !== 'read' || readsElsewhere || hasOwnPipe) return undefined;
  const name = code(commandName(step));
  return {
    id: 'input-eaten',
    title: `${name} ate the loop's input`,
    message: `${name} shares its input with \`read\` on line ${index.line(reader.place)}. In pass ${step.pass} it took ${formatBytes(step.consumed)} of it, which the loop never saw.`,
    place: step.place,
    edit: insertAt(step.place, 'end', ' </dev/null', 'Add </dev/null'),
  };
}

export function emptiedBeforeRead(run: TracedRun, step: Step): Finding | undefined {
  const { index } = run;
  const redirect = step.redirects?.find(({ truncated }) => truncated);
  if (redirect?.endpoint.kind !== 'file') return undefined;
  const { path } = redirect.endpoint;
  const name =
    step.words.find(({ role, place }) => role === 'redirection' && place.end === redirect.place.end)?.fields[0] ?? path;
  const flow = flowsOf(index).find(({ stages }) => stages.some(({ redirected }) => redirected === step));
  if (!flow) return undefined;
  const bare = (text: string): string => text.replace(/^\.\//, '');
  const reads = (each: Step): boolean =>
    (isProgram(each) &&
      !PRINTERS.has(commandName(each)) &&
      each.argv?.slice(1).some((text) => bare(text) === bare(name))) ||
    (each.redirects?.some(
      ({ endpoint }) => endpoint.kind === 'file' && endpoint.mode === 'read' && endpoint.path === path,
    ) ??
      false);
  // A substitution among the words runs before the redirection is made.
  const isInTime = (each: Step): boolean =>
    index.subshell(each.subshell)?.kind === 'substitution' && each.subshell !== flow.subshell;
  const reader = flow.stages
    .flatMap((_, position) => stageSteps(index, flow, position))
    .find((each) => reads(each) && !isInTime(each));
  if (!reader) return undefined;
  const target = index.text(redirect.place).replace(/^\d*>\|?\s*/, '');
  const who = reader.argv?.length ? code(commandName(reader)) : 'the commands';
  return {
    id: 'emptied-before-read',
    title: `${code(name)} was emptied before it was read`,
    message: flow.pipeline
      ? `All stages start together, so \`>\` wiped the ${formatBytes(redirect.truncated ?? 0)} in ${code(name)} without waiting for ${who} to read them.`
      : `The shell opens ${code(name)} for \`>\` first, which wiped its ${formatBytes(redirect.truncated ?? 0)} before ${who} could read them.`,
    place: redirect.place,
    edit:
      redirect.place.end === flow.place.end
        ? rewrite(redirect.place, `> ${target}.new && mv ${target}.new ${target}`, 'Write a new file, then rename it')
        : undefined,
  };
}
