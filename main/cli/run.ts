// `nacre run`: be the shell. This file's bundle is all that such a run loads, so it imports as little as it can.
import { existsSync, fstatSync, readFileSync, writeSync, type Stats } from 'node:fs';
import { delimiter } from 'node:path';
import { runShell, type RunRequest, type RunResult } from '../../interpreter';
import { decode } from '../../interpreter/base/bytes';
import { SystemError, type Handle } from '../../interpreter/base/system';
import { createSystem, type HostSystem } from '../system';
import { translated } from '../system/errors';
import { nativePath } from '../system/files';
import { parseRunArguments, RUN_HELP, RunUsageError, type RunArguments } from './run-arguments';
import { ownArguments, ownEnvironment } from './process-text';
import { detectDialect } from '../../interpreter/dialect/detect';
import { INVOCATION } from '../../interpreter/dialect/invocation';

const USAGE_STATUS = 2;
/** Descriptors that a caller's redirections can have opened for us. */
const INHERITABLE = [3, 4, 5, 6, 7, 8, 9];

export async function runCommand(args: string[]): Promise<number> {
  let parsed: RunArguments;
  try {
    parsed = parseRunArguments(ownArguments(args));
  } catch (error) {
    if (!(error instanceof RunUsageError)) throw error;
    return complain(error.message, error.status);
  }
  if (parsed.wantsHelp) {
    writeSync(1, RUN_HELP);
    return 0;
  }
  const system = createSystem({ tools: parsed.tools });
  let script: RunRequest['script'];
  try {
    script = loadScript(parsed);
  } catch (error) {
    if (!(error instanceof SystemError)) throw error;
    // A shell reads its options first, and a bad one may have left its value to be taken for the file.
    const refusal = parsed.setArguments.length > 0 ? await runWith(parsed, system, { kind: 'command', text: '' }) : 0;
    return (
      refusal ||
      complain(
        `${parsed.file}: ${error.message}`,
        parsed.dialect === 'sh' ? USAGE_STATUS : error.code === 'ENOENT' || parsed.dialect === 'zsh' ? 127 : 126,
      )
    );
  }
  return runWith(parsed, system, script);
}

async function runWith(parsed: RunArguments, system: HostSystem, script: RunRequest['script']): Promise<number> {
  const dialect = parsed.dialect ?? detectDialect(script.kind === 'stdin' ? '' : script.text, parsed.file ?? '');
  const isBinary = script.kind === 'file' && /^[^\n]{0,80}\0/.test(script.text);
  if (isBinary && (dialect === 'bash' || dialect === 'ksh'))
    return complain(`${parsed.file}: cannot execute binary file`, 126);
  const umask = process.umask(0);
  process.umask(umask);
  const shell = runShell({
    system,
    dialect,
    script,
    name: parsed.name ?? dialect,
    args: parsed.args,
    setArguments: parsed.setArguments,
    options: parsed.options,
    limits: parsed.limits,
    environment: ownEnvironment(),
    directory: system.startingDirectory(),
    umask,
    descriptors: inheritedDescriptors(system),
    // Node would open its debugger on this one.
    caughtSignals: ['USR1'],
  });
  const result = await shell.result;
  if (!result.signal) await shell.idle;
  return conclude(result, parsed.name ?? dialect);
}

/** bash and ksh look on PATH for a script that is not in the current folder. */
function onPath(file: string): string {
  const candidates = [file, ...(process.env.PATH ?? '').split(delimiter).map((folder) => `${folder}/${file}`)];
  return candidates.find((path) => existsSync(nativePath(path))) ?? file;
}

function loadScript({ command, file, dialect }: RunArguments): RunRequest['script'] {
  if (command !== undefined) return { kind: 'command', text: command };
  if (file === undefined) return { kind: 'stdin' };
  const isSearched = !file.includes('/') && INVOCATION[dialect ?? 'bash'].searchesForScript;
  return { kind: 'file', text: decode(translated(() => readFileSync(nativePath(isSearched ? onPath(file) : file)))) };
}

/**
 * Node takes the lowest free numbers for its own use before any of our code runs. They are event queues, and
 * pipes with both ends here, which tells them from what the caller opened.
 */
function inheritedDescriptors(system: HostSystem): Map<number, Handle> {
  const statusOf = (descriptor: number): Stats | undefined => {
    try {
      return fstatSync(descriptor);
    } catch {
      return undefined;
    }
  };
  const isCallers = (descriptor: number): boolean => {
    const status = statusOf(descriptor);
    if (!status?.isFIFO()) return !!status && (status.isFile() || status.isCharacterDevice());
    for (let other = 3; other < 24; other++)
      if (other !== descriptor && statusOf(other)?.ino === status.ino) return false;
    return true;
  };
  const descriptors = [0, 1, 2, ...(process.platform === 'linux' ? INHERITABLE.filter(isCallers) : [])];
  return new Map(descriptors.map((descriptor) => [descriptor, system.adopt(descriptor)]));
}

function conclude({ status, signal, stopped }: RunResult, name: string): number {
  if (stopped) return complain(`${name}: line ${stopped.line}: ${stopped.message}`, status);
  // Dying of the signal lets the caller see it, as it would with a real shell. Node ignores PIPE and keeps USR1.
  if (signal && signal !== 'PIPE' && signal !== 'USR1' && process.platform !== 'win32') {
    process.removeAllListeners(`SIG${signal}`);
    process.kill(process.pid, `SIG${signal}`);
  }
  return status;
}

function complain(message: string, status: number): number {
  writeSync(2, `nacre: ${message}\n`);
  return status;
}
