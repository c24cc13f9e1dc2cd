import { joinRawBytes } from '../../base/bytes';
import type { Span } from '../../base/span';
import type { Scanner } from '../scanner';
import type { Quoted, Word, WordPart } from '../word-tree';

/** How plain text is stored: as a literal, or quoted in this style. */
export type TextStyle = 'literal' | Quoted['style'];

/** Adds text, joined to the part before it if that is of the same kind and touches it. */
export function addText(parts: WordPart[], style: TextStyle, text: string, span: Span): void {
  const last = parts.length > 0 ? parts[parts.length - 1] : undefined;
  const isSameKind = last?.kind === 'literal' ? style === 'literal' : last?.kind === 'quoted' && last.style === style;
  if (isSameKind && last && 'text' in last && last.span.source === span.source) {
    last.text = style === 'dollar' ? joinRawBytes(last.text + text) : last.text + text;
    last.span.end = span.end;
  } else {
    parts.push(style === 'literal' ? { kind: 'literal', span, text } : { kind: 'quoted', span, text, style });
  }
}

/** Consumes the next `length` characters as text. */
export function takeText(scanner: Scanner, parts: WordPart[], style: TextStyle, length = 1): void {
  const text = scanner.text.slice(scanner.position, scanner.position + length);
  addText(parts, style, text, scanner.consume(length));
}

/** Consumes a backslash and the character that it quotes. */
export function takeEscaped(scanner: Scanner, parts: WordPart[], style: TextStyle): void {
  const text = String.fromCodePoint(scanner.text.codePointAt(scanner.position + 1)!);
  addText(parts, style, text, scanner.consume(1 + text.length));
}

export function literalWord(text: string, span: Span): Word {
  return { span, parts: text === '' ? [] : [{ kind: 'literal', span: { ...span }, text }] };
}

/** The text of a word that has no quoting and no expansion. */
export function unquotedText({ parts }: Word): string | undefined {
  return parts.length === 1 && parts[0].kind === 'literal' ? parts[0].text : undefined;
}

/** The text of a word that has no expansion, without its quotes. */
export function fixedText({ parts }: { parts: WordPart[] }): string | undefined {
  const texts = parts.map((part) =>
    part.kind === 'double'
      ? fixedText(part)
      : part.kind === 'literal' || part.kind === 'quoted'
        ? part.text
        : undefined,
  );
  return texts.includes(undefined) ? undefined : texts.join('');
}
