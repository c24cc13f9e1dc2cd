import type * as ChildProcess from 'node:child_process';
import type * as Crypto from 'node:crypto';
import type * as Tty from 'node:tty';
import type * as Koffi from 'koffi';

interface Modules {
  'node:child_process': typeof ChildProcess;
  'node:crypto': typeof Crypto;
  'node:tty': typeof Tty;
  koffi: typeof Koffi;
}

/** For modules that take longer to load than many scripts take to run. */
export function lateImport<Name extends keyof Modules>(name: Name): Modules[Name] {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- an import would load it at start-up
  return require(name) as Modules[Name];
}
