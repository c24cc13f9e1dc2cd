/** A sparse array. Its indices count from 0 in every dialect: zsh's `a[1]` is index 0. */
export class IndexedArray {
  readonly kind = 'indexed';

  /** Takes over `items`. `positions` holds their ascending indices, and is left out while there are no gaps. */
  constructor(
    private readonly items: string[] = [],
    private positions?: number[],
  ) {}

  get size(): number {
    return this.items.length;
  }

  /** One past the highest index. */
  get end(): number {
    return this.positions ? (this.positions.at(-1) ?? -1) + 1 : this.items.length;
  }

  get isSparse(): boolean {
    return this.end !== this.size;
  }

  get(index: number): string | undefined {
    if (!this.positions) return this.items[index];
    const rank = this.rank(index);
    return this.positions[rank] === index ? this.items[rank] : undefined;
  }

  /** The array's own storage: copy it before keeping or changing it. */
  values(): readonly string[] {
    return this.items;
  }

  indices(): readonly number[] {
    return this.positions ?? this.items.map((_, index) => index);
  }

  /** How many elements have a lower index. */
  rank(index: number): number {
    if (!this.positions) return Math.max(0, Math.min(index, this.items.length));
    let low = 0;
    for (let high = this.positions.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (this.positions[middle] < index) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  set(index: number, text: string): void {
    if (!this.positions && index <= this.items.length) {
      this.items[index] = text;
      return;
    }
    const positions = this.ownPositions();
    const rank = this.rank(index);
    if (rank === positions.length || positions[rank] === index) {
      positions[rank] = index;
      this.items[rank] = text;
    } else {
      positions.splice(rank, 0, index);
      this.items.splice(rank, 0, text);
    }
  }

  push(text: string): void {
    this.set(this.end, text);
  }

  delete(index: number): void {
    if (this.get(index) === undefined) return;
    const rank = this.rank(index);
    if (this.positions || rank < this.items.length - 1) this.ownPositions().splice(rank, 1);
    this.items.splice(rank, 1);
  }

  map(change: (text: string) => string): IndexedArray {
    return new IndexedArray(this.items.map(change), this.positions?.slice());
  }

  copy(): IndexedArray {
    return new IndexedArray(this.items.slice(), this.positions?.slice());
  }

  private ownPositions(): number[] {
    return (this.positions ??= this.items.map((_, index) => index));
  }
}
