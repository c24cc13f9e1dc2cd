import type { Variable } from './variable';

let clock = 0;

/**
 * The bindings of every name, innermost first. A subshell starts empty and reads through to its parent. Each side
 * copies a variable before changing one that the other can see, and the parent first hands its children the old one.
 */
export class Bindings {
  /** `null` hides what the parent has. */
  private readonly table = new Map<string, Variable | null>();
  private readonly children: Bindings[] = [];
  private readonly born = ++clock;
  /** Variables born before this time may be seen by another shell. */
  barrier = this.born;
  private isReleased = false;

  constructor(private readonly parent?: Bindings) {
    if (!parent) return;
    parent.children.push(this);
    parent.barrier = this.born;
  }

  innermost(name: string): Variable | undefined {
    let variable = this.table.get(name);
    for (let from = this.parent; variable === undefined && from; from = from.parent) variable = from.table.get(name);
    return variable ?? undefined;
  }

  names(): string[] {
    const names = new Set(this.table.keys());
    for (let from = this.parent; from; from = from.parent) for (const name of from.table.keys()) names.add(name);
    return [...names].filter((name) => this.innermost(name));
  }

  /** The variable itself if no other shell sees it, or else a copy in its place. */
  own(variable: Variable): Variable {
    return variable.born >= this.barrier ? variable : this.replace(variable, variable.copy());
  }

  replace(old: Variable, variable: Variable): Variable {
    variable.born = clock;
    variable.outer = old.outer;
    this.link(this.ownAbove(old.name, old), old.name, variable);
    return variable;
  }

  /** Adds a binding where its scope belongs: beneath deeper scopes, and beneath temporary ones of its own. */
  insert(variable: Variable): Variable {
    const { name, scope, temporary } = variable;
    let below = this.innermost(name);
    while (below && (below.scope > scope || (below.scope === scope && below.temporary > temporary)))
      below = below.outer;
    variable.born = clock;
    variable.outer = below;
    this.link(this.ownAbove(name, below), name, variable);
    return variable;
  }

  remove(variable: Variable): void {
    this.link(this.ownAbove(variable.name, variable), variable.name, variable.outer);
  }

  /** A subshell that has ended stays attached for as long as its own children read through it. */
  release(): void {
    this.isReleased = true;
    const { parent } = this;
    const position = parent?.children.lastIndexOf(this) ?? -1;
    if (!parent || position < 0 || this.children.length > 0) return;
    parent.children.splice(position, 1);
    parent.barrier = parent.children.at(-1)?.born ?? parent.born;
    if (parent.isReleased) parent.release();
  }

  /** Makes every binding that hides `target` this shell's own, and returns the last of them. */
  private ownAbove(name: string, target: Variable | undefined): Variable | undefined {
    let above: Variable | undefined;
    for (let next = this.innermost(name); next && next !== target; next = next.outer) {
      if (next.born < this.barrier) {
        const copy = next.copy();
        copy.born = clock;
        copy.outer = next.outer;
        this.link(above, name, copy);
        next = copy;
      }
      above = next;
    }
    return above;
  }

  private link(above: Variable | undefined, name: string, variable: Variable | undefined): void {
    if (above) {
      above.outer = variable;
      return;
    }
    for (const child of this.children) if (!child.table.has(name)) child.table.set(name, this.innermost(name) ?? null);
    this.table.set(name, variable ?? null);
  }
}
