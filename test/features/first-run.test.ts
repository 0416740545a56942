import { EN, Project } from '../support/project';

const CONFIG = 'i18next-scanner.config.mjs';
const setUp = (options = '') => `import i18next from 'i18next';\ni18next.init({ fallbackLng: 'en', ${options} });\n`;

/** After `init`, with the options that it wrote and the files that the first run changed. */
async function firstRun(files, version = '^25.0.0') {
  const project = new Project({ 'package.json': { dependencies: { i18next: version } }, ...files });
  const { stdout } = await project.command('init');
  const options = JSON.parse(project.node(['-p', `JSON.stringify(require('./${CONFIG}').default)`]).stdout);
  const before = project.snapshot();
  expect((await project.command('extract')).status).toBe(0);
  const after = project.snapshot();
  return { project, stdout, options, changed: Object.keys(after).filter((file) => after[file] !== before[file]) };
}

it.each([
  [
    'locale and namespace in one name',
    `t('pay'); t('help:call')`,
    { 'i18n/en.translation.json': { pay: 'P' }, 'i18n/en.help.json': { call: 'C' } },
    { output: 'i18n/$LOCALE.$NAMESPACE.json' },
  ],
  [
    'one file that is not named like the namespace',
    `t('pay')`,
    { 'i18n/app-en.json': { pay: 'P' } },
    { output: 'i18n/$NAMESPACE-$LOCALE.json', defaultNamespace: 'app' },
  ],
  [
    'sections',
    `t('till.pay'); t('help.call')`,
    { 'i18n/en/till.json': { pay: 'P' }, 'i18n/en/help.json': { call: 'C' } },
    { output: 'i18n/$LOCALE/$SECTION.json' },
  ],
  [
    'files that are spread into one',
    `t('a'); t('b'); t('c')`,
    { 'i18n/en/x.json': { c: 'C' }, 'i18n/en/y.json': { a: 'A', b: 'B' } },
    { output: 'i18n/$LOCALE/{y,x}.json' },
  ],
  [
    'one file with namespaces on top',
    `t('till:pay')`,
    { 'i18n/en/translation.json': { till: { pay: 'P' } } },
    { output: 'i18n/$LOCALE/translation.json', mergeNamespaces: true },
  ],
  [
    'modules with namespaces on top',
    `t('pay')`,
    { 'src/i18n/en.ts': `export const en = { translation: { pay: 'P' } };` },
    { output: 'src/i18n/$LOCALE.ts', mergeNamespaces: true },
  ],
  [
    'modules without',
    `t('pay')`,
    { 'src/i18n/en/index.ts': `export const en = { pay: 'P' };` },
    { output: 'src/i18n/$LOCALE/index.ts' },
  ],
  [
    'locales that are no codes',
    `t('pay')`,
    Object.fromEntries(['en_US', 'pseudo', 'sr@latin', 'template'].map((name) => [`i18n/${name}.json`, { pay: 'P' }])),
    { locales: ['en_US', 'pseudo', 'sr@latin'] },
  ],
])('init finds %s, and the first run changes nothing', async (_, source, catalogs, expected) => {
  const { options, changed } = await firstRun({ 'src/main.js': setUp() + source, ...catalogs });
  expect([options, changed]).toEqual([expect.objectContaining(expected), []]);
});

it("init takes the catalogs that the code's keys match, not the most", async () => {
  const rails = ['en', 'de', 'fr'].map((code) => [`config/locales/${code}.yml`, `${code}:\n  mail: M\n`]);
  const { stdout, changed } = await firstRun({
    ...Object.fromEntries(rails),
    'app/views/mail.erb': `<%= t('mail') %>`,
    'app/locales/en.json': { pay: 'P', stale: 'S' },
    'app/main.js': `${setUp()}i18next.t('pay'); i18next.t('tip', 'T');`,
  });
  expect(changed).toEqual(['app/locales/en.json', 'app/locales/en_old.json']);
  expect(stdout).toMatch(
    /Keys: 2 in the code, 1 of them in the catalogs\nFirst run: it would add 1 key, and remove 1\n/,
  );
});

it.each([
  ['a backend', setUp(`backend: { loadPath: '/texts/{{lng}}.json' }`)],
  ['an import', `import en from '../public/texts/en.json';\n${setUp('resources: { en: { translation: en } }')}`],
])('of two sets that match, init takes the one that %s loads', async (_, source) => {
  const copies = ['old/texts/en', 'old/texts/de', 'public/texts/en'].map((name) => [`${name}.json`, { pay: 'P' }]);
  const { options } = await firstRun({ 'src/main.js': `${source}i18next.t('pay');`, ...Object.fromEntries(copies) });
  expect(options.output).toBe('public/texts/$LOCALE.json');
});

it('init writes no config if hardly any key matches', async () => {
  const project = new Project({ 'src/a.js': `t('pay'); t('tip');`, 'config/locales/en.yml': 'en:\n  mail: M\n' });
  const { status, stderr } = await project.command('init');
  expect([status, project.has(CONFIG)]).toEqual([2, false]);
  expect(stderr).toMatch(
    /^src\/a\.js:1:1: .*2 keys.*config\/locales\/\$LOCALE\.yml \(0 of 1 entries match\).*\[no-match\]/,
  );
});

it('input takes in all that asks for keys or spells them, and no script of other people', async () => {
  const { changed, options } = await firstRun({
    [EN]: {
      a: 'A',
      b: 'B',
      c: 'C',
      menu: { home: 'H' },
      error: { quota: 'Q' },
      route: 'R',
      logs: 'L',
      mail: 'M',
      home: 'H',
      speed: 'S',
    },
    '.gitignore': 'generated/\nlogs\n',
    'src/logs/page.js': `i18next.t('logs');`,
    'src/main.js': `${setUp()}i18next.t('a');`,
    'src/build/page.config.js': `i18next.t('route');`,
    'generated/x.js': `t('generated');`,
    'public/js/map.js': `i18next.t('b');`,
    'public/js/counter.js':
      '!function(e){var t=e.console.warn;e.count=function(n){n||t("counter: no event was given")}}(window);',
    'public/js/chart.js': `function draw(t) {\n  t('no canvas');\n}`,
    'public/menu.json': [{ label: 'menu.home' }],
    'src/.server/mail.js': `i18next.t('mail');`,
    'nav.config.js': `export default [{ label: 'home' }];`,
    'src/speed_test.js': `i18next.t('speed');`,
    'views/gate.pug': `h1= t('c')`,
    'server/api.rb': `t('rails.key'); render error: 'error.quota'`,
  });
  expect([changed, options.lexers]).toEqual([[], { json: [], rb: [] }]);
});

it.each([
  ['a key is built at run time', 'i18next.t(reply.code);', true],
  ['all keys are known', '', undefined],
])('where %s, init sets keepRemoved to suit', async (_, source, keepRemoved) => {
  const { project, options } = await firstRun({
    'src/a.js': `i18next.t('a'); ${source}`,
    [EN]: { a: 'A', E_QUOTA: 'Q' },
  });
  expect([options.keepRemoved, 'E_QUOTA' in project.json(EN)]).toEqual([keepRemoved, Boolean(keepRemoved)]);
  expect(/\/\/.*i18next status.*drop this line[^]*keepRemoved: true/.test(project.text(CONFIG))).toBe(
    Boolean(keepRemoved),
  );
});

it.each([
  ['^26.0.0', '', 'omit'],
  ['^26.0.0', 'returnEmptyString: false', undefined],
  ['^27.0.0', '', undefined],
  ['catalog:', '', 'omit'],
])('with i18next %s and { %s }, untranslated is %s', async (version, stated, untranslated) => {
  expect((await firstRun({ 'src/a.js': setUp(stated) }, version)).options.untranslated).toBe(untranslated);
});

it("from a front end's folder, init finds the catalogs beside it, and the other app that reads them", async () => {
  const project = new Project({
    '.git/HEAD': '',
    'texts/en.json': { pay: 'P', undo: 'U', audit: 'A', stale: 'S' },
    'web/package.json': {},
    'web/src/a.js': `${setUp()}i18next.t('pay'); i18next.t('undo');`,
    'admin/a.js': `i18next.t('audit');`,
    'tools/a.js': `t('other');`,
  });
  const web = Object.create(project, { root: { value: project.path('web') } });
  await web.command('init');
  await web.command('extract');
  expect(project.json('texts/en.json')).toEqual({ pay: 'P', undo: 'U', audit: 'A' });
});

it("an i18next.config that holds the app's options is neither run nor taken for ours", async () => {
  const { options, changed } = await firstRun({
    [EN]: { pay: 'P' },
    'i18next.config.ts': `const options: InitOptions = { lng: navigator.userAgent.x.y, keySeparator: false };\nexport default options;`,
    'src/a.ts': `import i18next from 'i18next';\nimport options from '../i18next.config';\ni18next.init(options); i18next.t('pay');`,
  });
  expect([options.keySeparator, changed]).toEqual([false, []]);
});
