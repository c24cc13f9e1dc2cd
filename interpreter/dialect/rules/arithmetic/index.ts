export const arithmeticRules = {};
