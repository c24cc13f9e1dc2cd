export const patternRules = {};
