// What `explain` and `compare` share: the runner's life, and turning a command line into inputs.
import { fstatSync, realpathSync } from 'node:fs';
import { constants } from 'node:os';
import { basename, dirname, isAbsolute, join, relative } from 'node:path';
import { decode } from '../../interpreter/base/bytes';
import { detectDialect } from '../../interpreter/dialect/detect';
import type { Dialect } from '../../interpreter/dialect/dialects';
import { decodeScript } from '../files/encoding';
import { attempt, describeFileError } from '../files/errors';
import { fileNotes } from '../files/notes';
import { isWithin, toSlashes } from '../files/paths';
import { readScript } from '../files/script-file';
import type { DecodedScript, FileNote } from '../files/types';
import { takeEarlyEngines } from '../runs/head-start';
import { createRunner } from '../runs/runner';
import type { RunInputs, Runner } from '../runs/types';
import { UsageError, type ScriptOptions } from './options';
import { readStandardInput } from './standard-input';
import { printMessage } from './terminal';

const DEFAULT_SECONDS = 10;
const NO_SCRIPT = 'give a script: FILE, or -c TEXT';

export interface LoadedScript {
  inputs: RunInputs;
  dialect: Dialect;
  notes: FileNote[];
  /** What to call it in `file:line:` messages. */
  label: string;
}

/** Closes the runner before the process ends by a signal. */
export function closeOnSignals(close: () => Promise<void>): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.once(signal, () => void close().finally(() => process.exit(128 + constants.signals[signal])));
  }
}

/** Runs `work` with a runner that is confined, or that the user has allowed not to be. */
export async function withRunner(
  { settings }: ScriptOptions,
  work: (runner: Runner) => Promise<number>,
): Promise<number> {
  const runner = createRunner(
    { ...settings, limits: { time: DEFAULT_SECONDS, ...settings.limits } },
    takeEarlyEngines(),
  );
  const interrupted = new Promise<never>(() => undefined);
  let isInterrupted = false;
  closeOnSignals(() => {
    isInterrupted = true;
    return runner.close();
  });
  try {
    const { confined, problems } = await runner.confinement();
    // Portable tools start no program and keep to the scratch folder by themselves.
    if (!confined && settings.tools !== 'portable') {
      const ways =
        "Add --tools portable to use Nacre's own tools, or --unconfined to run with nothing to protect your files";
      if (!settings.unconfined) throw new Error(`no sandbox works here (${problems.join('; ')}). ${ways}`);
      printMessage('running unconfined: the script can change your files and reach the network');
    }
    return await work(runner);
  } finally {
    await (isInterrupted ? interrupted : runner.close());
  }
}

function folderOf({ flags, values }: ScriptOptions): string | undefined {
  if (flags.has('empty')) return undefined;
  const folder = values.get('dir') ?? '.';
  try {
    return realpathSync(`${folder}/.`);
  } catch (error) {
    throw describeFileError(folder, error);
  }
}

/** The path inside the copied folder, as the user wrote it if that leads there. */
function nameWithin(folder: string | undefined, path: string): string | undefined {
  const parent = attempt(() => realpathSync(dirname(path)));
  const real = parent && join(parent, basename(path));
  if (!folder || !real || !isWithin(real, folder)) return undefined;
  const isDirect = !isAbsolute(path) && !/(^|[/\\])\.\.[/\\]/.test(path) && join(folder, path) === real;
  return toSlashes(isDirect ? path : relative(folder, real));
}

async function scriptFrom(file: string, options: ScriptOptions): Promise<DecodedScript> {
  const encoding = options.values.get('encoding');
  if (file !== '-') return readScript(file, { encoding, megabytes: options.settings.limits?.script });
  return decodeScript(await readStandardInput(options), encoding).catch((error: unknown) => {
    throw describeFileError('standard input', error);
  });
}

function isInputGiven(): boolean {
  const status = attempt(() => fstatSync(0));
  return !!status && !status.isCharacterDevice();
}

export async function loadScript(options: ScriptOptions, operands = options.operands): Promise<LoadedScript> {
  const { command, environment } = options;
  const asCommand = command !== undefined;
  const [first = asCommand || !isInputGiven() ? undefined : '-', ...args] = operands;
  if (first === undefined && !asCommand) throw new UsageError(NO_SCRIPT);
  const file = asCommand ? undefined : first;
  const folder = folderOf(options);
  const { text, format } =
    file === undefined ? { text: command ?? '', format: undefined } : await scriptFrom(file, options);
  const isPiped = file === '-';
  if (isPiped && operands.length === 0 && text === '') throw new UsageError(NO_SCRIPT);
  const stdin = !isPiped && isInputGiven() ? decode(await readStandardInput(options)) : '';
  const name =
    file === undefined ? (first ?? 'nacre') : isPiped ? 'script' : (nameWithin(folder, file) ?? basename(file));
  const dialect = options.dialect ?? detectDialect(text, file ?? '');
  const seed = Math.floor(Math.random() * 2 ** 31);
  return {
    inputs: { script: text, name, asCommand, args, stdin, files: [], folder, environment, seed },
    dialect,
    notes: fileNotes(text, dialect, format),
    label: file === undefined ? '-c' : isPiped ? 'stdin' : file,
  };
}
