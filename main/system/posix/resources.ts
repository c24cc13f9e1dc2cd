import type { CpuTimes, Resource, ResourceLimit, SpawnRequest } from '../../../interpreter/base/system';
import { IS_LINUX, libc } from './libc';

const onLinux = (id: number): number | undefined => (IS_LINUX ? id : undefined);

/** Each resource's RLIMIT number, and its unit and letters in the `ulimit` of /bin/sh, which may be bash or dash. */
const RESOURCES: Record<Resource, { id: number | undefined; letters: string; unit: number }> = {
  cpu: { id: 0, letters: 't', unit: 1 },
  fileSize: { id: 1, letters: 'f', unit: 512 },
  data: { id: 2, letters: 'd', unit: 1024 },
  stack: { id: 3, letters: 's', unit: 1024 },
  core: { id: 4, letters: 'c', unit: 512 },
  residentSet: { id: 5, letters: 'm', unit: 1024 },
  processes: { id: IS_LINUX ? 6 : 7, letters: 'up', unit: 1 },
  openFiles: { id: IS_LINUX ? 7 : 8, letters: 'n', unit: 1 },
  lockedMemory: { id: IS_LINUX ? 8 : 6, letters: 'l', unit: 1024 },
  addressSpace: { id: IS_LINUX ? 9 : 5, letters: 'v', unit: 1024 },
  fileLocks: { id: onLinux(10), letters: 'xw', unit: 1 },
  pendingSignals: { id: onLinux(11), letters: 'i', unit: 1 },
  messageQueues: { id: onLinux(12), letters: 'q', unit: 1 },
  nice: { id: onLinux(13), letters: 'e', unit: 1 },
  realTimePriority: { id: onLinux(14), letters: 'r', unit: 1 },
  realTime: { id: onLinux(15), letters: 'R', unit: 1 },
};

export function resourceLimit(resource: Resource): ResourceLimit {
  const { id } = RESOURCES[resource];
  if (id === undefined) return { soft: Infinity, hard: Infinity };
  const limits = new BigUint64Array(2);
  libc.getrlimit(id, limits);
  const [soft, hard] = Array.from(limits, (value) => (value >= 2n ** 63n - 1n ? Infinity : Number(value)));
  return { soft, hard };
}

/** posix_spawn cannot set limits, so /bin/sh sets them and then becomes the program. */
export function underResourceLimits(request: SpawnRequest): SpawnRequest {
  if (!request.resourceLimits?.size) return request;
  const commands = [...request.resourceLimits].flatMap(([resource, { soft, hard }]) => {
    const { letters, unit } = RESOURCES[resource];
    const amount = (value: number): string => (value === Infinity ? 'unlimited' : String(Math.floor(value / unit)));
    return [...letters].map((letter) => `ulimit -S -${letter} ${amount(soft)}; ulimit -H -${letter} ${amount(hard)}`);
  });
  const script = `{ ${commands.join('; ')}; } 2>/dev/null; exec "$@"`;
  return { ...request, path: '/bin/sh', argv: ['sh', '-c', script, 'sh', request.path, ...request.argv.slice(1)] };
}

export function cpuTimes(): CpuTimes {
  const RUSAGE_CHILDREN = -1;
  // `struct rusage` starts with two timevals, each 16 bytes.
  const usage = Buffer.alloc(256);
  libc.getrusage(RUSAGE_CHILDREN, usage);
  const milliseconds = (offset: number): number =>
    Number(usage.readBigInt64LE(offset)) * 1000 + usage.readInt32LE(offset + 8) / 1000;
  const own = process.cpuUsage();
  return {
    userMs: own.user / 1000,
    systemMs: own.system / 1000,
    childrenUserMs: milliseconds(0),
    childrenSystemMs: milliseconds(16),
  };
}

/** Each subshell has its own umask, but the process has only one. */
export function withUmask<T>(umask: number, work: () => T): T {
  const before = process.umask(umask);
  try {
    return work();
  } finally {
    if (before !== umask) process.umask(before);
  }
}
