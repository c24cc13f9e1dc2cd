import type { HostSystem, SystemSettings } from './host-system';
import { createPosixSystem } from './posix/system';

export type { HostSystem, SystemSettings };

export function createSystem(_settings: SystemSettings = {}): HostSystem {
  return createPosixSystem();
}
