/** The one IPC channel. Each message on it is JSON text, as on the WebSocket of `nacre serve`. */
export const CHANNEL = 'nacre';

/** All that the preload script gives the page. */
export interface Bridge {
  /** Returns the function that sends. */
  connect(receive: (text: string) => void): (text: string) => void;
  /** Where a dropped file is on this machine; empty if it is not a file on disk. */
  pathOf(file: object): string;
}
