import { flagRules } from './flags';

export const builtinsRules = { ...flagRules };
