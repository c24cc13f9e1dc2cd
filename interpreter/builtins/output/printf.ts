import { PRINTF_USAGE } from '../../dialect/wording/builtins/output';
import { print } from '../../state/io';
import type { Shell } from '../../state/shell';
import { IndexedArray } from '../../state/variables';
import type { Builtin } from '../../state/world';
import { Flags, parseFlags, type FlagSyntax } from '../flags';
import { showUsage } from '../mistakes';
import { checkTarget, storeResult } from '../names';
import { formatArguments } from './format';

const SYNTAX: FlagSyntax = { letters: '', ruled: { 'v:': 'printfAssigns' }, keepsDash: true };

/** For `-v`. `passes` holds the output of each use of the format. */
export function storeFormatted(shell: Shell, name: string, passes: readonly string[]): void {
  if (
    passes.length > 1 &&
    shell.variables.lookup(name)?.value instanceof IndexedArray &&
    shell.rules.printfFillsArray
  ) {
    return shell.variables.setArray(name, passes);
  }
  const text = passes.join('');
  storeResult(shell, name, text.includes('\0') && !shell.rules.readKeepsNul ? text.slice(0, text.indexOf('\0')) : text);
}

export const printf: Builtin = {
  name: 'printf',
  run(shell, call) {
    let operands = call.args;
    let target: string | undefined;
    if (operands[0]?.startsWith('-')) {
      const isFormat = !/^-[-v]$/.test(operands[0]) && shell.rules.printfFormatMayStartWithDash;
      const flags = isFormat ? new Flags([], operands, 0) : parseFlags(shell, call, SYNTAX);
      operands = flags.operands;
      target = flags.value('v');
    }
    if (target !== undefined) checkTarget(shell, target, true);
    if (operands.length === 0) return showUsage(shell, 'printf', PRINTF_USAGE);
    const { passes, status, failure } = formatArguments(shell, operands[0], operands.slice(1), {
      isPrinted: target === undefined,
    });
    if (target === undefined) print(shell, passes.length === 1 ? passes[0] : passes.join(''));
    else storeFormatted(shell, target, passes);
    if (failure) throw failure;
    return status;
  },
};
