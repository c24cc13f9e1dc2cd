import type { Rules } from '../../dialect/table';
import { orderKeys } from './key-order';

export class AssociativeArray {
  readonly kind = 'associative';
  private readonly items: Map<string, string>;
  private ordered: readonly string[] | undefined = undefined;

  constructor(entries?: Iterable<readonly [string, string]>) {
    this.items = new Map(entries);
  }

  get size(): number {
    return this.items.size;
  }

  get(key: string): string | undefined {
    return this.items.get(key);
  }

  /** In the real shell's order. */
  keys(rules: Rules): readonly string[] {
    if (this.items.size < 2) return [...this.items.keys()];
    const order = rules.associativeOrder;
    return (this.ordered ??= orderKeys([...this.items.keys()], order));
  }

  values(rules: Rules): string[] {
    return this.keys(rules).map((key) => this.items.get(key) as string);
  }

  /** In the order they were added. */
  entries(): IterableIterator<[string, string]> {
    return this.items.entries();
  }

  set(key: string, text: string): void {
    const before = this.items.size;
    if (this.items.set(key, text).size !== before) this.ordered = undefined;
  }

  delete(key: string): void {
    if (this.items.delete(key)) this.ordered = undefined;
  }

  map(change: (text: string) => string): AssociativeArray {
    return new AssociativeArray(Array.from(this.items, ([key, text]) => [key, change(text)]));
  }

  copy(): AssociativeArray {
    return new AssociativeArray(this.items);
  }
}
