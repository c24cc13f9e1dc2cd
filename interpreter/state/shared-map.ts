/** A map that a subshell shares with its parent until one of them changes it. */
export class SharedMap<K, V> {
  /** How often it has been written to. */
  changes = 0;

  constructor(
    private map = new Map<K, V>(),
    private isShared = false,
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
    this.map = new Map();
    this.isShared = false;
  }

  keys(): K[] {
    return [...this.map.keys()];
  }

  entries(): [K, V][] {
    return [...this.map];
  }

  fork(): SharedMap<K, V> {
    this.isShared = true;
    return new SharedMap(this.map, true);
  }

  private own(): Map<K, V> {
    this.changes++;
    if (this.isShared) this.map = new Map(this.map);
    this.isShared = false;
    return this.map;
  }
}
