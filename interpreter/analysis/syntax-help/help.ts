import { DIALECTS, type Dialect } from '../../dialect/dialects';
import type { Range } from '../edit';

/** What a construct is, and which dialects have it. */
export interface Help extends Range {
  sentence: string;
  dialects: readonly Dialect[];
}

export type Entry = readonly [sentence: string, dialects?: readonly Dialect[]];

export const NOT_SH: readonly Dialect[] = ['bash', 'ksh', 'zsh'];

export function help({ start, end }: Range, entry: Entry | undefined): Help | undefined {
  return entry && { start, end, sentence: entry[0], dialects: entry[1] ?? DIALECTS };
}

export function lookUp(table: Readonly<Record<string, Entry>>, key: string): Entry | undefined {
  return Object.hasOwn(table, key) ? table[key] : undefined;
}
