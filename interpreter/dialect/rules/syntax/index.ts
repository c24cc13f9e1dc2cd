export const syntaxRules = {};
