import { ffi, IS_LINUX, libc } from './libc';

export function homeOf(user: string): string | undefined {
  // The offset of pw_dir in `struct passwd`; macOS has two more fields before it.
  const HOME_OFFSET = IS_LINUX ? 32 : 48;
  const entry = libc.getpwnam(user);
  return entry ? (ffi().decode(entry, HOME_OFFSET, 'const char *') as string) : undefined;
}
