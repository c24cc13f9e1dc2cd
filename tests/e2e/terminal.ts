import type { App } from './harness';
import { soon } from './use-app';

/** The terminal's rows, without the empty ones at the end. */
export async function screenOf(app: App): Promise<string> {
  const rows = await app.view.locator('.xterm-rows > div').allTextContents();
  return rows
    .map((row) => row.replaceAll('\u00a0', ' ').trimEnd())
    .join('\n')
    .trimEnd();
}

/** Waits until the terminal shows the text and takes keys. */
export async function awaitPrompt(app: App, text: string): Promise<void> {
  await soon(() => screenOf(app)).toContain(text);
  await app.view.locator('.listening .xterm.focus').waitFor();
}

export async function answer(app: App, prompt: string, line: string): Promise<void> {
  await awaitPrompt(app, prompt);
  await app.page.keyboard.type(`${line}\n`);
}

/** Types a script and starts it on an empty terminal. */
export async function runInTerminal(app: App, script: string): Promise<void> {
  await app.show('Terminal');
  await app.explore(script, '');
  await app.button('Run in the terminal').click();
  await app.view.getByText(/Type here|Ended with/).waitFor();
}
