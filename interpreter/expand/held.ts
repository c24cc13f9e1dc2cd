// Which steps quotes, an option or the dialect kept from happening. Only a traced run asks.
import { MOST_FIELDS } from '../trace/words';
import type { Field } from './piece';
import { clip, type WordRecording } from './recording';
import type { Ifs } from './split';

const WILDCARD = /[*?]|\[.+\]/;
const BRACE_LIST = /\{[^{}\s]*(,|\.\.)[^{}\s]*\}/;
const PARAMETER = /\$[\w{@*#]/;

export function noteHeldInText(recording: WordRecording, pieces: Field): void {
  if (pieces[0]?.quoted && /^~(\/|$)/.test(pieces[0].text)) recording.hold('tilde', 'quotes', pieces[0]);
  for (const piece of pieces) {
    if (piece.quoted && !piece.part && PARAMETER.test(piece.text)) recording.hold('parameter', 'quotes', piece);
  }
}

export function noteHeldInFields(recording: WordRecording, fields: readonly Field[], ifs: Ifs, noglob: boolean): void {
  for (let index = 0; index < fields.length && index < MOST_FIELDS; index++) {
    const field = fields[index];
    for (const piece of field) {
      const text = clip(piece.text);
      const by = piece.quoted ? 'quotes' : 'dialect';
      if (piece.origin === 'literal') {
        if (piece.quoted && BRACE_LIST.test(text)) recording.hold('brace', by, piece);
      } else if (piece.origin !== 'parameter' && piece.origin !== 'command') continue;
      else if (text === '' && piece.quoted && field.length === 1) recording.hold('vanish', by, piece);
      else if (!piece.splits && ifs.occursIn(text)) recording.hold('split', by, piece);
      if (!piece.globs && WILDCARD.test(text)) recording.hold('glob', by, piece);
      else if (noglob && WILDCARD.test(text)) recording.hold('glob', 'option', piece);
    }
  }
}
