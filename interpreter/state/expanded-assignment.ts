import type { List } from '../syntax/tree';

export interface ExpandedElement {
  /** The expanded text between the brackets of `[key]=value`. */
  key?: string;
  append?: boolean;
  value: ExpandedValue;
}

export type ExpandedValue =
  | string
  /** `hasWords` tells `($empty)` from `()`. `isGlobbed` marks the file names of zsh's GLOB_ASSIGN. */
  | { kind: 'array'; elements: ExpandedElement[]; hasWords?: boolean; isGlobbed?: boolean }
  /** ksh: the body runs when it is assigned. */
  | { kind: 'compound'; body: List };

/** An assignment whose words are expanded, but which has changed nothing yet. */
export interface ExpandedAssignment {
  name: string;
  /** Expanded text. It is read as arithmetic or as a key only when the variable's type is known. */
  subscripts: readonly string[];
  member?: string;
  append: boolean;
  value: ExpandedValue;
  /** ksh: the value was written with `$1` or the like, so a name in it is the caller's. */
  usesArguments?: boolean;
}
