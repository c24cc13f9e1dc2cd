import { readFileSync } from 'node:fs';
import { Script } from 'node:vm';

export type BundleName = 'run' | 'cli' | 'engine';

function readCache(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

/** Loads a bundle with the bytecode that the build saved for it. Another version of V8 ignores that, and compiles. */
export function loadBundle<Exports>(name: BundleName): { exports: Exports; script: Script } {
  const filename = `${__dirname}/${name}.bundle.js`;
  const cachedData = readCache(`${__dirname}/${name}.cache`);
  const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData });
  const loaded = { exports: {} as Exports };
  script.runInThisContext()(loaded, require, __dirname);
  return { exports: loaded.exports, script };
}
