// Marks in the margin, hints at line ends and lit text. They move with the text until the next run replaces them.
import { RangeSet, StateEffect, StateField, type Extension, type RangeValue, type Text } from '@codemirror/state';
import { Decoration, EditorView, GutterMarker, WidgetType, gutter } from '@codemirror/view';
import type { Range } from '../../interpreter/analysis/edit';
import type { LineHint, LineMark } from '../state/editor.svelte';
import { selection } from '../state/selection.svelte';

interface Layer<Value extends RangeValue> {
  field: StateField<RangeSet<Value>>;
  show(view: EditorView, ranges: RangeSet<Value>): void;
}

function layer<Value extends RangeValue>(): Layer<Value> {
  const replace = StateEffect.define<RangeSet<Value>>();
  const field = StateField.define<RangeSet<Value>>({
    create: () => RangeSet.empty,
    update: (ranges, { effects, changes }) =>
      effects.find((effect) => effect.is(replace))?.value ?? ranges.map(changes),
  });
  return {
    field,
    show(view, ranges) {
      // Each update of the editor makes the page lay itself out.
      if (ranges.size + view.state.field(field).size > 0) view.dispatch({ effects: replace.of(ranges) });
    },
  };
}

class MarginSign extends GutterMarker {
  constructor(readonly marks: LineMark[]) {
    super();
  }

  /** A difference is the rarer news, so it is the one shown. */
  get first(): LineMark {
    return this.marks.find((mark) => mark.kind === 'difference') ?? this.marks[0];
  }

  override toDOM(): Node {
    const sign = document.createElement('span');
    sign.textContent = this.first.kind === 'difference' ? '≠' : '!';
    sign.title = [...new Set(this.marks.map((mark) => mark.message.replaceAll('`', '')))].join('\n');
    return sign;
  }
}

class Hint extends WidgetType {
  constructor(readonly hint: LineHint) {
    super();
  }

  override eq(other: Hint): boolean {
    return other.hint.text === this.hint.text && other.hint.failed === this.hint.failed;
  }

  override toDOM(): HTMLElement {
    const element = document.createElement('span');
    element.className = this.hint.failed ? 'cm-hint failed' : 'cm-hint';
    element.dataset.text = this.hint.text;
    element.ariaHidden = 'true';
    return element;
  }

  override ignoreEvent(): boolean {
    return false;
  }
}

const margin = layer<MarginSign>();
const hints = layer<Decoration>();
const lit = layer<Decoration>();

const hasLine = (text: Text, line: number): boolean => line >= 1 && line <= text.lines;

export function showMarks(view: EditorView, marks: LineMark[]): void {
  const text = view.state.doc;
  const byLine = new Map<number, LineMark[]>();
  for (const mark of marks)
    if (hasLine(text, mark.line)) byLine.set(mark.line, [...(byLine.get(mark.line) ?? []), mark]);
  const signs = [...byLine].map(([line, here]) => new MarginSign(here).range(text.line(line).from));
  margin.show(view, RangeSet.of(signs, true));
}

export function showHints(view: EditorView, list: LineHint[]): void {
  const text = view.state.doc;
  const widgets = list
    .filter((hint) => hasLine(text, hint.line))
    .map((hint) => Decoration.widget({ widget: new Hint(hint), side: 1 }).range(text.line(hint.line).to));
  hints.show(view, Decoration.set(widgets, true));
}

/** `ranges` maps a CSS class to the text that gets it. */
export function showRanges(view: EditorView, ranges: Record<string, Range | undefined>): void {
  const marks = Object.entries(ranges).flatMap(([name, range]) =>
    range && range.start < range.end && range.end <= view.state.doc.length
      ? Decoration.mark({ class: name }).range(range.start, range.end)
      : [],
  );
  lit.show(view, Decoration.set(marks, true));
}

export const annotations: Extension = [
  margin.field,
  gutter({
    class: 'cm-marks',
    markers: (view) => view.state.field(margin.field),
    domEventHandlers: {
      click(view, line) {
        view.state.field(margin.field).between(line.from, line.to, (_from, _to, sign) => {
          const indent = view.state.doc.lineAt(line.from).text.search(/\S|$/);
          selection.select(undefined, { start: line.from + indent }, sign.first.view);
        });
        return true;
      },
    },
  }),
  hints.field,
  EditorView.decorations.from(hints.field),
  lit.field,
  // Outermost, so that colours and matched brackets do not cut an outline into several boxes.
  EditorView.outerDecorations.from(lit.field),
];
