import { UnsupportedError } from '../base/limits';
import type { Resource, ResourceLimit } from '../base/system';
import {
  BAD_LIMIT,
  LIMIT_LINES,
  LIMIT_REFUSED,
  OTHER_LIMITS,
  type LimitLine,
} from '../dialect/wording/builtins/limits';
import { RESOURCE_LIMITS } from '../run/program';
import { print } from '../state/io';
import type { Shell } from '../state/shell';
import type { Builtin } from '../state/world';
import { parseFlags, usageError, type Flags } from './flags';
import { misuse } from './mistakes';

function limitOf(shell: Shell, resource: Resource): ResourceLimit {
  return shell.recall(RESOURCE_LIMITS).get(resource) ?? shell.system.resourceLimit(resource);
}

function unitOf(shell: Shell, resource: Resource): number {
  if (resource === 'core' || resource === 'fileSize') return shell.rules.ulimitBlockSize;
  return ['cpu', 'openFiles', 'processes'].includes(resource) ? 1 : 1024;
}

function change(shell: Shell, [, resource, label]: LimitLine, text: string, flags: Flags): void {
  const before = limitOf(shell, resource);
  const named =
    text === 'unlimited'
      ? Infinity
      : (text === 'hard' || text === 'soft') && shell.rules.ulimitSeveral
        ? before[text]
        : undefined;
  if (named === undefined && !/^\d+$/.test(text)) throw misuse(BAD_LIMIT, text);
  const value = named ?? Number(text) * unitOf(shell, resource);
  const hard = flags.has('H') || (!flags.has('S') && shell.rules.ulimitSetsBoth) ? value : before.hard;
  const soft = flags.has('S') || !flags.has('H') ? value : before.soft;
  const isRaised = hard > before.hard && shell.system.identity().effectiveUid !== 0;
  if (isRaised || soft > hard)
    throw misuse(LIMIT_REFUSED, text, isRaised ? 'Operation not permitted' : 'Invalid argument', label.split('  ')[0]);
  shell.remember(RESOURCE_LIMITS, new Map(shell.recall(RESOURCE_LIMITS)).set(resource, { soft, hard }));
}

/** The limits bind the programs that the shell starts. */
export const ulimit: Builtin = {
  name: 'ulimit',
  run(shell, call) {
    const lines = LIMIT_LINES[shell.dialect]();
    const others = OTHER_LIMITS[shell.dialect];
    const flags = parseFlags(shell, call, { letters: `HSa${others}${lines.map(([letter]) => `${letter}#`).join('')}` });
    if (flags.last(others)) throw new UnsupportedError(`\`ulimit -${flags.last(others)}\``);
    const named = flags.given.filter(({ letter }) => !'HSa'.includes(letter));
    const requests = (named.length > 0 ? named : [{ letter: 'f', value: undefined }]).map(({ letter, value }) => ({
      line: lines.find((line) => line[0] === letter)!,
      value,
    }));
    const operands = [...flags.operands];
    requests.at(-1)!.value ??= operands.shift();
    const values = requests.filter(({ value }) => value !== undefined).length;
    const hasExtra = operands.length > 0 || (flags.has('a') && values > 0);
    if (hasExtra ? !shell.rules.ulimitSeveral || shell.rules.countsOperands : values > 1 && !shell.rules.ulimitSeveral)
      throw usageError(shell, 'ulimit', 'too many arguments');
    const shown = flags.has('a') ? lines : requests.filter(({ value }) => value === undefined).map(({ line }) => line);
    for (const { line, value } of requests)
      if (value !== undefined && !flags.has('a')) change(shell, line, value, flags);
    for (const [, resource, label] of shown) {
      const value = limitOf(shell, resource)[flags.last('HS') === 'H' ? 'hard' : 'soft'];
      print(
        shell,
        `${shown.length > 1 ? `${label} ` : ''}${value === Infinity ? 'unlimited' : Math.floor(value / unitOf(shell, resource))}\n`,
      );
    }
    return 0;
  },
};
