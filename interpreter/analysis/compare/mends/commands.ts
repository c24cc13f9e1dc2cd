// Portable ways to write a simple command and its redirections.
import type { Command, SimpleCommand } from '../../../syntax/tree';
import { replaceWith, type Edit } from '../../edit';
import { between, named, partsOf, quoted, wordsRange, written } from './script';

/** Names that zsh keeps for itself, and scripts often take. */
const RESERVED_NAMES = ['status', 'path', 'argv', 'options', 'commands', 'functions', 'aliases', 'history', 'signals'];

function printfFor(command: SimpleCommand): Edit[] {
  const [name, ...rest] = command.words;
  const isPrint = written(name) === 'print';
  const flagCount = rest.findIndex((word) => !(isPrint ? /^-(?:[rn]+|-?)$/ : /^-[neE]+$/).test(written(word)));
  const flags = rest
    .slice(0, flagCount < 0 ? rest.length : flagCount)
    .map(written)
    .join('');
  const operands = flagCount < 0 ? [] : rest.slice(flagCount);
  const hasLiteralEscape = operands.some((word) =>
    partsOf(word).some(({ part }) => part.kind === 'quoted' && part.text.includes('\\')),
  );
  const decodes = isPrint ? !flags.includes('r') : flags.includes('e') || (hasLiteralEscape && !flags.includes('E'));
  const format = `${operands.map(() => (decodes ? '%b' : '%s')).join(' ')}${flags.includes('n') ? '' : '\\n'}`;
  const texts = operands.map((word) => (/^"?\$@"?$/.test(written(word)) ? '"$*"' : quoted(word)));
  return [replaceWith(wordsRange(command), [`printf '${format}'`, ...texts].join(' '), 'Change to printf')];
}

function readWithPrompt(command: SimpleCommand): Edit[] {
  const { words } = command;
  const flag = words.findIndex((word) => /^-r?p$/.test(written(word)));
  if (flag < 0 || flag + 1 >= words.length) return [];
  const kept = words.flatMap((word, position) =>
    position === flag ? (written(word) === '-rp' ? ['-r'] : []) : position === flag + 1 ? [] : [written(word)],
  );
  const { start, end } = wordsRange(command);
  const assignments = between(command.span, command.span.start, start);
  // `read -p` shows its prompt only on a terminal.
  const text = `[ ! -t 0 ] || printf %s ${quoted(words[flag + 1])} >&2; ${assignments}${kept.join(' ')}`;
  return [replaceWith({ start: command.span.start, end }, text, 'Print the prompt with printf')];
}

function plainVariables(command: SimpleCommand): Edit[] {
  const operands = command.words.slice(1).map(written);
  const flags = operands.filter((operand) => operand.startsWith('-')).join('');
  const names = operands.filter((operand) => !operand.startsWith('-'));
  const keyword = flags === '-x' ? 'export ' : flags === '-r' ? 'readonly ' : '';
  if (names.length === 0 || (flags !== '' && keyword === '')) return [];
  const assignments = names.map((name) => (name.includes('=') || keyword ? name : `${name}=`)).join(' ');
  return [
    replaceWith(wordsRange(command), keyword + assignments, keyword ? undefined : 'Use a plain, global variable'),
  ];
}

function appending({ assignments }: SimpleCommand): Edit[] {
  return assignments.flatMap(({ span, name, append, subscripts, value }) =>
    append && subscripts.length === 0 && value.kind === 'scalar'
      ? [replaceWith(span, `${name}=\${${name}}${written(value.word)}`)]
      : [],
  );
}

function renaming({ assignments, words, span }: SimpleCommand): Edit[] {
  const taken = [...assignments.map(({ name }) => name), ...words.slice(1).map((word) => word.assignment?.name ?? '')];
  return RESERVED_NAMES.filter((name) => taken.includes(name)).map((name) => {
    const uses = new RegExp(`(?<=\\$|\\$\\{#?)${name}\\b|(?<=^|[\\s;(])${name}(?=\\+?=)`, 'gm');
    const replacements = [...span.source.text.matchAll(uses)].map(({ index }) => ({
      start: index,
      end: index + name.length,
      text: `my_${name}`,
    }));
    return { label: `Rename ${name} to my_${name}`, replacements };
  });
}

function simpleRewrites(command: SimpleCommand): Edit[] {
  const [name] = command.words;
  if (named(command, 'source')) return [replaceWith(name.span, '.', 'Change source to .')];
  if (named(command, 'which')) return [replaceWith(name.span, 'command -v')];
  if (named(command, 'echo', 'print')) return printfFor(command);
  if (named(command, 'read')) return readWithPrompt(command);
  if (named(command, 'local', 'typeset', 'declare')) return [...renaming(command), ...plainVariables(command)];
  const [, others, letters] = /^set((?: -\w+)*) -(\w*)o pipefail$/.exec(written(command)) ?? [];
  if (others !== undefined) {
    const rest = `${others}${letters && ` -${letters}`}`;
    const guarded = 'if (set -o pipefail) 2>/dev/null; then set -o pipefail; fi';
    return [replaceWith(command.span, rest ? `set${rest}; ${guarded}` : guarded, 'Set it only where it exists')];
  }
  return [...appending(command), ...renaming(command)];
}

function redirectionRewrites(command: Command): Edit[] {
  return command.redirects.flatMap(({ span, operator, target, descriptor }) => {
    const isBoth =
      operator.startsWith('&>') ||
      (operator === '>&' && descriptor === undefined && !/^[\d-]+$|\$/.test(written(target)));
    if (isBoth) return [replaceWith(span, `${operator.startsWith('&>>') ? '>>' : '>'} ${written(target)} 2>&1`)];
    if (operator !== '<<<') return [];
    const lineEnd = span.source.text.indexOf('\n', command.span.end);
    const end = lineEnd < 0 ? span.source.text.length : lineEnd;
    const body = partsOf(target)
      .map(({ part }) =>
        part.kind === 'quoted' || part.kind === 'literal' ? part.text.replace(/[$`\\]/g, '\\$&') : written(part),
      )
      .join('');
    const replacements = [
      { start: span.start, end: span.end, text: '<<EOF' },
      { start: end, end, text: `\n${body}\nEOF` },
    ];
    return [{ label: 'Use a here-document', replacements }];
  });
}

export function commandRewrites(command: Command): Edit[] {
  return [...redirectionRewrites(command), ...(command.kind === 'simple' ? simpleRewrites(command) : [])];
}
