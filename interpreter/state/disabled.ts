import type { Alias, ShellFunction } from './shell';
import { Slot } from './slot';

/** The reserved words that zsh's `disable -r` has made ordinary. */
export const DISABLED_KEYWORDS = new Slot<ReadonlySet<string>>(new Set());

// What `disable` has moved out of the shell's tables.
export const DISABLED_FUNCTIONS = new Slot<ReadonlyMap<string, ShellFunction>>(new Map());
export const DISABLED_ALIASES = new Slot<ReadonlyMap<string, Alias>>(new Map());
export const DISABLED_SUFFIXES = new Slot<ReadonlyMap<string, Alias>>(new Map());
