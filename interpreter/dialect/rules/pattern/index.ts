import { patternSyntaxRules } from './syntax';

export const patternRules = { ...patternSyntaxRules };
