import type { PresetGroup } from './presets/preset';
import type { Shell } from '../shell';
import type { ArithmeticValue } from './numbers';
import type { Key, Value } from './variable';

/** What the store needs from modules that themselves import it. */
export interface VariableServices {
  presetGroups(): ReadonlyMap<string, readonly PresetGroup[]>;
  /** For a variable with a numeric attribute. */
  calculate(shell: Shell, text: string): ArithmeticValue;
  add(shell: Shell, a: ArithmeticValue, b: ArithmeticValue): ArithmeticValue;
  /** Defines a function from its body, as assigning to zsh's `functions` does. */
  defineFunction(shell: Shell, name: string, body: string): boolean;
  /** What the command with this name prints when it runs in the shell itself. */
  outputOf(shell: Shell, command: string): string;
  /** The element that a reference such as `a[i+1]` names. Undefined when the subscript is out of range. */
  keyOf(shell: Shell, name: string, subscript: string, value: Value | undefined): Key | undefined;
}
