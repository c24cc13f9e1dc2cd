import type { Resource } from '../../../base/system';
import type { PerDialect } from '../../dialects';

/** A line of `ulimit -a`, without its value. */
export type LimitLine = readonly [letter: string, resource: Resource, label: string];

const bash = (letter: string, resource: Resource, name: string, unit = ''): LimitLine => {
  const detail = `(${unit && `${unit}, `}-${letter})`;
  return [letter, resource, name + detail.padStart(40 - name.length)];
};
const ksh = (letter: string, resource: Resource, name: string): LimitLine => [
  letter,
  resource,
  `${name.padEnd(39)} (-${letter}) `,
];
const sh = (letter: string, resource: Resource, name: string): LimitLine => [letter, resource, name.padEnd(20)];
const zsh = (letter: string, resource: Resource, name: string): LimitLine => [
  letter,
  resource,
  `-${letter}: ${name}`.padEnd(35),
];

export const LIMIT_LINES: PerDialect<() => readonly LimitLine[]> = {
  sh: () => [
    sh('t', 'cpu', 'time(seconds)'),
    sh('f', 'fileSize', 'file(blocks)'),
    sh('d', 'data', 'data(kbytes)'),
    sh('s', 'stack', 'stack(kbytes)'),
    sh('c', 'core', 'coredump(blocks)'),
    sh('m', 'residentSet', 'memory(kbytes)'),
    sh('l', 'lockedMemory', 'locked memory(kbytes)'),
    sh('p', 'processes', 'process'),
    sh('n', 'openFiles', 'nofiles'),
    sh('v', 'addressSpace', 'vmemory(kbytes)'),
  ],
  bash: () => [
    bash('c', 'core', 'core file size', 'blocks'),
    bash('d', 'data', 'data seg size', 'kbytes'),
    bash('f', 'fileSize', 'file size', 'blocks'),
    bash('l', 'lockedMemory', 'max locked memory', 'kbytes'),
    bash('m', 'residentSet', 'max memory size', 'kbytes'),
    bash('n', 'openFiles', 'open files'),
    bash('s', 'stack', 'stack size', 'kbytes'),
    bash('t', 'cpu', 'cpu time', 'seconds'),
    bash('u', 'processes', 'max user processes'),
    bash('v', 'addressSpace', 'virtual memory', 'kbytes'),
  ],
  ksh: () => [
    ksh('M', 'addressSpace', 'address space limit (Kibytes)'),
    ksh('c', 'core', 'core file size (blocks)'),
    ksh('t', 'cpu', 'cpu time (seconds)'),
    ksh('d', 'data', 'data size (Kibytes)'),
    ksh('f', 'fileSize', 'file size (blocks)'),
    ksh('l', 'lockedMemory', 'locked address space (Kibytes)'),
    ksh('n', 'openFiles', 'nofile'),
    ksh('u', 'processes', 'nproc'),
    ksh('m', 'residentSet', 'max memory size (Kibytes)'),
    ksh('s', 'stack', 'stack size (Kibytes)'),
    ksh('v', 'addressSpace', 'process size (Kibytes)'),
  ],
  zsh: () => [
    zsh('t', 'cpu', 'cpu time (seconds)'),
    zsh('f', 'fileSize', 'file size (blocks)'),
    zsh('d', 'data', 'data seg size (kbytes)'),
    zsh('s', 'stack', 'stack size (kbytes)'),
    zsh('c', 'core', 'core file size (blocks)'),
    zsh('m', 'residentSet', 'resident set size (kbytes)'),
    zsh('u', 'processes', 'processes'),
    zsh('n', 'openFiles', 'file descriptors'),
    zsh('l', 'lockedMemory', 'locked-in-memory size (kbytes)'),
    zsh('v', 'addressSpace', 'address space (kbytes)'),
  ],
};

/** The letters of limits that only some systems have. */
export const OTHER_LIMITS: PerDialect<string> = { sh: 'rw', bash: 'eipqrxR', ksh: 'beikpqrwxPRTV', zsh: 'eiqrxN' };

export const BAD_LIMIT = {
  sh: 'bad number',
  bash: '{0}: invalid number',
  ksh: '{0}: parameter not set',
  zsh: 'invalid number: {0}',
};

export const LIMIT_REFUSED = {
  sh: 'error setting limit ({1})',
  bash: '{2}: cannot modify limit: {1}',
  ksh: '{0}: limit exceeded [{1}]',
  zsh: 'setrlimit failed: {1:lower}',
};
