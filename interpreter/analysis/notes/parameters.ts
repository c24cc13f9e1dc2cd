// Parameters that gave something else than they seem to.
import type { Step } from '../../trace/events';
import { memoised } from '../collections';
import { code, codeList, count } from '../phrases';
import { argumentsAt, callAtDepth } from '../timeline/state';
import { isWithin, type TraceIndex } from '../trace-index';
import { commandName, type TracedRun } from '../traced-run';
import { parametersOf, wordSteps } from '../words/reads';
import { rewrite } from './edits';
import { argumentsOf, FILE_COMMANDS, isKnownFile } from './evidence';
import type { Finding } from './note';

interface ArgumentUse {
  /** The highest of `$1`, `$2`... that was read; Infinity if they were used as a list. */
  highest: number;
  /** The first step that read that one. */
  reader?: Step;
}

/** By the id of the call, or -1 for the script. */
const argumentUses = memoised((index: TraceIndex): Map<number, ArgumentUse> => {
  const uses = new Map<number, ArgumentUse>();
  for (const step of index.steps) {
    const numbers = parametersOf(step.words).map(({ name, target }) =>
      /^([@*#]|argv)/.test(name) || target !== undefined ? Infinity : /^\d+$/.test(name) ? Number(name) : 0,
    );
    const isImplicit =
      step.positional ||
      ['getopts', 'zparseopts'].includes(commandName(step)) ||
      (step.kind === 'for' && step.words.length === 0);
    const highest = isImplicit ? Infinity : Math.max(0, ...numbers);
    if (highest === 0) continue;
    const owner = step.depth === 0 ? -1 : (callAtDepth(index, step, step.depth)?.id ?? -2);
    if (highest > (uses.get(owner)?.highest ?? 0)) uses.set(owner, { highest, reader: step });
  }
  return uses;
});

export function argumentsRead(index: TraceIndex, call: Step | undefined): ArgumentUse | undefined {
  return argumentUses(index).get(call?.id ?? -1);
}

export function tenthArgument(run: TracedRun, step: Step): Finding | undefined {
  for (const { parameter, place } of wordSteps(step.words)) {
    if (!parameter?.digitsAfter || parameter.name === '0') continue;
    const { name, digitsAfter } = parameter;
    const number = Number(name + digitsAfter);
    const { values, count: given } = argumentsAt(run.index, step, 'before', run.args);
    if (number > given) continue;
    const meant = values[number - 1] === undefined ? '' : `, which is ${code(values[number - 1])}`;
    const whole = { ...place, end: place.start + 1 + String(number).length };
    return {
      id: 'tenth-argument',
      title: `${code(`$${number}`)} is not argument ${number}`,
      message: `Without braces, ${run.dialect} reads one digit: ${code(`$${name}`)} and then the text ${code(digitsAfter)}, giving ${code(values[Number(name) - 1] + digitsAfter)}. Argument ${number}${meant}, is written ${code(`\${${number}}`)}.`,
      place: whole,
      edit: rewrite(whole, `\${${number}}`),
    };
  }
  return undefined;
}

function extensionOf(path: string): string | undefined {
  return /\.\w+$/.exec(path)?.[0];
}

/** The arguments that one pattern made, as positions from 1. The script's own are known only by their likeness. */
function matchedArguments(
  run: TracedRun,
  call: Step | undefined,
): { pattern?: string; first: number; names: string[] } | undefined {
  if (call) {
    const all = argumentsOf(call);
    const first = all.findIndex(({ word }) => word.globs?.some((glob) => glob.count > 1));
    const glob = all[first]?.word.globs?.find((each) => each.count > 1);
    return glob && { pattern: glob.pattern, first, names: glob.matches };
  }
  const first = run.args.findIndex((name) => isKnownFile(run, name));
  const names = run.args
    .slice(first)
    .filter((name) => isKnownFile(run, name) && extensionOf(name) === extensionOf(run.args[first]));
  return first >= 0 && names.length > 1 ? { first: first + 1, names } : undefined;
}

export function firstMatchOnly(run: TracedRun, step: Step): Finding | undefined {
  const { index } = run;
  const read = wordSteps(step.words).findLast(({ parameter }) => /^[1-9]$/.test(parameter?.name ?? ''));
  if (!read || run.isRunning || index.steps.length < index.trace.stepCount) return undefined;
  const call = callAtDepth(index, step, step.depth);
  const use = argumentsRead(index, call);
  const given = call?.argv?.slice(1) ?? run.args;
  const matched = use?.reader === step && use.highest < given.length ? matchedArguments(run, call) : undefined;
  if (!use || !matched || matched.first > use.highest) return undefined;
  if (!call && /\$\{?[@*#]/.test(index.script)) return undefined;
  const { pattern, first, names } = matched;
  const receiver = call ? code(commandName(call)) : 'the script';
  const cause = pattern
    ? `${code(pattern)} became ${count(names.length, 'argument')} before ${receiver} started`
    : `The script got ${count(names.length, 'file')} as separate arguments, as it does from a pattern`;
  const unused = given.slice(use.highest);
  const isOnlyArgument = first === 1 && use.highest === 1;
  const word = step.words.find(({ place }) => isWithin(read.place, place) && /^"?\$1"?$/.test(index.text(place)));
  return {
    id: 'first-match-only',
    title: `${code(`$${first}`)} is only the first match`,
    message: `${cause}. ${code(`$${first}`)} is just ${code(names[0])}, and ${codeList(unused)} ${unused.length === 1 ? 'was' : 'were'} never used. \`"$@"\` stands for all of them.`,
    place: read.place,
    edit:
      isOnlyArgument && (word?.role === 'argument' || word?.role === 'list') ? rewrite(word.place, '"$@"') : undefined,
  };
}

export function firstElementOnly({ index }: TracedRun, step: Step): Finding | undefined {
  // The shell's own arrays, such as BASH_SOURCE and PIPESTATUS, are often read like this on purpose.
  const found = wordSteps(step.words.filter(({ role }) => role === 'argument' || role === 'list')).find(
    ({ parameter }) =>
      parameter &&
      (parameter.firstOf ?? 0) > 1 &&
      !parameter.operator &&
      !parameter.prefix &&
      !/^(BASH|PIPESTATUS|FUNCNAME|GROUPS|COPROC|\.sh)/.test(parameter.name),
  );
  if (!found?.parameter || commandName(step) === '[') return undefined;
  const { name, firstOf = 0 } = found.parameter;
  const all = `\${${name}[@]}`;
  const isWholeWord = step.words.some(
    ({ place }) => index.text(place) === index.text(found.place) && isWithin(found.place, place),
  );
  return {
    id: 'first-element-only',
    title: 'Only the first element was used',
    message: `${code(name)} is an array of ${count(firstOf, 'element')}, and ${code(index.text(found.place))} gives only the first. ${code(`"${all}"`)} gives them all.`,
    place: found.place,
    edit: rewrite(found.place, isWholeWord ? `"${all}"` : all),
  };
}

export function emptyFolderName({ index }: TracedRun, step: Step): Finding | undefined {
  if (!FILE_COMMANDS.has(commandName(step))) return undefined;
  for (const { word, text } of argumentsOf(step)) {
    const [first] = word.steps;
    const name = first?.parameter?.operator ? undefined : first?.parameter?.name;
    if (!name || !text.startsWith('/') || !/^"?\$\{?\w+\}?"?\//.test(index.text(word.place))) continue;
    const value = first.fields.flat().filter(({ place }) => isWithin(place, first.place));
    // These are empty on purpose, unless something is to be installed elsewhere.
    if (value.some((piece) => piece.text !== '') || /DESTDIR|ROOT|PREFIX/.test(name)) continue;
    return {
      id: 'empty-folder-name',
      title: 'An empty value left a path at the root',
      message: `${code(`$${name}`)} ${first.parameter?.isSet ? 'is empty' : 'is not set'}, so ${code(commandName(step))} was given ${code(text)}, at the top of the whole file system.`,
      place: first.place,
      edit: rewrite(first.place, `\${${name}:?}`, `Stop if it is empty: \${${name}:?}`),
    };
  }
  return undefined;
}
