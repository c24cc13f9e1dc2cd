import os from 'node:os';
import type { Identity } from '../../../interpreter/base/system';
import { ffi, IS_LINUX, libc } from './libc';

const MACHINES: Readonly<Record<string, string>> = { x64: 'x86_64', arm64: IS_LINUX ? 'aarch64' : 'arm64' };

/** What needs a look-up is found only when it is asked for. */
export function identity(): Identity {
  return {
    pid: process.pid,
    parentPid: process.ppid,
    uid: process.getuid?.() ?? 0,
    effectiveUid: process.geteuid?.() ?? 0,
    gid: process.getgid?.() ?? 0,
    effectiveGid: process.getegid?.() ?? 0,
    get groups() {
      return process.getgroups?.() ?? [];
    },
    get userName() {
      try {
        return os.userInfo().username;
      } catch {
        // In a container the user may have no entry.
        return process.env.USER ?? '';
      }
    },
    hostName: os.hostname(),
    osType: IS_LINUX ? 'linux-gnu' : `${process.platform}${os.release()}`,
    machine: MACHINES[process.arch] ?? process.arch,
  };
}

export function homeOf(user: string): string | undefined {
  // The offset of pw_dir in `struct passwd`; macOS has two more fields before it.
  const HOME_OFFSET = IS_LINUX ? 32 : 48;
  const entry = libc.getpwnam(user);
  return entry ? (ffi().decode(entry, HOME_OFFSET, 'const char *') as string) : undefined;
}
