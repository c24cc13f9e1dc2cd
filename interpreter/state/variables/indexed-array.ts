/** Up to this length, the engine removes the first element of an array without moving the others. */
const SHORT = 16_000;

/** An array that may have gaps. Its indices count from 0 in every dialect: zsh's `a[1]` is index 0. */
export class IndexedArray {
  readonly kind = 'indexed';
  /** Holds the elements once there has been a gap. */
  private sparse: Map<number, string> | undefined = undefined;
  /** With `sparse`, the indices of `items`. Both are worked out again after a change anywhere but at the end. */
  private positions: number[] | undefined = undefined;

  /** Whether `delete` has ever taken its last element. */
  wasEmptied = false;

  /** Takes over `items`. */
  constructor(private items: string[] = []) {}

  get size(): number {
    return this.sparse ? this.sparse.size : this.items.length;
  }

  /** One past the highest index. */
  get end(): number {
    return this.sparse ? (this.indices().at(-1) ?? -1) + 1 : this.items.length;
  }

  get isSparse(): boolean {
    return this.end !== this.size;
  }

  get(index: number): string | undefined {
    return this.sparse ? this.sparse.get(index) : this.items[index];
  }

  /** The array's own storage: copy it before keeping or changing it. */
  values(): readonly string[] {
    if (this.sparse) this.indices();
    return this.items;
  }

  indices(): readonly number[] {
    const { sparse } = this;
    if (!sparse) return this.items.map((_, index) => index);
    if (!this.positions) {
      this.positions = [...sparse.keys()].sort((a, b) => a - b);
      this.items = this.positions.map((index) => sparse.get(index) as string);
    }
    return this.positions;
  }

  /** How many elements have a lower index. */
  rank(index: number): number {
    if (!this.sparse) return Math.max(0, Math.min(index, this.items.length));
    const positions = this.indices();
    let low = 0;
    for (let high = positions.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (positions[middle] < index) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  set(index: number, text: string): void {
    if (!this.sparse && index <= this.items.length) {
      this.items[index] = text;
      return;
    }
    this.makeSparse().set(index, text);
    if (!this.positions) return;
    const rank = this.rank(index);
    if (rank === this.positions.length || this.positions[rank] === index) {
      this.positions[rank] = index;
      this.items[rank] = text;
    } else {
      this.positions = undefined;
    }
  }

  push(text: string): void {
    this.set(this.end, text);
  }

  delete(index: number): void {
    if (this.get(index) === undefined) return;
    if (this.size === 1) this.wasEmptied = true;
    if (!this.sparse && index === this.items.length - 1) return void this.items.pop();
    this.makeSparse().delete(index);
    // A queue is taken from the front, and a stack from the end.
    const take =
      this.positions?.at(-1) === index
        ? 'pop'
        : this.positions?.[0] === index && this.size < SHORT
          ? 'shift'
          : undefined;
    if (!take) this.positions = undefined;
    else for (const list of [this.positions, this.items]) list?.[take]();
  }

  map(change: (text: string) => string): IndexedArray {
    const mapped = new IndexedArray(this.values().map(change));
    if (this.sparse) {
      mapped.positions = [...this.indices()];
      mapped.sparse = new Map(mapped.positions.map((index, rank) => [index, mapped.items[rank]]));
    }
    return mapped;
  }

  copy(): IndexedArray {
    const copy = this.sparse ? this.map((text) => text) : new IndexedArray(this.items.slice());
    copy.wasEmptied = this.wasEmptied;
    return copy;
  }

  private makeSparse(): Map<number, string> {
    if (!this.sparse) {
      this.positions = this.items.map((_, index) => index);
      this.sparse = new Map(this.items.entries());
    }
    return this.sparse;
  }
}
