import type { Dialect } from '../../interpreter/dialect/dialects';

const BY_PROGRAM: [RegExp, Dialect][] = [
  [/^(sh|dash|ash|posh|busybox)$/, 'sh'],
  [/^r?bash[-\d.]*$/, 'bash'],
  [/^(r|m|pd|o)?ksh[-\d.]*$/, 'ksh'],
  [/^zsh[-\d.]*$/, 'zsh'],
];

// `.sh` is given to scripts of every shell, so it decides nothing.
const BY_FILE_NAME: [RegExp, Dialect][] = [
  [/\.(dash|ash)$/i, 'sh'],
  [/\.(ksh|kshrc)$/i, 'ksh'],
  [/\.(zsh|zsh-theme|zshrc|zshenv|zprofile|zlogin|zlogout)$/i, 'zsh'],
];

/** The program that the `#!` line names, looking past `env` and its options. */
export function shebangProgram(text: string): string | undefined {
  const line = /^#!([^\r\n]*)/.exec(text)?.[1];
  const words =
    line
      ?.replace(/(?<=\s)-S(?=\S)/, '')
      .trim()
      .split(/\s+/) ?? [];
  const names = words.map((word) => (word.includes('=') ? '-' : word.slice(word.lastIndexOf('/') + 1)));
  return (names[0] === 'env' ? names.slice(1).find((name) => !name.startsWith('-')) : names[0]) || undefined;
}

function lookUp(table: [RegExp, Dialect][], name: string | undefined): Dialect | undefined {
  return table.find(([pattern]) => name !== undefined && pattern.test(name))?.[1];
}

export function dialectOfProgram(program: string): Dialect | undefined {
  return lookUp(BY_PROGRAM, program);
}

/** The shebang decides, then the file's extension, then bash. */
export function detectDialect(name: string, text: string): Dialect {
  return lookUp(BY_PROGRAM, shebangProgram(text)) ?? lookUp(BY_FILE_NAME, name) ?? 'bash';
}
