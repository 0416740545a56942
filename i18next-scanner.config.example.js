// Copy this file to i18next-scanner.config.js, or let `npx i18next init` write one. In a package of
// "type": "module", use `import` and `export default`. Only `input` is needed; docs/configuration.md has every option.
const { defineConfig } = require('i18next-keyscan');

module.exports = defineConfig({
  // Globs, folders or files, from this file's folder. A leading ! leaves out.
  input: ['src/**/*.{js,jsx,ts,tsx,html}', '!**/*.test.*'],
  // The extension chooses the format: .json, .json5, .yml, .yaml, .js or .ts.
  output: 'locales/$LOCALE/$NAMESPACE.json',
  locales: ['en', 'de'],
  // Only this locale gets the default texts that are written in the code. Left out, it is the app's fallbackLng.
  primaryLocale: 'en',

  // These are read from the app's i18next.init. Set one only if its value there is known only at run time.
  // defaultNamespace: 'translation',
  // fallbackLng: 'en',
  // keySeparator: false,
  // namespaceSeparator: false,
  // compatibilityJSON: 'v3',

  // What a new key gets in the other locales: 'empty', 'omit' or 'copy'. Left out, it is never a blank for a reader.
  // untranslated: 'copy',
  // Keys that no code names and that must stay, such as those that a server sends.
  keepRemoved: ['errors:*'],
  // Without it, entries stay where they are and new ones go last.
  sort: false,
  // true keeps src/@types/i18next.d.ts current.
  types: false,

  // By extension. An entry replaces the default lexers for that extension.
  lexers: {
    tsx: [{ lexer: 'JsxLexer', functions: ['t', 'translate'], componentFunctions: ['Trans'] }],
  },
});
