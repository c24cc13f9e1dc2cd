export function groupBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export function smallestGroup<T>(groups: readonly T[][]): T[] {
  return groups.reduce((least, group) => (group.length <= least.length ? group : least));
}

/** The position of the first record whose id is at least `id`, in records sorted by id. */
export function positionOf(records: readonly { id: number }[], id: number): number {
  let low = 0;
  for (let high = records.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (records[middle].id < id) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Works out something about an object once, and keeps it as long as the object lives. */
export function memoised<Key extends object, T>(compute: (key: Key) => T): (key: Key) => T {
  const results = new WeakMap<Key, T>();
  return (key) => {
    let result = results.get(key);
    if (result === undefined && !results.has(key)) results.set(key, (result = compute(key)));
    return result as T;
  };
}
