import { textOf } from '../../base/span';
import { bindTemporarily } from '../../state/variables/temporary';
import { Attribute } from '../../state/variables/variable';
import { readName } from './operands';
import { UnsupportedError } from '../../base/limits';
import { ARGUMENT_COUNT, UNKNOWN_FUNCTION } from '../../dialect/wording/arithmetic';
import type { Shell, ShellFunction } from '../../state/shell';
import { Slot } from '../../state/slot';
import { numberText } from '../../state/variables/number-text';
import { toFloat, toInteger, type ArithmeticValue } from '../../state/variables/numbers';
import { MATH_FUNCTIONS, MISSING_FUNCTIONS } from './math-functions';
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

export function callFunction(shell: Shell, call: Call, evaluateArguments: () => ArithmeticValue[]): ArithmeticValue {
  const { name, site } = call;
  const added = shell.recall(ADDED_FUNCTIONS).get(name);
  if (call.mistake && !added?.takesText) throw call.mistake;
  if (added) return callAdded(shell, call, added, added.takesText ? [] : evaluateArguments());
  const defined = shell.functions.get(`.sh.math.${name}`);
  if (defined) return callDefined(shell, call, defined, evaluateArguments());
  const isFromModule = shell.recall(HAS_MATH_MODULE);
  const hasLibrary = isFromModule || shell.rules.arithmeticCalls === 'built-in';
  if (hasLibrary && MISSING_FUNCTIONS.test(name)) throw new UnsupportedError(`the arithmetic function \`${name}\``);
  if (!hasLibrary || !Object.hasOwn(MATH_FUNCTIONS, name)) throw arithmeticError(UNKNOWN_FUNCTION, site, name);
  const args = evaluateArguments();
  if (isFromModule && name === 'abs' && args.length === 1 && typeof args[0] !== 'object') {
    return args[0] < 0 ? negate(args[0]) : args[0];
  }
  const calculate = MATH_FUNCTIONS[isFromModule && name === 'atan' && args.length === 2 ? 'atan2' : name];
  if (args.length !== calculate.length) throw arithmeticError(ARGUMENT_COUNT, site);
  const [x, y, z] = args.map(toFloat);
  if (isFromModule && name === 'int') return toInteger(x);
  const result = calculate(x, y, z);
  return typeof result === 'object' ? roundFloat(shell, result) : result;
}
