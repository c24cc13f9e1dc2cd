import type { Step } from '../../trace/events';
import type { PieceTrace, WordTrace } from '../../trace/words';
import { memoised } from '../collections';
import { fieldCount } from './fields';

/** `local name=$value` expands only the value. This is the whole operand, with `name=` before each step. */
function withName(value: WordTrace, name: string): WordTrace {
  const start = Math.max(0, value.place.start - name.length);
  const piece: PieceTrace = {
    text: name,
    place: { ...value.place, start, end: value.place.start },
    origin: 'literal',
    quoted: false,
  };
  return {
    ...value,
    role: 'argument',
    place: { ...value.place, start },
    steps: value.steps.map((step) => ({
      ...step,
      fields: [[piece, ...(step.fields[0] ?? [])], ...step.fields.slice(1)],
    })),
    fields: [name + value.fields.join(' ')],
  };
}

/** The words that made a command's `argv`, in order, with the assignments given to `local`, `export` and their kin. */
export const receivedWords = memoised((step: Step): WordTrace[] => {
  const { argv = [] } = step;
  const plain = step.words.filter(({ role }) => role === 'argument');
  if (plain.length === 0 || plain.reduce((sum, word) => sum + fieldCount(word), 0) >= argv.length) return plain;
  const waiting = step.words.filter(
    ({ role, place }) => role === 'argument' || (role === 'assignment' && place.start > plain[0].place.start),
  );
  const words: WordTrace[] = [];
  for (let position = 0; position < argv.length; position += fieldCount(words[words.length - 1])) {
    const text = argv[position];
    const name = /^[^=]+=/.exec(text)?.[0] ?? '';
    const isNext = (word: WordTrace): boolean =>
      word.role === 'argument'
        ? word.fields.length === 0 || word.fields[0] === text
        : word.clipped
          ? text.startsWith(name + word.fields[0])
          : text === name + word.fields.join(' ');
    const found = waiting.findIndex(isNext);
    if (found >= 0) {
      const [word] = waiting.splice(found, 1);
      words.push(word.role === 'argument' ? word : withName(word, name));
    } else if (name && /^(\(|$)/.test(text.slice(name.length))) {
      // An array's elements are words of their own.
      words.push({ place: step.place, role: 'argument', steps: [], fields: [text] });
    } else {
      break;
    }
  }
  return [...words, ...waiting.filter(({ role }) => role === 'argument')];
});
