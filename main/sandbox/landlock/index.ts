// The supervisor: starts an engine under Landlock, answers for it, and ends all that it leaves behind.
import { constants } from 'node:os';
import { isMainThread, parentPort, Worker } from 'node:worker_threads';
import { attempt, codeOf, messageOf } from '../../files/errors';
import { descendantsOf } from '../processes';
import { call, dropCapabilities, libc, prctl } from './libc';
import { judge } from './requests';
import { startRestricted, type LandlockPlan, type Started } from './restrict';

const PR_SET_CHILD_SUBREAPER = 36;
const PIDFD_OPEN = 434;
const NOTIFICATION_RECEIVE = 0xc0502100;
const NOTIFICATION_SEND = 0xc0182101;
const CONTINUE = 1;
const POLLIN = 1;
const WNOHANG = 1;
/** Nacre holds the other end, so it closes when Nacre wants the engine gone, or is itself gone. */
const LIFELINE = 5;
const REAPING_INTERVAL_MS = 200;

const plan: LandlockPlan = JSON.parse(process.argv[2]);
const poll = libc.func('int poll(void *, unsigned long, int)');
const waitpid = libc.func('int waitpid(int, void *, int)');

function answer(listener: number): void {
  const notice = Buffer.alloc(80);
  if (attempt(() => call('ioctl', listener, NOTIFICATION_RECEIVE, notice)) === undefined) return;
  const args = [0, 1, 2, 3, 4].map((index) => notice.readBigUInt64LE(32 + 8 * index));
  const reply = Buffer.alloc(24);
  notice.copy(reply, 0, 0, 8);
  try {
    const verdict = judge({ pid: notice.readUInt32LE(8), number: notice.readInt32LE(16), args }, plan.writable);
    if (verdict === 'proceed') reply.writeUInt32LE(CONTINUE, 20);
  } catch (error) {
    reply.writeInt32LE(-(constants.errno[codeOf(error) as 'EPERM'] ?? constants.errno.EPERM), 16);
  }
  attempt(() => call('ioctl', listener, NOTIFICATION_SEND, reply));
}

/** Returns the engine's status, as a shell would give it. */
function supervise({ pid, listener }: Started): number {
  const status = new Int32Array(1);
  const watched = new Int32Array([listener, POLLIN, LIFELINE, POLLIN, call(PIDFD_OPEN, pid), POLLIN]);
  const events = (index: number): number => watched[2 * index + 1] >> 16;
  for (;;) {
    if (poll(watched, 3, REAPING_INTERVAL_MS) < 0) continue;
    if (events(1)) return 0;
    if (events(0) & POLLIN) answer(listener);
    for (let ended; (ended = waitpid(-1, status, WNOHANG)) > 0;) {
      if (ended === pid) return status[0] & 0x7f ? 128 + (status[0] & 0x7f) : status[0] >> 8;
    }
  }
}

/** Orphans come to this process, so when it has no child left, nothing is. */
function endDescendants(): void {
  for (let ended = 0; ended >= 0; poll(null, 0, 1)) {
    // Whole groups, because a process may fork faster than its children can be listed.
    const groups = new Set(descendantsOf(process.pid)?.map(({ group }) => group));
    for (const group of groups) if (group > 1) attempt(() => process.kill(-group, 'SIGKILL'));
    do ended = waitpid(-1, null, WNOHANG);
    while (ended > 0);
  }
}

function main(): void {
  if (!descendantsOf(process.pid)) throw new Error('this kernel does not list child processes');
  prctl(PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0);
  dropCapabilities();
  let started: Started | undefined;
  new Worker(__filename, { argv: [process.argv[2]] })
    .on('message', (message: Started) => (started = message))
    .on('error', fail)
    .on('exit', () => {
      try {
        process.exitCode = started ? supervise(started) : 1;
      } finally {
        endDescendants();
      }
    });
}

function fail(error: unknown): void {
  process.stderr.write(`${messageOf(error)}\n`);
  process.exitCode = 1;
}

if (isMainThread) Promise.resolve().then(main).catch(fail);
else parentPort?.postMessage(startRestricted(plan));
