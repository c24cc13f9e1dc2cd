// Scripts see POSIX paths on every system. On Windows, C:\Users is /c/Users.
import { readlinkSync, realpathSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, isAbsolute, join, posix, resolve, sep, win32 } from 'node:path';
import { systemError } from '../errors';

export function toScriptPath(native: string, platform = process.platform): string {
  if (platform !== 'win32') return native;
  const slashed = native.replace(/^\\\\\?\\/, '').replaceAll('\\', '/');
  return slashed.replace(/^([a-z]):\/?/i, (_, drive: string) => `/${drive.toLowerCase()}/`).replace(/(?<=.)\/$/, '');
}

// Windows forbids these in a name. As Cygwin does, they are stored as characters of Unicode's private area.
const FORBIDDEN = /[\x01-\x1f"*:<>?|\\]|[. ]$/g;
const PRIVATE_AREA = 0xf000;
const DEVICE_NAME = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

function toNativeName(name: string): string {
  const hide = (character: string): string => String.fromCharCode(PRIVATE_AREA + character.charCodeAt(0));
  return (DEVICE_NAME.test(name) ? hide(name) + name.slice(1) : name).replace(FORBIDDEN, hide);
}

export function toScriptName(name: string, platform = process.platform): string {
  if (platform !== 'win32') return name;
  return name.replace(/[\uf001-\uf07f]/g, (character) => String.fromCharCode(character.charCodeAt(0) - PRIVATE_AREA));
}

/** Undefined for a path that no drive holds, such as /etc on Windows. */
export function toNativePath(script: string, platform = process.platform, temporary = tmpdir()): string | undefined {
  if (platform !== 'win32') return script;
  const [, first, ...rest] = posix.normalize(script).split('/');
  const root = first === 'tmp' ? temporary : /^[a-z]$/i.test(first) ? `${first.toUpperCase()}:\\` : undefined;
  return root && win32.join(root, ...rest.map(toNativeName));
}

/** Maps a script's paths to the machine's, and refuses those that lead out of the allowed folders. */
export class PathMap {
  private readonly allowed: string[] | undefined;

  constructor(
    folders: readonly string[] | undefined,
    private readonly temporary: string | undefined,
  ) {
    this.allowed = folders?.map((folder) => realpathSync.native(folder));
  }

  /** `followLast` is false where the last link is itself the subject, as for `rm`. */
  native(script: string, followLast = true): string {
    const native =
      script === '' ? undefined : toNativePath(this.withOwnTemporary(script), process.platform, this.temporary);
    if (native === undefined) throw systemError('ENOENT');
    if (this.allowed && !this.isAllowed(realLocation(native, followLast))) throw systemError('EACCES');
    return native;
  }

  /** The folders above an allowed one can be seen to exist, which `cd` needs, though not listed or changed. */
  isAboveAllowed(script: string): boolean {
    const prefix = posix.normalize(`${script}/`);
    return this.allowed?.some((folder) => toScriptPath(folder).startsWith(prefix)) ?? false;
  }

  private withOwnTemporary(script: string): string {
    const { temporary } = this;
    if (process.platform === 'win32' || !temporary || !/^\/tmp(\/|$)/.test(script) || this.isAllowed(resolve(script)))
      return script;
    return temporary + script.slice('/tmp'.length);
  }

  private isAllowed(native: string): boolean {
    return this.allowed?.some((folder) => `${native}${sep}`.startsWith(`${folder}${sep}`)) ?? true;
  }
}

const MOST_LINKS = 40;

/** Where a path really leads, also when its end does not exist yet or is a link to something that does not. */
function realLocation(native: string, followLast: boolean, links = 0): string {
  if (links > MOST_LINKS) throw systemError('ELOOP');
  const [parent, name] = [dirname(native), basename(native)];
  if (parent === native) return native;
  const location = join(realLocation(parent, true, links), name);
  const follows = followLast || native.endsWith(sep);
  let target: string;
  try {
    target = follows ? readlinkSync(location) : '';
  } catch {
    return location;
  }
  if (target === '') return location;
  return realLocation(isAbsolute(target) ? target : `${dirname(location)}${sep}${target}`, true, links + 1);
}
