import { defaultValue } from '../../dialect/values';
import type { Place } from '../../trace/place';
import type { WordTrace } from '../../trace/words';
import { editedScript, replaceWith, type Edit, type Replacement } from '../edit';
import type { TraceIndex } from '../trace-index';
import type { TracedRun } from '../traced-run';

/** Only the script's own text can be edited, not what `eval` or `.` brought in. */
export function rewrite(place: Place, text: string, label?: string): Edit | undefined {
  return place.source === 0 ? replaceWith(place, text, label) : undefined;
}

/** An edit must not bring bash's syntax into a script that says it is for sh. */
export function isPortableOnly({ index, dialect }: TracedRun): boolean {
  return !defaultValue('doubleBrackets', dialect) || /^#!.*\b(da)?sh\b/.test(index.script);
}

export function insertAt(place: Place, side: 'start' | 'end', text: string, label: string): Edit | undefined {
  return rewrite({ ...place, start: place[side], end: place[side] }, text, label);
}

/** Puts double quotes around a word's unquoted expansions, and leaves its own patterns outside them. */
export function quotingEdit(index: TraceIndex, word: WordTrace): Edit | undefined {
  const source = index.text(word.place);
  const expansions = word.steps.filter(({ kind }) => kind === 'parameter' || kind === 'command');
  const bare = expansions.filter(
    ({ place, fields }) =>
      !fields
        .flat()
        .some(
          (piece) => piece.quoted && !piece.pending && piece.place.start >= place.start && piece.place.end <= place.end,
        ),
  );
  const replacements = [...new Map(bare.map(({ place }) => [place.start, place])).values()].map(
    (place): Replacement => {
      const text = index
        .text(place)
        .replace(/^\$\*$|^\$\{\*\}$/, '$@')
        .replace(/\[\*\]\}$/, '[@]}');
      return { start: place.start - word.place.start, end: place.end - word.place.start, text };
    },
  );
  if (replacements.length === 0) return undefined;
  const withEach = (change: (text: string) => string): string =>
    editedScript(source, {
      label: '',
      replacements: replacements.map((each) => ({ ...each, text: change(each.text) })),
    });
  const isRestPlain = /^[\w./:=+,%@-]*$/.test(withEach(() => ''));
  return rewrite(word.place, isRestPlain ? `"${withEach((text) => text)}"` : withEach((text) => `"${text}"`));
}
