// The app's own speed, in Electron: live runs, stepping in a long trace, starting, and memory.
import { spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runnerImport } from 'vite';
import { median, printTable, race, ratio } from './measure.mjs';
import { steppingRows } from './stepping.mjs';

const beside = (path) => fileURLToPath(new URL(path, import.meta.url));
const load = async (path) => (await runnerImport(beside(path), { configFile: false })).module;

const SCRIPT = readFileSync(beside('twenty-lines.sh'), 'utf8');
const RUNS_PER_START = 4;

const EMPTY_WINDOW = `const { app, BrowserWindow } = require('electron');
app.whenReady().then(() => new BrowserWindow({ width: 1440, height: 860 }).loadURL('data:text/html,'))
  .then(() => console.log('shown'));`;

/** In the page: from the end of the next pause in typing until the frame after all four runs are shown. */
function timeNextLiveRun() {
  const main = document.querySelector('main');
  return new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (main.dataset.run !== 'finished') return;
      observer.disconnect();
      const { startTime } = performance.getEntriesByName('typing paused').at(-1);
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - startTime)));
    });
    observer.observe(main, { attributeFilter: ['data-run'] });
  });
}

/** In the page. */
function timeOfMark(name) {
  const [mark] = performance.getEntriesByName(name);
  return mark && performance.timeOrigin + mark.startTime;
}

async function liveRuns(app, count, restMs) {
  const times = [];
  for (let round = 0; round < count; round++) {
    await app.page.waitForTimeout(restMs);
    const [time] = await Promise.all([app.page.evaluate(timeNextLiveRun), app.page.keyboard.type('#')]);
    times.push(time);
  }
  return { ms: median(times) };
}

/** The private memory of a process and of all below it, in MB. Only Linux tells. */
function memoryOf(pid) {
  try {
    const own = Number(/RssAnon:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024;
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ').filter(Boolean);
    return children.reduce((sum, child) => sum + memoryOf(child), own);
  } catch {
    return 0;
  }
}

async function memoryAfter(app, runs) {
  for (let done = 0; done < runs; done += RUNS_PER_START) {
    await app.page.keyboard.press('ControlOrMeta+Enter');
    await app.settled();
  }
  await app.page.requestGC();
  return `${memoryOf(app.process.pid).toFixed(0)} MB`;
}

async function starts({ App }, { ROOT_FLAGS, electronPath, end, firstMatch }, rounds) {
  const app = new App({ host: 'electron', undisturbedMs: 4000 });
  const folder = mkdtempSync(join(tmpdir(), 'nacre-empty-'));
  writeFileSync(
    join(folder, 'package.json'),
    '{"name":"empty","productName":"Empty","version":"1.0.0","main":"main.js"}',
  );
  writeFileSync(join(folder, 'main.js'), EMPTY_WINDOW);
  const args = [...ROOT_FLAGS, '--disable-gpu', '--remote-debugging-port=0', `--user-data-dir=${folder}`, folder];
  const electron = electronPath();
  const times = { 'first result': [], 'four results': [], empty: [] };
  try {
    for (let round = 0; round < rounds; round++) {
      await app.start();
      await app.view.getByText('Field splitting').waitFor();
      for (const mark of ['first result', 'four results']) {
        const shownAt = await app.page.waitForFunction(timeOfMark, mark);
        times[mark].push((await shownAt.jsonValue()) - performance.timeOrigin - app.startedAt);
      }
      await app.quit();

      const started = performance.now();
      const child = spawn(electron, args, { env: { ...process.env, ...app.display.environment } });
      await firstMatch(child, child.stdout, /(shown)/);
      times.empty.push(performance.now() - started);
      await end(child);
    }
  } finally {
    await app.close();
    rmSync(folder, { recursive: true, force: true });
  }
  return Object.values(times).map((each) => ({ ms: median(each) }));
}

/** `runs` is how many runs the memory is watched over. */
export async function benchApp(rounds, runs = 1000) {
  const [harness, processes] = await Promise.all([
    load('../../tests/e2e/harness.ts'),
    load('../../tests/e2e/processes.ts'),
  ]);
  const { node } = await race({ node: [process.execPath, '-e', '0'] }, rounds);
  const against = (time, base, name) => `${ratio(time, base)} ${name} (${time.ms.toFixed(0)} ms)`;
  const [first, four, empty] = await starts(harness, processes, rounds);
  const rows = [
    ['Start to the first result painted', against(first, empty, 'an empty window')],
    ['Start to all four dialects run', against(four, empty, 'an empty window')],
  ];

  const app = await harness.openApp({ host: 'electron', files: { 'a.sh': SCRIPT }, args: ['--empty', 'a.sh'] });
  try {
    await app.settled();
    await app.editor.press('ControlOrMeta+End');
    rows.push([
      'Pause in typing to four dialects painted',
      against(await liveRuns(app, rounds, 1000), node, '`node -e 0`'),
    ]);
    rows.push(['The same while typing goes on', against(await liveRuns(app, rounds * 2, 0), node, '`node -e 0`')]);
    rows.push([`Memory after ${runs / 10} runs`, await memoryAfter(app, runs / 10)]);
    rows.push([`Memory after ${runs} runs`, await memoryAfter(app, runs * 0.9)]);
    rows.push(...(await steppingRows(app)));
  } finally {
    await app.close();
  }
  printTable(['In the app', 'Measured'], rows);
}
