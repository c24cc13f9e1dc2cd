// The C library, for what Node does not offer: real pipes, posix_spawn, poll. It is loaded on first use, because
// that takes longer than many scripts do.
import { constants } from 'node:os';
import type * as Koffi from 'koffi';
import { errorOfNumber } from '../errors';
import { lateImport } from '../late-import';

export const IS_LINUX = process.platform === 'linux';
export const { EAGAIN, EINTR } = constants.errno;

// Values from <poll.h>, <fcntl.h> and <sys/ioctl.h>. Where Linux and macOS differ, Linux comes first.
export const POLLIN = 1;
export const POLLOUT = 4;
export const POLLERR = 8;
export const POLLHUP = 16;
export const F_SETFD = 2;
export const F_GETFL = 3;
export const F_SETFL = 4;
export const FIONREAD = IS_LINUX ? 0x541b : 0x4004667f;
/** How much a pipe that polls as writable takes without blocking. */
export const PIPE_BUF = IS_LINUX ? 4096 : 512;

const SIGNATURES = {
  read: 'intptr_t read(int, void *, size_t)',
  write: 'intptr_t write(int, const void *, size_t)',
  close: 'int close(int)',
  lseek: 'int64_t lseek(int, int64_t, int)',
  pipe: 'int pipe(void *)',
  poll: IS_LINUX ? 'int poll(void *, unsigned long, int)' : 'int poll(void *, unsigned int, int)',
  select: 'int select(int, void *, void *, void *, void *)',
  // These two are variadic, which changes how arguments are passed on Apple's processors.
  fcntl: 'int fcntl(int, int, ...)',
  ioctl: 'int ioctl(int, unsigned long, ...)',
  isatty: 'int isatty(int)',
  tcgetattr: 'int tcgetattr(int, void *)',
  tcsetattr: 'int tcsetattr(int, int, const void *)',
  waitpid: 'int waitpid(int, void *, int)',
  signal: 'intptr_t signal(int, intptr_t)',
  sigaction: 'int sigaction(int, const void *, void *)',
  sigfillset: 'int sigfillset(void *)',
  sigdelset: 'int sigdelset(void *, int)',
  getrlimit: 'int getrlimit(int, void *)',
  getrusage: 'int getrusage(int, void *)',
  getpwnam: 'void *getpwnam(const char *)',
  getgrnam: 'void *getgrnam(const char *)',
  spawn: 'int posix_spawn(void *, const void *, const void *, const void *, const void *, const void *)',
  actionsInit: 'int posix_spawn_file_actions_init(void *)',
  actionsDestroy: 'int posix_spawn_file_actions_destroy(void *)',
  addDup: 'int posix_spawn_file_actions_adddup2(void *, int, int)',
  addClose: 'int posix_spawn_file_actions_addclose(void *, int)',
  addChdir: 'int posix_spawn_file_actions_addchdir_np(void *, const void *)',
  addFchdir: 'int posix_spawn_file_actions_addfchdir_np(void *, int)',
  attributesInit: 'int posix_spawnattr_init(void *)',
  setFlags: 'int posix_spawnattr_setflags(void *, short)',
  setSignalDefaults: 'int posix_spawnattr_setsigdefault(void *, const void *)',
  setSignalMask: 'int posix_spawnattr_setsigmask(void *, const void *)',
  // Linux only.
  pipe2: 'int pipe2(void *, int)',
  tee: 'intptr_t tee(int, int, size_t, unsigned int)',
  memfdCreate: 'int memfd_create(const char *, unsigned int)',
  syscall: 'long syscall(long, long, long)',
};

type Call = (...args: unknown[]) => number;

let loaded: { koffi: typeof Koffi; library: Koffi.LibraryHandle } | undefined;

function load(): NonNullable<typeof loaded> {
  if (loaded) return loaded;
  const koffi = lateImport('koffi');
  return (loaded = { koffi, library: koffi.load(IS_LINUX ? null : '/usr/lib/libSystem.B.dylib') });
}

export function ffi(): typeof Koffi {
  return load().koffi;
}

/** Each function replaces itself with the real one when it is first called. */
export const libc = {} as Record<keyof typeof SIGNATURES, Call>;
for (const name of Object.keys(SIGNATURES) as (keyof typeof SIGNATURES)[]) {
  libc[name] = (...args) => (libc[name] = load().library.func(SIGNATURES[name]) as Call)(...args);
}

export function errno(): number {
  return load().koffi.errno();
}

export function checked(result: number): number {
  if (result < 0) throw errorOfNumber(errno());
  return result;
}

const pair = new Int32Array(2);

/** The read and write descriptors of a new pipe, which programs do not inherit. */
export function openPipe(): [number, number] {
  const O_CLOEXEC = 0o2000000;
  const FD_CLOEXEC = 1;
  checked(IS_LINUX ? libc.pipe2(pair, O_CLOEXEC) : libc.pipe(pair));
  if (!IS_LINUX) for (const descriptor of pair) libc.fcntl(descriptor, F_SETFD, 'int', FD_CLOEXEC);
  return [pair[0], pair[1]];
}
