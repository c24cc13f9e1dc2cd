export const expansionRules = {};
