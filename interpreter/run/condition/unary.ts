import type { FileStatus, FileType } from '../../base/system';
import { findOption, holds, optionForLetter } from '../../dialect/option-names';
import { evaluateArithmetic } from '../../expand/arithmetic';
import { isSet } from '../../expand/assignment';
import { descriptorNamed } from '../../state/descriptors';
import { warn } from '../../state/io';
import type { Shell } from '../../state/shell';
import { Attribute } from '../../state/variables';

/** Gives a status: 0 for true, 1 for false, more for a mistake. */
type UnaryTest = (shell: Shell, operand: string) => number;

export function fileStatus(shell: Shell, path: string): FileStatus | undefined {
  const descriptor = descriptorNamed(path);
  if (descriptor !== undefined) return shell.descriptors.get(descriptor)?.handle.status();
  return path === '' ? undefined : shell.system.stat(shell.resolve(path));
}

function ofFile(holdsFor: (file: FileStatus, shell: Shell) => boolean): UnaryTest {
  return (shell, path) => {
    const file = fileStatus(shell, path);
    return file && holdsFor(file, shell) ? 0 : 1;
  };
}

const ofType = (type: FileType): UnaryTest => ofFile((file) => file.type === type);
const withBit = (bit: number): UnaryTest => ofFile((file) => (file.mode & bit) !== 0);

function accessible(mode: 'read' | 'write' | 'execute', ownerBit: number): UnaryTest {
  return (shell, path) => {
    if (descriptorNamed(path) !== undefined) return withBit(ownerBit)(shell, path);
    return path !== '' && shell.system.canAccess(shell.resolve(path), mode) ? 0 : 1;
  };
}

function isLink(shell: Shell, path: string): number {
  return path !== '' && shell.system.stat(shell.resolve(path), false)?.type === 'link' ? 0 : 1;
}

function isUnread({ modifiedMs, accessedMs }: FileStatus, shell: Shell): boolean {
  return modifiedMs === accessedMs ? shell.rules.untouchedFileIsUnread : modifiedMs > accessedMs;
}

function isTerminal(shell: Shell, text: string): number {
  const isExpression = !/^\d+$/.test(text) && shell.rules.descriptorTestOperand === 'arithmetic';
  const descriptor = isExpression ? Number(evaluateArithmetic(shell, text)) : /\d/.test(text) ? Number(text) : -1;
  return shell.descriptors.get(descriptor)?.handle.isTerminal() ? 0 : 1;
}

function isOptionOn(shell: Shell, name: string): number {
  const setting = findOption(shell.dialect, name);
  if (setting) return holds(shell.options, setting) ? 0 : 1;
  const response = shell.rules.unknownOptionTest;
  if (response === 'query') return name.startsWith('?') && findOption(shell.dialect, name.slice(1)) ? 0 : 1;
  if (response === 'false') return 1;
  const byLetter = optionForLetter(shell.options, name);
  if (byLetter) return holds(shell.options, byLetter) ? 0 : 1;
  warn(shell, 'no such option: {0}', name);
  return 3;
}

export const UNARY_TESTS: ReadonlyMap<string, UnaryTest> = new Map<string, UnaryTest>([
  ['-n', (_, text) => (text === '' ? 1 : 0)],
  ['-z', (_, text) => (text === '' ? 0 : 1)],
  ['-a', ofFile(() => true)],
  ['-e', ofFile(() => true)],
  ['-b', ofType('block')],
  ['-c', ofType('character')],
  ['-d', ofType('directory')],
  ['-f', ofType('file')],
  ['-p', ofType('fifo')],
  ['-S', ofType('socket')],
  ['-h', isLink],
  ['-L', isLink],
  ['-u', withBit(0o4000)],
  ['-g', withBit(0o2000)],
  ['-k', withBit(0o1000)],
  ['-r', accessible('read', 0o400)],
  ['-w', accessible('write', 0o200)],
  ['-x', accessible('execute', 0o100)],
  ['-s', ofFile((file) => file.size > 0)],
  ['-O', ofFile((file, shell) => file.uid === shell.system.identity().effectiveUid)],
  ['-G', ofFile((file, shell) => file.gid === shell.system.identity().effectiveGid)],
  ['-N', ofFile(isUnread)],
  ['-t', isTerminal],
  ['-o', isOptionOn],
  ['-v', (shell, name) => (isSet(shell, name) ? 0 : 1)],
  ['-R', (shell, name) => (shell.variables.binding(name)?.has(Attribute.nameref) ? 0 : 1)],
]);
