// Data that did not go where a pipeline meant it to.
import type { EdgeTrace } from '../../trace/events';
import { code, codeList, count, formatBytes, formatDuration } from '../phrases';
import { linesOf } from '../pipelines/data';
import { stageName } from '../pipelines/diagram';
import { edgeOf, leadsTo, stageSteps, type Flow, type FlowStage } from '../pipelines/flows';
import { commandName, signalOf, type TracedRun } from '../traced-run';
import { argumentWords } from '../words/command-summary';
import { insertAt } from './edits';
import { AWKS, GREPS, isKnownFile, isTested, PRINTERS } from './evidence';
import type { Finding } from './note';

const FILTERS = new Set([...GREPS, ...AWKS, 'sed', 'cut', 'tr', 'uniq', 'sort', 'head', 'tail', 'comm', 'join', 'jq']);

/** How to make each of the programs that gather their output write it line by line. */
const UNBUFFERING: Record<string, string> = {
  grep: '--line-buffered',
  egrep: '--line-buffered',
  sed: '-u',
  jq: '--unbuffered',
  python: '-u',
  python3: '-u',
  cut: '',
  tr: '',
  uniq: '',
};
const NOTICEABLE_MS = 1000;
const BUFFER_BYTES = 4096;

function nameOf({ index }: TracedRun, stage: FlowStage): string {
  return code(stageName(index, stage));
}

function amountIn(edge: EdgeTrace): string {
  return count(edge.lines, 'line');
}

function operandsOf({ command }: FlowStage): string[] {
  return command?.argv?.slice(1).filter((text) => !text.startsWith('-')) ?? [];
}

/** Judged by the plain text of the pattern, so a line that only a regular expression matches is missed. */
function grepMatches(stage: FlowStage, line: string): boolean {
  const plain = (operandsOf(stage)[0] ?? '').replace(/^\^|\$$/g, '').toLowerCase();
  return GREPS.has(commandName(stage.command)) && line.toLowerCase().includes(plain);
}

function isInverted({ command }: FlowStage): boolean {
  return command?.argv?.some((option) => /^-\w*v/.test(option)) ?? false;
}

function wasUnread({ index }: TracedRun, flow: Flow, position: number): boolean {
  const input = position > 0 ? index.edge(flow.stages[position].input) : undefined;
  if (!input) return false;
  // A writer that comes after its reader has gone is ended before any of its bytes are counted.
  return input.bytes > 0 ? input.unread === input.bytes : signalOf(flow.stages[position - 1]) === 'SIGPIPE';
}

export function inputIgnored(run: TracedRun, flow: Flow, position: number): Finding | undefined {
  const stage = flow.stages[position];
  const name = commandName(stage.command);
  const writer = flow.stages[position - 1];
  const isFailure = (stage.status ?? 2) > 1 || stage.command?.errors;
  // `yes |` answers questions that may never come.
  if (
    !wasUnread(run, flow, position) ||
    isFailure ||
    ['true', 'false', ':', 'exit'].includes(name) ||
    commandName(writer.command) === 'yes'
  )
    return undefined;
  const input = run.index.edge(stage.input);
  const files = operandsOf(stage).filter((text) => isKnownFile(run, text));
  const cause = !leadsTo(stage, 0, 0)
    ? ' Its own redirection replaced the pipe.'
    : files.length > 0 && !PRINTERS.has(name)
      ? ` It was given ${codeList(files)} to read, and read ${files.length === 1 ? 'that' : 'those'} instead.`
      : name && !FILTERS.has(name) && stage.command?.runs !== 'function'
        ? ` ${code(name)} works on its arguments; \`xargs\` turns input into arguments.`
        : '';
  return {
    id: 'input-ignored',
    title: `${code(name || stageName(run.index, stage))} never read its input`,
    message: `${nameOf(run, writer)} ${input?.bytes ? `sent ${amountIn(input)}` : 'wrote'} down the pipe, and ${nameOf(run, stage)} read none of it.${cause}`,
    place: stage.place,
  };
}

function hasReturns(edge: EdgeTrace | undefined): boolean {
  return edge?.head.includes('\r\n') ?? false;
}

export function becameEmpty(run: TracedRun, flow: Flow, position: number): Finding | undefined {
  const { index } = run;
  const stage = flow.stages[position];
  const [input, output] = [edgeOf(index, stage, 0), edgeOf(index, stage, 1)];
  const last = flow.stages[flow.stages.length - 1];
  if (!flow.pipeline || !input?.bytes || output?.bytes !== 0 || flow.pipeline.status === undefined) return undefined;
  const isQuiet =
    GREPS.has(commandName(stage.command)) && stage.command?.argv?.some((text) => /^-\w*q|^--quiet/.test(text));
  const writesElsewhere =
    stage.command?.argv?.some((text) => /^-[oi]$|>/.test(text)) && !GREPS.has(commandName(stage.command));
  if (!FILTERS.has(commandName(stage.command)) || isQuiet || writesElsewhere || (stage.status ?? 0) > 1)
    return undefined;
  if (wasUnread(run, flow, position) || edgeOf(index, last, 1)?.bytes || isTested(run, flow.place)) return undefined;
  const rest = stage === last ? '' : ', so the stages after it had nothing to work on';
  return {
    id: 'became-empty',
    title: 'The data ends here',
    message: `${nameOf(run, stage)} got ${amountIn(input)} and let nothing through${rest}.`,
    place: stage.place,
  };
}

export function errorsBypassed(run: TracedRun, flow: Flow, position: number): Finding | undefined {
  const [stage, next] = flow.stages.slice(position);
  const errors = run.index.edge(stage.errors);
  if (!next || !errors?.bytes || !leadsTo(stage, 2, 2) || !leadsTo(stage, 1, 1) || stage.status === undefined)
    return undefined;
  const isAllItSaid =
    stage.status === 0 && run.index.edge(stage.output)?.bytes === 0 && FILTERS.has(commandName(next.command));
  // `grep` looked for such a line in vain, or `grep -v` was to remove it.
  const isSought =
    linesOf(errors.head).some((line) => grepMatches(next, line)) && (isInverted(next) || next.status === 1);
  if (!isAllItSaid && !isSought) return undefined;
  return {
    id: 'stderr-bypassed',
    title: 'Error output went past the pipe',
    message: `${nameOf(run, stage)} wrote ${code(linesOf(errors.head)[0])} to stderr. A pipe carries only stdout, so ${nameOf(run, next)} never saw it.`,
    place: stage.place,
    edit: insertAt(stage.place, 'end', ' 2>&1', 'Add 2>&1'),
  };
}

export function windowsLineEnds(run: TracedRun, flow: Flow, position: number): Finding | undefined {
  const { index } = run;
  const stage = flow.stages[position];
  const isFromFile = position === 0 && hasReturns(edgeOf(index, stage, 0));
  const edge = isFromFile ? edgeOf(index, stage, 0) : index.edge(stage.output);
  const readers = flow.stages.slice(isFromFile ? 0 : position + 1);
  if (!edge || !hasReturns(edge) || (position > 0 && hasReturns(index.edge(stage.input)))) return undefined;
  const handlesThem = (reader: FlowStage): boolean =>
    /\\r|\\015|dos2unix|\[:(space|cntrl):\]|\\s/.test(index.text(reader.place));
  const readsLines = (reader: FlowStage): boolean =>
    (FILTERS.has(commandName(reader.command)) && !['head', 'tail'].includes(commandName(reader.command))) ||
    stageSteps(index, flow, flow.stages.indexOf(reader)).some((step) => commandName(step) === 'read');
  const reader = readers.find(readsLines);
  const result = edgeOf(index, flow.stages[flow.stages.length - 1], 1);
  const isGone = result?.bytes && !result.head.includes('\r') && !/^\s*0\n$/.test(result.head);
  if (!reader || !flow.pipeline || readers.some(handlesThem) || (isGone && reader.command)) return undefined;
  const first = linesOf(edge.head).find((line) => line.endsWith('\r')) ?? '';
  return {
    id: 'crlf-data',
    title: 'The data has Windows line ends',
    message: `The lines that reach ${nameOf(run, reader)} end in an invisible carriage return, as in ${code(first.slice(-40))}. It counts as part of each line's last word.`,
    place: stage.place,
    edit: isFromFile ? undefined : insertAt(stage.place, 'end', " | tr -d '\\r'", "Add | tr -d '\\r'"),
  };
}

export function bufferedOutput(run: TracedRun, flow: Flow, position: number): Finding | undefined {
  const { index } = run;
  const [stage, next] = flow.stages.slice(position);
  const name = commandName(stage.command);
  const [input, output] = [index.edge(stage.input), index.edge(stage.output)];
  const isBuffering = Object.hasOwn(UNBUFFERING, name) || AWKS.has(name);
  if (
    !next ||
    !isBuffering ||
    stage.command?.runs !== 'program' ||
    !output ||
    !input?.lines ||
    input.firstByteAt === undefined
  )
    return undefined;
  const waited = (output.firstByteAt ?? stage.ended ?? run.elapsed) - input.firstByteAt;
  const isUnbuffered = /--line-buffered|--unbuffered| -\w*u\b|fflush|interactive|END/.test(index.text(stage.place));
  const isCutShort = stage.status === undefined || stage.signal !== undefined;
  // Stages such as `sort` and `wc` wait for the end anyway.
  const isAwaited = !flow.stages
    .slice(position + 1)
    .some(({ command }) => ['sort', 'wc', 'tail', 'tac'].includes(commandName(command)));
  const early = linesOf(input.head).slice(0, isCutShort ? undefined : 1);
  const hadOutput = GREPS.has(name)
    ? early.some((line) => grepMatches(stage, line) !== isInverted(stage))
    : output.bytes > 0 || isCutShort;
  if (waited < NOTICEABLE_MS || isUnbuffered || !isAwaited || !hadOutput) return undefined;
  const option = UNBUFFERING[name];
  const { place } = argumentWords(stage.command)[0];
  return {
    id: 'buffered',
    title: `${code(name)} holds its output back`,
    message: `${nameOf(run, stage)} had input but wrote nothing for ${formatDuration(waited)}. Into a pipe, it saves up about ${formatBytes(BUFFER_BYTES)} before it writes, so the next stage sees nothing until then.`,
    place: stage.place,
    edit: option
      ? insertAt(place, 'end', ` ${option}`, `Add ${option}`)
      : AWKS.has(name)
        ? undefined
        : insertAt(place, 'start', 'stdbuf -oL ', 'Run it with stdbuf -oL'),
  };
}
