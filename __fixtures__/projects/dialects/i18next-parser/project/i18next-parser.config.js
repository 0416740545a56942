module.exports = {
  input: ['src/**/*.js'],
  locales: ['en', 'de'],
  output: 'locales/$LOCALE/$NAMESPACE.json',
  sort: true,
};
