import { textOf } from '../../base/span';
import { bindTemporarily } from '../../state/variables/temporary';
import { Attribute } from '../../state/variables/variable';
import { readName } from './operands';
import { freshRandom } from '../../state/variables/presets/random';
import { ARGUMENT_COUNT, UNKNOWN_FUNCTION } from '../../dialect/wording/arithmetic';
import type { Shell, ShellFunction } from '../../state/shell';
import { Slot } from '../../state/slot';
import { numberText } from '../../state/variables/number-text';
import { Float, toFloat, toInteger, type ArithmeticValue } from '../../state/variables/numbers';
import { builtInFunction, moduleFunction } from './math-functions';
import { negate, roundFloat } from './operations';
import { arithmeticError, type Expression } from './tree';

/** What zsh's `functions -M` makes. `most` is -1 for any number of arguments. */
export interface AddedFunction {
  least: number;
  most: number;
  shellFunction: string;
  takesText: boolean;
}

export const ADDED_FUNCTIONS = new Slot<ReadonlyMap<string, AddedFunction>>(new Map());

/** Whether `zmodload zsh/mathfunc` has run. */
export const HAS_MATH_MODULE = new Slot(false);

type Call = Expression & { kind: 'call' };

/** The function gives the value of the last arithmetic that it does. */
function callAdded(shell: Shell, call: Call, added: AddedFunction, args: ArithmeticValue[]): ArithmeticValue {
  const texts = added.takesText ? [call.argumentText] : args.map((value) => numberText(shell, value));
  if (texts.length < added.least || (added.most >= 0 && texts.length > added.most)) {
    throw arithmeticError(ARGUMENT_COUNT, call.site);
  }
  const definition = shell.functions.get(added.shellFunction);
  if (!definition) throw arithmeticError(UNKNOWN_FUNCTION, call.site, added.shellFunction);
  const { evaluator } = shell.world;
  shell.variables.lastCalculated = args.at(-1) ?? shell.variables.lastCalculated;
  evaluator.runNow(shell, evaluator.callFunction(shell, { ...definition, name: call.name }, texts));
  return shell.variables.lastCalculated;
}

/** ksh: `function .sh.math.name x y` gets its arguments as variables, and leaves its result in `.sh.value`. */
function callDefined(shell: Shell, call: Call, defined: ShellFunction, args: ArithmeticValue[]): ArithmeticValue {
  const names = /\.sh\.math\.\w+([\w \t]*)/.exec(textOf(defined.definition.span))?.[1].match(/\w+/g) ?? [];
  if (names.length !== args.length) throw arithmeticError(ARGUMENT_COUNT, call.site);
  const undo = ['.sh.value', ...names].map((name, index) =>
    bindTemporarily(shell, name, false, () => {
      shell.variables.declare(name, { add: Attribute.scientific | Attribute.long });
      shell.variables.setNumber(name, args[index - 1] ?? 0);
    }),
  );
  try {
    const { evaluator } = shell.world;
    evaluator.runNow(shell, evaluator.callFunction(shell, defined, []));
    return readName(shell, '.sh.value');
  } finally {
    for (const restore of undo.reverse()) restore();
  }
}

/** zsh: C's generator of 48 bits. A variable may hold its state, as three groups of four hexadecimal digits. */
function rand48(shell: Shell, name: string): Float {
  const text = name && shell.variables.text(name);
  const turned = (digits: string): string => digits.replace(/(....)(....)(....)/, '$3$2$1');
  const old =
    text && /^[\da-f]{12}/i.test(text) ? BigInt(`0x${turned(text.slice(0, 12))}`) : BigInt(freshRandom(shell)) << 16n;
  const state = BigInt.asUintN(48, old * 0x5deece66dn + 11n);
  if (name) shell.variables.set(name, turned(state.toString(16).padStart(12, '0')));
  return new Float(Number(state) / 2 ** 48);
}

export function callFunction(shell: Shell, call: Call, evaluateArguments: () => ArithmeticValue[]): ArithmeticValue {
  const { name, site } = call;
  const added = shell.recall(ADDED_FUNCTIONS).get(name);
  if (call.mistake && !added?.takesText) throw call.mistake;
  if (added) return callAdded(shell, call, added, added.takesText ? [] : evaluateArguments());
  const defined = shell.functions.get(`.sh.math.${name}`);
  if (defined) return callDefined(shell, call, defined, evaluateArguments());
  const isFromModule = shell.recall(HAS_MATH_MODULE);
  if (isFromModule && name === 'rand48') return rand48(shell, call.argumentText);
  const isBuiltIn = !isFromModule && shell.rules.arithmeticCalls === 'built-in';
  const calculate = isFromModule ? moduleFunction(name, call.args.length) : isBuiltIn && builtInFunction(name);
  if (!calculate) throw arithmeticError(UNKNOWN_FUNCTION, site, name);
  const args = evaluateArguments();
  if (isFromModule && name === 'abs' && args.length === 1 && typeof args[0] !== 'object') {
    return args[0] < 0 ? negate(args[0]) : args[0];
  }
  if (args.length !== calculate.length) throw arithmeticError(ARGUMENT_COUNT, site);
  const [x, y, z] = args.map(toFloat);
  if (isFromModule && name === 'int') return toInteger(x);
  const result = calculate(x, y, z);
  return typeof result === 'object' ? roundFloat(shell, result) : result;
}
