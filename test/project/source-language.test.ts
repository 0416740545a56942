import { MemoryProject } from '../support/memory';
import { DE, EN, Project } from '../support/project';

const at = (locale) => `locales/${locale}/translation.json`;
const app = (options, code, files) =>
  new MemoryProject({
    'package.json': { dependencies: { i18next: '^27.0.0', 'react-i18next': '^18.0.0' } },
    'src/i18n.js': `import i18next from 'i18next';\ni18next.init({ ${options} });`,
    'src/a.jsx': code,
    ...files,
  });
const catalogsOf = (project) =>
  Object.fromEntries(
    Object.keys(project.snapshot()).flatMap((file) =>
      file.startsWith('locales') ? [[file.split('/')[1], project.json(file)]] : [],
    ),
  );

it.each([
  ["fallbackLng: 'en-US'", ['de-DE', 'en-US'], 'en-US'],
  ["fallbackLng: 'en'", ['de-DE', 'en_US'], 'en_US'],
  ["fallbackLng: ['de', 'en']", ['de', 'en'], 'de'],
  ["fallbackLng: { 'de-CH': ['fr'], default: ['it'] }", ['de', 'it'], 'it'],
  ["fallbackLng: 'en'", ['de'], 'en'],
  ["fallbackLng: 'de'", [], 'de'],
  ['', ['de', 'en'], 'en'],
])('with %j and catalogs for %j, defaults go to %s', async (options, locales, source) => {
  const project = app(options, "t('a', 'Text')", Object.fromEntries(locales.map((locale) => [at(locale), {}])));
  await project.sync();
  const others = Object.fromEntries(locales.map((locale) => [locale, { a: '' }]));
  expect(catalogsOf(project)).toEqual({ ...others, [source]: { a: 'Text' } });
});

it('the config is stronger than the app', async () => {
  const project = app("fallbackLng: 'de'", "t('a', 'Text')", {});
  await project.sync({ locales: ['de', 'en'], primaryLocale: 'en' });
  expect(catalogsOf(project)).toEqual({ en: { a: 'Text' }, de: { a: '' } });
});

it("so is a catalog that holds the code's texts, and --sync-primary follows", async () => {
  const files = { [EN]: { a: 'Open', c: 'Hold' }, [DE]: { a: 'Auf', c: 'Halt' } };
  const project = app("fallbackLng: 'de'", "t('a', 'Open'); t('b', 'Shut'); t('c', 'Hold')", files);
  await project.sync();
  expect([project.json(EN).b, project.json(DE).b]).toEqual(['Shut', '']);
  const german = app("fallbackLng: 'de'", "t('a', 'Auf'); t('c', 'Stopp')", files);
  await german.command('extract', 'src', '--sync-primary');
  expect([german.json(EN).c, german.json(DE).c]).toEqual(['Hold', 'Stopp']);
});

describe.each(["fallbackLng: 'en'", 'fallbackLng: false'])(
  'with %s, where the keys are the English texts',
  (options) => {
    const view = (body) =>
      `import { useTranslation } from 'react-i18next';\nexport function A() {\n  const { t } = useTranslation();\n  return ${body};\n}\n`;
    const calls = "t('Sign in'); t('Hi {{name}}', { name }); t('Sign out'); t('Not now', 'Not now');";
    const files = { [DE]: { 'Sign in': 'Anmelden', 'Hi {{name}}': 'Hallo' } };

    it('no English goes into German, and English gets no catalog', async () => {
      const project = app(options, calls, files);
      await project.sync({ useKeysAsDefaultValue: true });
      expect(catalogsOf(project)).toEqual({ de: { ...files[DE], 'Sign out': '', 'Not now': '' } });
      expect((await project.command('status', '-i', 'src')).stdout).toContain('lacks {{name}}');
      await project.command('export', '-i', 'src');
      expect(project.text('translations/de.po')).toMatch(/X-Source-Language: en[^]*msgid "Sign out"/);
    });

    it('nor does the default of the odd key that is a name', async () => {
      const project = app(options, `${calls} t('hint', 'Press it')`, files);
      await project.sync();
      expect(project.json(DE).hint).toBe('');
    });

    it('init lists no English, and the types know the keys that no catalog has', async () => {
      const project = new Project({
        'package.json': { dependencies: { i18next: '^23.0.0' } },
        'src/a.js': `import i18next from 'i18next';\ni18next.init({ ${options} });\n${calls}`,
        ...files,
      });
      await project.command('init');
      await project.command('extract');
      await project.command('types');
      expect(catalogsOf(project)).toEqual({ de: files[DE] });
      expect(project.text('src/@types/i18next.d.ts')).toContain('"Sign out": "Sign out"');
    });

    it('a fix keeps the text in the call', async () => {
      const project = app(options, view("<p title={t('Sign in')}>Sign in</p>"), files);
      await project.command('lint', 'src', '--fix');
      expect(project.text('src/a.jsx')).toContain(">{t('Sign in')}</p>");
      expect(catalogsOf(project)).toEqual({ de: files[DE] });
    });
  },
);

it.each([
  ["fallbackLng: 'en'", {}, "t('helloThere')"],
  ['', {}, "t('helloThere', 'Hello there')"],
  ["fallbackLng: 'en', returnEmptyString: true", { helloThere: '' }, "t('helloThere2')"],
])('with %j a fix leaves every reader the text', async (options, de, call) => {
  const code = `import { t } from 'i18next';\nexport const A = () => <p title={t('tip')}>Hello there</p>;\n`;
  const project = app(options, code, { [EN]: { tip: 'Tip', helloThere: 'Hello there' }, [DE]: de });
  await project.command('lint', 'src', '--fix');
  expect(project.text('src/a.jsx')).toContain(`{${call}}`);
});

it('names that have a space in them are no texts of another language', async () => {
  const names = Array.from({ length: 30 }, (_, index) => (index < 12 ? `card_Visa ${index}` : `name${index}`));
  const files = { [EN]: Object.fromEntries(names.map((name) => [name, 'Text'])) };
  const project = app(
    "fallbackLng: 'en'",
    `${names.map((name) => `t('${name}');`).join('')} t('fresh', 'Fresh');`,
    files,
  );
  await project.sync();
  expect(project.json(EN).fresh).toBe('Fresh');
});
