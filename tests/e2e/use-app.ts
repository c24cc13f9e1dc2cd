import { afterAll, afterEach, beforeAll, expect, onTestFinished } from 'vitest';
import { App, openApp, type AppOptions } from './harness';

/** One app for the tests of a file or a `describe`. A test fails if the page reported an error during it. */
export function useApp(options: AppOptions = {}): App {
  const app = new App(options);
  beforeAll(() => app.start());
  afterEach(() => expect(app.errors.splice(0)).toEqual([]));
  afterAll(() => app.close());
  return app;
}

/** An app for this one test. */
export async function ownApp(options: AppOptions = {}): Promise<App> {
  const app = await openApp(options);
  onTestFinished(() => app.close());
  return app;
}

/** `expect` for what the page will show soon: `await soon(() => app.chips()).toEqual(['a'])`. */
export function soon<T>(read: () => T | Promise<T>) {
  return expect.poll(read, { timeout: 30_000, interval: 40 });
}
