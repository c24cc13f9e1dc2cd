import { opendirSync } from 'node:fs';
import { join } from 'node:path';
import { describeFileError } from '../files/errors';
import { readScript } from '../files/script-file';
import { createRunner } from '../runs/runner';
import { startServer } from '../web/server';
import { appStartFrom, type AppStart } from './app-arguments';
import { parseOptions, UsageError, type ScriptOptions } from './options';
import { closeOnSignals } from './session';

/** A mistyped name is told at the prompt, before any window opens. */
export async function checkedAppStart(options: ScriptOptions): Promise<AppStart> {
  const [file] = options.operands;
  const folder = options.values.get('dir');
  if (file !== undefined) await readScript(file, { megabytes: options.settings.limits?.script });
  try {
    if (folder !== undefined) opendirSync(folder).closeSync();
  } catch (error) {
    throw describeFileError(folder ?? '', error);
  }
  return appStartFrom(options, process.cwd());
}

/** Serves until the process is told to end. */
export async function serve({ launch, settings }: AppStart, port: number): Promise<number> {
  const runner = createRunner(settings);
  closeOnSignals(() => runner.close());
  try {
    const server = await startServer({ port, bundle: join(__dirname, 'renderer'), runner, launch });
    process.stdout.write(`${server.url}\n`);
    await server.closed;
    return 0;
  } finally {
    await runner.close();
  }
}

export async function serveCommand(args: string[]): Promise<number> {
  const options = parseOptions(args, { values: ['port'] });
  const port = options.values.get('port') ?? '0';
  if (!/^\d+$/.test(port) || Number(port) > 65535)
    throw new UsageError(`--port needs a number up to 65535, not "${port}"`);
  return serve(await checkedAppStart(options), Number(port));
}
