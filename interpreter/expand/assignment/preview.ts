// ksh assigns as it expands, where Nacre expands first. A preview shows later words what they would have seen.
import type { Shell } from '../../state/shell';
import { Attribute, type Value, type Variable } from '../../state/variables';
import { nextTemporaryId } from '../../state/variables/temporary';

export class Preview {
  private readonly id = nextTemporaryId();
  private readonly names = new Set<string>();

  constructor(private readonly shell: Shell) {}

  private find(name: string): Variable | undefined {
    let variable = this.shell.variables.bindings.innermost(name);
    while (variable && variable.temporary !== this.id) variable = variable.outer;
    return variable;
  }

  show(name: string, value: Value | undefined, isExported = false): void {
    const { variables } = this.shell;
    if (variables.compound || name.includes('.') || variables.binding(name)?.has(Attribute.nameref)) return;
    const shown = this.find(name);
    const variable = shown ? variables.bindings.own(shown) : variables.create(name, variables.scope.depth, this.id);
    variable.value = value;
    if (isExported) {
      variable.attributes |= Attribute.exported;
      variables.exports.add(name);
    }
    this.names.add(name);
  }

  /** A later word may have changed it. */
  valueOf(name: string): Value | undefined {
    return this.find(name)?.value;
  }

  end(): void {
    for (const name of this.names) {
      const shown = this.find(name);
      if (shown) this.shell.variables.bindings.remove(shown);
      this.shell.variables.exports.forgetIfExported(name);
    }
  }
}
