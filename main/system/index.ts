import type { HostSystem, SystemSettings } from './host-system';
import { createPortableSystem } from './portable/system';
import { createPosixSystem } from './posix/system';

export type { HostSystem, SystemSettings };
export { toNativePath, toScriptPath } from './portable/paths';

/** On Windows the tools are portable unless `machine` is asked for, which means those of Git for Windows. */
export function createSystem(settings: SystemSettings = {}): HostSystem {
  return settings.tools === 'portable' || process.platform === 'win32'
    ? createPortableSystem(settings)
    : createPosixSystem();
}
