import type { Dialect } from './dialects';

const PROGRAMS: Readonly<Record<string, Dialect>> = {
  sh: 'sh',
  dash: 'sh',
  ash: 'sh',
  bash: 'bash',
  ksh: 'ksh',
  ksh93: 'ksh',
  zsh: 'zsh',
};

/** The dialect that a `#!` line names, directly or through `env`. */
export function dialectOfShebang(text: string): Dialect | undefined {
  const words = /^\ufeff?#!([^\r\n]*)/.exec(text)?.[1].trim().split(/\s+/) ?? [];
  const names = words.filter((word) => !/^-|=/.test(word)).map((path) => path.slice(path.lastIndexOf('/') + 1));
  const program = names[0] === 'env' || names[0] === 'busybox' ? names[1] : names[0];
  const name = program?.replace(/-\d[\d.]*$/, '');
  return name && Object.hasOwn(PROGRAMS, name) ? PROGRAMS[name] : undefined;
}

/** The `#!` line decides, then the file's extension, then bash. */
export function detectDialect(text: string, fileName: string): Dialect {
  const extension = /\.(sh|dash|bash|ksh|zsh)$/i.exec(fileName)?.[1].toLowerCase();
  return dialectOfShebang(text) ?? (extension ? PROGRAMS[extension] : 'bash');
}
