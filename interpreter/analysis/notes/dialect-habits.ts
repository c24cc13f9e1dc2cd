// Things that work in other shells, and went wrong in this one.
import { defaultValue } from '../../dialect/values';
import type { Step } from '../../trace/events';
import { code, list } from '../phrases';
import { syntaxHelp } from '../syntax-help';
import { commandName, type TracedRun } from '../traced-run';
import { argumentWords } from '../words/command-summary';
import { wordSteps } from '../words/reads';
import { rewrite } from './edits';
import { argumentsOf, complaints } from './evidence';
import type { Finding } from './note';

const PORTABLE_NAMES: Record<string, string> = { source: '.', local: 'typeset', declare: 'typeset' };

export function missingInDialect({ index, dialect }: TracedRun, step: Step): Finding | undefined {
  const [name] = argumentWords(step);
  if (step.runs !== 'missing' || name?.place.source !== 0 || name.steps.length > 0) return undefined;
  const written = index.text(name.place);
  const others = syntaxHelp(index.script, name.place.start, dialect)?.dialects;
  if (!others || others.includes(dialect) || !/^(\[\[|\w+)$/.test(written)) return undefined;
  const instead =
    Object.hasOwn(PORTABLE_NAMES, written) && (written === 'source' || defaultValue('typesetBuiltin', dialect))
      ? PORTABLE_NAMES[written]
      : undefined;
  return {
    id: 'not-in-dialect',
    title: `${dialect} has no ${code(written)}`,
    message: `${code(written)} belongs to ${list(others)}. ${dialect} looked for a program of that name and found none, so the command failed.`,
    place: name.place,
    edit: instead ? rewrite(name.place, instead) : undefined,
  };
}

export function escapesInEcho({ index, dialect }: TracedRun, step: Step): Finding | undefined {
  if (commandName(step) !== 'echo' || step.runs !== 'builtin' || step.argv?.length !== 2 || step.printed === undefined)
    return undefined;
  const [name, { pieces, text }] = argumentsOf(step);
  // Escapes for colours are put in variables on purpose, as are those in a value that is nothing else.
  const value = pieces.find(
    (piece) =>
      piece.origin !== 'literal' && /["{:\\]\S*.*\\[^e03]|\w\\\\/.test(piece.text) && !/\\(e|033)/.test(piece.text),
  );
  if (!value || value.length || step.printed.includes(value.text) || text.length > step.printed.length + 100)
    return undefined;
  return {
    id: 'echo-escapes',
    title: '`echo` changed the value',
    message: `In ${dialect}, \`echo\` reads backslashes as escapes, so ${code(/\\./.exec(value.text)?.[0] ?? '\\')} in ${code(index.text(value.place))} did not come out as it was.`,
    place: value.place,
    edit: rewrite(name.word.place, "printf '%s\\n'"),
  };
}

export function accidentalModifier({ index }: TracedRun, step: Step): Finding | undefined {
  for (const { parameter, place } of wordSteps(step.words)) {
    if (parameter?.operator?.kind !== 'modifiers') continue;
    const [, name, modifier] = /^\$(\w+)(:\w)$/.exec(index.text(place)) ?? [];
    const [rest] = /^[A-Za-z]+/.exec(index.text({ ...place, start: place.end, end: place.end + 40 })) ?? [];
    if (!name || !rest) continue;
    return {
      id: 'accidental-modifier',
      title: `${code(modifier)} was read as a modifier`,
      message: `zsh took ${code(modifier)} after ${code(`$${name}`)} as an instruction and removed it, so only ${code(rest)} was left of ${code(modifier + rest)}.`,
      place,
      edit: rewrite(place, `\${${name}}${modifier}`, `Change to \${${name}}${modifier}${rest}`),
    };
  }
  return undefined;
}

export function notSplit(run: TracedRun, step: Step): Finding | undefined {
  for (const word of argumentWords(step)) {
    const piece = word.held?.find((held) => held.step === 'split' && held.by === 'dialect')?.piece;
    const name = piece && /^\$\{?(\w+)\}?$/.exec(run.index.text(word.place))?.[1];
    const isCommand = word === argumentWords(step)[0] && step.runs === 'missing';
    if (!piece || !name || !(isCommand || (/^-.* -/.test(piece.text) && complaints(run, step).length > 0))) continue;
    return {
      id: 'not-split',
      title: 'The value stayed one word',
      message: `${run.dialect} does not split ${code(`$${name}`)}, so ${code(piece.text)} was taken as ${isCommand ? "one command's name" : 'one option'}. An array is the usual way to keep several words.`,
      place: word.place,
      edit: rewrite(word.place, `\${=${name}}`),
    };
  }
  return undefined;
}
