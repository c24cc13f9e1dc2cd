// Measures the page's longest main-thread task while stepping and scrolling through a run of a million commands.
import { loadavg } from 'node:os';
import { fileURLToPath } from 'node:url';
import { runnerImport } from 'vite';

const harnessPath = fileURLToPath(new URL('../tests/e2e/harness.ts', import.meta.url));
const { module: harness } = await runnerImport(harnessPath, { configFile: false });

const SCRIPT = 'f() { last=$1; }\ni=0\nwhile [ $i -lt 250000 ]; do\n  f "item $i" $i\n  i=$((i + 1))\ndone\n';
const REPEATS = 30;

const app = await harness.openApp({ args: ['--dialect', 'bash', 'start.sh'], files: { 'start.sh': ':\n' } });
const { page } = app;
const session = await page.context().newCDPSession(page);

async function measure(name, work) {
  const events = [];
  const collect = ({ value }) => events.push(...value);
  session.on('Tracing.dataCollected', collect);
  await session.send('Tracing.start', { categories: 'toplevel', transferMode: 'ReportEvents' });
  for (let turn = 0; turn < REPEATS; turn++) {
    await work(turn);
    await page.waitForTimeout(60);
  }
  await Promise.all([
    new Promise((done) => session.once('Tracing.tracingComplete', done)),
    session.send('Tracing.end'),
  ]);
  session.off('Tracing.dataCollected', collect);
  const threads = new Set(events.filter(({ args }) => args?.name === 'CrRendererMain').map(({ tid }) => tid));
  const tasks = events.filter((event) => event.ph === 'X' && event.name.includes('RunTask') && threads.has(event.tid));
  if (tasks.length === 0) throw new Error('The browser reported no tasks.');
  const longest = (key) => (Math.max(...tasks.map((task) => task[key] ?? 0)) / 1000).toFixed(0).padStart(4);
  console.log(`${name.padEnd(24)}${longest('dur')} ms ${longest('tdur')} ms of processor time`);
}

try {
  page.setDefaultTimeout(300_000);
  await app.explore(SCRIPT);
  console.log(`The longest task, at a load average of ${loadavg()[0].toFixed(1)}:`);
  for (const view of ['Variables', 'Words']) {
    await app.show(view);
    await app.goTo(4, 3);
    await measure(`${view}, stepping`, () => page.keyboard.press('F9'));
    const { x, y, width, height } = await page.getByRole('slider', { name: 'Step' }).boundingBox();
    await page.mouse.move(x + 5, y + height / 2);
    await page.mouse.down();
    await measure(`${view}, dragging`, (turn) => page.mouse.move(x + (width * turn) / REPEATS, y + height / 2));
    await page.mouse.up();
  }
  await app.goTo(4, 3);
  await app.view.getByRole('group', { name: 'Runs of line 4' }).hover();
  await measure('Passes, scrolling', (turn) => page.mouse.wheel(0, turn % 2 ? -300 : -5000));
} finally {
  await app.close();
}
