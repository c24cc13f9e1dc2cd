/** Offsets into the script's text. */
export interface Range {
  start: number;
  end: number;
}

export interface Replacement extends Range {
  text: string;
}

/** A change to the script that is offered to the user. Its replacements do not overlap. */
export interface Edit {
  /** What the button says: `Change to "$@"`. */
  label: string;
  replacements: Replacement[];
}

const LONGEST_LABEL = 40;

export function replaceWith({ start, end }: Range, text: string, label?: string): Edit {
  const fitsLabel = text.length <= LONGEST_LABEL && !text.includes('\n');
  return { label: label ?? (fitsLabel ? `Change to ${text}` : 'Change it'), replacements: [{ start, end, text }] };
}

export function editedScript(script: string, edit: Edit): string {
  return [...edit.replacements]
    .sort((left, right) => right.start - left.start)
    .reduce(
      (text, replacement) => text.slice(0, replacement.start) + replacement.text + text.slice(replacement.end),
      script,
    );
}

export function contains(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}
