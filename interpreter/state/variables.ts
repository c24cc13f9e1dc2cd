import { decimal } from '../base/decimal';
import { memberNames, noteInnerName } from './variables/members';
import { pointReference } from './variables/point-reference';
import type { Frame, Shell } from './shell';
import { Bindings } from './variables/bindings';
import { afterChange, isWatchedName, traceChange } from './variables/changes';
import { declare, type Declaration } from './variables/declare';
import { attachDiscipline, bindSubject, unsetThroughDiscipline } from './variables/disciplines';
import { Environment, importEnvironment } from './variables/environment';
import { IndexedArray } from './variables/indexed-array';
import type { Notation } from './variables/number-text';
import type { ArithmeticValue } from './variables/numbers';
import { makePreset, presetNames } from './variables/presets';
import { lookUp, readElement } from './variables/read';
import { unsetElement, unsetVariable } from './variables/unset';
import { Attribute, Variable, type Key, type Value } from './variables/variable';
import { writeElement, writeScalar, writeValue } from './variables/write';

export { AssociativeArray } from './variables/associative-array';
export { IndexedArray } from './variables/indexed-array';
export { Attribute, attributeLetters, elementOf } from './variables/variable';
export type { ArrayValue, Key, Value, Variable } from './variables/variable';

/** The top level, or one function call. */
interface Scope {
  readonly depth: number;
  /** The depth of the nearest function that was defined with the `function` keyword. */
  readonly keywordDepth: number;
  readonly outer: Scope | undefined;
  /** The store that entered it. Only that one will leave it. */
  readonly owner: Variables;
  readonly locals: string[];
  /** OPTIND on entry, and the count of its changes until then. */
  readonly optind: string;
  readonly optindChanges: number;
  /** What to do on leaving, such as restoring the options after `local -`. */
  cleanups?: (() => void)[];
}

const INDIRECT = Attribute.nameref | Attribute.watched | Attribute.nested;

/** The variables of one shell. Reads and writes follow name references, and writes obey attributes. */
export class Variables {
  readonly bindings: Bindings;
  readonly exports: Environment;
  scope: Scope;
  /** Goes up whenever OPTIND is assigned or unset. */
  optindChanges: number;
  hasUtf8Locale: boolean;
  /** ksh: the compound variable whose body is running, and the scope that it runs in. */
  compound: { name: string; scope: Scope } | undefined = undefined;
  /** ksh: for a compound or nested array, the names ever made directly inside it. All subshells add to the one index. */
  readonly innerNames: Map<string, Set<string>>;
  hasCompounds: boolean;
  hasDisciplines: boolean;
  /** The positional parameters that the shell started with. */
  scriptArguments: readonly string[];
  /** ksh: the namespace that commands run in, with its dot. */
  namespace: string | undefined;
  /** ksh: the discipline functions that are running, which do not call themselves again. */
  runningDisciplines: readonly string[];

  /** What arithmetic left behind: its value, and zsh's output base. */
  lastCalculated: ArithmeticValue = 0;
  notation: Notation | undefined = undefined;

  constructor(
    private readonly shell: Shell,
    parent?: Variables,
  ) {
    this.bindings = new Bindings(parent?.bindings);
    this.exports = new Environment(parent?.exports);
    this.scope = parent?.scope ?? {
      depth: 0,
      keywordDepth: 0,
      outer: undefined,
      owner: this,
      locals: [],
      optind: '1',
      optindChanges: 0,
    };
    this.optindChanges = parent?.optindChanges ?? 0;
    this.hasUtf8Locale = parent?.hasUtf8Locale ?? false;
    this.namespace = parent?.namespace;
    this.innerNames = parent?.innerNames ?? new Map();
    this.hasCompounds = parent?.hasCompounds ?? false;
    this.hasDisciplines = parent?.hasDisciplines ?? false;
    this.scriptArguments = parent?.scriptArguments ?? [];
    this.runningDisciplines = parent?.runningDisciplines ?? [];
  }

  /** Whether text is read as UTF-8 characters rather than as bytes. */
  get isMultibyte(): boolean {
    return this.hasUtf8Locale && this.shell.rules.multibyteCharacters;
  }

  initialise(environment: Readonly<Record<string, string>>): void {
    this.scriptArguments = this.shell.positional.all();
    importEnvironment(this.shell, environment);
  }

  release(): void {
    this.bindings.release();
    this.exports.release();
  }

  /** The scalar, or an array's element 0. */
  text(name: string): string | undefined {
    const variable = this.binding(name);
    if (variable && typeof variable.value === 'string' && (variable.attributes & INDIRECT) === 0) return variable.value;
    return readElement(this.shell, name, undefined);
  }

  element(name: string, key: Key): string | undefined {
    return readElement(this.shell, name, key);
  }

  /** The variable as a script sees it: after references, with a computed value filled in. */
  lookup(name: string): Variable | undefined {
    const variable = this.binding(name);
    return variable && (variable.attributes & INDIRECT) === 0 ? variable : lookUp(this.shell, name);
  }

  /** The variable itself, even if it is a name reference. */
  binding(name: string): Variable | undefined {
    let variable = this.bindings.innermost(name);
    if (this.namespace !== undefined && !variable?.scope)
      variable = this.bindings.innermost(`${this.namespace}.${name}`) ?? variable;
    if (!variable) return makePreset(this.shell, name);
    const { keywordDepth } = this.scope;
    while (variable && variable.scope > 0 && variable.scope < keywordDepth) {
      if (variable.has(Attribute.exported) || !this.shell.rules.staticScope) break;
      variable = variable.outer;
    }
    return variable;
  }

  /** The binding that the function at this depth sees. */
  bindingAt(name: string, depth: number): Variable | undefined {
    this.binding(name);
    let variable = this.bindings.innermost(name);
    while (variable && variable.scope > depth) variable = variable.outer;
    if (this.namespace === undefined || variable?.scope) return variable;
    return this.bindings.innermost(`${this.namespace}.${name}`) ?? variable;
  }

  /** Every variable in sight, set or only declared, sorted by name. */
  all(): Variable[] {
    const names = [...new Set([...this.bindings.names(), ...presetNames(this.shell)])].sort();
    const exists = ({ value, attributes, scope }: Variable): boolean =>
      value !== undefined || scope > 0 || attributes !== 0;
    return names.flatMap((name) => this.binding(name) ?? []).filter(exists);
  }

  /** The names that are set, sorted. */
  names(): string[] {
    const isSet = (variable: Variable): boolean =>
      variable.isSet || variable.has(Attribute.compound) || variable.details.special?.get?.(this.shell) !== undefined;
    return this.all().flatMap((variable) => (isSet(variable) ? variable.name : []));
  }

  /** `${!prefix@}`. */
  namesStarting(prefix: string): string[] {
    const dot = prefix.lastIndexOf('.');
    const compound = dot > 0 && this.hasCompounds ? this.lookup(prefix.slice(0, dot)) : undefined;
    if (!compound) return this.names().filter((name) => name.startsWith(prefix));
    // ksh cannot list the members of a caller's local through a reference.
    if (compound.scope > 0 && compound.scope < this.scope.keywordDepth) return [];
    return memberNames(this.shell, compound).filter((name) => name.startsWith(compound.name + prefix.slice(dot)));
  }

  /** Whether a new value can simply replace the old one, attributes apart. */
  private isPlainToChange({ born, value }: Variable): boolean {
    return (
      born >= this.bindings.barrier &&
      typeof value !== 'object' &&
      !this.shell.options.allexport &&
      this.namespace === undefined
    );
  }

  set(name: string, text: string): void {
    const variable = this.binding(name);
    const { shell } = this;
    if (variable?.attributes === 0 && text.length <= shell.world.limits.string && this.isPlainToChange(variable)) {
      variable.value = text;
      if (shell.tracer) traceChange(shell, variable);
    } else {
      writeScalar(shell, name, text, false);
    }
  }

  /** `for name in ...`: a name reference is pointed at each word in turn. */
  setLoopVariable(name: string, text: string): void {
    if (this.binding(name)?.has(Attribute.nameref)) pointReference(this.shell, name, text);
    else this.set(name, text);
  }

  /** `name+=text`. */
  append(name: string, text: string): void {
    writeScalar(this.shell, name, text, true);
  }

  setNumber(name: string, value: ArithmeticValue): void {
    const variable = this.binding(name);
    const isCounter =
      variable && (variable.attributes & ~Attribute.long) === Attribute.integer && !variable.details.precision;
    if (
      isCounter &&
      typeof value === 'number' &&
      (value | 0) === value &&
      !this.notation &&
      this.isPlainToChange(variable)
    ) {
      variable.value = decimal(value);
      variable.unformatted = value;
      if (this.shell.tracer) traceChange(this.shell, variable);
    } else {
      writeScalar(this.shell, name, value, false);
    }
  }

  setArray(name: string, values: readonly string[]): void {
    writeValue(this.shell, name, new IndexedArray([...values]));
  }

  /** Takes over an array. */
  setValue(name: string, value: Value): void {
    if (typeof value === 'string') this.set(name, value);
    else writeValue(this.shell, name, value);
  }

  setElement(name: string, key: Key, text: string, append = false): void {
    const variable = this.binding(name);
    const array = variable?.attributes === 0 && variable.born >= this.bindings.barrier ? variable.value : undefined;
    const isPlain = !append && !this.shell.tracer && !this.namespace && text.length <= this.shell.world.limits.string;
    if (isPlain && typeof array === 'object' && !variable?.details.type) {
      if (array.kind === 'associative') return array.set(String(key), text);
      if (typeof key === 'number' && key <= array.end) return array.set(key, text);
    }
    writeElement(this.shell, name, key, text, append);
  }

  /** Changes attributes, type or scope, as `typeset` does. Returns the variable that it changed. */
  declare(name: string, declaration: Declaration): Variable {
    return declare(this.shell, name, declaration);
  }

  export(name: string): void {
    this.declare(name, { add: Attribute.exported });
  }

  unset(name: string, followsReferences = true): void {
    unsetVariable(this.shell, name, followsReferences);
  }

  unsetElement(name: string, key: Key): void {
    unsetElement(this.shell, name, key);
  }

  /** ksh: a function named `name.get`, `name.set`... is called when the variable is used. */
  attachDiscipline(functionName: string): void {
    attachDiscipline(this.shell, functionName);
  }

  /** Adds a binding without a value. */
  create(name: string, depth: number, temporary = 0): Variable {
    const variable = new Variable(name, depth);
    variable.temporary = temporary;
    if (isWatchedName(name)) {
      variable.attributes = Attribute.watched;
      noteInnerName(this.shell, name);
    }
    if (depth > 0 && temporary === 0) {
      let { scope } = this;
      while (scope.outer && scope.depth > depth) scope = scope.outer;
      if (scope.owner === this) scope.locals.push(name);
    }
    return this.bindings.insert(variable);
  }

  /** Runs `action` while the name leads to this variable, though others hide it, as `declare -g` needs. */
  uncovering<T>(variable: Variable, action: () => T): T {
    const covers: Variable[] = [];
    for (let cover; (cover = this.bindings.innermost(variable.name)) && cover !== variable;) {
      covers.unshift(cover.copy());
      this.bindings.remove(cover);
    }
    try {
      return action();
    } finally {
      for (const cover of covers) this.bindings.insert(cover);
    }
  }

  /** Takes a binding away, which uncovers the one that it hid. */
  remove(variable: Variable): void {
    this.bindings.remove(variable);
    if (variable.attributes !== 0 || variable.outer?.attributes || this.shell.tracer)
      afterChange(this.shell, variable, 'removed');
  }

  enterFunction({ name, keyword }: Frame): void {
    const outer = this.scope;
    const depth = outer.depth + 1;
    const { optindChanges } = this;
    const optind = optindChanges > 0 ? (this.text('OPTIND') ?? '1') : '1';
    const keywordDepth = keyword ? depth : outer.keywordDepth;
    this.scope = { depth, keywordDepth, outer, owner: this, locals: [], optind, optindChanges };
    if (optind !== '1' && this.ownsOptind(this.scope)) this.set('OPTIND', '1');
    if (name.includes('.')) bindSubject(this.shell, name);
  }

  leaveFunction(): void {
    const { scope } = this;
    const { depth, outer, locals, cleanups } = scope;
    if (this.hasDisciplines) this.endDisciplines(scope);
    cleanups?.forEach((cleanUp) => cleanUp());
    this.scope = outer ?? this.scope;
    for (const name of locals) {
      const variable = this.bindings.innermost(name);
      if (variable?.scope === depth) this.remove(variable);
    }
    const hasMoved = this.optindChanges !== scope.optindChanges && this.text('OPTIND') !== scope.optind;
    if (hasMoved && this.ownsOptind(scope)) this.set('OPTIND', scope.optind);
  }

  /** ksh unsets a function's variables when it ends, which their functions get to see. */
  private endDisciplines({ locals, depth }: Scope): void {
    for (const name of [...locals]) {
      const variable = this.bindings.innermost(name);
      if (variable?.scope === depth && variable.has(Attribute.disciplined))
        unsetThroughDiscipline(this.shell, variable, undefined);
    }
  }

  private ownsOptind({ depth, keywordDepth }: Scope): boolean {
    const which = this.shell.rules.functionsOwnOptind;
    return which === 'all' || (which === 'keyword' && depth === keywordDepth);
  }

  /** NAME=value entries for a program. */
  environment(): readonly string[] {
    return this.exports.entries(this.shell);
  }
}
