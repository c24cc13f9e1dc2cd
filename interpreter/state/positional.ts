/** `$1`, `$2`... It never changes, and `shift` copies nothing. */
export class Positional {
  private rest: readonly string[] | undefined = undefined;

  constructor(
    private readonly values: readonly string[],
    private readonly offset = 0,
  ) {}

  get count(): number {
    return this.values.length - this.offset;
  }

  /** `position` counts from 1. */
  at(position: number): string | undefined {
    return position >= 1 ? this.values[this.offset + position - 1] : undefined;
  }

  all(): readonly string[] {
    return this.offset === 0 ? this.values : (this.rest ??= this.values.slice(this.offset));
  }

  first(count: number): string[] {
    return this.values.slice(this.offset, this.offset + count);
  }

  isShiftOf(other: Positional): boolean {
    return this.values === other.values;
  }

  shifted(count: number): Positional {
    return new Positional(this.values, this.offset + count);
  }
}
