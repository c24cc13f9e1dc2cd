import { hostname, release, userInfo } from 'node:os';
import type { Identity } from '../../interpreter/base/system';

const IS_LINUX = process.platform === 'linux';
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
        return userInfo().username;
      } catch {
        // In a container the user may have no entry.
        return process.env.USER ?? '';
      }
    },
    hostName: hostname(),
    osType: IS_LINUX ? 'linux-gnu' : process.platform === 'win32' ? 'msys' : `${process.platform}${release()}`,
    machine: MACHINES[process.arch] ?? process.arch,
  };
}
