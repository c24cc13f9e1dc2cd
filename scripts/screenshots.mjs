// Takes the README's pictures of the first example, from the built app.
import { mkdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { runnerImport } from 'vite';

const inRepository = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const { module: harness } = await runnerImport(inRepository('tests/e2e/harness.ts'), { configFile: false });

const app = await harness.openApp({ theme: 'dark', size: { width: 1440, height: 860 } });

async function shoot(name, awaited) {
  await app.view.getByText(awaited).first().waitFor();
  await app.page.mouse.move(0, 0);
  await app.page.evaluate(() => document.activeElement.blur());
  await app.page.screenshot({ path: inRepository(`docs/images/${name}.png`), animations: 'disabled' });
}

try {
  mkdirSync(inRepository('docs/images'), { recursive: true });
  await app.settled();
  await app.page.getByRole('tab', { name: 'Compare 2' }).waitFor();
  await shoot('words', 'Field splitting');

  await app.show('Pipelines');
  await app.view
    .getByRole('button', { name: /uniq -c/ })
    .first()
    .click();
  await shoot('pipelines', '3 ERROR disk');

  await app.show('Compare');
  await app.view.getByText('Proved').nth(1).waitFor();
  await shoot('compare', 'Proved');
} finally {
  await app.close();
}
