// Runs a script with Nacre's interpreter inside the test's own process. Nothing confines it.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { runShell, type RunRequest, type RunResult } from '../../interpreter';
import { decode, encode } from '../../interpreter/base/bytes';
import type { Dialect } from '../../interpreter/dialect/dialects';
import type { Trace, TraceBudget } from '../../interpreter/trace/events';
import { Recorder } from '../../interpreter/trace/recorder';
import { createSystem, toNativePath, toScriptPath, type SystemSettings } from '../../main/system';

export interface Case {
  script: string;
  args?: string[];
  stdin?: string;
  /** A name that ends in "/" is a folder. */
  files?: Record<string, string>;
}

export interface Settings extends Pick<RunRequest, 'overrides' | 'options' | 'limits'>, SystemSettings {
  dialect: Dialect;
  traced?: boolean;
  budget?: Partial<TraceBudget>;
  environment?: Record<string, string>;
  seconds?: number;
}

export interface Result extends RunResult {
  directory: string;
  stdout: string;
  bytes: Buffer;
  stderr: string;
  trace?: Trace;
}

const MOST_OUTPUT = 1 << 20;

export function layOut(folder: string, files: Record<string, string>) {
  fs.mkdirSync(folder, { recursive: true });
  for (const [name, content] of Object.entries(files)) {
    const file = toNativePath(`${toScriptPath(folder)}/${name}`)!;
    fs.mkdirSync(name.endsWith('/') ? file : path.dirname(file), { recursive: true });
    if (!name.endsWith('/'))
      fs.writeFileSync(file, content, { mode: content.startsWith('#!') && name !== 'script.sh' ? 0o755 : 0o644 });
  }
}

/** Runs it as `script.sh`, in a temporary folder that holds its files. */
export async function runCase(testCase: Case | string, settings: Settings): Promise<Result> {
  const whole = typeof testCase === 'string' ? { script: testCase } : testCase;
  const directory = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'nacre-test-')));
  try {
    layOut(directory, { ...whole.files, 'script.sh': whole.script });
    const environment = {
      PATH: '/usr/bin:/bin',
      HOME: toScriptPath(directory),
      LC_ALL: 'C.UTF-8',
      TZ: 'UTC',
      ...settings.environment,
    };
    return await runInProcess(whole, { ...settings, directory: toScriptPath(directory), environment });
  } finally {
    fs.rmSync(directory, { recursive: true, force: true });
  }
}

export async function runInProcess(
  testCase: Case,
  settings: Settings & Pick<RunRequest, 'directory' | 'environment'>,
): Promise<Result> {
  const system = createSystem(settings);
  const recorder = settings.traced ? new Recorder({ now: system.now, budget: settings.budget }) : undefined;
  const output = { stdout: [] as Buffer[], stderr: [] as Buffer[] };
  let size = 0;
  const [stdout, stderr] = (['stdout', 'stderr'] as const).map((stream) =>
    system.relay([], (bytes) => {
      if ((size += bytes.length) < MOST_OUTPUT) output[stream].push(Buffer.from(bytes));
      recorder?.output(stream, bytes);
    }),
  );
  const shell = runShell({
    ...settings,
    system,
    recorder,
    seed: recorder && 1,
    script: { kind: 'file', text: testCase.script },
    name: 'script.sh',
    args: testCase.args ?? [],
    descriptors: new Map([
      [0, system.source(encode(testCase.stdin ?? ''))],
      [1, stdout],
      [2, stderr],
    ]),
    caughtSignals: ['USR1', 'USR2', 'HUP'],
  });
  const timer = setTimeout(shell.stop, (settings.seconds ?? 20) * 1000);
  try {
    const result = await shell.result;
    // What the script left in the background gets a moment, as it would before its output was read.
    const grace = setTimeout(shell.stop, 50);
    await shell.idle;
    clearTimeout(grace);
    stdout.drain();
    stderr.drain();
    const bytes = Buffer.concat(output.stdout);
    return {
      ...result,
      directory: settings.directory,
      bytes,
      stdout: decode(bytes),
      stderr: decode(Buffer.concat(output.stderr)),
      trace: recorder?.takeBatch(true),
    };
  } finally {
    clearTimeout(timer);
  }
}
