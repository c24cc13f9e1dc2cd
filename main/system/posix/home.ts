import { ffi, IS_LINUX, libc } from './libc';

export function homeOf(user: string): string | undefined {
  // The offset of pw_dir in `struct passwd`; macOS has two more fields before it.
  const HOME_OFFSET = IS_LINUX ? 32 : 48;
  const entry = libc.getpwnam(user);
  return entry ? (ffi().decode(entry, HOME_OFFSET, 'const char *') as string) : undefined;
}

/** In `struct passwd` and `struct group` alike, the id follows the name and the password. */
const ID_OFFSET = 16;

export function userId(name: string): number | undefined {
  const entry = libc.getpwnam(name);
  return entry ? (ffi().decode(entry, ID_OFFSET, 'uint32_t') as number) : undefined;
}

export function groupId(name: string): number | undefined {
  const entry = libc.getgrnam(name);
  return entry ? (ffi().decode(entry, ID_OFFSET, 'uint32_t') as number) : undefined;
}
