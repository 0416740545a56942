import ids from './ids.js';

// Node can't see the properties of an exported function as named exports.
export const { prefixFilename, mergeOptions, LocalizationKey } = ids;
export default ids;
