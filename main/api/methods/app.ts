export type AppEvents = Record<never, never>;

/** What only Electron can do, such as showing a file dialog. */
export type DesktopServices = Record<never, never>;

export const appMethods = {};
