import { attempt, messageOf } from '../files/errors';
import { describeProcess, descendantsOf, familyOfGroup, lowerPriority, type ProcessInfo } from '../sandbox/processes';
import { ScratchFolder } from '../sandbox/scratch/folder';
import type { ScratchRoot } from '../sandbox/scratch/root';
import type { Sandbox, ScratchPaths } from '../sandbox/types';
import { spawnEngine, type Death, type EngineChild, type EngineTerminal } from './engine-child';
import { readLines, type Order, type Report } from './protocol';
import type { ParsedReport } from './report-parser';

const START_SECONDS = 30;
const DYING_MS = 5000;
const MOST_DEMOTED = 64;

const delay = (milliseconds: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** One engine, as Nacre sees it from outside: its process, its scratch folder and its channel. */
export class EngineProcess {
  readonly scratch: ScratchFolder;
  /** The scratch folders as scripts see them. */
  readonly paths: ScratchPaths;
  /** Rejects, with the reason, if it cannot start. */
  readonly ready: Promise<void>;
  readonly died: Promise<Death>;
  runCount = 0;
  isDemoted = false;
  longestReport = 4096;
  onReport: (report: Report, length: number) => void = () => undefined;
  onDeath: (death: Death) => void = () => undefined;
  private readonly child: EngineChild;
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
    this.paths = command.paths;
    this.child = terminal ? terminal.start(command, root.path) : spawnEngine(command, root.path);
    const { pid, channel, ended } = this.child;
    this.unguard = pid && !command.endsItself ? root.guard(pid) : () => undefined;
    this.died = ended.then((death) => this.fault ?? death);
    void this.died.then((death) => this.onDeath(death));
    // The schemas are loaded while the engine starts.
    void import('./report-parser').then(({ parseReport }) =>
      readLines(
        channel,
        (line) => this.receive(line, parseReport),
        (bytes) => this.refuses(bytes),
      ),
    );
    this.ready = this.expect('ready').then(async () => {
      this.ownPids = new Set((await this.processes())?.map((own) => own.pid));
    });
  }

  get isAlive(): boolean {
    return !this.child.hasExited();
  }

  private giveUp(fault: Death): void {
    this.fault ??= fault;
    void this.kill();
  }

  private refuses(bytes: number): boolean {
    if (bytes > this.longestReport) this.giveUp({ reason: 'it sent too long a report', exceeded: 'trace' });
    return this.fault !== undefined;
  }

  private receive(line: string, parse: (line: string) => ParsedReport): void {
    if (this.refuses(line.length)) return;
    try {
      const { report, length } = parse(line);
      if (!this.refuses(length)) this.onReport(report, length);
    } catch (error) {
      this.giveUp({ reason: `it sent a faulty report (${messageOf(error)})` });
    }
  }

  send(order: Order): void {
    this.child.channel.write(`${JSON.stringify(order)}\n`);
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

  /** Lets the window go first. That cannot be undone without privileges. */
  async demote(): Promise<void> {
    this.isDemoted = true;
    const pids = (await this.processes(MOST_DEMOTED))?.map(({ pid }) => pid) ?? [this.child.pid];
    for (const pid of pids) if (pid && this.isAlive) lowerPriority(pid);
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
    if (this.isAlive || !sandbox.keepsOrphans) child.kill();
    for (const { pid } of strays) attempt(() => process.kill(pid, 'SIGKILL'));
    child.channel.destroy();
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
