import type { Diagnostic } from '@codemirror/lint';
import { list } from '../../interpreter/analysis/phrases';
import type { Findings } from '../state/check.svelte';

type SyntaxProblem = NonNullable<Findings['syntax']>;

export function whoAccepts({ acceptedBy }: SyntaxProblem): string {
  if (acceptedBy.length === 0) return 'None of the four dialects accepts this.';
  return `${list(acceptedBy)} ${acceptedBy.length === 1 ? 'accepts' : 'accept'} this.`;
}

export function diagnosticsOf({ syntax, notes, script }: Findings): Diagnostic[] {
  const mark = (range: { start: number; end: number }, severity: 'error' | 'warning', text: string): Diagnostic => ({
    from: Math.min(range.start, script.length),
    to: Math.min(range.end, script.length),
    severity,
    message: text,
  });
  return [
    ...(syntax ? [mark(syntax.span, 'error', `${syntax.message}\n${whoAccepts(syntax)}`)] : []),
    ...notes.map((note) => mark(note, 'warning', note.message.replaceAll('`', ''))),
  ];
}
