// Node can't see the properties of an exported function as named exports.
export * from './api.js';
export { default } from './callable.js';
