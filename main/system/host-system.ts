import type { Handle, System } from '../../interpreter/base/system';

export interface HostSystem extends System {
  /** A handle for a descriptor that this process already has. Closing it closes the descriptor, except 0, 1 and 2. */
  adopt(descriptor: number): Handle;
  /** This process's working directory, as a script sees it. */
  startingDirectory(): string;
}

export interface SystemSettings {
  /** Whose `grep`, `sed` and so on a script gets. */
  tools?: 'machine' | 'portable';
  /** With portable tools: the only folders that the script and the tools can touch. Without it they can touch any. */
  folders?: readonly string[];
  /** With portable tools: the folder that the script sees as /tmp. */
  temporaryFolder?: string;
}
