import { constants } from 'node:os';
import { SystemError } from '../../interpreter/base/system';

// Node words these in its own way; shells print the C library's words.
const MESSAGES: Readonly<Record<string, string>> = {
  E2BIG: 'Argument list too long',
  EACCES: 'Permission denied',
  EAGAIN: 'Resource temporarily unavailable',
  EBADF: 'Bad file descriptor',
  EBUSY: 'Device or resource busy',
  EDQUOT: 'Disk quota exceeded',
  EEXIST: 'File exists',
  EFBIG: 'File too large',
  EINVAL: 'Invalid argument',
  EIO: 'Input/output error',
  EISDIR: 'Is a directory',
  ELOOP: 'Too many levels of symbolic links',
  EMFILE: 'Too many open files',
  ENAMETOOLONG: 'File name too long',
  ENOENT: 'No such file or directory',
  ENOEXEC: 'Exec format error',
  ENOMEM: 'Cannot allocate memory',
  ENOSPC: 'No space left on device',
  ENOTDIR: 'Not a directory',
  ENOTEMPTY: 'Directory not empty',
  ENXIO: 'No such device or address',
  EPERM: 'Operation not permitted',
  EPIPE: 'Broken pipe',
  EROFS: 'Read-only file system',
  ESPIPE: 'Illegal seek',
  ESRCH: 'No such process',
  ETXTBSY: 'Text file busy',
  EXDEV: 'Invalid cross-device link',
};

export function systemError(code: string): SystemError {
  return new SystemError(code, MESSAGES[code] ?? code);
}

export function errorOfNumber(errno: number): SystemError {
  return systemError(Object.entries(constants.errno).find(([, value]) => value === errno)?.[0] ?? `errno ${errno}`);
}

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Runs one of Node's calls, turning its failure into a `SystemError`. */
export function translated<T>(call: () => T): T {
  try {
    return call();
  } catch (error) {
    const code = codeOf(error);
    throw code ? systemError(code.startsWith('ERR_') ? 'EINVAL' : code) : error;
  }
}
