import type { Exit, Handle, System } from '../../../interpreter/base/system';
import type { RunningShell, RunResult } from '../../../interpreter/run/request';
import type { Job } from '../protocol';

/** Runs an installed shell on the same kind of descriptors as the interpreter would get. */
export function runProgram(
  system: System,
  { path, argv }: { path: string; argv: string[] },
  { environment, directory }: Job,
  descriptors: Map<number, Handle>,
): RunningShell {
  const child = system.spawn({
    path,
    argv,
    environment: Object.entries(environment).map(([name, value]) => `${name}=${value}`),
    directory,
    umask: 0o022,
    descriptors,
    ignoredSignals: [],
  });
  for (const handle of descriptors.values()) handle.close();

  async function wait(): Promise<RunResult> {
    let exit: Exit | undefined;
    while (!(exit = child.exit())) await system.poll([{ kind: 'exit', child }], 100);
    return 'status' in exit ? exit : { status: 128 + (system.signals.get(exit.signal) ?? 0), signal: exit.signal };
  }

  const result = wait();
  return { result, idle: result.then(() => undefined), stop: () => child.kill('KILL') };
}
