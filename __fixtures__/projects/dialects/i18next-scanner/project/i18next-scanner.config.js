module.exports = {
  input: ['src/**/*.js'],
  output: './',
  options: {
    func: { list: ['i18next.t'], extensions: ['.js'] },
    lngs: ['en', 'de'],
    defaultValue: '__STRING_NOT_TRANSLATED__',
    resource: { loadPath: 'i18n/{{lng}}/{{ns}}.json', savePath: 'i18n/{{lng}}/{{ns}}.json' },
  },
};
