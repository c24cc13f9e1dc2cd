import { Bundle } from '../bundles';
import type * as Desktop from './index';

new Bundle<typeof Desktop>('desktop').exports.start();
