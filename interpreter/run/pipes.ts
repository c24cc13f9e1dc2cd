import type { PipeEnds, Relay } from '../base/system';
import type { Task } from '../base/task';
import { OpenFile } from '../state/descriptors';
import type { Shell } from '../state/shell';
import type { Edge } from '../trace/edge';
import type { Endpoint } from '../trace/events';

export interface Pipe {
  reader: OpenFile;
  writer: OpenFile;
  ends: PipeEnds;
  /** In a traced run, what went through it. */
  edge?: Edge;
}

export function openPipe(shell: Shell, kind: 'pipe' | 'process'): Pipe {
  const ends = shell.system.pipe();
  const edge = shell.world.recorder?.newEdge();
  const endpoint: Endpoint = { kind, edge: edge?.id ?? -1 };
  const writer = new OpenFile(ends.writer, endpoint);
  return { reader: new OpenFile(ends.reader, endpoint), writer: edge ? tap(shell, writer, edge) : writer, ends, edge };
}

/** A file that writes to `target` and shows the bytes to `edge`. */
export function tap(shell: Shell, target: OpenFile, edge: Edge): OpenFile<Relay> {
  target.hold();
  const finish = (): void => {
    edge.isComplete = true;
    target.release();
    shell.world.tasks.wake();
  };
  return new OpenFile(
    shell.system.relay([target.handle], (bytes) => edge.add(bytes), finish),
    target.endpoint,
  );
}

/** Waits until the bytes in a relay have reached its targets, so that later output comes after them. */
export function* passOn(shell: Shell, relay: Relay): Task<void> {
  for (relay.drain(); relay.isBlocked && !shell.process.isDying; relay.drain()) {
    yield { kind: 'system', interest: { kind: 'writable', handle: relay } };
  }
}

export function endpointsOf({ descriptors }: Shell): [Endpoint, Endpoint, Endpoint] {
  const of = (descriptor: number): Endpoint => descriptors.get(descriptor)?.endpoint ?? { kind: 'closed' };
  return [of(0), of(1), of(2)];
}
