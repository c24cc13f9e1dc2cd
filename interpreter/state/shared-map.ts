/** A map that a subshell shares with its parent until one of them changes it, or the subshell ends. */
export class SharedMap<K, V> {
  /** How often it has been written to. */
  changes = 0;

  constructor(
    private map = new Map<K, V>(),
    /** How many have this same `map`. Undefined once this one no longer counts among them. */
    private holders: { count: number } | undefined = { count: 1 },
  ) {}

  get size(): number {
    return this.map.size;
  }

  get(key: K): V | undefined {
    return this.map.get(key);
  }

  has(key: K): boolean {
    return this.map.has(key);
  }

  set(key: K, value: V): void {
    this.own().set(key, value);
  }

  delete(key: K): boolean {
    return this.map.has(key) && this.own().delete(key);
  }

  clear(): void {
    this.changes++;
    this.take(new Map());
  }

  keys(): K[] {
    return [...this.map.keys()];
  }

  entries(): [K, V][] {
    return [...this.map];
  }

  fork(): SharedMap<K, V> {
    const holders = this.holders ?? this.take(new Map(this.map));
    holders.count++;
    return new SharedMap(this.map, holders);
  }

  /** Spares the others a copy when they next write. */
  release(): void {
    if (this.holders) this.holders.count--;
    this.holders = undefined;
  }

  private take(map: Map<K, V>): { count: number } {
    this.release();
    this.map = map;
    return (this.holders = { count: 1 });
  }

  private own(): Map<K, V> {
    this.changes++;
    if (this.holders?.count !== 1) this.take(new Map(this.map));
    return this.map;
  }
}
