// The tools of Git for Windows, which are used only when the user has asked for the machine's own.
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import type { Readable } from 'node:stream';
import { lateImport } from '../system/late-import';
import type { Tool } from './context';
import { mayReadInput } from './library';

/** Its usr\bin is named outright, because on PATH `find` and `sort` may be Windows' own, which are other programs. */
export function findGitTools(environment = process.env): string | undefined {
  const besideGit = (environment.PATH ?? '').split(delimiter).map((folder) => dirname(folder));
  const usual = [environment.ProgramFiles, environment.LOCALAPPDATA && join(environment.LOCALAPPDATA, 'Programs')];
  const roots = [...usual.flatMap((folder) => (folder ? join(folder, 'Git') : [])), ...besideGit];
  return roots.map((root) => join(root, 'usr', 'bin')).find((folder) => existsSync(join(folder, 'msys-2.0.dll')));
}

/**
 * These programs split their command line themselves, and expand globs, braces and single quotes in it a second time.
 * Inside double quotes they expand nothing, and a backslash keeps the next character.
 */
export function quoteForMsys(argument: string): string {
  // In an argument that starts like C:\ they take backslashes literally, unless empty quotes come between.
  return `"${argument.replace(/[\\"]/g, '\\$&').replace(/^([a-z]):/i, '$1"":')}"`;
}

export function gitTool(program: string): Tool {
  return async (context) => {
    const { request, machine, aborter } = context;
    const child = lateImport('node:child_process').spawn(program, context.args.map(quoteForMsys), {
      argv0: `"${program}"`,
      cwd: machine.files.paths.native(request.directory),
      env: { ...context.environment, PATH: dirname(program), SystemRoot: process.env.SystemRoot },
      windowsVerbatimArguments: true,
      windowsHide: true,
      signal: aborter.signal,
    });
    const ended = once(child, 'close');
    const copyOut = async (stream: Readable, descriptor: number): Promise<void> => {
      for await (const bytes of stream) await context.write(bytes as Buffer, context.handle(descriptor));
    };
    const copyIn = async (): Promise<void> => {
      if (!mayReadInput(context)) return;
      for await (const bytes of context.chunks(context.handle(0)))
        if (!child.stdin.write(bytes)) await once(child.stdin, 'drain');
    };
    // A program may end without reading its input.
    child.stdin.on('error', () => {});
    void copyIn()
      .catch(() => {})
      .then(() => child.stdin.end());
    const [[status]] = await Promise.all([ended, copyOut(child.stdout, 1), copyOut(child.stderr, 2)]);
    return (status as number | null) ?? 1;
  };
}
