import { arrayRules } from './arrays';
import { scopeRules } from './scope';

export const variablesRules = { ...arrayRules, ...scopeRules };
