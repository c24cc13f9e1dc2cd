import type { Identity } from '../../../interpreter/base/system';
import { fileCalls } from '../files';
import type { HostSystem } from '../host-system';
import { identity } from '../identity';
import { catchSignal } from '../signals';
import { sendSignal, SIGNALS } from './child';
import { DescriptorHandle } from './descriptor-handle';
import { groupId, homeOf, userId } from './home';
import { open } from './open';
import { Poller } from './poller';
import type { PosixHandle } from './posix-handle';
import { PosixRelay } from './relay';
import { cpuTimes, resourceLimit } from './resources';
import { SourceHandle } from './source';
import { spawn } from './spawn';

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
    userId,
    groupId,
    spawn(request) {
      poller.childStarted();
      return spawn(request);
    },
    kill: sendSignal,
    signals: SIGNALS,
    catchSignal(signal, receive) {
      if (SIGNALS.has(signal)) catchSignal(signal, receive);
    },
    resourceLimit,
    poll: (interests, timeoutMs) => poller.poll(interests, timeoutMs),
    // The first turn may start after the point at which Node looks for signals.
    turn: () => poller.turn().then(() => poller.turn()),
    identity: () => (who ??= identity()),
    cpuTimes,
    now: () => clockOffset + process.uptime() * 1000,
  };
}
