// Values that were not taken for what they look like.
import type { Step } from '../../trace/events';
import type { PieceTrace, WordTrace } from '../../trace/words';
import { code } from '../phrases';
import { variableAt } from '../timeline/state';
import { commandName, type TracedRun } from '../traced-run';
import { argumentWords } from '../words/command-summary';
import { finalPieces } from '../words/fields';
import { namesRead, parametersOf, wordSteps } from '../words/reads';
import { insertAt, isPortableOnly, rewrite } from './edits';
import {
  argumentsOf,
  complaints,
  GREPS,
  isKnownFile,
  isProgram,
  isTest,
  PRINTERS,
  readersFrom,
  type Argument,
} from './evidence';
import type { Finding } from './note';

function isValue({ origin }: PieceTrace): boolean {
  return origin === 'parameter' || origin === 'command' || origin === 'glob';
}

export function valueAsOption(run: TracedRun, step: Step): Finding | undefined {
  if (!step.argv?.some((text) => text.startsWith('-'))) return undefined;
  const [, ...given] = argumentsOf(step);
  const name = commandName(step);
  const end = given.findIndex(({ text }) => text === '--');
  const wasMisread = ({ word, pieces, text }: Argument, position: number): boolean => {
    const first = pieces.find((piece) => piece.text !== '');
    if (
      !first ||
      !isValue(first) ||
      !/^-./.test(text) ||
      (/^-[a-zA-Z]$/.test(given[position - 1]?.text ?? '') && GREPS.has(name) && /[ef]$/.test(given[position - 1].text))
    )
      return false;
    if (name === 'echo') return given.length === 1 && /^-[neE]+$/.test(text) && !step.printed?.includes(text);
    if (first.origin === 'glob' || isKnownFile(run, text)) return isProgram(step);
    // Unquoted values and `"$@"` are how options are passed on.
    if (!first.quoted || parametersOf([word]).some(({ list }) => list)) return false;
    const isOnlyPattern =
      GREPS.has(name) && given.every((other) => other.text.startsWith('-') || isKnownFile(run, other.text));
    return (
      isOnlyPattern ||
      complaints(run, step).some((line) => /(invalid|unrecognized|illegal|unknown|bad) option/i.test(line))
    );
  };
  const misread = given.slice(0, end < 0 ? undefined : end).find(wasMisread);
  if (!misread) return undefined;
  const { word, text } = misread;
  const isLastOption = given
    .slice(given.indexOf(misread))
    .every((other) => other.word === word || !other.text.startsWith('-'));
  const edit =
    name === 'echo'
      ? rewrite(argumentWords(step)[0].place, "printf '%s\\n'")
      : name === 'printf'
        ? insertAt(word.place, 'start', "'%s' ", "Put the format '%s' before it")
        : isLastOption
          ? insertAt(word.place, 'start', '-- ', 'Put -- before it')
          : undefined;
  return {
    id: 'value-as-option',
    title: 'A value was read as an option',
    message: `${code(run.index.text(word.place))} gave ${code(text)}. It starts with a dash, so ${code(name)} took it as an option; quotes do not prevent that.`,
    place: word.place,
    edit,
  };
}

/** What the carriage return did, as the end of a sentence. */
function harmOfReturn(run: TracedRun, step: Step, word: WordTrace, text: string): string | undefined {
  const bare = text.replaceAll('\r', '');
  if (isTest(step) || step.kind === 'condition' || step.kind === 'case') {
    const others = step.words.filter((other) => other !== word).flatMap(({ fields }) => fields);
    if (others.some((other) => other.includes('\r'))) return undefined;
    if (others.includes(bare)) return `so it is not equal to ${code(bare)}`;
    if (isKnownFile(run, bare)) return `so it does not name the file ${code(bare)}`;
  }
  if (complaints(run, step).some((line) => line.includes(bare.slice(0, 20)))) {
    return `and ${step.argv?.length ? code(commandName(step).replaceAll('\r', '')) : 'the command'} failed on it`;
  }
  if (word.role === 'redirection' || ['mkdir', 'touch'].includes(commandName(step)))
    return 'and it became part of a file name';
  const isOverwriting = PRINTERS.has(commandName(step)) && step.subshell === 0 && /\r[^\n]/.test(step.printed ?? '');
  return isOverwriting ? 'so on a terminal the text after it overwrites the start of the line' : undefined;
}

export function carriageReturn(run: TracedRun, step: Step): Finding | undefined {
  const words = [
    ...step.words,
    ...wordSteps(step.words).flatMap(({ kind, inner }) => (kind === 'arithmetic' && inner) || []),
  ];
  for (const word of words) {
    if (!word.fields.some((text) => text.includes('\r'))) continue;
    // A value that is only control characters was put there on purpose.
    const piece = finalPieces(word)
      .flat()
      .find((each) => isValue(each) && /^[^\x1b]*\S\r$/.test(each.text));
    const harm = piece && harmOfReturn(run, step, word, word.fields.find((text) => text.includes('\r')) ?? '');
    if (!piece || !harm) continue;
    const source = run.index.text(piece.place);
    const name = /^\$\{?(\w+)\}?$/.exec(source)?.[1];
    const character = isPortableOnly(run) ? `$(printf '\\r')` : `$'\\r'`;
    return {
      id: 'carriage-return',
      title: 'The value ends in a carriage return',
      message: `${code(source)} is ${code(piece.text)}, ${harm}. This invisible character comes from text with Windows line ends.`,
      place: piece.place,
      edit: name ? rewrite(piece.place, `\${${name}%${character}}`) : undefined,
    };
  }
  return undefined;
}

export function leadingZero(run: TracedRun, step: Step): Finding | undefined {
  const { index, dialect } = run;
  if (!step.errors?.some(({ kind }) => kind === 'arithmetic')) return undefined;
  for (const name of namesRead(step)) {
    const value = variableAt(index, step, name)?.value;
    if (typeof value !== 'string' || !/^0\d*[89]\d*$/.test(value)) continue;
    const use = new RegExp(`(?<=\\(\\(.*)\\$?\\b${name}\\b(?!\\s*(=[^=]|\\+\\+|--|[-+*/]=))`).exec(
      index.text(step.place),
    );
    const start = step.place.start + (use?.index ?? 0);
    const place = use ? { ...step.place, start, end: start + use[0].length } : step.place;
    return {
      id: 'leading-zero',
      title: 'A leading zero means octal',
      message: `${code(name)} is ${code(value)}. ${dialect} reads a number that starts with 0 in base 8, which has no digit 8 or 9.`,
      place,
      edit: use ? rewrite(place, isPortableOnly(run) ? `$(expr "$${name}" + 0)` : `10#$${name}`) : undefined,
    };
  }
  return undefined;
}

export function lastLineSkipped(run: TracedRun, step: Step): Finding | undefined {
  if (commandName(step) !== 'read' || step.status !== 1 || step.pass === 0) return undefined;
  const { index } = run;
  const change = step.changes?.find(
    ({ value, temporary, before }) => !temporary && !before && typeof value === 'string' && value !== '',
  );
  const isWholeCondition =
    /\bwhile\s+$/.test(
      index.text({ ...step.place, start: Math.max(0, step.place.start - 20), end: step.place.start }),
    ) && /^\s*[;\n]\s*do\b/.test(index.text({ ...step.place, start: step.place.end, end: step.place.end + 40 }));
  if (!change || typeof change.value !== 'string' || !isWholeCondition) return undefined;
  const isUsedLater = readersFrom(index, change.name, step.id + 1, 1).some(
    (reader) => variableAt(index, reader, change.name)?.setBy === step.id,
  );
  if (isUsedLater) return undefined;
  const check = ` || [ -n "$${change.name}" ]`;
  return {
    id: 'last-line-skipped',
    title: 'The loop skipped the last line',
    message: `The input does not end in a newline, so \`read\` stored ${code(change.value)} but reported the end, and the loop's body never saw it.`,
    place: step.place,
    edit: insertAt(step.place, 'end', check, `Add${check}`),
  };
}
