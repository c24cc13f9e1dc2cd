import type { MaybeTask } from '../../base/task';
import { withDynamicName } from '../../expand/tilde-functions';
import { abbreviatePath, DIRECTORY_STACK, directoryList } from '../../state/directories';
import { print } from '../../state/io';
import type { Outcome } from '../../state/outcome';
import type { Shell } from '../../state/shell';
import type { BuiltinCall } from '../../state/world';
import { parseFlags } from '../flags';
import { misuse } from '../mistakes';
import { enterDirectory, findDirectory, followsLinks, runDirectoryHooks } from './change';
import { targetOf } from './target';

/** The entry of the list that `+n` or `-n` names. */
function entryIndex(shell: Shell, operands: readonly string[], length: number): number | undefined {
  if (operands.length !== 1 || !/^[-+]\d+$/.test(operands[0]) || shell.options.has('posixcd')) return undefined;
  const count = Number(operands[0].slice(1));
  if (count >= length) throw misuse('no such entry in dir stack');
  return operands[0].startsWith('+') === shell.options.has('pushdminus') ? length - 1 - count : count;
}

/** The list after the command, with the directory to enter first. */
function rearranged(shell: Shell, name: string, operands: readonly string[]): string[] {
  const list = directoryList(shell);
  const index = entryIndex(shell, operands, list.length);
  if (name === 'popd') {
    if (operands.length > 1) throw misuse('too many arguments');
    if (index === undefined && operands.length > 0) return list;
    if (list.length === 1 && index !== undefined) return list;
    if (list.length === 1) throw misuse('directory stack empty');
    return list.toSpliced(index ?? 0, 1);
  }
  if (name === 'pushd' && index !== undefined) return [...list.slice(index), ...list.slice(0, index)];
  const swaps = name === 'pushd' && operands.length === 0 && list.length > 1 && !shell.options.has('pushdtohome');
  const chosen = swaps ? 1 : index;
  const first = chosen === undefined ? targetOf(shell, operands).path : list.splice(chosen, 1)[0];
  return [first, ...(name === 'pushd' || shell.options.has('autopushd') || chosen === 0 ? list : list.slice(1))];
}

/** For `-s`, which refuses a path with a link in it. */
function passesLink(shell: Shell, target: string): boolean {
  const parts = target.split('/');
  return parts.some((part, index) => {
    const path = shell.resolve(parts.slice(0, index + 1).join('/'));
    return !/^\.{0,2}$/.test(part) && shell.system.stat(path, false)?.type === 'link';
  });
}

/** zsh's `cd`, `pushd` and `popd`, which all know the stack. */
export function moveAsZsh(shell: Shell, call: BuiltinCall): MaybeTask<Outcome> {
  const flags = parseFlags(shell, call, { letters: 'qsLP', lenient: true, keepsDash: true });
  const [target, ...rest] = rearranged(shell, call.name, flags.operands);
  // An entry that leads nowhere is gone after `popd` all the same.
  if (call.name === 'popd') shell.remember(DIRECTORY_STACK, rest);
  const { path } = findDirectory(shell, target, followsLinks(shell, flags));
  if (flags.has('s') && passesLink(shell, target)) throw misuse('not a directory: {0}', target);
  const most = Number(shell.variables.text('DIRSTACKSIZE')) || Infinity;
  const kept = shell.options.has('pushdignoredups') ? rest.filter((other) => other !== path) : rest;
  shell.remember(DIRECTORY_STACK, kept.slice(0, Math.max(most, 2) - 1));
  enterDirectory(shell, path);
  return flags.has('q') ? 0 : runDirectoryHooks(shell);
}

export function dirsAsZsh(shell: Shell, call: BuiltinCall): number {
  const flags = parseFlags(shell, call, { letters: 'clpv' });
  if ((flags.has('c') || flags.operands.length > 0) && !flags.last('pv')) {
    shell.remember(DIRECTORY_STACK, flags.operands);
    return 0;
  }
  const entries = directoryList(shell).map(
    (path, index) =>
      (flags.has('v') ? `${index}\t` : '') +
      (flags.has('l') ? path : withDynamicName(shell, path, abbreviatePath(shell, path))),
  );
  print(shell, `${entries.join(flags.last('pv') ? '\n' : ' ')}\n`);
  return 0;
}
