import { spawn, type ChildProcess } from 'node:child_process';
import { mkdtempSync, readdirSync, realpathSync } from 'node:fs';
import type { Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { attempt, codeOf, describeFileError } from '../../files/errors';
import { removeTree } from './tree';

// Its input ends when Nacre does, however that happens. The last line lists the engines' process groups.
const JANITOR = `
while read -r line; do groups=$line; done
for group in $groups; do kill -s KILL -- "-$group"; done
for attempt in 1 2 3 4 5; do
  [ -e "$1" ] || exit 0
  chmod -R u+rwx "$1"
  rm -rf "$1" || sleep 1
done`;

function isGone(pid: number): boolean {
  try {
    return !process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}

/** Windows ends Nacre's children with it, the janitor too, so there the next start clears up. */
function removeAbandonedRoots(): void {
  for (const name of attempt(() => readdirSync(tmpdir())) ?? []) {
    const owner = /^nacre-(\d+)-\w{6}$/.exec(name)?.[1];
    if (owner && isGone(Number(owner))) removeTree(join(tmpdir(), name)).catch(() => undefined);
  }
}

/** The private folder that holds all scratch folders. It goes, with every engine, even if Nacre is killed. */
export class ScratchRoot {
  readonly path: string;
  private janitor: ChildProcess | undefined;
  private readonly groups = new Set<number>();
  private folders = 0;

  constructor() {
    try {
      this.path = realpathSync(mkdtempSync(join(tmpdir(), `nacre-${process.pid}-`)));
    } catch (error) {
      throw describeFileError(`cannot make a scratch folder in ${tmpdir()}`, error);
    }
    if (process.platform === 'win32') removeAbandonedRoots();
    // After the first engine, which is waited for.
    else queueMicrotask(() => this.startJanitor());
  }

  private startJanitor(): void {
    this.janitor = spawn('/bin/sh', ['-c', JANITOR, 'nacre-janitor', this.path], {
      stdio: ['pipe', 'ignore', 'ignore'],
      detached: true,
      cwd: '/',
      env: { PATH: `/usr/bin:/bin:${process.env.PATH}` },
    }).on('error', () => undefined);
    this.janitor.unref();
    (this.janitor.stdin as Socket).on('error', () => undefined).unref();
    this.reportGroups();
  }

  /** A process of Nacre's own that no sandbox should reach. */
  get outsiderPid(): number {
    return this.janitor?.pid ?? process.pid;
  }

  newPath(): string {
    return join(this.path, String(++this.folders));
  }

  /** Has the process group killed if Nacre ends first. Returns what withdraws that. */
  guard(group: number): () => void {
    this.groups.add(group);
    this.reportGroups();
    return () => this.groups.delete(group) && this.reportGroups();
  }

  private reportGroups(): void {
    this.janitor?.stdin?.write(`${[...this.groups].join(' ')}\n`);
  }

  async remove(): Promise<void> {
    // What is nested too deeply for Node, the janitor's `rm` can still remove.
    await removeTree(this.path).catch(() => undefined);
    this.janitor?.stdin?.end();
  }
}
