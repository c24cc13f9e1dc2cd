import { ShellError } from '../dialect/errors';
import { BAD_SHIFT_COUNT, NEGATIVE_SHIFT, SHIFT_TOO_FAR } from '../dialect/wording/builtins/arguments';
import { evaluateInteger } from '../expand/arithmetic';
import { Positional } from '../state/positional';
import type { Shell } from '../state/shell';
import type { Builtin, BuiltinCall } from '../state/world';
import { parseFlags } from './flags';
import { complain, misuse } from './mistakes';

function arrayNamed(shell: Shell, name: string): readonly string[] | undefined {
  const value = shell.variables.lookup(name)?.value;
  return typeof value === 'object' && value.kind === 'indexed' ? value.values() : undefined;
}

function countOf(shell: Shell, text: string): number {
  const count = /^\s*[-+]?0*\d{1,18}\s*$/.test(text) ? Number(text) : undefined;
  if (count === undefined && !shell.rules.shiftEvaluatesArithmetic) throw misuse(BAD_SHIFT_COUNT, text);
  return count ?? evaluateInteger(shell, text);
}

function refuse(shell: Shell, count: number, text: string | undefined): number {
  const wording = count < 0 ? NEGATIVE_SHIFT : SHIFT_TOO_FAR;
  const values = [text ?? '(null)', text === undefined ? '' : `${text}: `];
  const response = shell.rules.shiftTooFar;
  if (response === 'exits') throw misuse(wording, ...values);
  return response === 'warns' || count < 0 ? complain(shell, wording, ...values) : 1;
}

function shiftBy(shell: Shell, count: number, text?: string): number {
  if (count < 0 || count > shell.positional.count) return refuse(shell, count, text);
  shell.setPositional(shell.positional.shifted(count));
  return 0;
}

/** zsh: `shift [-p] [count] [array...]`. */
function shiftArrays(shell: Shell, call: BuiltinCall): number {
  const flags = parseFlags(shell, call, { letters: 'p' });
  const names = [...flags.operands];
  const text = names.length > 0 && !arrayNamed(shell, names[0]) ? names.shift() : undefined;
  const count = text === undefined ? 1 : countOf(shell, text);
  const rest = (values: readonly string[]): string[] =>
    flags.has('p') ? values.slice(0, values.length - count) : values.slice(count);
  if (count < 0 || (names.length === 0 && (!flags.has('p') || count > shell.positional.count)))
    return shiftBy(shell, count, text);
  if (names.length === 0) shell.setPositional(new Positional(rest(shell.positional.all())));
  let status = 0;
  for (const name of names) {
    const values = arrayNamed(shell, name);
    if (values && count > values.length) status = refuse(shell, count, text);
    else if (values) shell.variables.setArray(name, rest(values));
  }
  return status;
}

export const shift: Builtin = {
  name: 'shift',
  special: true,
  run(shell, call) {
    const { args } = call;
    if (args.length === 0) return shiftBy(shell, 1);
    if (args.length === 1 && /^\d{1,9}$/.test(args[0])) return shiftBy(shell, Number(args[0]), args[0]);
    const form = shell.rules.shiftOperands;
    if (form === 'arrays') return shiftArrays(shell, call);
    const operands =
      form === 'first' ? args : parseFlags(shell, call, { letters: '', lenient: form === 'one' }).operands;
    const count = operands.length === 0 ? 1 : countOf(shell, operands[0]);
    if (operands.length > 1 && form === 'one') {
      throw new ShellError('builtin', 'too many arguments', [], { effect: 'discard', status: 1 });
    }
    return shiftBy(shell, count, operands[0]);
  },
};
