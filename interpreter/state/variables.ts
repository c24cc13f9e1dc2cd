import { ShellError } from '../dialect/errors';
import { CANNOT_UNSET, READONLY } from '../dialect/wording/variables';
import type { Frame, Shell } from './shell';
import { AssociativeArray } from './variables/associative-array';
import { Bindings } from './variables/bindings';
import { IndexedArray } from './variables/indexed-array';
import { Attribute, elementOf, Variable, type Key, type Value } from './variables/variable';

export { AssociativeArray } from './variables/associative-array';
export { IndexedArray } from './variables/indexed-array';
export { Attribute, attributeLetters, elementOf } from './variables/variable';
export type { ArrayValue, Key, Value, Variable } from './variables/variable';

/** The variables of one shell. Reads and writes follow name references, and writes obey attributes. */
export class Variables {
  private readonly bindings: Bindings;
  /** Goes up whenever OPTIND is assigned or unset. */
  optindChanges: number;
  /** Whether the locale reads text as UTF-8. */
  isMultibyte: boolean;
  private depth: number;

  constructor(
    private readonly shell: Shell,
    parent?: Variables,
  ) {
    this.bindings = new Bindings(parent?.bindings);
    this.optindChanges = parent?.optindChanges ?? 0;
    this.isMultibyte = parent?.isMultibyte ?? true;
    this.depth = parent?.depth ?? 0;
  }

  initialise(environment: Readonly<Record<string, string>>): void {
    this.set('IFS', ' \t\n');
    for (const [name, text] of Object.entries(environment)) {
      this.set(name, text);
      this.export(name);
    }
  }

  release(): void {
    this.bindings.release();
  }

  /** The scalar, or an array's element 0. */
  text(name: string): string | undefined {
    return this.element(name, 0);
  }

  element(name: string, key: Key): string | undefined {
    return elementOf(this.lookup(name)?.value, key);
  }

  lookup(name: string): Variable | undefined {
    return this.binding(name);
  }

  /** The variable itself, even if it is a name reference. */
  binding(name: string): Variable | undefined {
    return this.bindings.innermost(name);
  }

  /** The names that are set, sorted. */
  names(): string[] {
    return this.bindings.names().sort();
  }

  set(name: string, text: string): void {
    this.setValue(name, text);
  }

  setArray(name: string, values: readonly string[]): void {
    this.setValue(name, new IndexedArray([...values]));
  }

  /** Takes over an array. */
  setValue(name: string, value: Value): void {
    this.writable(name).value = value;
  }

  setElement(name: string, key: Key, text: string): void {
    const variable = this.writable(name);
    if (typeof variable.value !== 'object') {
      variable.value = typeof key === 'string' ? new AssociativeArray() : new IndexedArray();
    }
    if (variable.value.kind === 'indexed') variable.value.set(Number(key), text);
    else variable.value.set(String(key), text);
  }

  export(name: string): void {
    this.writable(name).attributes |= Attribute.exported;
  }

  unset(name: string): void {
    const variable = this.binding(name);
    if (variable?.has(Attribute.readonly)) throw new ShellError('assignment', CANNOT_UNSET, [name]);
    if (variable) this.bindings.remove(variable);
  }

  enterFunction(_frame: Frame): void {
    this.depth++;
  }

  leaveFunction(): void {
    this.depth--;
  }

  environment(): readonly string[] {
    const exported = this.names().filter((name) => this.binding(name)?.has(Attribute.exported));
    return exported.map((name) => `${name}=${this.text(name)}`);
  }

  private writable(name: string): Variable {
    const variable = this.binding(name);
    if (variable?.has(Attribute.readonly)) throw new ShellError('assignment', READONLY, [name]);
    if (name === 'PATH') this.shell.hashed.clear();
    if (name === 'OPTIND') this.optindChanges++;
    return variable ? this.bindings.own(variable) : this.bindings.insert(new Variable(name, 0));
  }
}
