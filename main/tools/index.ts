// Nacre's portable tools: programs that run inside the engine, where a machine has none or must not run its own.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { UnsupportedError } from '../../interpreter/base/limits';
import { SystemError, type Child, type Exit, type SpawnRequest } from '../../interpreter/base/system';
import { systemError } from '../system/errors';
import type { SystemSettings } from '../system/host-system';
import type { SharedHandle } from '../system/portable/shared-handle';
import { Signalled, ToolContext, ToolError, type Machine, type Tool } from './context';
import { findGitTools, gitTool } from './git-for-windows';
import { launcherTools } from './launchers';
import { LIBRARY_TOOLS, runLibraryTool } from './library';
import { od } from './od';
import { streamTools } from './streams';
import { tr } from './tr';

/** Above the ids of real processes and of subshells. */
const FIRST_PID = 2 ** 24;
/** Linux's limits for one argument and for all, kept so that a script fails in the same place on every system. */
const LONGEST_ARGUMENT = 128 * 1024;
const LONGEST_LIST = 2 * 1024 * 1024;
const POINTER_SIZE = 8;
const HARMLESS_SIGNALS = ['0', 'CHLD', 'CONT', 'URG', 'WINCH'];

/** Every Unix has these, so a script that uses one has made no mistake. */
const MISSING_TOOLS =
  'bc cksum cmp dd df expr getconf gzip hostname id mkfifo nohup ps realpath split stty tar timeout tput tty uname which whoami'.split(
    ' ',
  );

export class Tools {
  private readonly portable = new Map<string, Tool>([
    ...LIBRARY_TOOLS.map((name): [string, Tool] => [name, runLibraryTool]),
    ...Object.entries({ ...streamTools, ...launcherTools, od, tr }),
  ]);
  private readonly gitFolder: string | undefined;
  private readonly running = new Map<number, Child>();
  private nextPid = FIRST_PID;

  constructor(
    private readonly machine: Machine,
    settings: SystemSettings,
  ) {
    this.gitFolder = settings.tools === 'machine' ? findGitTools() : undefined;
  }

  has(name: string): boolean {
    return this.portable.has(name) || MISSING_TOOLS.includes(name) || this.gitProgram(name) !== undefined;
  }

  private gitProgram(name: string): string | undefined {
    const program = this.gitFolder && /^[\w.+-]+$/.test(name) ? join(this.gitFolder, `${name}.exe`) : undefined;
    return program && existsSync(program) ? program : undefined;
  }

  signal(pid: number, signal: string): boolean {
    this.running.get(pid)?.kill(signal);
    return this.running.has(pid);
  }

  start(request: SpawnRequest): Child {
    const sizes = request.argv.map((argument) => argument.length + 1);
    const total = sizes.reduce((sum, size) => sum + size + POINTER_SIZE, 0);
    if (total > LONGEST_LIST || sizes.some((size) => size > LONGEST_ARGUMENT)) throw systemError('E2BIG');
    const name = this.machine.files.toolAt(request.path);
    if (name === undefined) return this.start(this.throughInterpreter(request));
    const program = this.gitProgram(name);
    const tool = program ? gitTool(program) : this.portable.get(name);
    if (!tool) throw new UnsupportedError(`\`${name}\` among its portable tools`);
    const context = new ToolContext(name, request, this.machine);
    const handles = [...request.descriptors.values()].map((handle) => (handle as SharedHandle).hold());
    let ending: Exit | undefined;
    const child: Child = {
      pid: this.nextPid++,
      portable: !program,
      exit: () => ending,
      kill: (signal) => {
        if (HARMLESS_SIGNALS.includes(signal) || request.ignoredSignals.includes(signal)) return;
        context.aborter.abort(new Signalled(signal));
        this.machine.activity.changed();
      },
    };
    this.running.set(child.pid, child);
    void runToEnd(context, tool).then((exit) => {
      ending = exit;
      context.aborter.abort(new Signalled('KILL'));
      this.running.delete(child.pid);
      for (const handle of handles) handle.close();
      this.machine.activity.changed();
    });
    return child;
  }

  /** The request for the tool that a file's `#!` line names. */
  private throughInterpreter(request: SpawnRequest): SpawnRequest {
    const { files } = this.machine;
    if (!files.stat(request.path)) throw systemError('ENOENT');
    if (!files.canAccess(request.path, 'execute')) throw systemError('EACCES');
    const line = files.firstLine(request.path);
    if (line.includes('\0')) throw new UnsupportedError("running the machine's programs with portable tools");
    const [, interpreter, argument] = /^#![ \t]*([^ \t\n]+)[ \t]*([^\n]*)/.exec(line) ?? [];
    if (!interpreter) throw systemError('ENOEXEC');
    if (!files.toolAt(interpreter)) throw systemError('ENOENT');
    const script = request.argv[0].includes('/') ? request.argv[0] : request.path;
    return {
      ...request,
      path: interpreter,
      argv: [interpreter, ...(argument ? [argument] : []), script, ...request.argv.slice(1)],
    };
  }
}

async function runToEnd(context: ToolContext, tool: Tool): Promise<Exit> {
  try {
    return { status: await tool(context) };
  } catch (error) {
    const cause: unknown = context.aborter.signal.reason ?? error;
    if (cause instanceof Signalled) return { signal: cause.signal };
    await context.complain(error instanceof Error ? error.message : String(error)).catch(() => {});
    return { status: error instanceof ToolError ? error.status : error instanceof SystemError ? 1 : 2 };
  }
}
