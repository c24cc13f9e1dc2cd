import { execFile } from 'node:child_process';
import { DIALECTS, type Dialect, type PerDialect } from '../../interpreter/dialect/dialects';
import { findExecutable } from '../files/paths';
import { visiblePath } from '../sandbox/runtime';
import type { RealShell } from './types';

interface Identification {
  names: string[];
  /** Only the right shell answers this with something that matches. The first group is its version. */
  question: string;
  answer: RegExp;
}

const SHELLS: PerDialect<Identification> = {
  // dash has no version variable, so it is known by having none of the others', and by how it words this error.
  sh: {
    names: ['dash'],
    question: 'echo "$BASH_VERSION$KSH_VERSION$ZSH_VERSION"; (: $((1/0))) 2>&1',
    answer: /^()\n.*arithmetic expression: division by zero/,
  },
  bash: { names: ['bash'], question: 'echo "$BASH_VERSION"', answer: /^(\d+\.\d+\.\d+)/ },
  ksh: { names: ['ksh93', 'ksh'], question: 'echo "${.sh.version}"', answer: /^Version .*?(93\S*)/ },
  zsh: { names: ['zsh'], question: 'echo "$ZSH_VERSION"', answer: /^(\d\S*)/ },
};

/** The options that keep each shell from reading start-up files. */
export const PLAIN_START: PerDialect<string[]> = { sh: [], bash: ['--norc', '--noprofile'], ksh: [], zsh: ['-f'] };

function outputOf(program: string, args: string[]): Promise<string> {
  return new Promise((resolve) => {
    execFile(program, args, { env: {}, cwd: '/', timeout: 5000 }, (_error, output) => resolve(output)).stdin?.end();
  });
}

async function packagedDashVersion(path: string): Promise<string> {
  if (!/^(\/usr)?\/bin\/dash$/.test(path)) return '';
  return /^\d+(\.\d+)+/.exec(await outputOf('/usr/bin/dpkg-query', ['-W', '-f=${Version}', 'dash']))?.[0] ?? '';
}

async function findRealShell(dialect: Dialect): Promise<RealShell | undefined> {
  const { names, question, answer } = SHELLS[dialect];
  const folders = visiblePath();
  for (const path of names.flatMap((name) => folders.flatMap((folder) => findExecutable(name, [folder]) ?? []))) {
    const version = answer.exec(await outputOf(path, [...PLAIN_START[dialect], '-c', question]))?.[1];
    if (version === undefined) continue;
    return { dialect, path, name: names[names.length - 1], version: version || (await packagedDashVersion(path)) };
  }
  return undefined;
}

/** The installed shells that a sandbox can see. */
export async function findRealShells(): Promise<Partial<Record<Dialect, RealShell>>> {
  const found = await Promise.all(DIALECTS.map(findRealShell));
  return Object.fromEntries(found.flatMap((shell) => (shell ? [[shell.dialect, shell]] : [])));
}
