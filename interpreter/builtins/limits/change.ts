import { UnsupportedError } from '../../base/limits';
import type { Resource, ResourceLimit } from '../../base/system';
import { RESOURCE_LIMITS } from '../../state/resource-limits';
import type { Shell } from '../../state/shell';

/** Programs get their limits from /bin/sh, which need not know these. */
const NOT_PASSED_ON: readonly Resource[] = ['pendingSignals', 'messageQueues', 'nice', 'realTime'];

export function limitOf(shell: Shell, resource: Resource): ResourceLimit {
  return shell.recall(RESOURCE_LIMITS).get(resource) ?? shell.system.resourceLimit(resource);
}

/** Gives the reason if the system would refuse. */
export function changeLimit(shell: Shell, resource: Resource, change: Partial<ResourceLimit>): string | undefined {
  const before = limitOf(shell, resource);
  const { soft = before.soft, hard = before.hard } = change;
  if (soft > hard) return 'Invalid argument';
  if (hard > before.hard && shell.system.identity().effectiveUid !== 0) return 'Operation not permitted';
  if (soft === before.soft && hard === before.hard) return undefined;
  if (NOT_PASSED_ON.includes(resource)) throw new UnsupportedError('changing this limit');
  shell.remember(RESOURCE_LIMITS, new Map(shell.recall(RESOURCE_LIMITS)).set(resource, { soft, hard }));
  return undefined;
}
