import { Bundle } from '../../bundles';
import type * as Engine from './index';

new Bundle<typeof Engine>('engine').exports.serve();
