import { Slot } from './slot';

/** The reserved words that zsh's `disable -r` has made ordinary. */
export const DISABLED_KEYWORDS = new Slot<ReadonlySet<string>>(new Set());
