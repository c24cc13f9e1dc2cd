// An engine takes longer to start than the rest of a command does to load, so the command line starts one first.
import { Engines } from './engines';

let started: Engines | undefined;

export function startEnginesEarly(): void {
  started = new Engines(process.env.NACRE_SANDBOX, 0);
}

/** Whoever takes them must close them. */
export function takeEarlyEngines(): Engines | undefined {
  const engines = started;
  started = undefined;
  return engines;
}
