module.exports = {
  input: 'src/**/*.{ts,tsx,html}',
  locales: ['en', 'de', 'pl'],
  fallbackLng: 'en',
};
