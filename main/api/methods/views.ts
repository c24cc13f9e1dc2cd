export const viewMethods = {};
