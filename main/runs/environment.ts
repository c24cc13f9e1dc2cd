import { execFile } from 'node:child_process';
import { delimiter } from 'node:path';
import { visiblePath } from '../sandbox/runtime';
import type { ScratchPaths } from '../sandbox/types';
import { toScriptPath } from '../system/portable/paths';

const HARMLESS = /^(LANG|LANGUAGE|LC_[A-Z]+|TZ|USER|LOGNAME)$/;
const FINDER_PATH = '/usr/bin:/bin:/usr/sbin:/sbin';
const UTF8_LOCALE = process.platform === 'darwin' ? 'en_US.UTF-8' : 'C.UTF-8';

function usersVariables(keep: (name: string) => boolean): Record<string, string> {
  const kept = Object.entries(process.env).flatMap(([name, value]) =>
    value !== undefined && keep(name) ? [[name, value]] : [],
  );
  return { LANG: UTF8_LOCALE, ...Object.fromEntries(kept) };
}

let path: string | undefined;

/** Of the user's environment, only the name, the locale and the time zone. */
export function sandboxEnvironment({ home, temporary }: ScratchPaths): Record<string, string> {
  path ??= visiblePath().join(delimiter);
  return {
    ...usersVariables((name) => HARMLESS.test(name)),
    PATH: path,
    HOME: toScriptPath(home),
    TMPDIR: toScriptPath(temporary),
  };
}

export function usersEnvironment(): Record<string, string> {
  return usersVariables((name) => name !== 'ELECTRON_RUN_AS_NODE');
}

/** An app that was started from the Finder has a bare PATH; the login shell knows the real one. */
export function adoptLoginPath(): Promise<void> {
  if (process.env.PATH && process.env.PATH !== FINDER_PATH) return Promise.resolve();
  return new Promise((resolve) => {
    execFile(
      process.env.SHELL ?? '/bin/zsh',
      ['-ilc', '/usr/bin/env'],
      { timeout: 3000, killSignal: 'SIGKILL' },
      (_error, output) => {
        process.env.PATH = /^PATH=(.+)$/m.exec(output)?.[1] ?? FINDER_PATH;
        resolve();
      },
    ).stdin?.end();
  });
}
