// zsh's MULTIOS: one descriptor that is redirected more than once.
import { SystemError, type Relay } from '../base/system';
import type { Task } from '../base/task';
import { OpenFile } from '../state/descriptors';
import type { Shell } from '../state/shell';
import type { Endpoint } from '../trace/events';
import { CHUNK } from './open-file';

function several(files: readonly OpenFile[]): Endpoint {
  return {
    kind: 'several',
    endpoints: files.flatMap(({ endpoint }) => (endpoint.kind === 'several' ? endpoint.endpoints : [endpoint])),
  };
}

export function copyToAll(shell: Shell, targets: readonly OpenFile[]): OpenFile<Relay> {
  const handles = targets.map((target) => target.hold().handle);
  const finish = (): void => {
    for (const target of targets) target.release();
    shell.world.tasks.wake();
  };
  return new OpenFile(
    shell.system.relay(handles, () => {}, finish),
    several(targets),
  );
}

export function readInTurn(shell: Shell, sources: readonly OpenFile[]): OpenFile {
  const { reader, writer } = shell.system.pipe();
  for (const source of sources) source.hold();
  function* copy(): Task<void> {
    try {
      for (const { handle } of sources) {
        for (let bytes; (bytes = handle.read(CHUNK))?.length !== 0;) {
          if (!bytes) yield { kind: 'system', interest: { kind: 'readable', handle } };
          while (bytes && (bytes = bytes.subarray(writer.write(bytes))).length > 0) {
            yield { kind: 'system', interest: { kind: 'writable', handle: writer } };
          }
        }
      }
    } catch (error) {
      // The command stopped reading.
      if (!(error instanceof SystemError)) throw error;
    } finally {
      writer.close();
      for (const source of sources) source.release();
    }
  }
  shell.world.tasks.start(copy(), true);
  return new OpenFile(reader, several(sources));
}
