import type { Dialect, PerDialect } from './dialects';

export type RuleValue = boolean | number | string;

/** While `option` is on in `dialect` (or off, with `when: false`), the rule has `value`. */
export interface OptionSwitch<T> {
  dialect: Dialect;
  option: string;
  when?: boolean;
  value: T;
}

/** One way in which the shells differ. Text in backquotes is shown as code. */
export interface Rule<T extends RuleValue = RuleValue> {
  values: PerDialect<T>;
  options?: readonly OptionSwitch<T>[];
  /** For a yes-or-no rule, what a shell with `true` does: "splits an unquoted parameter". Otherwise the subject. */
  title: string;
  explanation: string;
  /** How to write it portably. */
  advice: string;
  /** A script whose result changes with this rule. */
  example: string;
  /** The old Bourne shell's value, which no installed shell can confirm. */
  bourne?: T;
}

type Widened<T> = T extends boolean ? boolean : T extends number ? number : T;

export function rule<const T extends RuleValue>(definition: Rule<T>): Rule<Widened<T>> {
  return definition as Rule<Widened<T>>;
}

/** The values of a yes-or-no rule that holds in these dialects. */
export function only(...dialects: Dialect[]): PerDialect<boolean> {
  const has = (dialect: Dialect): boolean => dialects.includes(dialect);
  return { sh: has('sh'), bash: has('bash'), ksh: has('ksh'), zsh: has('zsh') };
}
