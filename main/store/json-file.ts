import { readFileSync } from 'node:fs';
import { mkdir, rename } from 'node:fs/promises';
import { dirname } from 'node:path';
import * as v from 'valibot';
import { writeAtomically } from '../files/atomic';
import { describeFileError } from '../files/errors';

const warnings: string[] = [];
let queue: Promise<unknown> = Promise.resolve();

/** Runs work on the store after all that was asked for before it, so an older write never lands last. */
export function inTurn<T>(work: () => Promise<T>): Promise<T> {
  const result = queue.then(work);
  queue = result.catch(() => {});
  return result;
}

/** What was set aside since the last call, as sentences for the user. */
export function takeWarnings(): string[] {
  return warnings.splice(0);
}

/** Undefined if the file is missing. One that does not fit the schema is renamed, so that nothing overwrites it. */
export async function readJson<T>(path: string, schema: v.GenericSchema<unknown, T>): Promise<T | undefined> {
  let text: string;
  try {
    // The window waits for its settings, and while Electron starts, a turn of the event loop is slow.
    text = readFileSync(path, 'utf8');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw describeFileError(path, error);
  }
  const parsed = v.safeParse(v.pipe(v.string(), v.parseJson(), schema), text.replace(/^\ufeff/, ''));
  if (parsed.success) return parsed.output;
  const aside = `${path}.damaged-${Date.now()}`;
  await rename(path, aside);
  warnings.push(`A damaged file was set aside as ${aside}.`);
  return undefined;
}

export async function writeJson(path: string, value: unknown): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true, mode: 0o700 });
  } catch (error) {
    throw describeFileError(dirname(path), error);
  }
  await writeAtomically(path, `${JSON.stringify(value, null, 2)}\n`);
}
