import { LimitError } from '../base/limits';
import type { Source, Span } from '../base/span';
import type { RuleId, Rules } from '../dialect/table';
import type { ParserHost } from './host';
import type { Redirect } from './tree';

/** An alias's text in the buffer. It ends at `end`. */
interface AliasRegion {
  source: Source;
  end: number;
}

/**
 * The parser's place in the text. An alias is spliced into `text`, which moves every position, so code that parses
 * commands holds spans and never positions. `text` always ends at the end of a line.
 */
export class Scanner {
  text: string;
  position: number;
  /** Here-documents whose bodies start after the next newline. */
  documents: Redirect[] = [];
  /** The word that opened the innermost unfinished construct. */
  opener: { text: string; span: Span } | undefined = undefined;
  /** The rules that were asked, among which an error's cause is sought. */
  asked = new Set<RuleId>();
  /** The last keyword that was taken for a command's name, and so left its `}` or `done` without an opener. */
  missedKeyword: RuleId | undefined = undefined;
  /** What ends the innermost command substitution. */
  substitutionEnd: ')' | '}' | undefined = undefined;
  /** Which kind the innermost substitution in parentheses is. */
  substitutionKind: 'plain' | 'quoted' | 'process' = 'plain';
  /** The last alias ended in a blank, so the next word may be an alias too. */
  followsBlankAlias = false;
  /** ksh: types made by `typeset -T` and `enum`, which declare variables as `typeset` does. */
  typeNames: Set<string> | undefined = undefined;
  /** ksh: the labels of this command, each with the number of loops around it. */
  labels: Map<string, number> | undefined = undefined;
  loopDepth = 0;
  /** How many aliases have been expanded. */
  aliasCount = 0;
  /** Lines of the source that here-documents have taken ahead of time, to be passed over. */
  takenLines: { start: number; end: number } | undefined = undefined;
  depth = 0;

  private readonly aliases: AliasRegion[] = [];
  /** Added to a position outside any alias, gives the offset in the source. */
  private shift = 0;
  private isSpliced = false;
  private countedTo: number;
  private nextNewline = -1;

  /** With `end`, only that much of the source is read. */
  constructor(
    readonly source: Source,
    readonly host: ParserHost,
    private line: number,
    start = 0,
    private readonly end?: number,
  ) {
    this.text = this.sourceText();
    this.position = this.countedTo = start;
  }

  /** A scanner for part of this one's text, or for text made from it. */
  within(source: Source, line: number, start?: number, end = source.text.length): Scanner {
    const inner = new Scanner(source, this.host, line, start, end);
    inner.depth = this.depth;
    inner.asked = this.asked;
    return inner;
  }

  /** How much of the source has been read. */
  get offset(): number {
    return Math.max(this.position, this.aliases[0]?.end ?? 0) + this.shift;
  }

  /** The character at the position, or '' at the end of input. */
  peek(): string {
    return this.position < this.text.length || this.fill() ? this.text[this.position] : '';
  }

  /** Looks ahead on this line. */
  ahead(distance: number): string {
    return this.text.charAt(this.position + distance);
  }

  /** The character after any line continuations, which are skipped. */
  peekJoined(): string {
    while (this.peek() === '\\' && this.ahead(1) === '\n') this.position += 2;
    return this.peek();
  }

  take(expected: string): boolean {
    if (this.peekJoined() !== expected) return false;
    this.position++;
    return true;
  }

  /** What a sticky pattern matches here, or ''. */
  match(pattern: RegExp, from = this.position): string {
    pattern.lastIndex = from;
    return pattern.test(this.text) ? this.text.slice(from, pattern.lastIndex) : '';
  }

  takeMatch(pattern: RegExp): string {
    const text = this.match(pattern);
    this.position += text.length;
    return text;
  }

  /** The next position of a character, reading more lines if need be; -1 if there is none. */
  find(character: string, from = this.position): number {
    for (;;) {
      const index = this.text.indexOf(character, from);
      from = Math.max(from, this.text.length);
      if (index >= 0 || !this.fill()) return index;
    }
  }

  /** Brings at least one more line into `text`. */
  fill(): boolean {
    const offset = this.text.length + this.shift;
    if (offset >= this.sourceText().length && (this.end !== undefined || !this.host.more?.())) return false;
    const whole = this.sourceText();
    if (offset >= whole.length) return false;
    // Doubling keeps the copying linear.
    if (this.isSpliced) this.text += whole.slice(offset, lineEnd(whole, offset + this.text.length));
    else this.text = whole;
    return true;
  }

  /** Skips blanks, line continuations and a comment, and returns the character that follows. */
  skipBlanks(): string {
    for (;;) {
      if (this.isSpliced) this.leaveAliases();
      const character = this.peek();
      if (character === ' ' || character === '\t') this.position++;
      else if (character === '\\' && this.ahead(1) === '\n') this.position += 2;
      else if (character !== '#') return character;
      else {
        const newline = this.find('\n');
        this.position = newline < 0 ? this.text.length : newline;
      }
    }
  }

  /** Returns what brings the scanner back to this place, after a syntax error. */
  checkpoint(): () => void {
    const { text, position, shift, isSpliced, depth } = this;
    const aliases = this.aliases.map((region) => ({ ...region }));
    return () => {
      Object.assign(this, { text, position, shift, isSpliced, depth });
      this.aliases.splice(0, Infinity, ...aliases);
    };
  }

  /** Forgets the unfinished command and moves to the end of the line. */
  abandonLine(): void {
    const newline = this.find('\n');
    this.position = newline < 0 ? this.text.length : newline;
    this.documents = [];
    this.opener = this.substitutionEnd = undefined;
    this.depth = this.loopDepth = 0;
  }

  /** Whether the position is in an alias's text, or at its end. */
  get isInAlias(): boolean {
    return this.aliases.length > 0 && this.position <= this.aliases[0].end;
  }

  /** A scanner at the source's next line that nothing has taken. */
  atNextLine(): Scanner {
    const start = this.takenLines?.end ?? lineEnd(this.sourceText(), this.offset);
    return this.within(this.source, this.lineAt(start), start, this.sourceText().length);
  }

  isExpanding(alias: string): boolean {
    return this.aliases.some(({ source }) => source.name === alias);
  }

  /** Replaces the next `length` characters by an alias's text, and a `gap` that is no part of it. */
  spliceAlias(name: string, text: string, length: number, gap: string): void {
    if (this.aliases.length >= this.host.limits.nesting) throw new LimitError('nesting', this.host.limits.nesting);
    const origin = this.spanAhead(length);
    const after = this.position + length;
    const moved = text.length + gap.length - after;
    const keptTo = lineEnd(this.text, Math.max(after, this.aliases[0]?.end ?? 0));
    this.text = text + gap + this.text.slice(after, keptTo);
    for (const region of this.aliases) region.end = Math.max(region.end, after) + moved;
    this.aliases.push({ source: { kind: 'alias', name, text, origin }, end: text.length });
    this.shift -= moved;
    this.position = 0;
    this.aliasCount++;
    this.isSpliced = true;
  }

  private leaveAliases(): void {
    while (this.aliases.length > 0 && this.aliases.at(-1)!.end <= this.position) {
      if (/[ \t]$/.test(this.aliases.pop()!.source.text)) this.followsBlankAlias = true;
    }
    // A blank here may be a gap, which the source does not have.
    if (this.aliases.length > 0 || this.text[this.position] === ' ') return;
    this.position += this.shift;
    this.shift = 0;
    this.text = this.sourceText();
    this.isSpliced = false;
  }

  /** An empty span here, to be finished by `close`. */
  open(): Span {
    const region = this.isSpliced ? this.aliases.findLast(({ end }) => end > this.position) : undefined;
    if (region) {
      const start = Math.max(0, region.source.text.length - (region.end - this.position));
      return { source: region.source, start, end: start, line: region.source.origin!.line };
    }
    const start = this.position + this.shift;
    return { source: this.source, start, end: start, line: this.lineAt(start) };
  }

  /** Ends a span here. */
  close(span: Span): Span {
    const region = this.isSpliced ? this.aliases.findLast(({ end }) => end >= this.position) : undefined;
    const source = region?.source ?? this.source;
    const end = region ? source.text.length - (region.end - this.position) : this.position + this.shift;
    if (source !== span.source) return joinSpans(span, { source, start: end, end, line: span.line });
    span.end = Math.max(span.start, end);
    return span;
  }

  spanAhead(length: number): Span {
    const span = this.open();
    span.end = Math.min(span.start + length, span.source.text.length);
    return span;
  }

  /** The span of the next `length` characters, which are consumed. */
  consume(length: number): Span {
    const span = this.spanAhead(length);
    this.position += length;
    return span;
  }

  /** Reads a rule that decides how the next `length` characters, or a span, are read. */
  ask<Id extends RuleId>(id: Id, where: number | Span = 1): Rules[Id] {
    this.asked.add(id);
    this.host.decided?.(id, typeof where === 'number' ? this.spanAhead(where) : where);
    return this.host.rules[id];
  }

  /** Counts one more level of nesting. The caller lowers `depth` again. */
  descend(): void {
    if (++this.depth > this.host.limits.nesting) throw new LimitError('nesting', this.host.limits.nesting);
  }

  private sourceText(): string {
    return this.end === undefined ? this.source.text : this.source.text.slice(0, this.end);
  }

  private lineAt(offset: number): number {
    if (offset >= this.countedTo && offset <= this.nextNewline) return this.line;
    const text = this.sourceText();
    for (; this.countedTo > offset; this.countedTo--) if (text[this.countedTo - 1] === '\n') this.line--;
    for (;;) {
      const newline = text.indexOf('\n', this.countedTo);
      this.nextNewline = newline < 0 ? text.length : newline;
      if (newline < 0 || newline >= offset) return this.line;
      this.countedTo = newline + 1;
      this.line++;
    }
  }
}

function lineEnd(text: string, from: number): number {
  return text.indexOf('\n', from) + 1 || text.length;
}

/** From the start of one span to the end of another. Text from an alias counts as the alias's name. */
export function joinSpans(first: Span, last: Span): Span {
  for (let from: Span | undefined = first; from; from = from.source.origin) {
    for (let to: Span | undefined = last; to; to = to.source.origin) {
      if (from.source !== to.source) continue;
      return { source: from.source, start: from.start, end: Math.max(from.end, to.end), line: from.line };
    }
  }
  return first;
}
