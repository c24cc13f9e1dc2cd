import { fstatSync } from 'node:fs';
import { DEFAULT_RUN_LIMITS, MEGABYTE } from '../runs/limits';
import type { ScriptOptions } from './options';
import { printMessage } from './terminal';

/** A program that starts Nacre often leaves a socket open without meaning to write to it. */
const SILENT_SECONDS = { socket: 1, pipe: 10 };

let whole: Promise<Buffer> | undefined;

function read(most: number): Promise<Buffer> {
  const { stdin } = process;
  const chunks: Buffer[] = [];
  let size = 0;
  const seconds = SILENT_SECONDS[fstatSync(0).isSocket() ? 'socket' : 'pipe'];
  return new Promise<Buffer>((resolve) => {
    const finish = (notice?: string): void => {
      if (notice) printMessage(notice);
      clearTimeout(timer);
      stdin.destroy();
      resolve(Buffer.concat(chunks, Math.min(size, most)));
    };
    const giveUp = (): void => {
      if (size === 0 && !stdin.readableEnded)
        finish(`standard input gave nothing for ${seconds} s, so the script gets none`);
    };
    // On a busy machine the timer can come due before input that is already waiting has been read.
    const timer = setTimeout(() => setImmediate(giveUp), seconds * 1000);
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
