import { pathnameRules } from './pathnames';
import { patternSyntaxRules } from './syntax';

export const patternRules = { ...patternSyntaxRules, ...pathnameRules };
