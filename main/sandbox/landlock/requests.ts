// Landlock does not cover a file's mode, owner and times, nor signals before Linux 6.12. Those calls come here.
import { chmodSync, chownSync, closeSync, constants, openSync, readlinkSync, readSync } from 'node:fs';
import { isWithin } from '../../files/paths';
import { descendantsOf } from '../processes';
import { numberOf, type SystemCall } from '../seccomp';
import { call, O_PATH } from './libc';

export interface Request {
  pid: number;
  number: number;
  args: bigint[];
}

/** `done`: made here on the caller's behalf. `proceed`: the kernel may make it. A refusal is thrown. */
export type Verdict = 'done' | 'proceed';

const AT_FDCWD = -100;
const AT_SYMLINK_NOFOLLOW = 0x100;
const AT_EMPTY_PATH = 0x1000;
const PATH_MAX = 4096;

/** Which arguments name the file, and where those that say what to do with it begin. */
interface FileCall {
  change: 'mode' | 'owner' | 'times';
  descriptor?: number;
  path?: number;
  values: number;
  flags?: number;
  keepsLink?: boolean;
}

const FILE_CALLS: Partial<Record<SystemCall, FileCall>> = {
  chmod: { change: 'mode', path: 0, values: 1 },
  fchmod: { change: 'mode', descriptor: 0, values: 1 },
  fchmodat: { change: 'mode', descriptor: 0, path: 1, values: 2 },
  fchmodat2: { change: 'mode', descriptor: 0, path: 1, values: 2, flags: 3 },
  chown: { change: 'owner', path: 0, values: 1 },
  lchown: { change: 'owner', path: 0, values: 1, keepsLink: true },
  fchown: { change: 'owner', descriptor: 0, values: 1 },
  fchownat: { change: 'owner', descriptor: 0, path: 1, values: 2, flags: 4 },
  utimensat: { change: 'times', descriptor: 0, path: 1, values: 2, flags: 3 },
};
const SIGNAL_CALLS: SystemCall[] = ['kill', 'tkill', 'tgkill', 'rt_sigqueueinfo', 'rt_tgsigqueueinfo'];

export const SUPERVISED_CALLS = [...(Object.keys(FILE_CALLS) as SystemCall[]), ...SIGNAL_CALLS, 'setpriority' as const];

const asInteger = (value: bigint): number => Number(BigInt.asIntN(32, value));

function refuse(code: string): never {
  throw Object.assign(new Error(code), { code });
}

function readMemory(pid: number, address: bigint, length: number): Buffer {
  const memory = openSync(`/proc/${pid}/mem`, 'r');
  try {
    const bytes = Buffer.alloc(length);
    readSync(memory, bytes, 0, length, address);
    return bytes;
  } finally {
    closeSync(memory);
  }
}

/** Opens the file that the caller means, so that what is checked is what is changed. */
function openTarget({ pid, args }: Request, shape: FileCall): number {
  const descriptor = shape.descriptor === undefined ? AT_FDCWD : asInteger(args[shape.descriptor]);
  const base = descriptor === AT_FDCWD ? `/proc/${pid}/cwd` : `/proc/${pid}/fd/${descriptor}`;
  const flags = shape.flags === undefined ? 0 : asInteger(args[shape.flags]);
  if (shape.path === undefined || args[shape.path] === 0n) return openSync(base, O_PATH);
  const [path] = readMemory(pid, args[shape.path], PATH_MAX).toString('latin1').split('\0');
  if (path === '') return flags & AT_EMPTY_PATH ? openSync(base, O_PATH) : refuse('ENOENT');
  const whole = path.startsWith('/')
    ? path.replace(/^\/(proc\/self|dev)\/fd\//, `/proc/${pid}/fd/`)
    : `${base}/${path}`;
  const keepsLink = shape.keepsLink || flags & AT_SYMLINK_NOFOLLOW;
  return openSync(Buffer.from(whole, 'latin1'), O_PATH | (keepsLink ? constants.O_NOFOLLOW : 0));
}

function changeFile(request: Request, shape: FileCall, writable: string[]): Verdict {
  const target = openTarget(request, shape);
  try {
    const path = `/proc/self/fd/${target}`;
    const real = readlinkSync(path);
    if (!real.startsWith('/') || !writable.some((folder) => isWithin(real, folder))) refuse('EPERM');
    const [first, second] = request.args.slice(shape.values);
    if (shape.change === 'mode') chmodSync(path, asInteger(first) & 0o7777);
    else if (shape.change === 'owner') chownSync(path, asInteger(first), asInteger(second));
    else call('utimensat', AT_FDCWD, Buffer.from(`${path}\0`), first && readMemory(request.pid, first, 32));
    return 'done';
  } finally {
    closeSync(target);
  }
}

/** Numbers are passed by value, so the caller cannot change them once they are checked. 0 is the caller itself. */
function checkTarget(target: number): Verdict {
  if (target === 0) return 'proceed';
  const family = descendantsOf(process.pid) ?? [];
  const isOurs = family.some(({ group, threads }) => (target < 0 ? group === -target : threads.includes(target)));
  return isOurs ? 'proceed' : refuse('ESRCH');
}

export function judge(request: Request, writable: string[]): Verdict {
  const name = SUPERVISED_CALLS.find((candidate) => numberOf(candidate) === request.number);
  const shape = name && FILE_CALLS[name];
  if (shape) return changeFile(request, shape, writable);
  const [first, second] = request.args.map(asInteger);
  if (name !== 'setpriority') return checkTarget(first);
  // Only of one process; the other kinds name a group, or all that the user runs.
  return first === 0 ? checkTarget(second) : refuse('EPERM');
}
