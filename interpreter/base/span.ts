/** Text that was parsed. */
export interface Source {
  kind: 'script' | 'file' | 'eval' | 'alias' | 'trap' | 'text';
  /** The file's or alias's name. */
  name: string;
  /** Grows while a script is read from standard input. */
  text: string;
  /** The command or word that brought this text in. */
  origin?: Span;
}

/** Offsets into `source.text`. `line` is where it starts, as $LINENO counts. */
export interface Span {
  source: Source;
  start: number;
  end: number;
  line: number;
}

export function textOf(span: Span): string {
  return span.source.text.slice(span.start, span.end);
}
