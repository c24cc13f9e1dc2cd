// What unquoted words lose or gain: splitting, matching files and vanishing, where they were not meant.
import type { Step } from '../../trace/events';
import type { CutTrace, GlobTrace, PieceTrace, WordTrace } from '../../trace/words';
import { capitalised, code, codeList, commandLine, count, spelled } from '../phrases';
import { isWithin } from '../trace-index';
import { commandName, type TracedRun } from '../traced-run';
import { argumentWords } from '../words/command-summary';
import { loopBody } from '../words/command';
import { fieldCount } from '../words/fields';
import { quotingEdit, rewrite } from './edits';
import { argumentsRead } from './parameters';
import {
  argumentsOf,
  complainedAbout,
  complaints,
  FILE_COMMANDS,
  GREPS,
  isKnownFile,
  isTest,
  PRINTERS,
} from './evidence';
import type { Finding } from './note';

const LOOKED_AT = 50;

function fragmentsOf({ piece, separators }: CutTrace): string[] {
  const starts = [0, ...separators.map(({ end }) => end)];
  return starts.map((start, at) => piece.text.slice(start, separators[at]?.start)).filter((text) => text !== '');
}

/** A piece of `$@`, `$*` or `${a[@]}`, which was a field of its own already. */
function isListElement(word: WordTrace, piece: PieceTrace): boolean {
  return word.steps.some(({ parameter, place }) => parameter?.list && isWithin(piece.place, place));
}

/** The steps that used a word's fields: its own command, or the body of the loop that it is the list of. */
function usersOf({ index }: TracedRun, step: Step): Step[] {
  const first = step.kind === 'for' ? loopBody(index, step)[0] : undefined;
  return first
    ? index
        .stepsOfLoop(first.loop)
        .filter(({ status }) => status)
        .slice(0, LOOKED_AT)
    : [step];
}

/** What came of a cut, as the end of a sentence; undefined if nothing shows that it was an accident. */
function harmOfCut(run: TracedRun, step: Step, word: WordTrace, cut: CutTrace, value: string): string | undefined {
  const parts = value === cut.piece.text ? fragmentsOf(cut) : value.split(/[ \t]+/);
  const name = commandName(step);
  const wrongFor = (user: Step): string[] =>
    parts.slice(0, LOOKED_AT).filter((part) => complainedAbout(run, user, part));
  const isWholeName = isKnownFile(run, value) && !parts.every((part) => isKnownFile(run, part));
  const isElement = isListElement(word, cut.piece);
  const looksLikeName =
    /^[^-].* [^./]*\.\w{1,5}$/.test(value) && !parts.slice(0, -1).some((part) => /\.\w+$/.test(part));
  const isArgument = /^\$\d/.test(cut.piece.label ?? '');
  const isOneThing = isWholeName || isElement || looksLikeName || isArgument;
  if (isTest(step)) return (step.status ?? 0) > 1 ? `and ${code(name)} could not make sense of the test` : undefined;
  if (word.role === 'redirection') return step.errors ? 'and a redirection takes only one name' : undefined;
  if (name === 'cd' && step.status) return 'and `cd` takes only one folder';

  const failed = usersOf(run, step).find((user) => wrongFor(user).length > 0);
  if (failed && (isOneThing || wrongFor(failed).length === parts.length)) {
    const isMissing = complaints(run, failed).some((line) => /no such file/i.test(line));
    const missing = parts.filter((part) => !isKnownFile(run, part)).length;
    const what = missing === 1 ? 'a file that does' : `${spelled(missing)} files that do`;
    if (failed.runs === 'missing') return `and there is no command called ${code(failed.argv?.[0] ?? '')}`;
    return isMissing && missing > 0
      ? `and ${code(commandName(failed))} was asked for ${what} not exist`
      : `and ${code(commandName(failed))} failed`;
  }
  if (['echo', 'print', 'set', 'eval', ':'].includes(name)) return undefined;
  const isMeantWhole = isWholeName || isElement || (isOneThing && FILE_COMMANDS.has(name));
  if (step.kind === 'for') return isMeantWhole ? 'and the loop ran once for each part' : undefined;
  if (isMeantWhole && name) return `and ${code(name)} got ${codeList(parts)} as separate arguments`;
  const used = step.runs === 'function' ? argumentsRead(run.index, step) : undefined;
  const isPartlyUsed = used && used.highest > 0 && used.highest === argumentWords(step).length - 1;
  return isPartlyUsed ? `so ${code(name)} did not find it all in one argument` : undefined;
}

function accidentalGlob(word: WordTrace): GlobTrace | undefined {
  const wasCut = (piece: PieceTrace): boolean =>
    word.steps.some(({ split }) =>
      split?.cuts.some(
        (cut) =>
          cut.count > 1 &&
          isWithin(piece.place, cut.piece.place) &&
          !fragmentsOf(cut).every((part) => /[*?[]/.test(part)),
      ),
    );
  return word.globs?.find(
    ({ outcome, piece, pattern }) =>
      outcome === 'matched' &&
      piece.origin !== 'literal' &&
      (isListElement(word, piece) || (/^[*?]+$/.test(pattern) && wasCut(piece))),
  );
}

function replacedBy({ matches, count: amount }: GlobTrace): string {
  return `replaced by ${amount === 1 ? 'the file name' : `${count(amount, 'file name')}:`} ${codeList(matches, amount)}`;
}

function splitNote(run: TracedRun, step: Step, word: WordTrace): Finding | undefined {
  for (const { split } of word.steps) {
    // A script that sets IFS splits on purpose.
    if (!split || !(split.ifs ?? ' ').includes(' ')) continue;
    for (const cut of split.cuts.filter((each) => each.count > 1).slice(0, LOOKED_AT)) {
      const lines = cut.piece.text.split('\n');
      const line = lines.length > 1 ? lines.find((each) => / /.test(each) && isKnownFile(run, each)) : undefined;
      const value = line ?? cut.piece.text;
      const harm = harmOfCut(run, step, word, cut, value);
      if (!harm) continue;
      const parts = spelled(line ? line.split(/[ \t]+/).length : cut.count);
      const glob = accidentalGlob(word);
      const listing = /^(?:\$\(|`)ls(?: +([^\s|;&-][^\s|;&]*\*[^\s|;&]*|\*[^\s|;&]*))? *[)`]$/.exec(
        run.index.text(word.place),
      );
      return {
        id: 'split',
        title: `One ${line ? 'file name' : word.role === 'list' && !isListElement(word, cut.piece) ? 'value' : 'argument'} became ${parts}`,
        message: `Without quotes, ${code(value)} was cut in ${parts}, ${harm}.${glob ? ` Also, ${code(glob.pattern)} was ${replacedBy(glob)}.` : ''}`,
        place: word.place,
        edit: listing ? rewrite(word.place, listing[1] ?? '*') : line ? undefined : quotingEdit(run.index, word),
      };
    }
  }
  return undefined;
}

function quotesInValueNote({ index }: TracedRun, step: Step, word: WordTrace): Finding | undefined {
  if (word.role !== 'argument' || PRINTERS.has(commandName(step)) || /^(eval|ssh|set|:)$/.test(commandName(step)))
    return undefined;
  const cuts = word.steps.flatMap(({ split }) => split?.cuts ?? []).filter(({ piece }) => piece.origin === 'parameter');
  const [quoted] = cuts.flatMap(({ piece }) => /(?<=^|[ =])(["'])[^"']* [^"']*\1(?= |$)/.exec(piece.text)?.[0] ?? []);
  if (!quoted) return undefined;
  return {
    id: 'quotes-in-value',
    title: 'Quotes inside a value do not quote',
    message: `The quotes in ${code(index.text(word.place))} are only characters, so ${code(quoted)} was still cut, into ${codeList(quoted.split(/ +/))}. Keep such words apart in an array, or with \`set --\`.`,
    place: word.place,
  };
}

function globNote({ index }: TracedRun, step: Step, word: WordTrace): Finding | undefined {
  const glob = accidentalGlob(word);
  if (glob) {
    return {
      id: 'glob',
      title: 'A value was replaced by file names',
      message: `Without quotes, ${code(glob.pattern)} in the value was taken as a pattern and ${replacedBy(glob)}.`,
      place: word.place,
      edit: quotingEdit(index, word),
    };
  }
  const matched = word.globs?.find(({ outcome }) => outcome === 'matched');
  if (!matched || word.role !== 'argument') return undefined;
  const name = commandName(step);
  const words = argumentWords(step);
  const earlier = words.slice(1, words.indexOf(word)).flatMap(({ fields }) => fields);
  const isFirstOperand = earlier.every((text) => /^-[^ef]*$/.test(text) && !text.startsWith('--'));
  const isForCommand =
    (name === 'find' && /^-i?(name|path|wholename|regex)$/.test(earlier.at(-1) ?? '')) ||
    (GREPS.has(name) && isFirstOperand) ||
    name === 'tr' ||
    name === 'expr';
  if (!isForCommand) return undefined;
  const source = index.text(word.place);
  return {
    id: 'glob',
    title: `The shell used a pattern that was meant for ${code(name)}`,
    message: `Without quotes, ${code(matched.pattern)} was ${replacedBy(matched)} before ${code(name)} saw it.`,
    place: word.place,
    edit: /['"\\$`]/.test(source) ? quotingEdit(index, word) : rewrite(word.place, `'${source}'`),
  };
}

function harmOfVanishing(run: TracedRun, step: Step, word: WordTrace): string | undefined {
  const name = commandName(step);
  const argv = step.argv ?? [];
  const seen = code(commandLine(argv, 60));
  if (word.role === 'redirection') return step.errors ? 'and the redirection had no file name' : undefined;
  if (word.role !== 'argument' || argv.length === 0) return undefined;
  const words = argumentWords(step);
  const later = words.slice(words.indexOf(word) + 1).flatMap(({ fields }) => fields);
  if (isTest(step)) {
    if ((step.status ?? 0) > 1) return `and ${seen} is not a complete test`;
    const operands = argv.slice(1, name === '[' ? -1 : undefined).filter((text) => text !== '!');
    // With one argument, a test only asks whether that is not empty. For `-z` this happens to be the right answer.
    return operands.length === 1 && /^-[a-yA-Z]$/.test(operands[0])
      ? `and ${seen} tested the text ${code(operands[0])} instead`
      : undefined;
  }
  if (name === 'cd' && argv.length === 1) return 'and `cd` alone goes to the home folder';
  if (
    GREPS.has(name) &&
    argv.slice(1).filter((text) => !text.startsWith('-')).length === 1 &&
    isKnownFile(run, later[0] ?? '')
  ) {
    return `and ${code(name)} took ${code(later[0])} as its pattern`;
  }
  const isShifted = later.length > 0 && words.indexOf(word) > 0;
  if (name === 'printf' && isShifted && (argv[1]?.replaceAll('%%', '').match(/%/g)?.length ?? 0) > 1) {
    return `and ${code(later[0])} moved into its place in the format`;
  }
  if (step.runs === 'function' && isShifted && (argumentsRead(run.index, step)?.highest ?? 0) >= argv.length) {
    return `and ${code(later[0])} moved up into its place`;
  }
  const isIncomplete = complaints(run, step).some((line) =>
    /missing|requires an argument|not enough|too few|syntax error/i.test(line),
  );
  return isIncomplete ? `and ${seen} lacked an argument` : undefined;
}

function vanishedNote(run: TracedRun, step: Step, word: WordTrace): Finding | undefined {
  const piece = word.steps.flatMap(({ split }) => split?.vanished ?? []).find((each) => !isListElement(word, each));
  const harm = piece && fieldCount(word) === 0 ? harmOfVanishing(run, step, word) : undefined;
  if (!harm) return undefined;
  return {
    id: 'vanished',
    title: 'An empty value vanished',
    message: `${code(run.index.text(word.place))} was empty. Without quotes it left no word at all, ${harm}.`,
    place: word.place,
    edit: quotingEdit(run.index, word),
  };
}

function spacingNote({ index }: TracedRun, step: Step, word: WordTrace): Finding | undefined {
  // `$(echo $x)` and `echo $x | ...` are the usual ways to squeeze spaces on purpose.
  if (commandName(step) !== 'echo' || step.subshell !== 0) return undefined;
  const cut = word.steps
    .flatMap(({ split }) => (split && (split.ifs ?? ' ').includes(' ') ? split.cuts : []))
    .find(({ piece }) => piece.origin === 'parameter' && /\S\s*(\n|\t| {2})\s*\S/.test(piece.text));
  if (!cut) return undefined;
  const lost = /\S\s*\n\s*\S/.test(cut.piece.text) ? 'line breaks' : 'spacing';
  return {
    id: 'spacing-lost',
    title: capitalised(`the value lost its ${lost}`),
    message: `Without quotes, ${code(cut.piece.text)} was cut into ${count(cut.count, 'word')}, and \`echo\` put one space between them.`,
    place: word.place,
    edit: quotingEdit(index, word),
  };
}

export function unquotedWord(run: TracedRun, step: Step): Finding | undefined {
  for (const word of step.words) {
    if (!word.globs && !word.steps.some(({ split }) => split)) continue;
    const found =
      quotesInValueNote(run, step, word) ??
      splitNote(run, step, word) ??
      globNote(run, step, word) ??
      vanishedNote(run, step, word) ??
      spacingNote(run, step, word);
    if (found) return found;
  }
  return undefined;
}

export function unmatchedGlob(run: TracedRun, step: Step): Finding | undefined {
  if (step.kind !== 'for') return undefined;
  const glob = step.words.flatMap(({ globs }) => globs ?? []).find(({ outcome }) => outcome === 'kept');
  const first = glob && loopBody(run.index, step)[0];
  if (!glob || !first) return undefined;
  const hasPattern = (user: Step): boolean => argumentsOf(user).some(({ text }) => text.includes(glob.pattern));
  const body = run.index.stepsOfLoop(first.loop).slice(0, LOOKED_AT);
  const user = body.find(
    (each) => hasPattern(each) && (PRINTERS.has(commandName(each)) || complaints(run, each).length > 0),
  );
  if (!user || !glob.pattern.includes('*') || body.some((each) => isTest(each) || each.kind === 'condition'))
    return undefined;
  return {
    id: 'no-match',
    title: 'The loop ran on the pattern itself',
    message: `No file matches ${code(glob.pattern)}, so the loop ran with that very text and gave it to ${code(commandName(user))}. Start the loop with a test such as \`[ -e "$file" ] || continue\`.`,
    place: glob.piece.place,
  };
}
