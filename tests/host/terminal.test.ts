import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import { Engines } from '../../main/runs/engines';
import { DEFAULT_RUN_LIMITS } from '../../main/runs/limits';
import { createRunner } from '../../main/runs/runner';
import { ConsolePty } from '../../main/runs/terminal/conpty';
import { TypedText } from '../../main/runs/terminal/typed';
import type { Run } from '../../main/runs/types';
import { kindsToTry } from '../../main/sandbox/kinds';
import { eventually, inputsOf } from './support';

const terminal = { columns: 90, rows: 20 };

async function answer(run: Run, prompt: string, keys: string) {
  await eventually(() => run.terminal?.screen).toContain(prompt);
  run.terminal?.write(keys);
}

describe.each(kindsToTry(undefined))('a terminal under %s', (sandbox) => {
  const runner = createRunner({ sandbox });
  afterAll(() => runner.close());
  const start = (script: string) => runner.start(inputsOf(script), { dialect: 'bash', terminal });

  it('is a real one, and remembers what was typed but for secrets', async () => {
    const run = start(`
      [ -t 0 ] && [ -t 1 ] && [ -t 2 ] && tty -s && stty size </dev/tty
      read -p 'Name? ' name; read -s -p 'Password? ' secret; stty size
      echo "$name has \${#secret}"; printf 'Rest? '; cat >rest`);
    await answer(run, 'Name? ', 'Adé\x7fa\r');
    run.terminal?.resize({ columns: 50, rows: 10 });
    await answer(run, 'Password? ', 'hunter2\r');
    await answer(run, 'Rest? ', 'more\r\x04');
    expect(await run.done).toEqual({ status: 0 });
    expect(run.stdout).toMatch(/^20 90\nName\? .*\nPassword\? 10 50\nAda has 7\nRest\? more\n$/);
    expect(run.terminal).toMatchObject({ typed: 'Ada\n\nmore\n', hasSecret: true });
    expect(run.fileChanges[0].after?.text).toBe('more\n');
  });

  it('runs an INT trap on Ctrl-C, and otherwise ends with the trace kept', async () => {
    const run = start(
      `trap 'echo caught' INT; sh -c 'echo first; exec sleep 30'; trap - INT; echo second; read line; echo never`,
    );
    await answer(run, 'first', '\x03');
    await answer(run, 'second', '\x03');
    expect(await run.done).toEqual({ status: 130, signal: 'INT' });
    expect(run.stdout).toMatch(/caught\nsecond\n[^n]*$/);
    expect(run.trace.steps.at(-1)?.argv).toEqual(['read', 'line']);
  });

  it('lets a pager read keys while its input is a pipe', async () => {
    const run = start('seq 100 | more; echo after');
    await answer(run, '--More--', 'q');
    await run.done;
    expect(run.stdout).toMatch(/\n19\n.*after\n$/s);
  });

  it('loses none of the last output', async () => {
    const run = start('seq 20000');
    await run.done;
    expect(run.stdout.split('\n')).toHaveLength(20_001);
  });

  it('opens a real shell with job control among the same files', async () => {
    const inputs = inputsOf('', {
      files: [{ path: 'note', content: 'from the file\n' }],
      environment: { PS1: 'ready> ' },
    });
    const run = runner.openShell(inputs, { dialect: 'bash', terminal });
    await answer(run, 'ready> ', `sh -c 'cat note; exec sleep 30'\r`);
    await answer(run, 'from the file', '\x03');
    await answer(run, '^C', 'case $- in *m*) exit 5;; esac; exit\r');
    expect(await run.done).toEqual({ status: 5 });
  });
});

it("drives an engine as on Windows' console, and takes only echoed lines as typed", async () => {
  let screen = '';
  const typed = new TypedText();
  const device = new ConsolePty(terminal, (bytes) => (screen += bytes));
  const engines = new Engines('none', 0);
  onTestFinished(() => engines.close());
  const { engine } = await engines.dedicate(false, device);
  const text = `read -p 'Name? ' name; read -s -p 'Password? ' secret; echo "$name has \${#secret}"`;
  const task = {
    kind: 'script',
    request: { dialect: 'bash', script: { kind: 'file', text }, name: 'script', args: [] },
  } as const;
  engine.longestReport = Infinity;
  engine.onReport = () => {};
  const job = { task, environment: {}, directory: '/', stdin: undefined, limits: DEFAULT_RUN_LIMITS };
  engine.send({ type: 'run', job: { ...job, system: {} } });
  for (const [prompt, keys] of [
    ['Name? ', 'Ada\r'],
    ['Password? ', 'hunter2\r'],
    ['Ada has 7', ''],
  ]) {
    await eventually(() => screen).toContain(prompt);
    device.type(keys, typed);
  }
  device.close();
  expect(typed).toMatchObject({ text: 'Ada\n\n', hasSecret: true });
});

it('follows line editing in what was typed', () => {
  const typed = new TypedText();
  typed.add('wrong\x15one two\x17three\x1b[A\rdropped\x03last\x04', { echo: true, lines: true });
  expect(typed).toMatchObject({ text: 'one three\nlast', hasSecret: false });
});
