import { encode } from '../../base/bytes';
import type { Rules } from '../../dialect/table';

interface HashTable {
  buckets: number;
  hash(bytes: Uint8Array): number;
  /** Whether the table grows before the insertion that would overfill it, or right after the one that fills it. */
  growsFirst: boolean;
}

const LOAD = 2;
const GROWTH = 4;

const TABLES: Record<'fnv' | 'times33', HashTable> = {
  fnv: {
    buckets: 1024,
    hash: (bytes) => bytes.reduce((hash, byte) => Math.imul(hash, 16777619) ^ ((byte << 24) >> 24), 2166136261) >>> 0,
    growsFirst: true,
  },
  times33: {
    buckets: 17,
    hash: (bytes) => bytes.reduce((hash, byte) => (Math.imul(hash, 33) + byte) | 0, 0) >>> 0,
    growsFirst: false,
  },
};

/** Puts keys, given in the order they were added, in the order that the shell lists them. */
export function orderKeys(keys: string[], order: Rules['associativeOrder']): string[] {
  if (order === 'sorted') return keys.sort();
  const table = TABLES[order];
  let size = table.buckets;
  let entries: { key: string; hash: number }[] = [];
  // Buckets are walked in order, and the newest entry of each comes first.
  const walk = (): typeof entries => entries.reverse().sort((a, b) => (a.hash % size) - (b.hash % size));
  const growIfFull = (): void => {
    if (entries.length < size * LOAD) return;
    entries = walk();
    size *= GROWTH;
  };
  for (const key of keys) {
    if (table.growsFirst) growIfFull();
    entries.push({ key, hash: table.hash(encode(key)) });
    if (!table.growsFirst) growIfFull();
  }
  return walk().map(({ key }) => key);
}
