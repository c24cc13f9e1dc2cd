import { spawn, type ChildProcess } from 'node:child_process';
import { constants } from 'node:os';
import type { Duplex } from 'node:stream';
import { attempt, messageOf } from '../files/errors';
import { describeProcess, descendantsOf, familyOfGroup, type ProcessInfo } from '../sandbox/processes';
import { ScratchFolder } from '../sandbox/scratch/folder';
import type { ScratchRoot } from '../sandbox/scratch/root';
import type { Sandbox, ScratchPaths } from '../sandbox/types';
import { CHANNEL, readLines, type Order, type Report } from './protocol';
import { parseReport } from './report-schema';

const EXTRA = 5;
const START_SECONDS = 30;
const DYING_MS = 5000;
const LAST_WORDS = 4000;

export interface Death {
  /** The signal that ended it, without "SIG". */
  signal?: string;
  /** Why, in one line. */
  reason: string;
  /** It sent a report longer than `longestReport`, or V8 ran out of memory. */
  exceeded?: 'trace' | 'memory';
}

export interface EngineTerminal {
  descriptor: number;
  path: string;
}

const delay = (milliseconds: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, milliseconds));

function deathFrom(code: number | null, signal: string | null, lastWords: string): Death {
  // A sandbox passes on its child's signal as a shell would.
  const name = signal ?? Object.entries(constants.signals).find(([, number]) => code === 128 + number)?.[0];
  const lines = lastWords.split('\n').filter((line) => line.trim());
  const said = lines.find((line) => /^\w*Error\b/.test(line)) ?? lines.at(-1);
  return {
    signal: name?.replace(/^SIG/, ''),
    reason: said?.slice(0, 300) ?? (name ? `it was ended by ${name}` : `it exited with status ${code}`),
    exceeded: /out of memory|invalid size error/i.test(lastWords) ? 'memory' : undefined,
  };
}

/** One engine, as Nacre sees it from outside: its process, its scratch folder and its channel. */
export class EngineProcess {
  readonly scratch: ScratchFolder;
  /** The scratch folders as scripts see them. */
  readonly paths: ScratchPaths;
  /** Rejects, with the reason, if it cannot start. */
  readonly ready: Promise<void>;
  readonly died: Promise<Death>;
  isAlive = true;
  runCount = 0;
  longestReport = 4096;
  onReport: (report: Report, length: number) => void = () => undefined;
  onDeath: (death: Death) => void = () => undefined;
  private readonly child: ChildProcess;
  private readonly channel: Duplex;
  private readonly unguard: () => void;
  private fault: Death | undefined;
  private ownPids = new Set<number>();
  private killing: Promise<void> | undefined;

  constructor(
    readonly sandbox: Sandbox,
    root: ScratchRoot,
    terminal?: EngineTerminal,
  ) {
    this.scratch = new ScratchFolder(root.newPath());
    const command = sandbox.command(this.scratch.root, this.scratch.paths, terminal?.path);
    const tty = terminal?.descriptor ?? 'ignore';
    this.paths = command.paths;
    this.child = spawn(command.program, command.args, {
      stdio: [tty, tty, 'pipe', 'pipe', tty, command.preamble || sandbox.endsItself ? 'pipe' : 'ignore'],
      env: command.environment,
      cwd: root.path,
      detached: process.platform !== 'win32',
      windowsHide: true,
    });
    const { pid } = this.child;
    this.unguard = pid && !sandbox.endsItself ? root.guard(pid) : () => undefined;
    this.channel = this.child.stdio[CHANNEL] as Duplex;
    for (const stream of this.child.stdio) stream?.on('error', () => undefined);
    if (command.preamble) this.extra?.end(command.preamble).resume();
    this.died = this.watchForDeath();
    void this.died.then((death) => this.onDeath(death));
    readLines(
      this.channel,
      (line) => this.receive(line),
      (bytes) => this.refuses(bytes),
    );
    this.ready = this.expect('ready').then(async () => {
      this.ownPids = new Set((await this.processes())?.map((own) => own.pid));
    });
  }

  private get extra(): Duplex | null | undefined {
    return (this.child.stdio as unknown as (Duplex | null)[])[EXTRA];
  }

  private watchForDeath(): Promise<Death> {
    let lastWords = '';
    this.child.stderr?.setEncoding('utf8').on('data', (text: string) => {
      if (lastWords.length < LAST_WORDS) lastWords += text;
    });
    return new Promise<Death>((resolve) => {
      this.child.on('error', (error) => resolve({ reason: error.message }));
      this.child.on('exit', (code, signal) => {
        this.isAlive = false;
        const settle = (): void => resolve(this.fault ?? deathFrom(code, signal, lastWords));
        // Its last reports may still be in the channel, which a process that it left could hold open.
        this.child.on('close', settle);
        setTimeout(settle, 250).unref();
      });
    }).finally(() => (this.isAlive = false));
  }

  private giveUp(fault: Death): void {
    this.fault ??= fault;
    void this.kill();
  }

  private refuses(bytes: number): boolean {
    if (bytes > this.longestReport) this.giveUp({ reason: 'it sent too long a report', exceeded: 'trace' });
    return this.fault !== undefined;
  }

  private receive(line: string): void {
    if (this.refuses(line.length)) return;
    try {
      this.onReport(parseReport(line), line.length);
    } catch (error) {
      this.giveUp({ reason: `it sent a faulty report (${messageOf(error)})` });
    }
  }

  send(order: Order): void {
    this.channel.write(`${JSON.stringify(order)}\n`);
  }

  /** The next report, which must be of this type. */
  expect<Type extends Report['type']>(type: Type): Promise<Extract<Report, { type: Type }>> {
    const timer = setTimeout(
      () => this.giveUp({ reason: `it did not answer in ${START_SECONDS} seconds` }),
      START_SECONDS * 1000,
    );
    return new Promise<Extract<Report, { type: Type }>>((resolve, reject) => {
      this.onReport = (report) => {
        if (report.type !== type) throw new Error(`${report.type} instead of ${type}`);
        resolve(report as Extract<Report, { type: Type }>);
      };
      void this.died.then(({ reason }) => reject(new Error(reason)));
    }).finally(() => clearTimeout(timer));
  }

  /** The engine and all below it, or a few more than `most` of them. Undefined where that cannot be known. */
  async processes(most = Infinity): Promise<ProcessInfo[] | undefined> {
    const { pid } = this.child;
    if (pid === undefined || !this.isAlive) return undefined;
    return (this.sandbox.keepsOrphans && descendantsOf(pid, most + this.ownPids.size)) || familyOfGroup(pid);
  }

  /** Whether a script started this process. */
  isGuest = ({ pid }: ProcessInfo): boolean => !this.ownPids.has(pid);

  /** Settles when the engine and all that it started are gone. */
  kill(): Promise<void> {
    return (this.killing ??= this.killAll());
  }

  private async killAll(): Promise<void> {
    const { child, sandbox } = this;
    // Without a sandbox that holds them in, those that have left the process group are looked for first.
    const strays = sandbox.keepsOrphans || this.runCount === 0 ? [] : ((await this.processes()) ?? []);
    if (sandbox.endsItself) this.extra?.destroy();
    else if (process.platform === 'win32') child.kill('SIGKILL');
    else if (child.pid && (this.isAlive || !sandbox.keepsOrphans)) {
      // A group's number is not given out again while it has a member.
      for (const target of [-child.pid, ...strays.map(({ pid }) => pid)])
        attempt(() => process.kill(target, 'SIGKILL'));
    }
    this.channel.destroy();
    await this.died;
    // The first process of a namespace ends only after all the others in it.
    const isDying = (pid: number): boolean => describeProcess(pid)?.isZombie === false;
    for (let waited = 0; waited < DYING_MS && [...this.ownPids].some(isDying); waited += 2) await delay(2);
    this.unguard();
  }

  async dispose(): Promise<void> {
    await this.kill();
    await this.scratch.remove();
  }
}
