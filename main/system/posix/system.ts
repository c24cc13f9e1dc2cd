import type { Identity } from '../../../interpreter/base/system';
import { fileCalls } from '../files';
import type { HostSystem } from '../host-system';
import { sendSignal, SIGNALS } from './child';
import { DescriptorHandle } from './descriptor-handle';
import { homeOf, identity } from './identity';
import { open } from './open';
import { Poller } from './poller';
import type { PosixHandle } from './posix-handle';
import { PosixRelay } from './relay';
import { cpuTimes, resourceLimit } from './resources';
import { SourceHandle } from './source';
import { spawn } from './spawn';

/** Signals are the process's, so the latest run to ask for one gets it. */
const receivers = new Map<string, (signal: string) => void>();

function catchSignal(signal: string, receive: (signal: string) => void): void {
  if (signal === 'KILL' || signal === 'STOP' || !SIGNALS.has(signal)) return;
  if (!receivers.has(signal)) process.on(`SIG${signal}`, () => receivers.get(signal)?.(signal));
  receivers.set(signal, receive);
}

/** $PWD keeps the symbolic links by which the user came here. */
function startingDirectory(): string {
  const { PWD = '' } = process.env;
  const [named, actual] = [fileCalls.stat(PWD), fileCalls.stat('.')];
  const isTrue =
    /^\//.test(PWD) && !/\/\.\.?(\/|$)/.test(PWD) && named?.inode === actual?.inode && named?.device === actual?.device;
  return isTrue ? PWD : fileCalls.realPath('.');
}

export function createPosixSystem(): HostSystem {
  const poller = new Poller();
  const clockOffset = Date.now() - process.uptime() * 1000;
  let who: Identity | undefined;
  return {
    ...fileCalls,
    open,
    adopt: (descriptor) => new DescriptorHandle(descriptor, true),
    startingDirectory,
    pipe() {
      const [reader, writer] = DescriptorHandle.pipe();
      return { reader, writer, unread: () => reader.unread };
    },
    source: (bytes) => new SourceHandle(bytes),
    relay: (targets, watch, onFinish) => new PosixRelay(targets as PosixHandle[], watch, onFinish, poller.relays),
    homeOf,
    spawn(request) {
      poller.childStarted();
      return spawn(request);
    },
    kill: sendSignal,
    signals: SIGNALS,
    catchSignal,
    resourceLimit,
    poll: (interests, timeoutMs) => poller.poll(interests, timeoutMs),
    turn: () => poller.turn(),
    identity: () => (who ??= identity()),
    cpuTimes,
    now: () => clockOffset + process.uptime() * 1000,
  };
}
