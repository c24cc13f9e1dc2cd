// A seccomp filter for what mount namespaces and Landlock leave open.

/** Each system call's number on x86-64 and on arm64, which lacks the oldest. */
// prettier-ignore
const NUMBERS = {
  socket: [41, 198], socketpair: [53, 199], ioctl: [16, 29], fcntl: [72, 25],
  io_uring_setup: [425, 425], add_key: [248, 217], request_key: [249, 218], keyctl: [250, 219],
  ptrace: [101, 117], process_vm_writev: [311, 271], pidfd_getfd: [438, 438], pidfd_send_signal: [424, 424],
  shmget: [29, 194], shmat: [30, 196], shmctl: [31, 195], semget: [64, 190], semop: [65, 193], semctl: [66, 191],
  semtimedop: [220, 192], msgget: [68, 186], msgsnd: [69, 189], msgrcv: [70, 188], msgctl: [71, 187],
  mq_open: [240, 180], mq_unlink: [241, 181],
  prlimit64: [302, 261], setpriority: [141, 140],
  setxattr: [188, 5], lsetxattr: [189, 6], fsetxattr: [190, 7], setxattrat: [463, 463],
  removexattr: [197, 14], lremovexattr: [198, 15], fremovexattr: [199, 16], removexattrat: [466, 466],
  file_setattr: [469, 469],
  chmod: [90], fchmod: [91, 52], fchmodat: [268, 53], fchmodat2: [452, 452],
  chown: [92], lchown: [94], fchown: [93, 55], fchownat: [260, 54],
  utime: [132], utimes: [235], futimesat: [261], utimensat: [280, 88],
  kill: [62, 129], tkill: [200, 130], tgkill: [234, 131], rt_sigqueueinfo: [129, 138], rt_tgsigqueueinfo: [297, 240],
  seccomp: [317, 277], capset: [126, 91],
};

export type SystemCall = keyof typeof NUMBERS;

const ARCHITECTURES: Partial<Record<string, { column: number; audit: number }>> = {
  x64: { column: 0, audit: 0xc000003e },
  arm64: { column: 1, audit: 0xc00000b7 },
};
const architecture = ARCHITECTURES[process.arch];

export const CAN_FILTER = architecture !== undefined;

export function numberOf(call: SystemCall): number | undefined {
  return architecture && NUMBERS[call][architecture.column];
}

const ALLOW = 0x7fff0000;
const FAIL = 0x00050000;
export const ASK_SUPERVISOR = 0x7fc00000;
export const NOT_PERMITTED = FAIL | 1;
export const NO_SUCH_CALL = FAIL | 38;
export const NOT_SUPPORTED = FAIL | 95;

export interface FilterRule {
  calls: SystemCall[];
  action: number;
  /** Applies the action only when this argument, masked, is (or is not) one of the values. */
  when?: { argument: number; mask?: number; is?: number[]; isNot?: number[] };
}

const AF_INET = 2;
const AF_INET6 = 10;
const AF_NETLINK = 16;
const SOCK_STREAM = 1;
const SOCK_SEQPACKET = 5;

/** Sockets of the families that a network namespace holds in. */
export const NAMESPACED_SOCKETS_ONLY: FilterRule = {
  calls: ['socket'],
  action: NOT_PERMITTED,
  when: { argument: 0, isNot: [AF_INET, AF_INET6, AF_NETLINK] },
};

/** Ways to reach the user's other processes, or to keep something from one run to the next. */
export const COMMON_RULES: FilterRule[] = [
  // One of a pair of datagram sockets can still send to any other.
  {
    calls: ['socketpair'],
    action: NOT_PERMITTED,
    when: { argument: 1, mask: 0xf, isNot: [SOCK_STREAM, SOCK_SEQPACKET] },
  },
  { calls: ['io_uring_setup', 'add_key', 'request_key', 'keyctl', 'mq_open', 'mq_unlink'], action: NO_SUCH_CALL },
  { calls: ['shmget', 'shmat', 'shmctl', 'semget', 'semop', 'semctl', 'semtimedop'], action: NO_SUCH_CALL },
  { calls: ['msgget', 'msgsnd', 'msgrcv', 'msgctl'], action: NO_SUCH_CALL },
  { calls: ['ptrace', 'process_vm_writev', 'pidfd_getfd'], action: NOT_PERMITTED },
];

/** Classic BPF: an operation, how far to skip when true and when false, and a constant. */
type Instruction = [code: number, whenTrue: number, whenFalse: number, value: number];

const load = (offset: number): Instruction => [0x20, 0, 0, offset];
const mask = (bits: number): Instruction => [0x54, 0, 0, bits];
const ifEqual = (value: number, whenTrue: number, whenFalse: number): Instruction => [0x15, whenTrue, whenFalse, value];
const answer = (action: number): Instruction => [0x06, 0, 0, action];
const unlessAtLeast = (value: number, skip: number): Instruction => [0x35, 0, skip, value];

// Offsets in struct seccomp_data.
const NUMBER = 0;
const ARCHITECTURE = 4;
const ARGUMENTS = 16;
const X32_CALLS = 0x40000000;

function decide({ action, when }: FilterRule): Instruction[] {
  if (!when) return [answer(action)];
  const values = when.is ?? when.isNot ?? [];
  const [matched, unmatched] = when.is ? [action, ALLOW] : [ALLOW, action];
  return [
    load(ARGUMENTS + 8 * when.argument),
    mask(when.mask ?? 0xffffffff),
    ...values.map((value, index) => ifEqual(value, values.length - index, 0)),
    answer(unmatched),
    answer(matched),
  ];
}

/** The first rule that names a call decides it. Calls of another architecture all fail. */
export function compileFilter(rules: FilterRule[]): Buffer {
  if (!architecture) throw new Error(`there is no seccomp filter for ${process.arch}`);
  const program = [load(ARCHITECTURE), ifEqual(architecture.audit, 1, 0), answer(NO_SUCH_CALL)];
  program.push(load(NUMBER), unlessAtLeast(X32_CALLS, 1), answer(NO_SUCH_CALL));
  for (const rule of rules) {
    const body = decide(rule);
    for (const number of rule.calls.map(numberOf)) {
      if (number !== undefined) program.push(ifEqual(number, 0, body.length), ...body);
    }
  }
  program.push(answer(ALLOW));
  const bytes = Buffer.alloc(program.length * 8);
  program.forEach(([code, whenTrue, whenFalse, value], index) => {
    bytes.set([code, 0, whenTrue, whenFalse], index * 8);
    bytes.writeUInt32LE(value, index * 8 + 4);
  });
  return bytes;
}
