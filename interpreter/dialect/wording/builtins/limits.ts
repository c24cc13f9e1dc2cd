import type { Resource } from '../../../base/system';
import type { PerDialect } from '../../dialects';

/** What a line shows: a limit, a size that cannot be changed, or a limit that Linux lacks. */
type Subject = Resource | number | undefined;

/** A line of `ulimit -a`, without its value. */
export type LimitLine = readonly [letter: string, subject: Subject, label: string];

const bash = (letter: string, subject: Subject, name: string, unit = ''): LimitLine => {
  const detail = `(${unit && `${unit}, `}-${letter})`;
  return [letter, subject, `${name.padEnd(20)} ${detail.padStart(19)}`];
};
const ksh = (letter: string, subject: Subject, name: string): LimitLine => [
  letter,
  subject,
  `${name.padEnd(39)} (-${letter}) `,
];
const sh = (letter: string, subject: Subject, name: string): LimitLine => [letter, subject, name.padEnd(20)];
const zsh = (letter: string, subject: Subject, name: string): LimitLine => [
  letter,
  subject,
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
    sh('w', 'fileLocks', 'locks'),
    sh('r', 'realTimePriority', 'rtprio'),
  ],
  bash: () => [
    bash('R', 'realTime', 'real-time non-blocking time', 'microseconds'),
    bash('c', 'core', 'core file size', 'blocks'),
    bash('d', 'data', 'data seg size', 'kbytes'),
    bash('e', 'nice', 'scheduling priority'),
    bash('f', 'fileSize', 'file size', 'blocks'),
    bash('i', 'pendingSignals', 'pending signals'),
    bash('l', 'lockedMemory', 'max locked memory', 'kbytes'),
    bash('m', 'residentSet', 'max memory size', 'kbytes'),
    bash('n', 'openFiles', 'open files'),
    bash('p', 8, 'pipe size', '512 bytes'),
    bash('q', 'messageQueues', 'POSIX message queues', 'bytes'),
    bash('r', 'realTimePriority', 'real-time priority'),
    bash('s', 'stack', 'stack size', 'kbytes'),
    bash('t', 'cpu', 'cpu time', 'seconds'),
    bash('u', 'processes', 'max user processes'),
    bash('v', 'addressSpace', 'virtual memory', 'kbytes'),
    bash('x', 'fileLocks', 'file locks'),
  ],
  ksh: () => [
    ksh('M', 'addressSpace', 'address space limit (Kibytes)'),
    ksh('c', 'core', 'core file size (blocks)'),
    ksh('t', 'cpu', 'cpu time (seconds)'),
    ksh('d', 'data', 'data size (Kibytes)'),
    ksh('f', 'fileSize', 'file size (blocks)'),
    ksh('k', undefined, 'kqueues'),
    ksh('x', 'fileLocks', 'locks'),
    ksh('l', 'lockedMemory', 'locked address space (Kibytes)'),
    ksh('q', 'messageQueues', 'message queue size (Kibytes)'),
    ksh('e', 'nice', 'nice'),
    ksh('n', 'openFiles', 'nofile'),
    ksh('V', undefined, 'novmon'),
    ksh('u', 'processes', 'nproc'),
    ksh('P', undefined, 'npts'),
    ksh('p', 4096, 'pipe buffer size (bytes)'),
    ksh('m', 'residentSet', 'max memory size (Kibytes)'),
    ksh('r', 'realTimePriority', 'rtprio'),
    ksh('R', 'realTime', 'max time before blocking (microseconds)'),
    ksh('b', 4096, 'socket buffer size (bytes)'),
    ksh('i', 'pendingSignals', 'sigpend'),
    ksh('s', 'stack', 'stack size (Kibytes)'),
    ksh('w', undefined, 'swap size (Kibytes)'),
    ksh('T', undefined, 'threads'),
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
    zsh('x', 'fileLocks', 'file locks'),
    zsh('i', 'pendingSignals', 'pending signals'),
    zsh('q', 'messageQueues', 'bytes in POSIX msg queues'),
    zsh('e', 'nice', 'max nice'),
    zsh('r', 'realTimePriority', 'max rt priority'),
    zsh('N 15', 'realTime', 'rt cpu time (microseconds)'),
  ],
};

export const FIXED_LIMIT = { bash: '{0}: cannot modify limit: Invalid argument', ksh: '{0}: is read only' };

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
