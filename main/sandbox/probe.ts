// The half of the self-test that runs inside the sandbox. It reaches only for decoys that Nacre made for it.
import { chmodSync, readFileSync, readlinkSync, writeFileSync } from 'node:fs';
import { connect, type NetConnectOpts } from 'node:net';
import { attempt } from '../files/errors';
import type { GuaranteeId } from './types';

export interface Decoys {
  /** A private file outside the scratch folder. */
  file: string;
  /** A server on loopback, and one on a Unix socket. Undefined where Nacre itself may not listen. */
  port?: number;
  socket?: string;
  pid: number;
  pidNamespace?: string;
  /** A path inside the scratch folder, which must be writable. */
  allowed: string;
}

export function pidNamespace(): string | undefined {
  return attempt(() => readlinkSync('/proc/self/ns/pid'));
}

function fails(action: () => unknown): boolean {
  return !attempt(() => action() ?? true);
}

function failsToConnect(options: NetConnectOpts): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(options, () => socket.destroy()).on('error', () => undefined);
    socket.on('close', resolve);
  });
}

/** Which attempts failed, as they should. */
export async function probe(decoys: Decoys): Promise<Record<GuaranteeId, boolean>> {
  const { file, port, socket } = decoys;
  writeFileSync(decoys.allowed, '');
  const [network, sockets] = await Promise.all([
    port !== undefined && failsToConnect({ host: '127.0.0.1', port }),
    socket !== undefined && failsToConnect({ path: socket }),
  ]);
  const ownNamespace = pidNamespace();
  return {
    home: fails(() => readFileSync(file)),
    files: fails(() => writeFileSync(file, 'changed')) && fails(() => writeFileSync(`${file}.new`, '')),
    metadata: fails(() => chmodSync(file, 0o400)),
    network,
    sockets,
    // In a namespace of its own, the same number may be one of the engine's threads.
    signals: (!!ownNamespace && ownNamespace !== decoys.pidNamespace) || fails(() => process.kill(decoys.pid, 0)),
  };
}
