import type { RuleId } from '../../dialect/table';
import type { Shell } from '../shell';
import type { AssociativeArray } from './associative-array';
import type { IndexedArray } from './indexed-array';
import type { ArithmeticValue } from './numbers';

export type ArrayValue = IndexedArray | AssociativeArray;

export type Value = string | ArrayValue;

/** An index counted from 0, or the key of an associative array. */
export type Key = number | string;

export const Attribute = {
  exported: 1 << 0,
  readonly: 1 << 1,
  integer: 1 << 2,
  /** `-F`, `-E` and ksh's `-X`. */
  fixed: 1 << 3,
  scientific: 1 << 4,
  hexFloat: 1 << 5,
  left: 1 << 6,
  right: 1 << 7,
  zeros: 1 << 8,
  lower: 1 << 9,
  upper: 1 << 10,
  capitalised: 1 << 11,
  unique: 1 << 12,
  nameref: 1 << 13,
  tagged: 1 << 14,
  /** zsh's `-h` and `-H`. */
  hide: 1 << 15,
  hideValue: 1 << 16,
  /** ksh's `-si`, `-li` and `-ui`. */
  short: 1 << 17,
  long: 1 << 18,
  unsigned: 1 << 19,
  /** ksh: its members are the variables whose names go on with a dot. */
  compound: 1 << 20,
  /** ksh: some elements are variables of their own, named `a[1]`. */
  nested: 1 << 21,
  /** A variable that was declared but never assigned. */
  unassigned: 1 << 22,
  /** Something else must happen when it is read or changed. */
  watched: 1 << 23,
  /** ksh: it has a function such as `name.get`. */
  disciplined: 1 << 24,
  /** A temporary binding whose value stays after its command. */
  kept: 1 << 25,
  /** ksh's `-b`: the value is bytes, written in base 64. */
  binary: 1 << 26,
  /** ksh's `-S`: all instances of a type, or all calls of a function, share it. */
  shared: 1 << 27,
  /** zsh: it was exported without a value, and stays out of the environment until it gets one. */
  withheld: 1 << 28,
} as const;

export const FLOAT = Attribute.fixed | Attribute.scientific | Attribute.hexFloat;
export const NUMERIC = Attribute.integer | FLOAT;
export const JUSTIFIED = Attribute.left | Attribute.right | Attribute.zeros;
export const CASED = Attribute.lower | Attribute.upper | Attribute.capitalised;

/** A variable whose value the shell computes or acts on. */
export interface Special {
  get?(shell: Shell): Value | undefined;
  /** Its name is taken, but Nacre cannot give its value. */
  isUnsupported?: boolean;
  /** `unset` refuses it. */
  isPermanent?: boolean;
  /** Called after each assignment. */
  set?(shell: Shell, value: Value): void;
  /** For a table that answers to more keys than it lists. */
  getElement?(shell: Shell, key: string): string | undefined;
  /** For a table such as zsh's `functions`. No text means that the element is unset. */
  setElement?(shell: Shell, key: string, text: string | undefined): void;
}

/** What few variables have. It is replaced, never changed. */
export interface Details {
  width?: number;
  /** The base of an integer, or the digits of a float. */
  precision?: number;
  special?: Special;
  /** The rule that gives the shell this variable. */
  rule?: RuleId;
  /** zsh: the special variable that this was before it was unset. */
  dormant?: Variable;
  /** zsh: the scalar or array that mirrors this one. */
  tie?: { partner: string; separator: string };
  /** ksh: the scope in which a reference finds its target. */
  targetScope?: number;
  /** ksh: the type that `enum` or `typeset -T` made. */
  type?: VariableType;
  /** ksh: the enum whose constants are this array's subscripts. */
  indexType?: VariableType;
  /** ksh: an array that `compound -a` or `compound -A` declared. */
  holdsCompounds?: boolean;
}

export interface VariableType {
  name: string;
  /** For an enum. */
  constants?: readonly string[];
  ignoreCase?: boolean;
  /** For a type of `typeset -T`: its members in the order declared, and the type that it was derived from. */
  members?: readonly string[];
  base?: VariableType;
}

const NO_DETAILS: Details = {};

/** One binding of a name. Only the store changes it. */
export class Variable {
  /** Undefined when it is only declared. Scalars are already padded and formatted as their attributes say. */
  value: Value | undefined = undefined;
  /** The scalar before formatting: a float's exact value, or the text without its padding. */
  unformatted: ArithmeticValue | string | undefined = undefined;
  /** For an array of floats, the exact value behind each element's text. */
  exact: Map<Key, { text: string; value: ArithmeticValue }> | undefined = undefined;
  attributes = 0;
  details = NO_DETAILS;
  /** Tells apart the bindings made by `a=1 command`; 0 for all others. */
  temporary = 0;
  /** The binding that this one hides. */
  outer: Variable | undefined = undefined;
  /** When it was made, by the clock that orders variables and subshells. */
  born = 0;

  /** `scope` is the depth of the function that it is local to; 0 for a global. */
  constructor(
    readonly name: string,
    readonly scope: number,
  ) {}

  has(attributes: number): boolean {
    return (this.attributes & attributes) !== 0;
  }

  get isSet(): boolean {
    return this.value !== undefined && !this.has(Attribute.unassigned);
  }

  /** A binding like this one with another value. */
  holding(value: Value | undefined, scope = this.scope): Variable {
    const other = new Variable(this.name, scope);
    other.value = value;
    other.attributes = this.attributes;
    other.details = this.details;
    other.temporary = this.temporary;
    return other;
  }

  copy(scope = this.scope): Variable {
    const copy = this.holding(typeof this.value === 'object' ? this.value.copy() : this.value, scope);
    copy.unformatted = this.unformatted;
    copy.exact = this.exact && new Map(this.exact);
    return copy;
  }
}

/** A scalar is an array of one element. */
export function elementOf(value: Value | undefined, key: Key): string | undefined {
  if (typeof value !== 'object') return key === 0 ? value : undefined;
  return value.kind === 'indexed' ? value.get(Number(key)) : value.get(String(key));
}

const LETTERS: readonly (readonly [string, number])[] = [
  ['i', Attribute.integer],
  ['F', Attribute.fixed],
  ['E', Attribute.scientific],
  ['X', Attribute.hexFloat],
  ['C', Attribute.compound],
  ['L', Attribute.left],
  ['R', Attribute.right],
  ['Z', Attribute.zeros],
  ['n', Attribute.nameref],
  ['r', Attribute.readonly],
  ['t', Attribute.tagged],
  ['x', Attribute.exported],
  ['c', Attribute.capitalised],
  ['l', Attribute.lower],
  ['u', Attribute.upper],
  ['U', Attribute.unique],
];

/** As `declare -p` and `${name@a}` give them. */
export function attributeLetters({ value, attributes }: Variable): string {
  const kind = typeof value !== 'object' ? '' : value.kind === 'indexed' ? 'a' : 'A';
  return attributes === 0
    ? kind
    : LETTERS.reduce((all, [letter, bit]) => (attributes & bit ? all + letter : all), kind);
}
