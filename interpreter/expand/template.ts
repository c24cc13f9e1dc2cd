import { textOf, type Span } from '../base/span';
import type { DoubleQuoted, Quoted, Word, WordPart } from '../syntax/word-tree';
import { fieldText, Piece, type Field } from './piece';

/** A word as pieces, before anything is expanded. */
export interface Template {
  span: Span;
  pieces: Field;
  hasQuotes: boolean;
  hasSubstitutions: boolean;
  hasBrace: boolean;
  hasBracket: boolean;
  hasTilde: boolean;
}

const unquotedTemplates = new WeakMap<Word | WordPart, Template>();
const quotedTemplates = new WeakMap<Word | WordPart, Template>();

/** `quoted` is for a word inside double quotes, such as the default in `"${a:-b}"`. */
export function templateOf(node: Word | WordPart, quoted = false): Template {
  const known = quoted ? quotedTemplates : unquotedTemplates;
  let template = known.get(node);
  if (template) return template;
  template = {
    span: node.span,
    pieces: [],
    hasQuotes: false,
    hasSubstitutions: false,
    hasBrace: false,
    hasBracket: false,
    hasTilde: false,
  };
  addParts(template, 'kind' in node ? [node] : node.parts, quoted, undefined);
  known.set(node, template);
  return template;
}

function addParts(template: Template, parts: WordPart[], quoted: boolean, group: DoubleQuoted | undefined): void {
  const { pieces } = template;
  for (const part of parts) {
    if (part.kind === 'literal') {
      const piece = new Piece(part.text, part.span, 'literal', quoted);
      piece.globs = !quoted;
      pieces.push(piece);
      template.hasBrace ||= !quoted && part.text.includes('{');
      template.hasBracket ||= !quoted && part.text.includes('[');
      template.hasTilde ||= !quoted && /~|(^|[:{,=])=/.test(part.text);
    } else if (part.kind === 'quoted') {
      template.hasQuotes ||= !quoted && part.style !== 'document';
      pieces.push(...quotedPieces(part));
    } else if (part.kind === 'double') {
      template.hasQuotes = true;
      if (part.parts.length === 0) pieces.push(new Piece('', part.span, 'literal', true));
      addParts(template, part.parts, true, part);
    } else {
      const piece = new Piece(textOf(part.span), part.span, part.kind, quoted);
      piece.part = part;
      piece.group = group;
      pieces.push(piece);
      template.hasSubstitutions = true;
    }
  }
}

/** Each character of `\1\2` is a piece of its own, since patterns and replacements give some of them a meaning. */
function quotedPieces({ text, span, style }: Quoted): Piece[] {
  const isRun =
    style === 'backslash' && text.length > 1 && span.end - span.start === 2 * text.length && /\w/.test(text);
  if (!isRun) return [new Piece(text, span, 'literal', true)];
  return Array.from(
    text,
    (character, index) =>
      new Piece(
        character,
        { ...span, start: span.start + 2 * index, end: span.start + 2 * index + 2 },
        'literal',
        true,
      ),
  );
}

/** The text of a word that has no `$` or backquote expansion, without its quotes. */
export function literalText(word: Word): string | undefined {
  const template = templateOf(word);
  return template.hasSubstitutions ? undefined : fieldText(template.pieces);
}

/** The text of a word that is written without quotes or expansions. */
export function bareText({ parts }: Word): string | undefined {
  if (parts.length === 0) return '';
  return parts.length === 1 && parts[0].kind === 'literal' ? parts[0].text : undefined;
}

export function hasInnerQuotes(word: Word): boolean {
  return word.parts.some((part) => part.kind === 'double');
}

const toggledWords = new WeakMap<Word, Word>();

/** The default of `"${a:-x"y"}"` as ksh reads it: x is quoted and y is not. */
export function withQuotesToggled(word: Word): Word {
  const unquoted = (part: WordPart): WordPart =>
    part.kind === 'quoted' && part.style === 'double' ? { kind: 'literal', span: part.span, text: part.text } : part;
  const toggled = toggledWords.get(word) ?? {
    span: word.span,
    parts: word.parts.flatMap((part): WordPart[] =>
      part.kind === 'double' ? part.parts.map(unquoted) : [{ kind: 'double', span: part.span, parts: [part] }],
    ),
  };
  toggledWords.set(word, toggled);
  return toggled;
}
