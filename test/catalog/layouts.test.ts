import { MemoryProject } from '../support/memory';
import { Project } from '../support/project';

describe('sections of a namespace', () => {
  const config = { output: 'locales/$LOCALE/$SECTION.json', untranslated: 'omit' };
  const files = {
    'src/a.js': `t('till.pay'); t('till.card.pin', 'PIN'); t('userList.head'); t('help.call', 'Call');`,
    'locales/en/till.json': { pay: 'Pay', stale: 'Stale' },
    'locales/en/user-list.json': { head: 'Users' },
    'locales/en/legal.json': { terms: 'Terms' },
    'locales/de/till.json': { pay: 'Zahlen', stale: 'Alt' },
  };

  it('are edited in place, each with its own _old file', async () => {
    const project = new MemoryProject(files);
    await project.sync(config);
    const catalogs = Object.entries(project.snapshot('locales')).map(([file, text]) => [file, JSON.parse(text)]);
    expect(Object.fromEntries(catalogs)).toEqual({
      'locales/en/till.json': { pay: 'Pay', card: { pin: 'PIN' } },
      'locales/en/till_old.json': { stale: 'Stale' },
      'locales/en/user-list.json': { head: 'Users' },
      'locales/en/legal.json': { terms: 'Terms' },
      'locales/en/help.json': { call: 'Call' },
      'locales/de/till.json': { pay: 'Zahlen' },
      'locales/de/till_old.json': { stale: 'Alt' },
    });
    project.write({ 'src/b.js': `t('till.stale'); t('loose');` });
    const { diagnostics } = await project.sync(config);
    expect(project.json('locales/de/till.json')).toEqual({ pay: 'Zahlen', stale: 'Alt' });
    expect([project.json('locales/de/till_old.json'), diagnostics.map(({ code }) => code)]).toEqual([
      {},
      ['no-section'],
    ]);
  });

  it('are one namespace to types, export and import', () => {
    const project = new Project({ ...files, 'i18next-scanner.config.json': { input: 'src', ...config } });
    project.cli();
    project.cli('types');
    expect(project.text('src/@types/i18next.d.ts')).toMatch(/translation: \{[^]*till: \{\s+pay: "Pay"[^]*userList: \{/);
    project.cli('export', '--to', 'out');
    project.write({
      'out/de.po': project.text('out/de.po').replace('msgid "Users"\nmsgstr ""', 'msgid "Users"\nmsgstr "Leute"'),
    });
    project.cli('import', 'out/de.po');
    expect(project.json('locales/de/user-list.json')).toEqual({ head: 'Leute' });
  });
});

it('of a list of files, a new key goes to the one with its relatives, or else the first', async () => {
  const project = new MemoryProject({
    'src/a.js': `t('a'); t('b', 'B'); t('login.name'); t('login.pass', 'Pass'); t('try', { count });`,
    'locales/en/core.json': { a: 'A' },
    'locales/en/login.json': { login: { name: 'Name' }, try_one: 'try', try_other: 'tries' },
  });
  await project.sync({ output: 'locales/$LOCALE/{core,login}.json', locales: ['en', 'ja'] });
  expect(['en/core', 'en/login', 'ja/login'].map((file) => project.json(`locales/${file}.json`))).toEqual([
    { a: 'A', b: 'B' },
    { login: { name: 'Name', pass: 'Pass' }, try_one: 'try', try_other: 'tries' },
    { login: { name: '', pass: '' }, try_other: '' },
  ]);
});

it.each([
  [
    'beside other exports',
    (body) => `export const meta = { name: 'English, as it is spoken' };\nexport const en: Texts = {\n${body}};\n`,
    false,
  ],
  ['by way of a list', (body) => `const texts = {\n${body}};\nexport { texts };\n`, false],
  [
    'with its namespaces beside an import',
    (body) =>
      `import dates from 'dates';\nexport const en = {\n  dates,\n  translation: {\n${body.replace(/^ /gm, '   ')}  },\n};\n`,
    true,
  ],
])('a module with a named export, %s, is edited in place', async (_, wrap, mergeNamespaces) => {
  const project = new MemoryProject({
    'src/a.js': `t('a'); t('b', 'B');`,
    'locales/en.ts': wrap(`  a: 'A',\n  stale: 'S',\n`),
  });
  await project.sync({ output: 'locales/$LOCALE.ts', mergeNamespaces });
  expect(project.text('locales/en.ts')).toBe(wrap(`  a: 'A',\n  b: 'B',\n`));
});

it('a locale that Intl has no rules for keeps every plural form', async () => {
  const forms = { n_one: 'jedan', n_few: 'dva', n_other: 'pet' };
  const project = new MemoryProject({ 'src/a.js': `t('n', { count });`, 'locales/sr@latin/translation.json': forms });
  await project.sync();
  expect(project.json('locales/sr@latin/translation.json')).toEqual(forms);
});

it.each([
  ['json', '[]\n', '{\n  "tip": "T"\n}\n'],
  ['yaml', '[]\n', 'tip: T\n'],
  [
    'js',
    "export default Object.freeze({ a: Object.freeze({ b: 'B' }) });\n",
    "export default Object.freeze({ a: Object.freeze({ b: 'B' }), tip: 'T' });\n",
  ],
])('a catalog in .%s may be %j', async (extension, before, after) => {
  const [en, de] = ['en', 'de'].map((locale) => `locales/${locale}.${extension}`);
  const project = new MemoryProject({ 'src/a.js': `t('tip', 'T');`, [en]: before, [de]: before });
  await project.sync({ output: `locales/$LOCALE.${extension}`, untranslated: 'omit', keepRemoved: true });
  expect([project.text(en), project.text(de)]).toEqual([after, before]);
});
