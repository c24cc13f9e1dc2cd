// The page's longest main-thread task while stepping, dragging and scrolling through a run of a million commands.
const MILLION = 'f() { last=$1; }\ni=0\nwhile [ $i -lt 250000 ]; do\n  f "item $i" $i\n  i=$((i + 1))\ndone\n';
const REPEATS = 30;
const BETWEEN_MS = 30;

async function longestTask({ browser, page }, gesture) {
  await browser.startTracing(page, { categories: ['toplevel'] });
  for (let turn = 0; turn < REPEATS; turn++) {
    await gesture(turn);
    await page.waitForTimeout(BETWEEN_MS);
  }
  const events = JSON.parse(await browser.stopTracing()).traceEvents;
  const threads = new Set(events.filter(({ args }) => args?.name === 'CrRendererMain').map(({ tid }) => tid));
  const tasks = events.filter(({ ph, name, tid }) => ph === 'X' && name.includes('RunTask') && threads.has(tid));
  if (tasks.length === 0) throw new Error('The browser reported no tasks.');
  return `${(tasks.reduce((most, { dur = 0 }) => Math.max(most, dur), 0) / 1000).toFixed(0)} ms`;
}

export async function steppingRows(app) {
  const { page } = app;
  const rows = [];
  const measure = async (name, gesture) => rows.push([`Longest task, ${name}`, await longestTask(app, gesture)]);
  page.setDefaultTimeout(300_000);
  await app.type(MILLION);
  await page.keyboard.press('ControlOrMeta+Enter');
  await page.getByText(/of 1,000,00\d/).waitFor();
  await app.settled();
  for (const view of ['Variables', 'Words']) {
    await app.show(view);
    await app.goTo(4, 3);
    await measure(`stepping in ${view}`, () => page.keyboard.press('F9'));
    const { x, y, width, height } = await page.getByRole('slider', { name: 'Step' }).boundingBox();
    await page.mouse.move(x + 5, y + height / 2);
    await page.mouse.down();
    await measure(`dragging in ${view}`, (turn) => page.mouse.move(x + (width * turn) / REPEATS, y + height / 2));
    await page.mouse.up();
  }
  await app.goTo(4, 3);
  await app.view.getByRole('group', { name: 'Runs of line 4' }).hover();
  await measure("scrolling a line's runs", (turn) => page.mouse.wheel(0, turn % 2 ? -300 : -5000));
  return rows;
}
