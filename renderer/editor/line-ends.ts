// A carriage return is part of the script, as it is to a shell, so it stays in the text and is shown.
import { EditorSelection, EditorState, Prec, type Extension, type Line } from '@codemirror/state';
import { EditorView, highlightSpecialChars, keymap } from '@codemirror/view';
import { revealInvisibles } from '../common/invisibles';

const endsInReturn = (line: Line): boolean => line.text.endsWith('\r');

function lineEndOf(state: EditorState): string {
  return endsInReturn(state.doc.line(1)) ? '\r\n' : '\n';
}

const signs = highlightSpecialChars({
  addSpecialChars: /[\u00a0\u2007\u202f\udc80-\udcff]/u,
  render(code) {
    const [{ text, name }] = revealInvisibles(String.fromCodePoint(code));
    return Object.assign(document.createElement('span'), {
      className: 'cm-specialChar',
      textContent: text,
      title: name,
    });
  },
});

/** Typing at the end of a CRLF line goes before its carriage return. */
const typeBeforeReturn = EditorView.inputHandler.of((view, from, to, text) => {
  const line = view.state.doc.lineAt(from);
  if (from !== to || from !== line.to || !endsInReturn(line)) return false;
  view.dispatch({
    changes: { from: from - 1, insert: text },
    selection: EditorSelection.cursor(from - 1 + text.length),
    userEvent: 'input.type',
  });
  return true;
});

function breakWithReturn(view: EditorView): boolean {
  if (lineEndOf(view.state) === '\n') return false;
  const { from, to } = view.state.selection.main;
  const line = view.state.doc.lineAt(from);
  const shift = from === to && from === line.to && endsInReturn(line) ? 1 : 0;
  const insert = `\r\n${/^[ \t]*/.exec(line.text.slice(0, from - line.from))?.[0]}`;
  view.dispatch({
    changes: { from: from - shift, to: to - shift, insert },
    selection: EditorSelection.cursor(from - shift + insert.length),
    userEvent: 'input',
    scrollIntoView: true,
  });
  return true;
}

export const lineEnds: Extension = [
  EditorState.lineSeparator.of('\n'),
  signs,
  typeBeforeReturn,
  Prec.high(keymap.of([{ key: 'Enter', run: breakWithReturn }])),
  // Windows' clipboard adds carriage returns that the copied text never had.
  EditorView.clipboardInputFilter.of((text, state) => text.replace(/\r?\n/g, lineEndOf(state))),
];
