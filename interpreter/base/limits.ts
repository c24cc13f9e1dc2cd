/** What one run may use inside the interpreter. The host limits time, memory, disk and output. */
export interface Limits {
  /** Functions, `eval`, `.` and traps inside one another. */
  recursion: number;
  /** Constructs inside one another in the text. */
  nesting: number;
  /** Fields from one word. */
  fields: number;
  /** Characters in one value. */
  string: number;
  /** Subshells and programs alive at once. */
  processes: number;
}

export const DEFAULT_LIMITS: Limits = {
  recursion: 10_000,
  nesting: 500,
  fields: 2_000_000,
  string: 128 * 1024 * 1024,
  processes: 512,
};

const SUBJECTS: Record<keyof Limits, string> = {
  recursion: 'calls inside one another',
  nesting: 'constructs inside one another',
  fields: 'fields from one word',
  string: 'characters in one value',
  processes: 'processes at once',
};

/** Ends the whole run, subshells included. */
export class LimitError extends Error {
  constructor(
    readonly limit: keyof Limits,
    value: number,
  ) {
    super(`stopped at the limit of ${value} ${SUBJECTS[limit]}; raise it with --limit ${limit}=N`);
  }
}

/** The real shell has this and Nacre does not. It ends the run, and is never the script's mistake. */
export class UnsupportedError extends Error {
  constructor(readonly feature: string) {
    super(`Nacre does not support ${feature} yet`);
  }
}
