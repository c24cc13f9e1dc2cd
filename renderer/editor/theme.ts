import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';

const colours = HighlightStyle.define([
  { tag: tags.keyword, color: 'var(--syntax-keyword)' },
  { tag: tags.variableName, color: 'var(--syntax-variable)' },
  { tag: tags.string, color: 'var(--syntax-string)' },
  { tag: tags.comment, color: 'var(--muted)' },
]);

const box = { border: '1px solid var(--border-strong)', borderRadius: 'var(--radius-small)' };

const layout = EditorView.theme({
  '&': { height: '100%', fontSize: '13px' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--mono)', fontVariantLigatures: 'none', lineHeight: '24px' },
  '.cm-content': { padding: '14px 0', caretColor: 'var(--text)' },
  '.cm-line': { padding: '0 12px 0 6px' },
  '.cm-content ::selection': { background: 'var(--highlight)' },
  '.cm-placeholder': { color: 'var(--muted)' },
  '.cm-gutters': { border: 'none', background: 'var(--background)', color: 'var(--muted)' },
  '.cm-lineNumbers .cm-gutterElement': { minWidth: '20px', padding: '0 8px 0 0' },
  '.cm-activeLine, .cm-activeLineGutter': { background: 'var(--active-line)' },
  '&.cm-focused .cm-matchingBracket': { background: 'var(--selected)' },
  '&.cm-focused .cm-nonmatchingBracket': { background: 'none' },
  '.cm-specialChar': { color: 'var(--warning)', fontWeight: '700' },
  '.cm-searchMatch': { background: 'var(--highlight)' },
  '.cm-searchMatch-selected': { outline: '1px solid var(--accent)' },

  '.cm-marks': { width: '26px' },
  '.cm-marks .cm-gutterElement': { color: 'var(--warning)', textAlign: 'center', cursor: 'pointer' },
  '.cm-subject': {
    borderRadius: '3px',
    background: 'var(--parameter-fill)',
    boxShadow: '0 0 0 1px var(--syntax-variable)',
  },
  '.cm-lit': { borderRadius: '3px', background: 'var(--highlight)' },
  // Out of the flow, so that a hint never wraps its line.
  '.cm-hint': { position: 'absolute', paddingLeft: '20px', color: 'var(--muted)' },
  '.cm-hint::after': {
    content: 'attr(data-text)',
    display: '-webkit-box',
    overflow: 'hidden',
    WebkitBoxOrient: 'vertical',
    WebkitLineClamp: '1',
    wordBreak: 'break-all',
    fontSize: '11.5px',
    fontStyle: 'italic',
  },
  '.cm-hint.failed': { color: 'var(--bad)' },
  '.cm-lineWrapping .cm-line': { position: 'relative', overflowX: 'clip' },

  '.cm-tooltip': { ...box, maxWidth: '440px', background: 'var(--surface)', boxShadow: 'var(--shadow)' },
  '.cm-tooltip-section:not(:first-child)': { borderTop: '1px solid var(--border)' },
  '.cm-diagnostic': { padding: '8px 12px', borderLeft: 'none' },
  '.cm-panels': { background: 'var(--surface)', color: 'var(--text)' },
  '.cm-panels-bottom': { borderTop: '1px solid var(--border)' },
  '.cm-textfield': { ...box, background: 'var(--sunken)', fontSize: '12px' },
  '.cm-button, .cm-button:active': { ...box, background: 'none', fontSize: '12px' },
});

export const editorTheme: Extension = [layout, syntaxHighlighting(colours)];
