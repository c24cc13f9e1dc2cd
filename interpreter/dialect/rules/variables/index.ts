export const variablesRules = {};
