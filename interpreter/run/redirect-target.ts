// From a redirection's word to the open files that it names.
import { encode } from '../base/bytes';
import { textOf } from '../base/span';
import { SystemError, type OpenMode } from '../base/system';
import { settle, type Task } from '../base/task';
import { ShellError } from '../dialect/errors';
import {
  AMBIGUOUS_REDIRECT,
  BAD_DESCRIPTOR,
  CANNOT_CREATE,
  CANNOT_OPEN,
  NO_COPROCESS,
  NO_FILE_TO_READ,
  NO_FOLDER_TO_WRITE,
  WOULD_CLOBBER,
} from '../dialect/wording/execution';
import { expandFields, expandText, literalText } from '../expand';
import { OpenFile } from '../state/descriptors';
import type { Shell } from '../state/shell';
import type { Redirect } from '../syntax/tree';
import type { Word } from '../syntax/word-tree';
import { openFile } from './open-file';
import { checkUnrestricted } from './restricted';

export function* targetsOf(shell: Shell, target: Word): Task<string[]> {
  const literal = literalText(target);
  const isPlain = literal !== undefined && /^[\w./-]+$/.test(literal);
  const expansion = isPlain ? 'text' : shell.rules.redirectTarget;
  if (expansion === 'text') return [yield* settle(expandText(shell, target, 'redirection'))];
  const fields = yield* settle(expandFields(shell, [target], 'redirection'));
  if (fields.length === 1) return fields;
  if (expansion === 'one-field') throw new ShellError('redirection', AMBIGUOUS_REDIRECT, [textOf(target.span)]);
  return fields.length > 0 ? fields : [''];
}

export function* expandDocument(shell: Shell, { document, target }: Redirect): Task<string> {
  return yield* settle(
    document ? expandText(shell, document.body, 'document') : expandText(shell, target, 'redirection'),
  );
}

export function openDocument(shell: Shell, text: string): OpenFile {
  const bytes = encode(text);
  const edge = shell.world.recorder?.newEdge();
  edge?.add(bytes);
  if (edge) edge.isComplete = true;
  return new OpenFile(shell.system.source(bytes), { kind: 'document', edge: edge?.id ?? -1 });
}

function modeOf(shell: Shell, operator: string, path: string): OpenMode {
  if (operator === '<') return { read: true };
  checkUnrestricted(shell, path);
  if (operator.startsWith('<>')) return { read: true, write: true, create: true };
  const isGuarded = shell.options.noclobber && !operator.endsWith('|');
  if (operator.includes('>>'))
    return { write: true, append: true, create: !(isGuarded && shell.rules.noclobberProtectsAppend) };
  const existing = isGuarded ? shell.system.stat(shell.resolve(path)) : undefined;
  const isDanglingLink = isGuarded && !existing && shell.system.stat(shell.resolve(path), false) !== undefined;
  if (isDanglingLink || (existing?.type === 'file' && !(existing.size === 0 && shell.options.has('clobberempty')))) {
    throw new ShellError('redirection', WOULD_CLOBBER, [path]);
  }
  return { write: true, create: true, truncate: true };
}

export function* openTarget(shell: Shell, operator: string, path: string): Task<OpenFile> {
  const mode = modeOf(shell, operator, path);
  try {
    return yield* openFile(shell, path, mode);
  } catch (error) {
    if (!(error instanceof SystemError)) throw error;
    const [missing, other] = mode.write ? [NO_FOLDER_TO_WRITE, CANNOT_CREATE] : [NO_FILE_TO_READ, CANNOT_OPEN];
    throw new ShellError('redirection', error.code === 'ENOENT' ? missing : other, [path, error.message]);
  }
}

export function fileOfDescriptor(shell: Shell, descriptor: number): OpenFile {
  const file = shell.descriptors.get(descriptor);
  if (!file) throw new ShellError('redirection', BAD_DESCRIPTOR, [descriptor]);
  return file;
}

/** `<&p` and `>&p`. */
export function coprocessDescriptor(shell: Shell, isInput: boolean): number {
  const { coprocess } = shell.process;
  if (!coprocess) throw new ShellError('redirection', NO_COPROCESS);
  return isInput ? coprocess.read : coprocess.write;
}
