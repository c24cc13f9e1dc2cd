import { join } from 'node:path';
import { findExecutable } from '../files/paths';
import { engineEnvironment, readablePaths, type Runtime } from './runtime';
import type { Sandbox } from './types';

// Paths reach the profile as parameters, so no name needs quoting.
function profile(readableCount: number): string {
  const readable = Array.from({ length: readableCount }, (_, index) => `(subpath (param "READ_${index}"))`);
  return `(version 1)
(deny default)
(allow process-exec process-fork sysctl-read file-read-metadata)
(allow signal (target same-sandbox))
(allow process-info* (target same-sandbox))
(allow mach-lookup (global-name "com.apple.system.opendirectoryd.libinfo"))
(allow file-read* file-map-executable (literal "/") ${readable.join(' ')})
(deny file-read-data (subpath "/System/Volumes/Data"))
(allow file-read* file-write* file-map-executable (subpath (param "SCRATCH")))
(allow file-read* (literal "/dev") (literal "/dev/random") (literal "/dev/urandom"))
(allow file-read* file-write-data file-ioctl
  (literal "/dev/null") (literal "/dev/zero") (literal "/dev/tty") (literal "/dev/dtracehelper")
  (subpath "/dev/fd") (literal (param "TERMINAL")))`;
}

/** macOS's own sandbox, with all denied that the profile does not name. */
export function sandboxExec(runtime: Runtime): Sandbox {
  const program = findExecutable('sandbox-exec', ['/usr/bin']);
  if (!program) throw new Error('/usr/bin/sandbox-exec is missing');
  const readable = readablePaths(runtime);
  return {
    kind: 'sandbox-exec',
    keepsOrphans: false,
    command: (root, paths, terminal = '/dev/null') => ({
      program,
      args: [
        ...readable.flatMap((path, index) => ['-D', `READ_${index}=${path}`]),
        ...['-D', `SCRATCH=${root}`, '-D', `TERMINAL=${terminal}`, '-p', profile(readable.length)],
        ...[runtime.executable, join(runtime.dist, 'engine.cjs')],
      ],
      environment: engineEnvironment(runtime.modules, paths.temporary),
      paths,
    }),
  };
}
