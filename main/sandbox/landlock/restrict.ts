// Landlock and seccomp bind the thread that asks for them, and what it starts. So a thread of its own does this, and ends.
import { closeSync, fstatSync, openSync } from 'node:fs';
import { attempt } from '../../files/errors';
import {
  ASK_SUPERVISOR,
  COMMON_RULES,
  compileFilter,
  NO_SUCH_CALL,
  NOT_PERMITTED,
  NOT_SUPPORTED,
  type FilterRule,
} from '../seccomp';
import { addressOf, call, libc, O_PATH, prctl } from './libc';
import { SUPERVISED_CALLS } from './requests';

export interface LandlockPlan {
  argv: string[];
  /** The descriptors that the engine inherits. */
  descriptors: number[];
  readable: string[];
  writable: string[];
  devices: string[];
}

export interface Started {
  pid: number;
  /** The descriptor on which supervised calls arrive. */
  listener: number;
}

const CREATE_RULESET = 444;
const ADD_RULE = 445;
const RESTRICT_SELF = 446;
const ASK_VERSION = 1;
const PATH_BENEATH = 1;

const EXECUTE = 1 << 0;
const WRITE_FILE = 1 << 1;
const READ_FILE = 1 << 2;
const READ_FOLDER = 1 << 3;
const MAKE_DEVICES = (1 << 6) | (1 << 11);
const TRUNCATE = 1 << 14;
const FILE_RIGHTS = EXECUTE | WRITE_FILE | READ_FILE | TRUNCATE;
/** Every right up to version 3, the first that covers truncating. */
const ALL_RIGHTS = (1 << 15) - 1;
const LEAST_VERSION = 3;
/** Abstract sockets and signals, from version 6. */
const ALL_SCOPES = 3n;

const PR_SET_NO_NEW_PRIVS = 38;
const SET_MODE_FILTER = 1;
const NEW_LISTENER = 8;
const F_SETFD = 2;
const F_SETOWN = 8;
const F_SETOWN_EX = 15;
const FS_IOC_SETFLAGS = 0x40086602;
const FS_IOC_FSSETXATTR = 0x401c5820;
const POSIX_SPAWN_SETSID = 0x80;

const RULES: FilterRule[] = [
  ...COMMON_RULES,
  { calls: SUPERVISED_CALLS, action: ASK_SUPERVISOR },
  { calls: ['socket'], action: NOT_PERMITTED },
  { calls: ['utime', 'utimes', 'futimesat', 'pidfd_send_signal', 'file_setattr'], action: NO_SUCH_CALL },
  { calls: ['setxattr', 'lsetxattr', 'fsetxattr', 'setxattrat'], action: NOT_SUPPORTED },
  { calls: ['removexattr', 'lremovexattr', 'fremovexattr', 'removexattrat'], action: NOT_SUPPORTED },
  { calls: ['ioctl'], action: NOT_PERMITTED, when: { argument: 1, is: [FS_IOC_SETFLAGS, FS_IOC_FSSETXATTR] } },
  { calls: ['fcntl'], action: NOT_PERMITTED, when: { argument: 1, is: [F_SETOWN, F_SETOWN_EX] } },
  { calls: ['prlimit64'], action: NOT_PERMITTED, when: { argument: 0, isNot: [0] } },
];

function allow(ruleset: number, path: string, rights: number): void {
  const descriptor = attempt(() => openSync(path, O_PATH));
  if (descriptor === undefined) return;
  const rule = Buffer.alloc(12);
  rule.writeUInt32LE(fstatSync(descriptor).isDirectory() ? rights : rights & FILE_RIGHTS);
  rule.writeInt32LE(descriptor, 8);
  call(ADD_RULE, ruleset, PATH_BENEATH, rule);
  closeSync(descriptor);
}

function restrictFiles(plan: LandlockPlan): void {
  const version = attempt(() => call(CREATE_RULESET, 0, 0, ASK_VERSION)) ?? 0;
  if (version === 0) throw new Error('this kernel has no Landlock');
  if (version < LEAST_VERSION) throw new Error('Landlock protects files fully only from Linux 6.2');
  const attributes = Buffer.alloc(24);
  attributes.writeUInt32LE(ALL_RIGHTS);
  if (version >= 6) attributes.writeBigUInt64LE(ALL_SCOPES, 16);
  const ruleset = call(CREATE_RULESET, attributes, attributes.length);
  for (const path of plan.readable) allow(ruleset, path, EXECUTE | READ_FILE | READ_FOLDER);
  for (const path of plan.devices) allow(ruleset, path, READ_FILE | WRITE_FILE | TRUNCATE);
  for (const path of plan.writable) allow(ruleset, path, ALL_RIGHTS & ~MAKE_DEVICES);
  call(RESTRICT_SELF, ruleset);
}

function filterCalls(): number {
  const filter = compileFilter(RULES);
  const program = Buffer.alloc(16);
  program.writeUInt16LE(filter.length / 8);
  program.writeBigUInt64LE(addressOf(filter), 8);
  return call('seccomp', SET_MODE_FILTER, NEW_LISTENER, program);
}

/** In a session of its own, so that `kill 0` cannot reach the supervisor. */
function spawnEngine({ argv, descriptors }: LandlockPlan): number {
  // Node has marked the channel and the terminal to be closed on exec.
  for (const descriptor of descriptors) call('fcntl', descriptor, F_SETFD, 0);
  const attributes = Buffer.alloc(512);
  libc.func('int posix_spawnattr_init(void *)')(attributes);
  libc.func('int posix_spawnattr_setflags(void *, short)')(attributes, POSIX_SPAWN_SETSID);
  const spawn = libc.func('int posix_spawn(void *, str, void *, void *, const char **, const char **)');
  const environment = Object.entries(process.env).map(([name, value]) => `${name}=${value}`);
  const pid = Buffer.alloc(4);
  const errno: number = spawn(pid, argv[0], null, attributes, [...argv, null], [...environment, null]);
  if (errno) throw new Error(`${argv[0]} could not be started (error ${errno})`);
  return pid.readInt32LE();
}

export function startRestricted(plan: LandlockPlan): Started {
  prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0);
  restrictFiles(plan);
  const listener = filterCalls();
  return { listener, pid: spawnEngine(plan) };
}
