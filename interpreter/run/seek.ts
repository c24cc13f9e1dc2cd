// ksh's `<#((offset))` and `<#pattern`, which move an open descriptor, and `$(<#)`, which gives its offset.
import { decode } from '../base/bytes';
import { textOf } from '../base/span';
import { SystemError, type Handle } from '../base/system';
import { settle, type Task } from '../base/task';
import { ShellError } from '../dialect/errors';
import { BAD_OFFSET, CANNOT_OPEN } from '../dialect/wording/execution';
import { expandPattern, expandText } from '../expand';
import { evaluateInteger } from '../expand/arithmetic';
import { compilePattern, patternSyntax } from '../pattern';
import { print } from '../state/io';
import type { Shell } from '../state/shell';
import type { Redirect } from '../syntax/tree';
import { CHUNK } from './open-file';
import { fileOfDescriptor } from './redirect-target';

const NEWLINE = 10;

export function* seek(shell: Shell, { operator, target }: Redirect, descriptor: number): Task<void> {
  const { handle } = fileOfDescriptor(shell, descriptor);
  const [part] = target.parts;
  try {
    if (!part) {
      print(shell, `${handle.seek(0, 'current')}\n`);
    } else if (part.kind === 'arithmetic' && textOf(target.span).startsWith('((')) {
      seekToOffset(shell, handle, yield* settle(expandText(shell, part.expression, 'arithmetic')));
    } else {
      seekToLine(shell, handle, yield* settle(expandPattern(shell, target, 'pattern')), operator === '<##');
    }
  } catch (error) {
    throw error instanceof SystemError
      ? new ShellError('redirection', CANNOT_OPEN, [descriptor, error.message])
      : error;
  }
}

/** CUR and EOF stand for the position and the size. */
function seekToOffset(shell: Shell, handle: Handle, expression: string): void {
  const known = expression.replace(/\b(CUR|EOF)\b/g, (name) =>
    String(name === 'CUR' ? handle.seek(0, 'current') : handle.status().size),
  );
  const offset = evaluateInteger(shell, known);
  if (offset < 0) throw new ShellError('redirection', BAD_OFFSET, [offset]);
  handle.seek(offset, 'start');
}

/** Stops before the next line that matches. `<##` copies the lines on the way. */
function seekToLine(shell: Shell, handle: Handle, source: string, copies: boolean): void {
  const pattern = compilePattern(source, patternSyntax(shell, 'case'));
  for (let bytes; (bytes = handle.read(CHUNK, NEWLINE))?.length;) {
    const line = decode(bytes);
    if (pattern.matches(line.replace(/\n$/, ''))) return void handle.seek(-bytes.length, 'current');
    if (copies) print(shell, line);
  }
}
