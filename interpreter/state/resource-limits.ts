import type { Resource, ResourceLimit } from '../base/system';
import { Slot } from './slot';

/** What `ulimit` has set. */
export const RESOURCE_LIMITS = new Slot<ReadonlyMap<Resource, ResourceLimit>>(new Map());
