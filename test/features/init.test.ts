import fs from 'node:fs';
import { Project } from '../support/project';

const CONFIG = 'i18next-scanner.config.mjs';
const optionsOf = (project) =>
  JSON.parse(project.node(['-p', `JSON.stringify(require('./${CONFIG}').default)`]).stdout);

describe('init', () => {
  it('reads the project, and writes a config under which nothing is out of date', () => {
    const project = new Project({
      'package.json': { dependencies: { react: '^18', i18next: '^20.6.1' } },
      'src/names.ts': `export const NS = 'app';`,
      'src/i18n.ts': `import i18n from 'i18next'; import { NS } from './names';
        i18n.use(x).init({ defaultNS: NS, fallbackLng: 'de', keySeparator: false, fallbackNS: pick(), interpolation: { escapeValue: false } });`,
      'src/App.tsx': `t('a.b', { count })`,
      'src/App.test.tsx': `t('test')`,
      'dist/bundle.js': `t('built')`,
      'vite.config.ts': '',
      'public/locales/de/app.json': { 'a.b': 'x', 'a.b_plural': 'y' },
      'public/locales/en/app.json': { 'a.b': 'x', 'a.b_plural': 'y' },
    });
    const { stdout } = project.cli('init');
    expect(optionsOf(project)).toEqual({
      input: ['src/**/*.{js,jsx,ts,tsx}', '!**/*.{test,spec}.*'],
      output: 'public/locales/$LOCALE/$NAMESPACE.json',
      locales: ['de', 'en'],
      primaryLocale: 'de',
      defaultNamespace: 'app',
      keySeparator: false,
      fallbackLng: 'de',
      compatibilityJSON: 'v3',
      untranslated: 'omit',
    });
    expect(stdout).toMatch(/React[^]*version 20[^]*src\/i18n.ts[^]*by hand: fallbackNS[^]*Run npx i18next/);
    expect(project.cli('--fail-on-update').status).toBe(0);
  });

  it.each([
    [['src/i18n/en.json', 'src/i18n/pt_BR.json'], 'src/i18n/$LOCALE.json'],
    [['lang/shop.en.yml', 'lang/shop.de.yml'], 'lang/$NAMESPACE.$LOCALE.yml'],
    [['locales/shop/en.json', 'locales/shop/de.json', 'locales/admin/en.json'], 'locales/$NAMESPACE/$LOCALE.json'],
    [['locales/en/en.json', 'locales/pl/pl.json'], 'locales/$LOCALE/$LOCALE.json'],
    [['i18n/en/app_en.json', 'i18n/pl/app_pl.json'], 'i18n/$LOCALE/app_$LOCALE.json'],
    [['assets/localization/en/shop.json'], 'assets/localization/$LOCALE/$NAMESPACE.json'],
    [['i18n/src/options.json'], 'locales/$LOCALE/$NAMESPACE.json'],
    [['src/data/it.json', 'app/x.json'], 'locales/$LOCALE/$NAMESPACE.json'],
  ])('tells the layout of %j', async (files, output) => {
    const project = new Project(Object.fromEntries(files.map((file) => [file, { a: 'A' }])));
    await project.command('init');
    expect(optionsOf(project).output).toBe(output);
  });

  it("reads next-i18next's config", async () => {
    const project = new Project({
      'next-i18next.config.js': `module.exports = { i18n: { defaultLocale: 'de', locales: ['de', 'en', 'pl'] } };`,
      'pages/index.tsx': `t('hi')`,
      'public/locales/de/common.json': { hi: 'Hallo' },
    });
    await project.command('init');
    expect(optionsOf(project)).toMatchObject({
      locales: ['de', 'en', 'pl'],
      primaryLocale: 'de',
      defaultNamespace: 'common',
    });
  });

  it("keeps one app's keys out of another's catalogs", async () => {
    const app = (name) => ({
      [`apps/${name}/src/a.ts`]: `t('${name}')`,
      [`apps/${name}/locales/en/translation.json`]: { [name]: 'x' },
    });
    const project = new Project({ ...app('admin'), ...app('web') });
    expect((await project.command('init')).stdout).toContain('Left out: the catalogs at apps/web/locales');
    expect((await project.command('extract', '--fail-on-update')).status).toBe(0);
  });

  it('takes the fallback language for the primary one, though it has no catalog', async () => {
    const project = new Project({
      'src/i18n.ts': `i18next.init({ fallbackLng: 'en' })`,
      'locales/be/translation.json': { a: 'A' },
    });
    await project.command('init');
    expect(optionsOf(project).locales).toEqual(['en', 'be']);
  });

  it("writes a converted config's paths from its own folder", async () => {
    const project = new Project({
      'conf/i18next-parser.config.js': `module.exports = { input: '../src/*', output: __dirname + '/$LOCALE.json' };`,
    });
    await project.command('init', '-c', 'conf/i18next-parser.config.js');
    expect(optionsOf(project)).toMatchObject({ input: ['src/*'], output: 'conf/$LOCALE.json' });
  });

  it('never overwrites', () => {
    const project = new Project({ [CONFIG]: 'export default {};' });
    expect([project.cli('init').status, project.snapshot()]).toEqual([2, { [CONFIG]: 'export default {};' }]);
  });

  it.each([
    [
      'i18next-parser.config.js',
      `module.exports = { input: ['src/*'], locales: ['en', 'de'], sort: true, keepRemoved: [/x/], lexers: { tsx: [{ lexer: 'JsxLexer', functions: ['t', 'say'] }] }, defaultValue(locale, ns, key, value) { return value || locale + "'" + key; } };`,
    ],
    [
      'i18next-scanner.config.js',
      `module.exports = { input: ['src/*'], output: './', options: { lngs: ['en', 'de'], ns: ['translation', 'ns'], func: { list: ['t', 'say'], extensions: ['.tsx'] }, defaultValue: '?', resource: { loadPath: 'locales/{{lng}}/{{ns}}.json', savePath: 'locales/{{lng}}/{{ns}}.json', jsonIndent: 4 } } };`,
    ],
    [
      'i18next.config.ts',
      `import { defineConfig } from 'i18next-cli'; export default defineConfig({ locales: ['en', 'de'], extract: { input: 'src/*', output: 'locales/{{language}}/{{namespace}}.json', functions: ['t', 'say'], defaultValue: (key: string) => key.toUpperCase() } });`,
    ],
  ])('turns %s into a config that does the same', async (file, text) => {
    const files = {
      [file]: text,
      'src/a.tsx': `say('z', 'Z'); t('ns:n', { count }); t(on ? 'p' : 'q'); <Trans i18nKey="k">a <b>b</b></Trans>`,
    };
    const [before, after] = [new Project(files), new Project(files)];
    expect((await after.command('init')).stdout).toContain(`Delete ${file}`);
    fs.rmSync(after.path(file));
    expect([(await before.command('extract')).status, (await after.command('extract')).status]).toEqual([0, 0]);
    expect(after.snapshot('locales')).toEqual(before.snapshot('locales'));
    expect(after.keys()).toContain('z');
    expect(optionsOf(after).locales).toEqual(['en', 'de']);
  });

  it('takes a function that needs its file from that file', () => {
    const project = new Project({
      'src/a.ts': `t('a')`,
      'i18next-parser.config.js': `const mark = '!'; module.exports = { input: 'src/*', defaultValue: () => mark };`,
    });
    expect(project.cli('init').stdout).toContain('Keep i18next-parser.config.js');
    project.cli();
    expect(project.entries()).toEqual({ a: '!' });
  });
});
