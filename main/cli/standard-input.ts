import { fstatSync } from 'node:fs';
import { DEFAULT_RUN_LIMITS, MEGABYTE } from '../runs/limits';
import type { ScriptOptions } from './options';
import { printMessage } from './terminal';

/** A program that starts Nacre often leaves its input open without meaning to write to it. */
const SILENCE_MS = { socket: 300, pipe: 10_000 };

let whole: Promise<Buffer> | undefined;

function read(most: number): Promise<Buffer> {
  const { stdin } = process;
  const chunks: Buffer[] = [];
  let size = 0;
  const isSocket = fstatSync(0).isSocket();
  return new Promise<Buffer>((resolve) => {
    const finish = (notice?: string): void => {
      if (notice) printMessage(notice);
      clearTimeout(timer);
      stdin.destroy();
      resolve(Buffer.concat(chunks, Math.min(size, most)));
    };
    const silent = `standard input gave nothing for ${SILENCE_MS.pipe / 1000} seconds, so the script gets none`;
    const timer = isSocket ? setTimeout(finish, SILENCE_MS.socket) : setTimeout(finish, SILENCE_MS.pipe, silent);
    stdin.on('data', (chunk: Buffer) => {
      clearTimeout(timer);
      chunks.push(chunk);
      if ((size += chunk.length) <= most) return;
      finish(`the script gets only the first ${most / MEGABYTE} MB of standard input; raise that with --limit input=N`);
    });
    stdin.on('end', finish).on('error', (error) => finish(`standard input could not be read: ${error.message}`));
  });
}

/** Read once, to be replayed to every run. */
export function readStandardInput({ settings }: ScriptOptions): Promise<Buffer> {
  return (whole ??= read(Math.floor((settings.limits?.input ?? DEFAULT_RUN_LIMITS.input) * MEGABYTE)));
}
