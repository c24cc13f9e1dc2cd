import { readFileSync, statSync } from 'node:fs';
import { Script } from 'node:vm';

export type BundleName = 'run' | 'cli' | 'engine';

/** V8 checks only its own version, and crashes on bytecode from another build of Node, such as one for another system. */
const RUNTIME = [process.version, process.platform, process.arch, statSync(process.execPath).size].join('-');

function readCache(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

export interface Bundle<Exports> {
  exports: Exports;
  script: Script;
  cachePath: string;
}

/** Loads a bundle, with the bytecode that the build saved for it if this runtime made that. */
export function loadBundle<Exports>(name: BundleName): Bundle<Exports> {
  const filename = `${__dirname}/${name}.bundle.js`;
  const cachePath = `${__dirname}/bytecode/${name}-${RUNTIME}`;
  const cachedData = readCache(cachePath);
  const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData });
  const loaded = { exports: {} as Exports };
  script.runInThisContext()(loaded, require, __dirname);
  return { exports: loaded.exports, script, cachePath };
}
