import { readdir, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import * as v from 'valibot';
import { detectDialect } from '../../../interpreter/dialect/detect';
import { checkSyntax } from '../../../interpreter/syntax/check';
import { decodeScript } from '../../files/encoding';
import { describeFileError } from '../../files/errors';
import { fileNotes } from '../../files/notes';
import { readScript, saveScript, stampOf } from '../../files/script-file';
import { listFolder } from '../../sandbox/scratch/copied-folder';
import { method } from '../method';
import { dialect, path } from '../schemas';

const format = v.object({ encoding: v.string(), byteOrderMark: v.boolean() });
const onePath = v.object({ path });
const NAMES_SHOWN = 200;

function naming(name: string): (error: unknown) => never {
  return (error) => {
    throw describeFileError(name, error);
  };
}

function absolute(typed: string): string {
  return resolve(typed.replace(/^~(?=$|[/\\])/, () => homedir()));
}

export const fileMethods = {
  'file.open': method(v.object({ path, encoding: v.optional(v.string()) }), async ({ path: typed, encoding }) => {
    const file = absolute(typed);
    const status = await stat(file).catch(naming(file));
    // Reading a pipe or a terminal would hold up the whole app.
    if (!status.isFile() && !status.isDirectory()) throw new Error(`${file}: it is not a regular file`);
    return readScript(file, { encoding });
  }),
  'file.decode': method(v.object({ name: v.string(), base64: v.string() }), ({ name, base64 }) =>
    decodeScript(Buffer.from(base64, 'base64')).catch(naming(name)),
  ),
  'file.save': method(
    v.object({ path, text: v.string(), format, stamp: v.optional(v.string()), overwrite: v.optional(v.boolean()) }),
    (request) => saveScript({ ...request, path: absolute(request.path) }),
  ),
  'file.stamp': method(onePath, (params) => stampOf(absolute(params.path)) ?? null),

  /** What a run would get if this folder were copied for it. */
  'folder.describe': method(onePath, async (params) => {
    const layout = await listFolder(absolute(params.path));
    const files = [...(layout?.entries ?? [])].filter(([, { kind }]) => kind !== 'directory');
    return {
      tooLarge: !layout,
      files: files.length,
      bytes: files.reduce((sum, [, entry]) => sum + (entry.kind === 'copy' ? entry.size : 0), 0),
      names: files
        .slice(0, NAMES_SHOWN)
        .map(([name]) => name)
        .sort(),
    };
  }),
  /** A browser has no dialog for the files of the machine that serves it. */
  'folder.list': method(v.object({ path: v.optional(path) }), async (params) => {
    const folder = absolute(params.path ?? '.');
    const found = await readdir(folder, { withFileTypes: true }).catch(naming(folder));
    const entries = await Promise.all(
      found.map(async (entry) => {
        const target = entry.isSymbolicLink() ? await stat(join(folder, entry.name)).catch(() => entry) : entry;
        return { name: entry.name, isFolder: target.isDirectory() };
      }),
    );
    entries.sort((first, second) => +second.isFolder - +first.isFolder || first.name.localeCompare(second.name));
    return { path: folder, parent: dirname(folder) === folder ? undefined : dirname(folder), entries };
  }),

  /** All that can be told without running the script. */
  'script.check': method(
    v.object({ text: v.string(), name: v.string(), dialect, format: v.optional(format) }),
    (script) => ({
      detected: detectDialect(script.text, script.name),
      syntax: checkSyntax(script.text, script.dialect),
      notes: fileNotes(script.text, script.dialect, script.format),
    }),
  ),
};
