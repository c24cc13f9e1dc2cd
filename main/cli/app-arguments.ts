import { realpathSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Launch } from '../api/context';
import { attempt } from '../files/errors';
import { isWithin } from '../files/paths';
import type { RunnerSettings } from '../runs/runner';
import { realHome } from '../sandbox/runtime';
import { parseOptions, type ScriptOptions } from './options';

const CHROMIUM_SWITCH =
  /^-psn_|^--(no-sandbox|(no|enable|disable|use|ozone|remote-debugging|force|allow|original|user-data|password)-|inspect|headless|lang=|gtk-)/;

export interface AppStart {
  launch: Launch;
  settings: RunnerSettings;
}

/** The current folder is the script's input only if the script lies in it. The home folder is never taken unasked. */
function folderToCopy(
  { flags, values }: ScriptOptions,
  file: string | undefined,
  directory: string,
): string | undefined {
  const chosen = values.get('dir');
  if (chosen !== undefined) return resolve(directory, chosen);
  if (flags.has('empty') || !file || !isWithin(dirname(file), directory)) return undefined;
  return isWithin(realHome(), attempt(() => realpathSync(directory)) ?? directory) ? undefined : directory;
}

export function appStartFrom(options: ScriptOptions, directory: string): AppStart {
  const [name, ...args] = options.operands;
  const file = name === undefined ? undefined : resolve(directory, name);
  return {
    launch: { file, args, dialect: options.dialect, folder: folderToCopy(options, file, directory) },
    settings: { ...options.settings, hasWindow: true },
  };
}

/** Takes what Electron was given. Its own switches come first, and `nacre` ends them with `--`. */
export function parseAppArguments(args: readonly string[], directory: string): AppStart {
  const first = args.findIndex((argument) => !CHROMIUM_SWITCH.test(argument));
  const own = first < 0 ? [] : args.slice(args[first] === '--' ? first + 1 : first);
  return appStartFrom(parseOptions(own, {}), directory);
}
