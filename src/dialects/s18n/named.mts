import s18n from './api.js';

// Node can't see the properties of an exported function as named exports.
export const { extract, extractFiles, map, compareLocales, formatLocale } = s18n;
export default s18n;
