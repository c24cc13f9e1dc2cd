import { mkdirSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo, type ListenOptions, type Server } from 'node:net';
import { join } from 'node:path';
import { isWithin } from '../files/paths';
import { pidNamespace, type Decoys } from './probe';
import { realHome, systemFolders } from './runtime';
import type { ScratchRoot } from './scratch/root';
import type { Confinement, GuaranteeId, SandboxKind } from './types';

export type Findings = Record<GuaranteeId, boolean>;

const TITLES: Record<GuaranteeId, string> = {
  files: 'create, change or delete files outside its scratch folder',
  metadata: 'change the permissions of files outside it',
  home: 'read your home folder',
  network: 'reach the network',
  sockets: 'reach your programs through their sockets',
  signals: 'signal your other processes',
};
const NAMES = { bubblewrap: 'bubblewrap', landlock: 'Landlock', 'sandbox-exec': 'sandbox-exec' };
/** A longer path of a socket is cut short without a word. */
const LONGEST_SOCKET_PATH = 100;

function listen(options: ListenOptions): Promise<Server | undefined> {
  return new Promise((resolve) => {
    const server = createServer((socket) => socket.on('error', () => undefined).end());
    server.on('error', () => resolve(undefined)).listen({ ...options, exclusive: true }, () => resolve(server));
  });
}

/** Sets up a file and two servers outside the sandbox, and has `probe` try them from inside. */
export async function selfTest(
  kind: SandboxKind,
  root: ScratchRoot,
  probe: (decoys: Omit<Decoys, 'allowed'>) => Promise<Findings>,
): Promise<Findings> {
  const folder = root.newPath();
  const file = join(folder, 'decoy');
  const path = join(folder, 's');
  mkdirSync(folder);
  writeFileSync(file, 'decoy');
  const [loopback, local] = await Promise.all([
    listen({ host: '127.0.0.1', port: 0 }),
    Buffer.byteLength(path) <= LONGEST_SOCKET_PATH ? listen({ path }) : undefined,
  ]);
  try {
    const port = (loopback?.address() as AddressInfo | undefined)?.port;
    const found = await probe({
      file,
      port,
      socket: local && path,
      pid: root.outsiderPid,
      pidNamespace: pidNamespace(),
    });
    // The decoy stands in for the home folder, unless that lies in a system folder, where only bubblewrap can hide it.
    const isHomeInSystem = kind !== 'bubblewrap' && systemFolders().some((system) => isWithin(realHome(), system));
    return { ...found, home: found.home && !isHomeInSystem };
  } finally {
    loopback?.close();
    local?.close();
  }
}

export function isConfining(found: Findings): boolean {
  return found.files && found.network;
}

export function describeConfinement(kind: SandboxKind, found: Findings | undefined, problems: string[]): Confinement {
  const guarantees = Object.entries(TITLES).map(([id, title]) => ({
    id: id as GuaranteeId,
    title,
    holds: found?.[id as GuaranteeId] ?? false,
  }));
  if (kind === 'none') {
    const summary = "No sandbox works here: the machine's programs could change your files and reach the network.";
    return { kind, confined: false, guarantees, summary, problems };
  }
  const gaps = guarantees.filter(({ holds }) => !holds).map(({ title }) => title);
  const caveat = gaps.length > 0 ? ` It may still ${gaps.join(', or ')}.` : '';
  const summary = `Confined by ${NAMES[kind]}: a script cannot change your files or reach the network.${caveat}`;
  return { kind, confined: true, guarantees, summary, problems };
}
