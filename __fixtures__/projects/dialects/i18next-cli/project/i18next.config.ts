import { defineConfig } from 'i18next-cli';

export default defineConfig({
  locales: ['en', 'de'],
  extract: { input: 'src/**/*.js', output: 'locales/{{language}}/{{namespace}}.json' },
});
