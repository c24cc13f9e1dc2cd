import type { Dialect } from '../../interpreter/dialect/dialects';
import type { RunStore } from '../runs/store';
import type { Runner } from '../runs/types';
import type { AppEvents, DesktopServices } from './methods/app';
import type { CompareEvents } from './methods/compare';
import type { RunEvents } from './methods/runs';

export type ApiEvents = RunEvents & AppEvents & CompareEvents;

/** What the command line asked the app to open. */
export interface Launch {
  /** An absolute path. */
  file?: string;
  args: string[];
  dialect?: Dialect;
  /** The folder to copy for its runs. */
  folder?: string;
}

/** What handlers work with. Each window or browser tab has its own. */
export interface ApiContext {
  readonly runner: Runner;
  /** A run that is added here can be asked about by id, and sends `run.updated`. */
  readonly runs: RunStore;
  readonly launch: Launch;
  /** Undefined in a browser. */
  readonly desktop?: DesktopServices;
  /** Aborted when the window goes away. */
  readonly closed: AbortSignal;
  emit<Name extends keyof ApiEvents>(event: Name, payload: ApiEvents[Name]): void;
}
