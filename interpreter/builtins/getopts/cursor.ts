import type { Positional } from '../../state/positional';
import type { Frame, Shell } from '../../state/shell';
import { Slot } from '../../state/slot';

/** Where the next option is: in argument `index`, at `offset`, which is 0 until that argument has been started. */
export interface Cursor {
  index: number;
  offset: number;
}

/** A cursor with what is needed to tell whether it still holds, and those of the calling functions. */
interface Saved extends Cursor {
  optind: string;
  changes: number;
  positional: Positional;
  frame: Frame | undefined;
  depth: number;
  outer: Saved | undefined;
}

const SAVED = new Slot<Saved | undefined>(undefined);

/** Undefined where OPTIND points at no argument. */
export function loadCursor(shell: Shell): Cursor | undefined {
  const optind = shell.variables.text('OPTIND') ?? '1';
  if (optind.startsWith('-') && shell.rules.getoptsStopsBelowZero) return undefined;
  const fresh = { index: Math.max(parseInt(optind) || 1, 1), offset: 0 };
  const latest = shell.recall(SAVED);
  let own = latest;
  while (own && own.frame !== shell.frame) own = own.outer;
  if (!latest) return fresh;
  const isUntouched = latest.changes === shell.variables.optindChanges;
  if (own === latest && isUntouched && own.positional === shell.positional) return { ...own };
  switch (shell.rules.getoptsMemory) {
    case 'arguments':
      if (!isUntouched) return fresh;
      return own?.positional === shell.positional ? { ...own } : { index: 1, offset: 0 };
    case 'function':
      return own && Number(optind) > 0
        ? { index: own.optind === optind ? own.index : fresh.index, offset: own.offset }
        : fresh;
    case 'variable':
      if (!own && shell.frame?.keyword && shell.rules.functionsOwnOptind === 'keyword') return fresh;
      if (own && own !== latest && latest.frame?.keyword && shell.rules.functionsOwnOptind === 'keyword')
        return own.optind === optind ? { ...own } : fresh;
      if (isUntouched) return { ...latest };
      // A function with a local OPTIND has returned.
      return own && own !== latest && own.optind === optind ? { ...own } : fresh;
  }
}

export function saveCursor(shell: Shell, { index, offset }: Cursor, shown: number): void {
  const { variables, positional, frame, callDepth: depth } = shell;
  let outer = shell.recall(SAVED);
  while (outer && outer.depth >= depth) outer = outer.outer;
  const optind = String(shown);
  variables.set('OPTIND', optind);
  shell.remember(SAVED, { index, offset, optind, changes: variables.optindChanges, positional, frame, depth, outer });
}
