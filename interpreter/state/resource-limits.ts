/** What `ulimit` has set. */
export const RESOURCE_LIMITS = new Slot<ReadonlyMap<Resource, ResourceLimit>>(new Map());
