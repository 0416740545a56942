import scanner from './api.js';

// Node can't see the properties of an exported function as named exports.
export const { createStream, Parser } = scanner;
export default scanner;
