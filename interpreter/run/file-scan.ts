// ksh's `while <file; do ...; done`, which sets REPLY and the arguments from each line.
import { concatBytes, decode, NO_BYTES } from '../base/bytes';
import type { Task } from '../base/task';
import { splitForRead } from '../expand/split';
import { OpenFile } from '../state/descriptors';
import { readFrom } from '../state/io';
import type { Outcome } from '../state/outcome';
import { Positional } from '../state/positional';
import type { Shell } from '../state/shell';
import type { SimpleCommand, While } from '../syntax/tree';
import { fail } from './failure';
import { CHUNK } from './open-file';
import { Redirections } from './redirect';
import { loneSimpleCommand } from './subshell';

const NEWLINE = 10;

export function scannedRedirection({ until, condition }: While): SimpleCommand | undefined {
  const command = until ? undefined : loneSimpleCommand(condition);
  const isBare = command?.words.length === 0 && command.assignments.length === 0 && command.redirects.length === 1;
  return isBare && /^<(&|<|<<)?$/.test(command.redirects[0].operator) && !command.redirects[0].descriptor
    ? command
    : undefined;
}

/** `loop` runs the passes, each of which `advance` prepares. The body's own input is empty. */
export function* scanFile(
  shell: Shell,
  command: SimpleCommand,
  loop: (advance: () => Task<Outcome>) => Task<Outcome>,
): Task<Outcome> {
  const { positional } = shell;
  const redirections = new Redirections(shell, command);
  let file: OpenFile | undefined;
  try {
    try {
      yield* redirections.apply();
    } catch (error) {
      return fail(shell, error, 'exit');
    }
    file = shell.descriptors.get(0)?.hold();
    redirections.changes.set(
      0,
      new OpenFile(shell.system.source(NO_BYTES), { kind: 'file', path: '/dev/null', mode: 'read' }),
    );
    return yield* loop(() => nextLine(shell, file));
  } finally {
    file?.release();
    redirections.changes.undo();
    shell.setPositional(positional);
  }
}

function* nextLine(shell: Shell, file: OpenFile | undefined): Task<Outcome> {
  const chunks: Uint8Array[] = [];
  while (chunks.at(-1)?.at(-1) !== NEWLINE) {
    const bytes = file ? yield* readFrom(shell, file, CHUNK, NEWLINE) : NO_BYTES;
    if (typeof bytes === 'string' || bytes.length === 0) {
      shell.variables.set('REPLY', '');
      return 1;
    }
    chunks.push(bytes);
  }
  const line = decode(concatBytes(chunks)).slice(0, -1);
  shell.variables.set('REPLY', line);
  shell.setPositional(new Positional(splitForRead(shell, line, undefined)));
  return 0;
}
