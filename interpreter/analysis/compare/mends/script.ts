// The script's tree, as the rewrites look at it.
import { textOf, type Span } from '../../../base/span';
import type { Dialect } from '../../../dialect/dialects';
import { parseScript } from '../../../syntax/check';
import type { Command, Pipeline, SimpleCommand } from '../../../syntax/tree';
import { walk } from '../../../syntax/walk';
import type { Word, WordPart } from '../../../syntax/word-tree';

export interface Nodes {
  pipelines: Pipeline[];
  commands: Command[];
  words: Word[];
}

/** Everything that a dialect can parse of the script, up to its first syntax error. */
export function nodesOf(script: string, dialect: Dialect): Nodes {
  const nodes: Nodes = { pipelines: [], commands: [], words: [] };
  const into =
    <T extends { span: Span }>(found: T[]) =>
    (node: T): void => {
      // Text that an alias brought in is not in the script.
      if (node.span.source.kind === 'script') found.push(node);
    };
  const visitor = { pipeline: into(nodes.pipelines), command: into(nodes.commands), word: into(nodes.words) };
  walk(parseScript(script, dialect).list, visitor);
  return nodes;
}

export const written = ({ span }: { span: Span }): string => textOf(span);

export function between(span: Span, start: number, end: number): string {
  return span.source.text.slice(start, end);
}

/** The command, if it is a simple one with one of these names. */
export function named(command: Command, ...names: string[]): SimpleCommand | undefined {
  return command.kind === 'simple' && command.words.length > 0 && names.includes(written(command.words[0]))
    ? command
    : undefined;
}

/** From its first word to its last, without assignments and redirections. */
export function wordsRange({ words }: SimpleCommand): { start: number; end: number } {
  return { start: words[0].span.start, end: words[words.length - 1].span.end };
}

export function singleQuoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

export function isExpansion({ kind }: WordPart): boolean {
  return kind === 'parameter' || kind === 'command';
}

/** The word with its expansions in double quotes. */
export function quoted(word: Word): string {
  const isPlain = (part: WordPart): boolean =>
    isExpansion(part) || (part.kind === 'literal' && /^[\w./:=,@%+-]*$/.test(part.text));
  if (!word.parts.some(isExpansion)) return written(word);
  if (word.parts.every(isPlain)) return `"${written(word)}"`;
  return word.parts.map((part) => (isExpansion(part) ? `"${written(part)}"` : written(part))).join('');
}

/** The word's parts, with those inside double quotes. */
export function partsOf(word: Word): { part: WordPart; isQuoted: boolean }[] {
  return word.parts.flatMap((part): { part: WordPart; isQuoted: boolean }[] =>
    part.kind === 'double' ? part.parts.map((inner) => ({ part: inner, isQuoted: true })) : [{ part, isQuoted: false }],
  );
}

/** The spaces at the start of the line that a span starts in. */
export function indentOf({ source, start }: Span): string {
  return /^[ \t]*/.exec(source.text.slice(start === 0 ? 0 : source.text.lastIndexOf('\n', start - 1) + 1))?.[0] ?? '';
}
