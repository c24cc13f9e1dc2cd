import type { Handle } from '../../../interpreter/base/system';

/** A handle that can be given to a program. */
export interface PosixHandle extends Handle {
  /** A real descriptor for a program, made now if there was none. */
  share(): number;
  /** The descriptor to poll when a read or write has to wait. */
  readonly pollable: number | undefined;
}
