// The files that just-bash's commands see. Every path goes through the same map as the shell's own.
import {
  chmodSync,
  copyFileSync,
  linkSync,
  mkdirSync,
  readlinkSync,
  rmSync,
  rmdirSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { posix } from 'node:path';
import type { FsStat, IFileSystem } from 'just-bash/browser';
import { SystemError } from '../../interpreter/base/system';
import { descriptorNamed } from '../../interpreter/state/descriptors';
import { systemError, translated } from '../system/errors';
import type { ToolContext } from './context';

type Encoding = Parameters<IFileSystem['readFile']>[1];

function encodingOf(option: Encoding): BufferEncoding {
  return (typeof option === 'string' ? option : option?.encoding) ?? 'utf8';
}

/** The library tells errors apart by the code at the start of their message. */
function inLibraryTerms<A extends unknown[], R>(call: (...args: A) => R | Promise<R>): (...args: A) => Promise<R> {
  return async (...args) => {
    try {
      return await translated(() => call(...args));
    } catch (error) {
      if (!(error instanceof SystemError)) throw error;
      throw Object.assign(new Error(`${error.code}: ${error.message.toLowerCase()}`), { code: error.code });
    }
  };
}

export function libraryFiles(context: ToolContext): IFileSystem {
  const { files } = context.machine;
  const native = (script: string, followLast = true): string => files.paths.native(script, followLast);

  async function read(script: string): Promise<Buffer> {
    const file = context.open(script);
    return context.readAll(file).finally(() => file.close());
  }
  function writer(append: boolean): IFileSystem['writeFile'] {
    return inLibraryTerms(async (script, content, option) => {
      const file = context.open(script, { write: true, create: true, append, truncate: !append });
      const bytes = typeof content === 'string' ? Buffer.from(content, encodingOf(option)) : content;
      await context.write(bytes, file).finally(() => file.close());
    });
  }
  function statOf(script: string, followLinks: boolean): FsStat {
    const descriptor = descriptorNamed(script);
    const status = descriptor === undefined ? files.stat(script, followLinks) : context.handle(descriptor).status();
    if (!status) throw systemError('ENOENT');
    const { type, mode, size, modifiedMs, device, inode } = status;
    const [isDirectory, isSymbolicLink] = [type === 'directory', type === 'link'];
    return {
      isFile: !isDirectory && !isSymbolicLink,
      isDirectory,
      isSymbolicLink,
      mode,
      size,
      mtime: new Date(modifiedMs),
      dev: device,
      ino: inode,
    };
  }
  /** Goes entry by entry, so that each path is checked, and a link is copied rather than followed. */
  function copy(from: string, to: string, recursive: boolean): void {
    const { isDirectory, isSymbolicLink } = statOf(from, !recursive);
    if (isSymbolicLink) return symlinkSync(readlinkSync(native(from, false)), native(to, false));
    if (!isDirectory) return copyFileSync(native(from), native(to));
    if (!recursive) throw systemError('EISDIR');
    const entries = files.readDirectory(from);
    mkdirSync(native(to), { recursive: true });
    for (const { name } of entries) copy(`${from}/${name}`, `${to}/${name}`, true);
  }

  return {
    readFile: inLibraryTerms(async (script, option) => (await read(script)).toString(encodingOf(option))),
    readFileBuffer: inLibraryTerms(read),
    writeFile: writer(false),
    appendFile: writer(true),
    exists: inLibraryTerms((script) => descriptorNamed(script) !== undefined || files.stat(script) !== undefined),
    stat: inLibraryTerms((script) => statOf(script, true)),
    lstat: inLibraryTerms((script) => statOf(script, false)),
    mkdir: inLibraryTerms(
      (script, options) => void mkdirSync(native(script), { ...options, mode: 0o777 & ~context.request.umask }),
    ),
    createExclusive: inLibraryTerms((script, { mode, directory }) =>
      directory ? void mkdirSync(native(script), { mode }) : writeFileSync(native(script), '', { mode, flag: 'wx' }),
    ),
    readdir: inLibraryTerms((script) =>
      files
        .readDirectory(script)
        .map(({ name }) => name)
        .sort(),
    ),
    rm: inLibraryTerms((script, options) => {
      const target = native(script, false);
      if (!options?.recursive && files.stat(script, false)?.type === 'directory') rmdirSync(target);
      else rmSync(target, options);
    }),
    cp: inLibraryTerms((from, to, options) => copy(from, to, options?.recursive ?? false)),
    mv: inLibraryTerms((from, to) => files.rename(from, to)),
    chmod: inLibraryTerms((script, mode) => chmodSync(native(script), mode)),
    symlink: inLibraryTerms((target, script) => symlinkSync(target, native(script, false))),
    link: inLibraryTerms((existing, script) => linkSync(native(existing), native(script, false))),
    readlink: inLibraryTerms((script) => files.readLink(script)),
    realpath: inLibraryTerms((script) => files.realPath(script)),
    utimes: inLibraryTerms((script, accessed, modified) => utimesSync(native(script), accessed, modified)),
    resolvePath: (base, script) => posix.resolve(base, script),
    getAllPaths: () => [],
  };
}
