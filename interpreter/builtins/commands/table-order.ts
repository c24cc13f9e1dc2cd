import { encode } from '../../base/bytes';

// dash and bash list some things in the order of the hash table that holds them.

function byBucket(names: readonly string[], bucketOf: (bytes: Uint8Array) => number): string[] {
  return names.toSorted((left, right) => bucketOf(encode(left)) - bucketOf(encode(right)));
}

export function inDashOrder(names: readonly string[], buckets: number): string[] {
  return byBucket(names, (bytes) => bytes.reduce((sum, byte) => sum + byte, bytes[0] << 4) % buckets);
}

export function inBashOrder(names: readonly string[], buckets: number): string[] {
  const hash = (bytes: Uint8Array): number => bytes.reduce((sum, byte) => Math.imul(sum, 16777619) ^ byte, 2166136261);
  return byBucket(names.toReversed(), (bytes) => (hash(bytes) >>> 0) % buckets);
}
