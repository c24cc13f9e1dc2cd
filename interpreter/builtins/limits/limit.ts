// zsh's `limit` and `unlimit`, which come from csh.
import type { Resource } from '../../base/system';
import { print } from '../../state/io';
import type { Shell } from '../../state/shell';
import type { Builtin, BuiltinCall } from '../../state/world';
import { parseFlags } from '../flags';
import { complain, misuse } from '../mistakes';
import { changeLimit, limitOf } from './change';

type Measure = 'time' | 'memory' | 'count';
type NamedLimit = readonly [name: string, resource: Resource, measure: Measure];

/** In the order of their numbers. */
const LIMITS: readonly NamedLimit[] = [
  ['cputime', 'cpu', 'time'],
  ['filesize', 'fileSize', 'memory'],
  ['datasize', 'data', 'memory'],
  ['stacksize', 'stack', 'memory'],
  ['coredumpsize', 'core', 'memory'],
  ['resident', 'residentSet', 'memory'],
  ['maxproc', 'processes', 'count'],
  ['descriptors', 'openFiles', 'count'],
  ['memorylocked', 'lockedMemory', 'memory'],
  ['addressspace', 'addressSpace', 'memory'],
  ['maxfilelocks', 'fileLocks', 'count'],
  ['sigpending', 'pendingSignals', 'count'],
  ['msgqueue', 'messageQueues', 'count'],
  ['nice', 'nice', 'count'],
  ['rt_priority', 'realTimePriority', 'count'],
  ['rt_time', 'realTime', 'count'],
];

const SCALES: Readonly<Record<Measure, Readonly<Record<string, number | undefined>>>> = {
  time: { '': 1, m: 60, h: 3600 },
  memory: { '': 1024, k: 1024, m: 1024 ** 2, g: 1024 ** 3 },
  count: { '': 1 },
};

function limitNamed(text: string): NamedLimit {
  const found = LIMITS.filter(([name], number) => name.startsWith(text) || text === String(number));
  if (found.length === 1) return found[0];
  throw misuse(found.length === 0 ? 'no such resource: {0}' : 'ambiguous resource specification: {0}', text);
}

function amountOf(text: string, measure: Measure): number {
  if (text === 'unlimited') return Infinity;
  const [, count, suffix] = /^(\d*)(.*)/s.exec(text)!;
  if (measure === 'time' && /^:\d*$/.test(suffix)) return Number(count) * 60 + Number(suffix.slice(1));
  const scale = suffix.length > 1 ? undefined : SCALES[measure][suffix.toLowerCase()];
  if (scale === undefined) throw misuse('unknown scaling factor: {0}', suffix);
  return Number(count) * scale;
}

function described(amount: number, measure: Measure): string {
  if (amount === Infinity) return 'unlimited';
  if (measure === 'count') return String(amount);
  if (measure === 'memory') return amount < 1024 ** 2 ? `${amount >> 10}kB` : `${Math.floor(amount / 1024 ** 2)}MB`;
  const twoDigits = (count: number): string => String(Math.floor(count) % 60).padStart(2, '0');
  return `${Math.floor(amount / 3600)}:${twoDigits(amount / 60)}:${twoDigits(amount)}`;
}

function show(shell: Shell, [name, resource, measure]: NamedLimit, isHard: boolean): void {
  print(shell, `${name.padEnd(16)}${described(limitOf(shell, resource)[isHard ? 'hard' : 'soft'], measure)}\n`);
}

function limit(shell: Shell, call: BuiltinCall): number {
  const flags = parseFlags(shell, call, { letters: 'hs' });
  const { operands } = flags;
  const isHard = flags.has('h');
  if (operands.length === 0 && !flags.has('s')) for (const named of LIMITS) show(shell, named, isHard);
  let status = 0;
  for (let index = 0; index < operands.length; index += 2) {
    const named = limitNamed(operands[index]);
    if (index + 1 === operands.length) {
      show(shell, named, isHard);
      break;
    }
    const [, resource, measure] = named;
    const amount = amountOf(operands[index + 1], measure);
    const change = isHard ? { hard: amount, soft: Math.min(amount, limitOf(shell, resource).soft) } : { soft: amount };
    if (changeLimit(shell, resource, change))
      status = complain(shell, isHard ? "can't raise hard limits" : 'limit exceeds hard limit');
  }
  return status;
}

function unlimit(shell: Shell, call: BuiltinCall): number {
  const flags = parseFlags(shell, call, { letters: 'hs' });
  let status = 0;
  for (const [, resource] of flags.operands.length > 0 ? flags.operands.map(limitNamed) : LIMITS) {
    const change = flags.has('h') ? { hard: Infinity } : { soft: limitOf(shell, resource).hard };
    if (changeLimit(shell, resource, change)) status = complain(shell, "can't remove hard limits");
  }
  return status;
}

export const limitBuiltins: Builtin[] = [
  { name: 'limit', rule: 'hasZshBuiltins', run: limit },
  { name: 'unlimit', rule: 'hasZshBuiltins', run: unlimit },
];
