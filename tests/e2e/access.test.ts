import { AxeBuilder } from '@axe-core/playwright';
import { expect, test } from 'vitest';
import { FIRST_EXAMPLE } from '../../assets/first-example';
import { soon, useApp } from './use-app';

/** Each view, with something that shows once it is filled in. */
const VIEWS = {
  Words: 'Field splitting',
  Pipelines: '43 B',
  Compare: 'Proved',
  'Argument forms': 'my·notes.log',
  Variables: '$?',
  'File changes': 'created',
  Terminal: 'logs here',
  Reference: 'unquoted',
};

const app = useApp();

async function violations(area?: string): Promise<string[]> {
  const axe = new AxeBuilder({ page: app.page }).setLegacyMode().options({ resultTypes: ['violations'] });
  const found = await (area ? axe.include(area) : axe).analyze();
  return found.violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) =>
      nodes.slice(0, 3).map((node) => `${id}: ${node.html.slice(0, 200)} ${node.failureSummary}`),
    );
}

async function useTheme(colorScheme: 'light' | 'dark') {
  await app.page.emulateMedia({ colorScheme });
  await soon(() => app.page.locator('html').getAttribute('data-theme')).toBe(colorScheme);
}

/** How far the page, the top bar, the tabs and the view would have to scroll sideways. */
const overflow = () =>
  app.page
    .locator('html, #app header[data-area], .tab-bar, .view:not([hidden])')
    .evaluateAll((parts) => Math.max(...parts.map((part) => part.scrollWidth - part.clientWidth)));

test('the frame passes axe in the light and dark themes, which follow the system', async () => {
  await app.explore(`${FIRST_EXAMPLE.script}echo done >report.txt\n`);
  await app.chooseDialect('bash');
  await app.goTo(3, 12);
  for (const theme of ['light', 'dark'] as const) {
    await useTheme(theme);
    expect(await violations()).toEqual([]);
  }
});

test.each(Object.entries(VIEWS))('%s passes axe, and fits from 1024×640 to 4K', async (view, content) => {
  await app.show(view);
  await app.view.getByText(content).first().waitFor();
  for (const [width, height] of [
    [3840, 2160],
    [1024, 640],
  ]) {
    await app.page.setViewportSize({ width, height });
    await soon(overflow).toBe(0);
  }
  for (const theme of ['dark', 'light'] as const) {
    await useTheme(theme);
    expect(await violations('.views')).toEqual([]);
  }
});

test.each(['Input', 'Files', 'Environment'])('the input %s passes axe', async (input) => {
  await app.show(input);
  expect(await violations('.inputs')).toEqual([]);
});

test.each(['Examples', 'Open…', 'Settings', 'What the sandbox enforces', 'About Nacre'])(
  'the dialog %s passes axe, and Escape closes it',
  async (command) => {
    await app.command(command);
    const dialog = app.page.getByRole('dialog', { name: /^(?!All commands)/ });
    await dialog.waitFor();
    expect(await violations('[role=dialog]')).toEqual([]);
    await app.page.keyboard.press('Escape');
    await dialog.waitFor({ state: 'detached' });
  },
);

test('the keyboard alone reaches the panes, the views, the dialects and the palette', async () => {
  const { keyboard } = app.page;
  const focused = () => app.page.evaluate(() => document.activeElement?.textContent?.trim());
  await app.editor.focus();
  await keyboard.press('Alt+2');
  await keyboard.press('F6');
  expect(await focused()).toBe('Environment');
  await keyboard.press('F6');
  expect(await focused()).toBe('Pipelines');
  await keyboard.press('ArrowLeft');
  await keyboard.press('Control+Shift+4');
  await app.view
    .getByText(/in zsh/)
    .first()
    .waitFor();
  await keyboard.press('ControlOrMeta+K');
  await keyboard.type('dark theme');
  await soon(() => app.page.getByRole('option', { selected: true }).innerText()).toBe('Use the dark theme');
  expect(await violations('[role=dialog]')).toEqual([]);
  await keyboard.press('Enter');
  await soon(() => app.page.locator('html').getAttribute('data-theme')).toBe('dark');
});
