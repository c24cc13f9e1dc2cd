import { abbreviatePath, DIRECTORY_STACK, directoryList } from '../../state/directories';
import { print } from '../../state/io';
import type { Shell } from '../../state/shell';
import type { Builtin, BuiltinCall } from '../../state/world';
import { usageError } from '../flags';
import { misuse } from '../mistakes';
import { enterDirectory, findDirectory, followsLinks } from './change';
import { targetOf } from './target';
import { dirsAsZsh, moveAsZsh } from './zsh-stack';

interface StackArguments {
  letters: string;
  /** The entry of the list that `+n` or `-n` names. */
  index: number | undefined;
  operands: string[];
}

function readArguments(shell: Shell, { name, args }: BuiltinCall, known: string): StackArguments {
  const result: StackArguments = { letters: '', index: undefined, operands: [] };
  const { length } = directoryList(shell);
  for (const [position, argument] of args.entries()) {
    if (argument === '--' || argument === '-' || !/^[-+]/.test(argument)) {
      result.operands = args.slice(argument === '--' ? position + 1 : position);
      break;
    }
    if (/^-.$/.test(argument) && known.includes(argument[1])) {
      result.letters += argument[1];
      continue;
    }
    if (!/^.\d+$/.test(argument)) throw usageError(shell, name, '{0}: invalid number', [argument]);
    const count = Number(argument.slice(1));
    if (count >= length) {
      throw misuse(
        length === 1 ? 'directory stack empty' : '{0}: directory stack index out of range',
        name === 'dirs' ? count : argument,
      );
    }
    result.index = argument[0] === '+' ? count : length - 1 - count;
  }
  return result;
}

function show(shell: Shell, letters = '', only?: number): number {
  const entries = directoryList(shell).map(
    (path, index) =>
      (letters.includes('v') ? `${String(index).padStart(2)}  ` : '') +
      (letters.includes('l') ? path : abbreviatePath(shell, path)),
  );
  print(shell, `${only === undefined ? entries.join(/[pv]/.test(letters) ? '\n' : ' ') : entries[only]}\n`);
  return 0;
}

/** Makes this the list. With `stays`, the current directory stands in for its first entry. */
function adopt(shell: Shell, [first, ...rest]: readonly string[], stays: boolean): number {
  const destination = stays ? undefined : findDirectory(shell, first, followsLinks(shell));
  if (destination) enterDirectory(shell, destination.path);
  if (destination?.wasSearched) print(shell, `${destination.path}\n`);
  shell.remember(DIRECTORY_STACK, rest);
  return show(shell);
}

function pushd(shell: Shell, call: BuiltinCall): number {
  const { letters, index, operands } = readArguments(shell, call, 'n');
  const list = directoryList(shell);
  const stays = letters !== '';
  if (index !== undefined) {
    const rotated = [...list.slice(index), ...list.slice(0, index)];
    if (!stays) return adopt(shell, rotated, false);
    shell.remember(DIRECTORY_STACK, rotated.slice(1));
    return 0;
  }
  if (operands.length > 0) {
    const { path, isImplied } = targetOf(shell, operands);
    if (isImplied) print(shell, `${path}\n`);
    return adopt(shell, stays ? list.toSpliced(1, 0, path) : [path, ...list], stays);
  }
  if (stays) return 0;
  if (list.length === 1) throw misuse('no other directory');
  return adopt(shell, [list[1], list[0], ...list.slice(2)], false);
}

function popd(shell: Shell, call: BuiltinCall): number {
  const { letters, index = 0, operands } = readArguments(shell, call, 'n');
  if (operands.length > 0 && !call.args.includes('--'))
    throw usageError(shell, 'popd', '{0}: invalid argument', operands);
  const list = directoryList(shell);
  if (list.length === 1) throw misuse('directory stack empty');
  const stays = letters !== '' || index > 0;
  return adopt(shell, list.toSpliced(stays ? index || 1 : 0, 1), stays);
}

function dirs(shell: Shell, call: BuiltinCall): number {
  const { letters, index, operands } = readArguments(shell, call, 'clpv');
  if (operands.length > 0 && !call.args.includes('--'))
    throw usageError(shell, 'dirs', '{0}: invalid option', operands);
  if (!letters.includes('c')) return show(shell, letters, index);
  shell.remember(DIRECTORY_STACK, []);
  return 0;
}

function either(name: string, asBash: Builtin['run'], asZsh: Builtin['run']): Builtin {
  return { name, rule: 'hasPushd', run: (shell, call) => (shell.rules.cdKnowsStack ? asZsh : asBash)(shell, call) };
}

export const stackBuiltins: Builtin[] = [
  either('pushd', pushd, moveAsZsh),
  either('popd', popd, moveAsZsh),
  either('dirs', dirs, dirsAsZsh),
];
