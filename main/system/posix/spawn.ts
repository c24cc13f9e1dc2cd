import { closeSync, mkdirSync, mkdtempSync, openSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { encode } from '../../../interpreter/base/bytes';
import type { SpawnRequest } from '../../../interpreter/base/system';
import { codeOf, errorOfNumber, translated } from '../errors';
import { fileCalls } from '../files';
import { PosixChild, SIGNALS } from './child';
import { settleReads } from './descriptor-handle';
import { ffi, IS_LINUX, libc } from './libc';
import type { PosixHandle } from './posix-handle';
import { underResourceLimits, withUmask } from './resources';

// Larger than these opaque structures are on Linux and macOS.
const OPAQUE = 512;
const POSIX_SPAWN_SETSIGDEF = 0x04;
const POSIX_SPAWN_SETSIGMASK = 0x08;
/** macOS: the child gets only the descriptors that the file actions name. */
const POSIX_SPAWN_CLOEXEC_DEFAULT = 0x4000;
const SIG_IGN = 1;

const actions = Buffer.alloc(OPAQUE);
const pid = new Int32Array(1);
const attributesByIgnored = new Map<string, Buffer>();
const environments = new WeakMap<readonly string[], StringArray>();

/** A C array of strings. `text` is kept because `pointers` points into it. */
interface StringArray {
  pointers: BigUint64Array;
  text: Buffer;
}

function cString(text: string): Uint8Array {
  return encode(`${text}\0`);
}

function stringArray(strings: readonly string[]): StringArray {
  const encoded = strings.map(cString);
  // Memory of its own, which the collector never moves.
  const text = Buffer.allocUnsafeSlow(encoded.reduce((sum, bytes) => sum + bytes.length, 128));
  const base = ffi().address(text);
  const pointers = new BigUint64Array(strings.length + 1);
  let offset = 0;
  encoded.forEach((bytes, index) => {
    pointers[index] = base + BigInt(offset);
    text.set(bytes, offset);
    offset += bytes.length;
  });
  return { pointers, text };
}

/** Every signal has its default action in the child, apart from those that the script ignores. */
function attributesFor(ignored: readonly number[]): Buffer {
  const known = attributesByIgnored.get(ignored.join());
  if (known) return known;
  const attributes = Buffer.alloc(OPAQUE);
  const defaults = Buffer.alloc(OPAQUE);
  libc.sigfillset(defaults);
  for (const signal of ignored) libc.sigdelset(defaults, signal);
  libc.attributesInit(attributes);
  libc.setSignalDefaults(attributes, defaults);
  libc.setSignalMask(attributes, Buffer.alloc(OPAQUE));
  libc.setFlags(
    attributes,
    POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK | (IS_LINUX ? 0 : POSIX_SPAWN_CLOEXEC_DEFAULT),
  );
  attributesByIgnored.set(ignored.join(), attributes);
  return attributes;
}

function addDescriptors(descriptors: SpawnRequest['descriptors']): void {
  const moves = [...descriptors].map(([target, handle]) => ({ target, source: (handle as PosixHandle).share() }));
  let spare = Math.max(2, ...moves.flatMap(({ target, source }) => [target, source]));
  const parked: number[] = [];
  // A source whose number is also a target is parked out of the way first.
  for (const move of moves.filter(({ source }) => descriptors.has(source))) {
    libc.addDup(actions, move.source, ++spare);
    parked.push((move.source = spare));
  }
  for (const { source, target } of moves) libc.addDup(actions, source, target);
  const closed = IS_LINUX ? [0, 1, 2].filter((standard) => !descriptors.has(standard)) : [];
  for (const descriptor of [...parked, ...closed]) libc.addClose(actions, descriptor);
}

/** A child inherits an ignored signal only from a parent that ignores it at that moment. */
function whileIgnoring<T>(signals: readonly number[], work: () => T): T {
  const saved = signals.map((signal) => {
    const action = Buffer.alloc(OPAQUE);
    libc.sigaction(signal, null, action);
    libc.signal(signal, SIG_IGN);
    return action;
  });
  try {
    return work();
  } finally {
    signals.forEach((signal, index) => libc.sigaction(signal, saved[index], null));
  }
}

/** `directory` is a path, or a descriptor. */
function spawnIn(directory: string | number, request: SpawnRequest): PosixChild {
  // Ignoring CHLD, even for a moment, would lose the status of a child that ends meanwhile.
  const ignored = request.ignoredSignals.flatMap((name) => (name === 'CHLD' ? [] : (SIGNALS.get(name) ?? [])));
  const environment = environments.get(request.environment) ?? stringArray(request.environment);
  environments.set(request.environment, environment);
  const argv = stringArray(request.argv);
  libc.actionsInit(actions);
  try {
    if (typeof directory === 'number') libc.addFchdir(actions, directory);
    else libc.addChdir(actions, cString(directory));
    addDescriptors(request.descriptors);
    settleReads();
    const failure = withUmask(request.umask, () =>
      whileIgnoring(ignored, () =>
        libc.spawn(pid, cString(request.path), actions, attributesFor(ignored), argv.pointers, environment.pointers),
      ),
    );
    if (failure !== 0) throw errorOfNumber(failure);
    return new PosixChild(pid[0]);
  } finally {
    libc.actionsDestroy(actions);
  }
}

/** Stands in for a working directory that was removed: it is empty, takes no new file, and has the same `..`. */
function openRemoved(directory: string): number {
  let [ancestor, below] = [dirname(directory), ''];
  for (; !fileCalls.stat(ancestor); ancestor = dirname(ancestor)) below += '/removed';
  const top = mkdtempSync(`${ancestor}/.nacre-`);
  try {
    mkdirSync(top + below, { recursive: true });
    return openSync(top + below, 'r');
  } finally {
    rmSync(top, { recursive: true });
  }
}

export function spawn(original: SpawnRequest): PosixChild {
  // macOS is reported to mistake a relative path when the child also changes its directory.
  const path = (IS_LINUX && original.givenPath) || original.path;
  const request = underResourceLimits({ ...original, path });
  try {
    return spawnIn(request.directory, request);
  } catch (error) {
    if (codeOf(error) !== 'ENOENT' || fileCalls.stat(request.directory)) throw error;
  }
  const removed = translated(() => openRemoved(request.directory));
  try {
    return spawnIn(removed, request);
  } finally {
    closeSync(removed);
  }
}
