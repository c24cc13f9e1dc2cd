import { afterAll, afterEach, beforeAll, expect, onTestFinished } from 'vitest';
import { App, PATIENCE_MS, openApp, type AppOptions } from './harness';

/** One app for the tests of a file or a `describe`. A test fails if the page logged an error during it, or still shows one. */
export function useApp(options: AppOptions = {}): App {
  const app = new App(options);
  beforeAll(() => app.start());
  afterEach(async () => {
    // Not a locator, which would wait for a navigation that the app has refused.
    const shown = await app.page.evaluate(() =>
      [...document.querySelectorAll('.notice.failed')].map((notice) => notice.textContent),
    );
    expect([...app.errors.splice(0), ...shown]).toEqual([]);
  });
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
  return expect.poll(read, { timeout: PATIENCE_MS, interval: 40 });
}
