// Run: i18next ids, i18next collect, translate translations.json, i18next compile.
module.exports = {
  input: 'src/**/*.{html,r.json}',
  locales: ['en', 'de'],
  ids: {
    whitelist: [{ tagName: 'h2' }, { tagName: 'p' }, { tagName: 'img', attrs: ['alt'] }],
    ignore: { content: (text) => text.startsWith('${') },
    idTemplate: 'prefixFilename',
  },
  collect: { file: 'translations.json' },
};
