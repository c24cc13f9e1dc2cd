import { encode } from '../base/bytes';
import type { Span } from '../base/span';
import { SystemError } from '../base/system';
import type { Task } from '../base/task';
import { word, type Wording } from '../dialect/wording';
import { errorPrefix } from '../dialect/wording/prefix';
import type { ErrorTrace } from '../trace/events';
import type { OpenFile } from './descriptors';
import { RESOURCE_LIMITS } from './resource-limits';
import type { Shell } from './shell';

/** Never waits: what a full pipe cannot take goes out before the next command. The evaluator reports failures. */
export function print(shell: Shell, text: string, descriptor = 1): void {
  if (text === '') return;
  if (descriptor === 1) shell.tracer?.printed(text);
  const file = shell.descriptors.get(descriptor);
  if (file) writeTo(shell, file, encode(text));
  else if (descriptor !== 2) shell.writeFailure = 'Bad file descriptor';
}

export function writeTo(shell: Shell, file: OpenFile, bytes: Uint8Array): void {
  const limits = shell.recall(RESOURCE_LIMITS);
  if (limits.size > 0) bytes = withinSizeLimit(shell, file, bytes, limits.get('fileSize')?.soft ?? Infinity);
  file.backlog.push(bytes);
  if (writeBacklog(shell, file) || shell.unflushed.includes(file)) return;
  shell.unflushed.push(file.hold());
  shell.needsAttention = true;
}

/** What fits under `ulimit -f`, which the system would apply to a real shell's own writes. */
function withinSizeLimit(shell: Shell, { handle, endpoint }: OpenFile, bytes: Uint8Array, limit: number): Uint8Array {
  if (limit === Infinity || handle.status().type !== 'file') return bytes;
  const position =
    endpoint.kind === 'file' && endpoint.mode === 'append' ? handle.status().size : handle.seek(0, 'current');
  if (position + bytes.length <= limit) return bytes;
  shell.process.receive('XFSZ');
  if (!shell.process.isDying) shell.writeFailure = 'File too large';
  return bytes.subarray(0, Math.max(0, limit - position));
}

/** True when nothing is left to write. */
function writeBacklog(shell: Shell, { backlog, handle }: OpenFile): boolean {
  try {
    while (backlog.length > 0) {
      const written = handle.write(backlog[0]);
      if (written === backlog[0].length) backlog.shift();
      else if (written === 0) return false;
      else backlog[0] = backlog[0].subarray(written);
    }
  } catch (error) {
    if (!(error instanceof SystemError)) throw error;
    backlog.length = 0;
    if (error.code === 'EPIPE') shell.process.receive('PIPE');
    if (!shell.process.isDying) shell.writeFailure = error.message;
  }
  return true;
}

/** Waits until all that was printed is written. A builtin needs this only before it waits for something else. */
export function* flush(shell: Shell): Task<void> {
  for (let file; (file = shell.unflushed.shift()); file.release()) {
    while (!writeBacklog(shell, file) && !shell.process.isDying) {
      yield { kind: 'system', interest: { kind: 'writable', handle: file.handle } };
    }
  }
}

/** Prints a message as the real shell would: after the script's name, the line, and the running builtin's name. */
export function warn(shell: Shell, wording: Wording, ...values: (string | number)[]): void {
  report(shell, { kind: 'message', message: word(wording, shell.dialect, values), effect: 'fail' });
}

export function report(shell: Shell, error: ErrorTrace): void {
  shell.tracer?.failed(error);
  const { dialect, scriptName, input, at, builtinName, frame } = shell;
  const replacesShell = (error.kind === 'not-found' || error.kind === 'not-executable') && isLastCommand(shell);
  print(
    shell,
    `${errorPrefix(dialect, { scriptName, input, at, builtinName, frame, replacesShell }, error.kind)}${error.message}\n`,
    2,
  );
}

/** Whether the process has nothing to do after the running command: a job, a forked stage, or the end of the script. */
function isLastCommand({ process, at, subshellDepth }: Shell): boolean {
  if (subshellDepth > 0)
    return (
      (process.isJob || process.pipedOutput !== undefined) && (process.lastCommand as { span?: Span })?.span === at
    );
  const { kind, text } = at.source;
  return kind === 'script' && process.traps.size === 0 && !process.pipedInput && /^[\s;]*$/.test(text.slice(at.end));
}

/** As `Handle.read`, but waits for input. `deadline` is by `system.now()`. */
export function* readFrom(
  shell: Shell,
  { handle }: OpenFile,
  limit: number,
  delimiter?: number,
  deadline?: number,
): Task<Uint8Array | 'timeout' | 'signal'> {
  for (;;) {
    const bytes = handle.read(limit, delimiter);
    if (bytes) return bytes;
    if (shell.process.isInterrupted) return 'signal';
    if (deadline !== undefined && shell.system.now() >= deadline) return 'timeout';
    yield { kind: 'system', interest: { kind: 'readable', handle }, deadline };
  }
}
