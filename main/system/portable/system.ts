// A system that needs nothing but Node: pipes are in memory, and programs are the portable tools. Windows always
// uses it, and other systems do with `--tools portable`.
import { constants } from 'node:os';
import { UnsupportedError } from '../../../interpreter/base/limits';
import type { Interest } from '../../../interpreter/base/system';
import { Tools } from '../../tools';
import { systemError } from '../errors';
import type { HostSystem, SystemSettings } from '../host-system';
import { identity } from '../identity';
import { catchSignal } from '../signals';
import { Activity } from './activity';
import { InheritedHandle } from './file-handles';
import { PortableFiles } from './files';
import { memoryPipe, memorySource } from './memory-pipe';
import { MemoryRelay } from './memory-relay';
import { PathMap, toScriptPath } from './paths';
import type { SharedHandle } from './shared-handle';

/** Linux's numbers, since Windows has almost none of its own. */
const SIGNALS = new Map(
  'HUP INT QUIT ILL TRAP ABRT BUS FPE KILL USR1 SEGV USR2 PIPE ALRM TERM STKFLT CHLD CONT STOP TSTP TTIN TTOU URG XCPU XFSZ VTALRM PROF WINCH IO PWR SYS'
    .split(' ')
    .map((name, index) => [name, index + 1]),
);
/** A stop request is seen only between polls. */
const LONGEST_POLL_MS = 25;

function isReady(interest: Interest): boolean {
  if (interest.kind === 'exit') return interest.child.exit() !== undefined;
  if (interest.kind === 'finished') return interest.relay.isFinished();
  const handle = interest.handle as SharedHandle;
  return interest.kind === 'readable' ? handle.isReadable() : handle.isWritable();
}

export function createPortableSystem(settings: SystemSettings): HostSystem {
  const activity = new Activity();
  const files = new PortableFiles(new PathMap(settings.folders, settings.temporaryFolder), (name) => tools.has(name));
  const who = identity();
  const system: HostSystem = {
    open: (path, mode) => files.open(path, mode),
    stat: (path, followLinks) => files.stat(path, followLinks),
    canAccess: (path, mode) => files.canAccess(path, mode),
    readDirectory: (path) => files.readDirectory(path),
    readLink: (path) => files.readLink(path),
    realPath: (path) => files.realPath(path),
    remove: (path) => files.remove(path),
    rename: (from, to) => files.rename(from, to),
    homeOf: () => undefined,
    userId: (name) => (name === who.userName ? who.uid : name === 'root' ? 0 : undefined),
    groupId: (name) => (name === who.userName ? who.effectiveGid : name === 'root' ? 0 : undefined),
    startingDirectory: () => toScriptPath(process.cwd()),
    adopt: (descriptor) => new InheritedHandle(descriptor, activity),
    pipe: () => memoryPipe(activity),
    source: (bytes) => memorySource(bytes, activity),
    relay: (targets, watch, onFinish) => new MemoryRelay(targets as SharedHandle[], watch, onFinish, activity),
    spawn: (request) => tools.start(request),
    kill(pid, signal) {
      if (!tools.signal(pid, signal)) throw systemError('ESRCH');
    },
    signals: SIGNALS,
    catchSignal(signal, receive) {
      if (`SIG${signal}` in constants.signals) catchSignal(signal, receive);
    },
    resourceLimit: () => ({ soft: Infinity, hard: Infinity }),
    poll(interests, timeoutMs, mustBlock = false) {
      for (const interest of interests) {
        if (interest.kind === 'readable') (interest.handle as SharedHandle).awaitInput(mustBlock);
      }
      const timeout = interests.some(isReady) ? 0 : Math.min(timeoutMs, LONGEST_POLL_MS);
      if (!mustBlock) return activity.next(timeout);
      if (timeout > 0 && interests.some(({ kind }) => kind === 'exit'))
        throw new UnsupportedError('a portable tool in this place');
    },
    turn: () => activity.next(0),
    identity: () => who,
    cpuTimes() {
      const { user, system: kernel } = process.cpuUsage();
      return { userMs: user / 1000, systemMs: kernel / 1000, childrenUserMs: 0, childrenSystemMs: 0 };
    },
    now: () => performance.timeOrigin + performance.now(),
  };
  const tools: Tools = new Tools({ system, files, activity }, settings);
  return system;
}
