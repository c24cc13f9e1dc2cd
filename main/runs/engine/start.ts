import { loadBundle } from '../../bundles';
import type * as Engine from './index';

loadBundle<typeof Engine>('engine').exports.serve();
