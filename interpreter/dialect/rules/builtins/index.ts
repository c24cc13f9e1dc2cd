export const builtinsRules = {};
