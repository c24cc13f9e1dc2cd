import { join } from 'node:path';
import { bubblewrap } from './bubblewrap';
import type { LandlockPlan } from './landlock/restrict';
import { engineEnvironment, readablePaths, type Runtime } from './runtime';
import { sandboxExec } from './sandbox-exec';
import type { Sandbox, SandboxKind } from './types';

const DEVICES = ['/dev/null', '/dev/zero', '/dev/full', '/dev/random', '/dev/urandom', '/dev/tty'];

function landlock(runtime: Runtime): Sandbox {
  const readable = [...readablePaths(runtime), '/proc'];
  return {
    kind: 'landlock',
    keepsOrphans: true,
    command(_root, paths, terminal) {
      const plan: LandlockPlan = {
        argv: [runtime.executable, join(runtime.dist, 'engine.cjs')],
        descriptors: terminal ? [0, 1, 2, 3, 4] : [0, 1, 2, 3],
        readable,
        writable: [paths.home, paths.temporary],
        devices: terminal ? [...DEVICES, terminal] : DEVICES,
      };
      return {
        program: runtime.executable,
        args: [join(runtime.dist, 'landlock.cjs'), JSON.stringify(plan)],
        environment: engineEnvironment(runtime.modules, paths.temporary),
        paths,
        endsItself: true,
      };
    },
  };
}

function none(runtime: Runtime): Sandbox {
  return {
    kind: 'none',
    keepsOrphans: false,
    command: (_root, paths) => ({
      program: runtime.executable,
      args: [join(runtime.dist, 'engine.cjs')],
      environment: engineEnvironment(runtime.modules, paths.temporary),
      paths,
    }),
  };
}

/** Each throws, with the reason, where that sandbox cannot be had. */
export const SANDBOXES: Record<SandboxKind, (runtime: Runtime) => Sandbox> = {
  bubblewrap,
  landlock,
  'sandbox-exec': sandboxExec,
  none,
};

const BEST_FIRST: Partial<Record<NodeJS.Platform, SandboxKind[]>> = {
  linux: ['bubblewrap', 'landlock'],
  darwin: ['sandbox-exec'],
};

/** The sandboxes to try, or only the one that `wanted` names. */
export function kindsToTry(wanted: string | undefined): SandboxKind[] {
  if (!wanted) return BEST_FIRST[process.platform] ?? [];
  if (!Object.hasOwn(SANDBOXES, wanted)) {
    throw new Error(`NACRE_SANDBOX is "${wanted}"; it must be one of ${Object.keys(SANDBOXES).join(', ')}`);
  }
  return wanted === 'none' ? [] : [wanted as SandboxKind];
}
