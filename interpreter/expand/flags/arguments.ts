import { decodeEscapes } from '../../syntax/escapes';
import type { ParameterFlag } from '../../syntax/word-tree';
import { evaluateInteger } from '../arithmetic';
import type { Evaluation } from '../parameter/evaluation';
import { valueOf } from '../parameter/lookup';
import { parseAsText } from '../reparse';

/** How many flags with this letter stand before `flag`. */
export function countBefore({ flags }: Evaluation, flag: ParameterFlag, letter: string): number {
  return flags.slice(0, flags.indexOf(flag)).filter((other) => other.letter === letter).length;
}

/** After `(p)`, an argument has the escapes of `print`, or is one `$name`. */
export function flagText(value: Evaluation, flag: ParameterFlag, index = 0): string | undefined {
  const text: string | undefined = flag.args[index];
  if (text === undefined || countBefore(value, flag, 'p') === 0) return text;
  const named = /^\$\w+$/.test(text) ? valueOf(value.shell, text.slice(1)) : undefined;
  return typeof named === 'string' ? named : decodeEscapes(text, 'zsh-print').text;
}

export function flagNumber({ shell, word }: Evaluation, { args: [text], span }: ParameterFlag): number {
  const expanded = /[$`]/.test(text)
    ? shell.world.evaluator.runNow(shell, word.innerText(parseAsText(shell, text, span)))
    : text;
  return evaluateInteger(shell, expanded);
}
