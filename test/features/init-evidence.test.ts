import { MemoryProject } from '../support/memory';
import { EN } from '../support/project';

const setUp = (options = '') => `import i18next from 'i18next';\ni18next.init({ fallbackLng: 'en', ${options} });\n`;
const keys = (count, stem = 'till.key') => Array.from({ length: count }, (_, index) => `${stem}${index}`);
const catalog = (list) => Object.fromEntries(list.map((key) => [key, 'Text']));
const each = (list, write) => list.map(write).join('\n');
const calls = (list) => each(list, (key) => `i18next.t('${key}');`);

/** What `init` says and chooses, and the project after a run with that but without `keepRemoved: true`. */
async function firstRun(files, dependencies = {}) {
  const project = new MemoryProject({
    'package.json': { dependencies: { i18next: '^27.0.0', ...dependencies } },
    ...files,
  });
  const { status, stdout } = await project.command('init', '--dry-run', '--reporter', 'json');
  expect([status, stdout]).toEqual([0, expect.stringContaining('export default')]);
  const { config, found } = JSON.parse(stdout);
  const options = new Function(config.replace('export default', 'return'))();
  const before = project.snapshot();
  await project.sync({ ...options, keepRemoved: options.keepRemoved === true ? false : options.keepRemoved });
  const changed = Object.entries(project.snapshot()).flatMap(([file, text]) => (text === before[file] ? [] : file));
  return { project, options, changed, found: found.join('\n') };
}

describe('how catalogs are read', () => {
  it('takes one branch for the namespace that the code names, and leaves the others alone', async () => {
    const { project, options } = await firstRun({
      'texts/en.yaml': 'mailer:\n  subject: S\nweb:\n  pay: P\n  undo: U\n  stale: S\n',
      'src/a.js': `${setUp()}i18next.t('translation:pay'); i18next.t('undo'); i18next.t('tip', 'T'); i18next.t('plugin:name');`,
    });
    expect(options.mergeNamespaces).toEqual({ translation: 'web' });
    expect(project.text('texts/en.yaml')).toBe('mailer:\n  subject: S\nweb:\n  pay: P\n  undo: U\n  tip: T\n');
    expect(project.text('texts/en_old.yaml')).toBe('web:\n  stale: S\n');
  });

  it('reads entries of the form { message }, and keeps what the browser reads', async () => {
    const kept = {
      pay: { message: 'P', description: 'A button' },
      undo: { message: '$t(back.message)' },
      back: { message: 'B', description: 'A link' },
      appName: { message: 'A' },
    };
    const { project } = await firstRun({
      '_locales/en/messages.json': { ...kept, stale: { message: 'S' } },
      'manifest.json': { name: '__MSG_appName__' },
      'src/a.js': `${setUp()}i18next.t('pay'); i18next.t('undo'); i18next.t('tip', 'T');`,
    });
    expect(project.json('_locales/en/messages.json')).toEqual({ ...kept, tip: { message: 'T' } });
  });

  it('takes objects that only happen to have a message for plain entries', async () => {
    const { options, changed } = await firstRun({
      [EN]: { quota: { title: 'Q', message: 'M' } },
      'src/a.js': setUp() + calls(['quota.title', 'quota.message']),
    });
    expect([options.customValueTemplate, changed]).toEqual([undefined, []]);
  });

  it.each([
    [
      'a separator that no set-up shows',
      { 'locales/en/till.json': { pay: 'P' }, 'src/a.js': calls(['till::pay']) },
      { namespaceSeparator: '::' },
    ],
    [
      "each feature's own catalogs",
      {
        'src/till/locales/en.json': { pay: 'P' },
        'src/help/locales/en.json': { call: 'C' },
        'src/a.js': calls(['till:pay', 'help:call']),
      },
      { output: 'src/$NAMESPACE/locales/$LOCALE.json' },
    ],
    [
      'the catalogs that people write, and not the copy that a build makes',
      {
        '.gitignore': 'public/locales\n',
        'public/locales/en.json': { pay: 'P' },
        'texts/en.json': { pay: 'P' },
        'src/a.js': setUp(`backend: { loadPath: '/locales/{{lng}}.json' }`) + calls(['pay']),
      },
      { output: 'texts/$LOCALE.json' },
    ],
  ])('finds %s', async (_, files, expected) => {
    const { options, changed } = await firstRun(files);
    expect([options, changed]).toEqual([expect.objectContaining(expected), []]);
  });

  it.each([
    ['', 'public/locales/$LOCALE/$NAMESPACE.json'],
    [
      'resourceLoader: (language, namespace) => import(`./app/texts/${language}/${namespace}.json`)',
      'app/texts/$LOCALE/$NAMESPACE.json',
    ],
  ])("reads next-i18next's i18n.config with { %s }", async (more, output) => {
    const { options } = await firstRun(
      {
        'i18n.config.js': `export default { supportedLngs: ['de', 'en'], fallbackLng: 'de', ${more} };`,
        'public/robots.txt': '',
        'app/page.js': `const { t } = useT(); t('pay');`,
      },
      { 'next-i18next': '^16.0.0' },
    );
    expect(options).toMatchObject({ output, locales: ['de', 'en'], defaultNamespace: 'common' });
  });
});

it.each([
  ['lang/main.json', 'lang/main-de.json'],
  ['lang/default.json', 'lang/de.json'],
  ['lang/translation.json', 'lang/de/translation.json'],
  ['src/lang/en.json', 'public/lang/de.json'],
])("finds the primary locale's %s apart from %s", async (english, german) => {
  const { project, changed } = await firstRun({
    [english]: { pay: 'P' },
    [german]: { pay: 'Z' },
    'src/a.js': `${setUp(`backend: { loadPath: '/lang/{{lng}}.json' }`)}i18next.t('pay'); i18next.t('tip', 'T');`,
  });
  expect([changed.toSorted(), project.json(english)]).toEqual([[english, german].sort(), { pay: 'P', tip: 'T' }]);
});

describe('namespaces that are kept elsewhere', () => {
  it('leaves out a folder whose keys are in catalogs of its own', async () => {
    const { changed, found } = await firstRun({
      'src/window/locales/en.json': catalog(keys(3)),
      'src/window/a.js': calls(keys(3)),
      'src/main/locales/en.json': catalog(keys(2, 'menu.')),
      'src/main/a.js': calls(keys(2, 'menu.')),
    });
    expect([changed, found]).toEqual([[], expect.stringContaining('Left out: src/main, whose keys')]);
  });

  it('gives the keys of local overrides to the namespace that they fall back to', async () => {
    const { project, changed } = await firstRun({
      '.gitignore': 'mine.json\n',
      [EN]: { pay: 'P' },
      'src/a.js': `${setUp(`defaultNS: 'mine', fallbackNS: 'translation'`)}i18next.t('pay'); i18next.t('tip', 'T');`,
    });
    expect([changed, project.json(EN)]).toEqual([[EN], { pay: 'P', tip: 'T' }]);
  });

  it('renames no key whose entry is elsewhere', async () => {
    const project = new MemoryProject({ [EN]: { pay: 'P' }, 'src/a.js': calls(['pay', 'editor:bold']) });
    const { written, diagnostics } = await project.rename({ ignoreNamespaces: ['editor'] }, 'editor:bold', 'strong');
    expect([written, diagnostics[0].message]).toEqual([
      false,
      expect.stringContaining('leaves the namespace "editor" out'),
    ]);
  });

  it("makes no catalog for a library's namespace, but one for a namespace whose texts are in the code", async () => {
    const { options, changed } = await firstRun({
      [EN]: catalog(keys(20)),
      'src/a.js': `${setUp()}${calls([...keys(20), 'editor:bold'])} i18next.t('help:call', 'C');`,
    });
    expect([options.ignoreNamespaces, changed]).toEqual([['editor'], ['locales/en/help.json']]);
  });
});

describe("the project's own way to translate", () => {
  const all = keys(21);
  it.each([
    ['function say', 'src/b.js', (key) => `say('${key}');`],
    ['prop Caption.textKey', 'src/b.jsx', (key) => `<Caption size={2} textKey="${key}">Not the text</Caption>;`],
    ['pipe say', 'src/b.html', (key) => `<p [title]="'${key}' | say">{{ '${key}' | say }}</p>`],
    ['attribute say', 'src/b.html', (key) => `<p say="${key}"></p>`],
  ])('names and configures the %s', async (way, file, write) => {
    const { project, found } = await firstRun({
      [EN]: catalog(all.slice(1)),
      'src/a.js': setUp(),
      [file]: each(all, write),
    });
    expect(found).toContain(`own way to translate: the ${way}`);
    expect(project.keys()).toEqual(all.toSorted());
  });

  it('lets one of a few keys be new', async () => {
    const few = all.slice(0, 9);
    const code = setUp() + each(few, (key) => `say('${key}');`);
    const { project } = await firstRun({ [EN]: catalog(few.slice(1)), 'src/a.js': code });
    expect(project.keys()).toEqual(few.toSorted());
  });

  it('leaves a function that takes other strings too, and says that it is not sure', async () => {
    const { options, found, changed } = await firstRun({
      [EN]: catalog(all),
      'src/a.js':
        setUp() +
        calls(all.slice(0, 1)) +
        each([...all.slice(1), ...keys(5, 'Plain text ')], (key) => `notify('${key}');`),
    });
    expect([options.lexers, changed]).toEqual([undefined, []]);
    expect(found).toMatch(
      /Not sure: 20 of the 21 entries are only mentioned.* 20 of them stand in the function notify/,
    );
  });

  it.each([
    [
      '1',
      `export const configure = (aurelia) => aurelia.use.plugin('aurelia-i18n', (instance) => instance.setup({ attributes: ['loc'], defaultNS: 'app' }));`,
    ],
    [
      '2',
      `import { I18nConfiguration } from '@aurelia/i18n';
       I18nConfiguration.customize((options) => { options.translationAttributeAliases = ['t', 'loc']; options.initOptions = { defaultNS: 'app' }; });`,
    ],
  ])('reads the set-up of Aurelia %s', async (_, source) => {
    const { project } = await firstRun(
      {
        'src/main.js': source,
        'src/a.html': `<p t="one">1</p><a loc="[title]two" loc-params.bind="{ count }" title="2"></a><a t.bind="on ? '[title]three' : '[alt]four;five'"></a>`,
        'src/a.ts': `import { I18N } from '@aurelia/i18n';
          export class A { other = resolve(I18N); constructor(private texts: I18N) {} a() { return [this.texts.tr('six'), this.other.tr('seven')]; } }`,
      },
      { aurelia: '^2.0.0' },
    );
    expect(project.keys()).toEqual(
      'five four one seven six three two_one two_other'.split(' ').map((key) => `app:${key}`),
    );
  });
});

describe('doubts', () => {
  it.each([
    ["0 | 'Draft'", 'keep'],
    ['0 | 1', undefined],
  ])('where a key ends in %s, inferKeys is %s', async (type, inferKeys) => {
    const { options, changed } = await firstRun({
      [EN]: catalog(keys(20)),
      'src/a.ts': `${setUp()}${calls(keys(20))} export const label = (step: ${type}) => [i18next.t(\`till.key\${step}\`)];`,
    });
    expect([options.inferKeys, changed]).toEqual([inferKeys, []]);
  });

  it('removes nothing where most entries are unused', async () => {
    const { options, found } = await firstRun({ [EN]: catalog(keys(30)), 'src/a.js': setUp() + calls(keys(12)) });
    expect([options.keepRemoved, found]).toEqual([
      true,
      expect.stringContaining('Not sure: no call leads to 18 of the 30 entries'),
    ]);
  });

  it('tells if most sources are left out', async () => {
    const others = keys(3, 'web/page').map((name) => [`${name}.js`, calls(keys(4, name))]);
    const { found } = await firstRun({
      [EN]: { pay: 'P' },
      'src/a.js': setUp() + calls(['pay']),
      'web/package.json': {},
      ...Object.fromEntries(others),
    });
    expect(found).toContain('Not sure: 3 of the 4 files that ask for keys are left out');
  });
});
