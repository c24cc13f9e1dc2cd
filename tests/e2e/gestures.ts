import type { Locator } from 'playwright-core';
import type { App } from './harness';

/** What the Output strip shows, once it is open. */
export async function outputOf(app: App): Promise<string> {
  const strip = app.page.getByRole('region', { name: 'Output', exact: true });
  if ((await strip.getByRole('button').getAttribute('aria-expanded')) === 'false')
    await strip.getByRole('button').click();
  return (await strip.locator('pre').textContent()) ?? '';
}

/** Answers the browser's dialog for a path. */
export async function chooseInPicker(app: App, path: string): Promise<void> {
  const field = app.page.getByRole('textbox', { name: 'Name or path' });
  await field.fill(path);
  await field.press('Enter');
  await field.waitFor({ state: 'detached' });
}

export async function drop(target: Locator, name: string, bytes: Iterable<number>): Promise<void> {
  await target.evaluate(
    (element, file) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([new Uint8Array(file.bytes)], file.name));
      element.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    },
    { name, bytes: [...bytes] },
  );
}
