import { arrayRules } from './arrays';
import { declarationRules } from './declarations';
import { scopeRules } from './scope';
import { specialVariableRules } from './specials';

export const variablesRules = { ...arrayRules, ...declarationRules, ...scopeRules, ...specialVariableRules };
