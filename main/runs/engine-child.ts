import { spawn, type StdioOptions } from 'node:child_process';
import { closeSync, openSync, readdirSync, readFileSync } from 'node:fs';
import { constants } from 'node:os';
import type { Duplex } from 'node:stream';
import { attempt } from '../files/errors';
import type { EngineCommand } from '../sandbox/types';
import { CHANNEL } from './protocol';

const EXTRA = 5;
const LAST_WORDS = 4000;
const O_CLOEXEC = 0o2000000;

export interface Death {
  /** Why, in one line. */
  reason: string;
  /** It sent too long a report, or V8 ran out of memory. */
  exceeded?: 'trace' | 'memory';
}

/** The process that was started for an engine: the engine itself, or its sandbox. */
export interface EngineChild {
  pid: number | undefined;
  channel: Duplex;
  /** Settles once its last reports have been read. */
  ended: Promise<Death>;
  hasExited(): boolean;
  kill(): void;
}

export interface EngineTerminal {
  /** The device that a sandbox must allow. */
  path?: string;
  start(command: EngineCommand, directory: string): EngineChild;
}

function deathFrom(code: number | null, signal: string | null, lastWords: string): Death {
  // A sandbox passes on its child's signal as a shell would.
  const name = signal ?? Object.entries(constants.signals).find(([, number]) => code === 128 + number)?.[0];
  const lines = lastWords.split('\n').filter((line) => line.trim());
  const said = lines.find((line) => /^\w*Error\b/.test(line)) ?? lines.at(-1);
  return {
    reason: said?.slice(0, 300) ?? (name ? `it was ended by ${name}` : `it exited with status ${code}`),
    exceeded: /out of memory|invalid size error/i.test(lastWords) ? 'memory' : undefined,
  };
}

/** On Linux a child inherits these unasked, and through /proc a script could write to the files behind them. */
function inheritedDescriptors(): number[] {
  const isInherited = (descriptor: number): boolean => {
    const flags = attempt(() => /flags:\s*(\d+)/.exec(readFileSync(`/proc/self/fdinfo/${descriptor}`, 'latin1'))?.[1]);
    return flags !== undefined && !(parseInt(flags, 8) & O_CLOEXEC);
  };
  const open = attempt(() => readdirSync('/proc/self/fdinfo').map(Number)) ?? [];
  return open.filter((descriptor) => descriptor > CHANNEL && isInherited(descriptor));
}

function withStdio<T>(wanted: (number | 'pipe' | undefined)[], start: (stdio: StdioOptions) => T): T {
  const inherited = inheritedDescriptors();
  const nothing = inherited.length > 0 ? openSync('/dev/null', 'r') : undefined;
  for (const descriptor of inherited) wanted[descriptor] ??= nothing;
  try {
    return start(Array.from(wanted, (use) => use ?? 'ignore'));
  } finally {
    if (nothing !== undefined) closeSync(nothing);
  }
}

/** `terminal` is the descriptor of a pty's far side. */
export function spawnEngine(command: EngineCommand, directory: string, terminal?: number): EngineChild {
  const { program, args, environment, preamble, endsItself } = command;
  const isWindows = process.platform === 'win32';
  const child = withStdio(
    [terminal, terminal, 'pipe', 'pipe', terminal, preamble || endsItself ? 'pipe' : undefined],
    (stdio) =>
      spawn(program, args, { stdio, env: environment, cwd: directory, detached: !isWindows, windowsHide: true }),
  );
  const streams = child.stdio as unknown as (Duplex | null)[];
  for (const stream of streams) stream?.on('error', () => undefined);
  // The sandbox waits for the end of this, which `end` would send only when the event loop next turns.
  if (preamble) streams[EXTRA]?.write(preamble, () => streams[EXTRA]?.destroy());
  let lastWords = '';
  child.stderr?.setEncoding('utf8').on('data', (text: string) => {
    if (lastWords.length < LAST_WORDS) lastWords += text;
  });
  const ended = new Promise<Death>((resolve) => {
    child.on('error', (error) => resolve({ reason: error.message }));
    child.on('exit', (code, signal) => {
      const settle = (): void => resolve(deathFrom(code, signal, lastWords));
      // Its last reports may still be in the channel, which a process that it left could hold open.
      child.on('close', settle);
      setTimeout(settle, 250).unref();
    });
  });
  return {
    pid: child.pid,
    channel: streams[CHANNEL] as Duplex,
    ended,
    hasExited: () => child.exitCode !== null || child.signalCode !== null,
    kill() {
      if (endsItself) streams[EXTRA]?.destroy();
      else if (isWindows) child.kill('SIGKILL');
      // A group's number is not given out again while it has a member.
      else attempt(() => child.pid && process.kill(-child.pid, 'SIGKILL'));
    },
  };
}
