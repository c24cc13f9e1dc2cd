import { arithmeticEvaluationRules } from './evaluation';
import { arithmeticSyntaxRules } from './syntax';

export const arithmeticRules = { ...arithmeticSyntaxRules, ...arithmeticEvaluationRules };
