import type { Dialect } from '../../dialect/dialects';
import type { CutTrace, GlobTrace, HeldBack, PieceTrace, SplitTrace, WordStep } from '../../trace/words';
import { code, codeList, count, list } from '../phrases';
import type { TracedRun } from '../traced-run';
import { fieldText } from './fields';
import { parameterSentence } from './parameter-sentence';

const SEPARATOR_NAMES: Record<string, [string, string]> = {
  ' ': ['a space', 'spaces'],
  '\t': ['a tab', 'tabs'],
  '\n': ['a newline', 'newlines'],
};

function nameOf(piece: PieceTrace): string {
  return piece.origin === 'command' ? 'the output' : code(piece.label ?? piece.text);
}

function describeCut({ piece, separators, count: parts }: CutTrace): string {
  const taken = separators.map(({ start, end }) => piece.text.slice(start, end)).join('');
  const names = [...new Set(taken)].map(
    (character) => SEPARATOR_NAMES[character]?.[Number(taken.length > 1)] ?? code(character),
  );
  return parts > 1 ? `${nameOf(piece)} was cut at ${list(names)}` : `${nameOf(piece)} lost ${list(names)} at its edge`;
}

function splitSentence({ cuts, vanished }: SplitTrace): string {
  const sentences = [];
  if (cuts.length > 2) sentences.push(`${count(cuts.length, 'value')} were cut at the characters in IFS`);
  else if (cuts.length > 0) sentences.push(`${cuts.map(describeCut).join('; ')} (IFS)`);
  if (vanished.length > 0) {
    const [was, its] = vanished.length > 1 ? ['were', 'they'] : ['was', 'it'];
    const names = vanished.map((piece) => (piece.label || piece.origin === 'command' ? nameOf(piece) : 'the value'));
    sentences.push(`${list(names)} ${was} empty and not quoted, so ${its} vanished`);
  }
  return sentences.join('; ') || 'nothing was left, so the word vanished';
}

export function globSentence(globs: readonly GlobTrace[], dialect: Dialect): string {
  const describe = ({ pattern, outcome, count: matches }: GlobTrace): string => {
    if (outcome === 'matched') return `${code(pattern)} matched ${count(matches, 'file')}`;
    const effect = {
      kept: `${dialect} left it as it is`,
      removed: 'it was removed',
      error: `${dialect} gave an error instead of running the command`,
    }[outcome];
    return `${code(pattern)} matched no file, so ${effect}`;
  };
  const more = globs.length > 3 ? [`and ${count(globs.length - 3, 'more pattern')}`] : [];
  return [...globs.slice(0, 3).map(describe), ...more].join('; ');
}

function substitutionSentence({ index }: TracedRun, step: WordStep, made: string): string {
  const subshell = index.subshell(step.subshell);
  const output = index.edge(subshell?.edge);
  const failure = subshell?.status ? `; they failed with status ${subshell.status}` : '';
  if (made === '') return `the commands inside printed nothing${failure}`;
  const isTrimmed = (output?.tail || output?.head)?.endsWith('\n');
  return `what the commands inside printed${isTrimmed ? ', without the newline at its end' : ''}${failure}`;
}

export function stepSentence(run: TracedRun, step: WordStep, globs: readonly GlobTrace[]): string {
  const source = run.index.text(step.place);
  const isMadeHere = ({ place, pending }: PieceTrace): boolean =>
    !pending && place.start >= step.place.start && place.end <= step.place.end;
  const made = fieldText(step.fields.flat().filter(isMadeHere));
  switch (step.kind) {
    case 'brace':
      return `the braces made ${count(step.count ?? step.fields.length, 'word')}`;
    case 'tilde':
      if (source.startsWith('~+')) return '`~+` is the current folder';
      if (source.startsWith('~-')) return '`~-` is the previous folder';
      return source.startsWith('=') ? 'the path of that command' : '`~` stands for a home folder';
    case 'parameter':
      return step.parameter ? parameterSentence(step.parameter, made === '') : '';
    case 'command':
      return substitutionSentence(run, step, made);
    case 'arithmetic':
      return `${code(step.inner?.[0]?.fields[0]?.trim() ?? source)} is ${made}`;
    case 'process':
      return `a file name that leads to the ${source.startsWith('>') ? 'input' : 'output'} of the commands inside`;
    case 'split':
      return step.split ? splitSentence(step.split) : '';
    case 'glob':
      return globSentence(globs, run.dialect);
    case 'unquote':
      return 'quotes and backslashes are for the shell, and are not passed on';
  }
}

export function heldSentence({ step, by, piece }: HeldBack, dialect: Dialect): string {
  const text = code(piece.text);
  if (by === 'option') return `an option has turned this off, so ${text} stayed as it is`;
  const [byQuotes, byDialect] = {
    split: [
      `the quotes kept ${text} in one piece`,
      `${dialect} does not split a variable's value, so ${text} stayed whole`,
    ],
    glob: [
      `the quotes kept ${text} from being matched against files`,
      `${dialect} does not match a value against files, so ${text} stayed as it is`,
    ],
    tilde: ['in quotes, `~` is only a character', `${dialect} does not expand \`~\` here`],
    brace: ['in quotes, braces are only characters', `${dialect} does not expand these braces`],
    parameter: [
      `${codeList(piece.text.match(/\$\w+/g) ?? ['$'])} is quoted, so it is only text`,
      `${dialect} leaves ${text} alone`,
    ],
    vanish: ['the quotes kept the empty value as a field', `${dialect} keeps the empty value`],
  }[step];
  return by === 'quotes' ? byQuotes : byDialect;
}
