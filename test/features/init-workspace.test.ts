import { Project } from '../support/project';

const CONFIG = 'i18next-scanner.config.mjs';
const NPM = { 'package.json': { private: true, workspaces: ['apps/*', 'packages/*'] } };
const HOOK = `import { useTranslation } from 'react-i18next';\n`;

/** `catalogs` are by namespace, and `needs` are the last names of other packages. */
function member(folder, source, catalogs = {}, needs = []) {
  const dependencies = Object.fromEntries([['i18next', '^27.0.0'], ...needs.map((name) => [`@acme/${name}`, '*'])]);
  return {
    [`${folder}/package.json`]: { name: `@acme/${folder.split('/').at(-1)}`, main: 'src/index.js', dependencies },
    ...(source && { [`${folder}/src/index.js`]: source }),
    ...Object.fromEntries(
      Object.entries(catalogs).map(([name, texts]) => [`${folder}/locales/en/${name}.json`, texts]),
    ),
  };
}

const shop = member('apps/shop', `t('pay'); t('ship', 'Ship');`, { translation: { pay: 'Pay' } });
const admin = member('apps/admin', `t('ban'); t('mute', 'Mute');`, { translation: { ban: 'Ban' } });
const BOTH = {
  'apps/admin/locales/en/translation.json': { ban: 'Ban', mute: 'Mute' },
  'apps/shop/locales/en/translation.json': { pay: 'Pay', ship: 'Ship' },
};

/** After `init` and a run from the top: where configs were written, and the catalogs that changed. */
async function firstRun(files) {
  const project = new Project(files);
  const start = project.snapshot();
  const { stdout, status } = await project.command('init');
  expect(status).toBe(0);
  const before = project.snapshot();
  expect(before).toMatchObject(start);
  expect((await project.command('extract')).status).toBe(0);
  const after = project.snapshot();
  const changed = Object.keys(after).filter((file) => after[file] !== before[file]);
  return {
    project,
    stdout,
    folders: Object.keys(before)
      .flatMap((file) => (file in start ? [] : file.replace(CONFIG, '')))
      .sort(),
    changed: Object.fromEntries(changed.map((file) => [file, project.json(file)])),
  };
}

describe('init at the top of a workspace', () => {
  it.each([
    ['npm', NPM],
    ['Yarn', { 'package.json': { workspaces: { packages: ['apps/*'] } } }],
    ['pnpm', { 'package.json': {}, 'pnpm-workspace.yaml': 'packages:\n  - apps/*\n' }],
    ['Turborepo', { 'package.json': {}, 'turbo.json': {} }],
  ])('gives each app of %s a config', async (_, top) => {
    const { folders, changed } = await firstRun({ ...top, ...shop, ...admin, ...member('apps/api', 'listen();') });
    expect([folders, changed]).toEqual([['', 'apps/admin/', 'apps/shop/'], BOTH]);
  });

  it('follows the aliases of Nx, whose projects have no manifest', async () => {
    const { folders, changed } = await firstRun({
      'package.json': { dependencies: { i18next: '^27.0.0' } },
      'nx.json': {},
      'tsconfig.base.json': { compilerOptions: { paths: { '@acme/forms': ['libs/shared/forms/src/index.ts'] } } },
      ...Object.fromEntries(['shop', 'admin', 'libs/shared/forms'].map((folder) => [`${folder}/project.json`, {}])),
      'libs/shared/forms/src/index.ts': `export const Form = () => t('send') + t('reset', 'Reset');`,
      'shop/src/main.ts': `import { Form } from '@acme/forms'; t('pay');`,
      'shop/locales/en.json': { pay: 'Pay', send: 'Send' },
      'admin/src/main.ts': `t('ban');`,
      'admin/locales/en.json': { ban: 'Ban' },
    });
    expect(folders).toEqual(['', 'admin/', 'shop/']);
    expect(changed).toEqual({ 'shop/locales/en.json': { pay: 'Pay', send: 'Send', reset: 'Reset' } });
  });

  it('writes one config where all apps use one set of catalogs', async () => {
    const { folders, changed } = await firstRun({
      ...NPM,
      ...member('packages/i18n', `i18next.init({});`, { translation: { pay: 'Pay', ban: 'Ban' } }),
      ...member('apps/shop', `t('pay');`, {}, ['i18n']),
      ...member('apps/admin', `t('ban');`, {}, ['i18n']),
    });
    expect([folders, changed]).toEqual([[''], {}]);
  });

  it('lets a package of catalogs read the apps that use them, beside a server with its own', async () => {
    const { folders, changed } = await firstRun({
      ...NPM,
      ...member('packages/i18n', '', { translation: { pay: 'Pay', ban: 'Ban', ok: 'OK' } }),
      ...member('packages/ui', `t('ok');`),
      ...member('apps/shop', `t('pay'); t('ship', 'Ship');`, {}, ['i18n', 'ui']),
      ...member('apps/admin', `t('ban');`, {}, ['i18n']),
      ...member('apps/api', `t('mail');`, { translation: { mail: 'Mail' } }),
    });
    expect(folders).toEqual(['', 'apps/api/', 'packages/i18n/']);
    expect(changed).toEqual({
      'packages/i18n/locales/en/translation.json': { pay: 'Pay', ban: 'Ban', ok: 'OK', ship: 'Ship' },
    });
  });

  it("writes no blank into a package of catalogs whose apps' i18next shows it", async () => {
    const { changed } = await firstRun({
      ...NPM,
      ...admin,
      'packages/texts/package.json': { name: '@acme/texts' },
      'packages/texts/locales/en/translation.json': { pay: 'Pay' },
      'apps/shop/package.json': { dependencies: { i18next: '^23.0.0', '@acme/texts': '*' } },
      'apps/shop/src/index.js': `t('pay'); t('ship');`,
    });
    expect(changed['packages/texts/locales/en/translation.json']).toEqual({ pay: 'Pay', ship: 'ship' });
  });

  it('goes by the version of i18next that only the top lists', async () => {
    const { stdout, changed } = await firstRun({
      'package.json': { workspaces: ['apps/*'], dependencies: { i18next: '^23.0.0' } },
      ...admin,
      ...member('apps/shop', `t('pay'); t('ship');`, { translation: { pay: 'Pay' } }),
      'apps/shop/package.json': {},
    });
    expect(stdout).toMatch(/version 27[^]*version 23/);
    expect(changed['apps/shop/locales/en/translation.json']).toEqual({ pay: 'Pay', ship: 'ship' });
  });

  it('gives each app the keys of what it takes from a package with no catalog', async () => {
    const { changed } = await firstRun({
      ...NPM,
      ...member('packages/ui', `export const Ok = () => t('ok');`),
      'packages/ui/src/wizard.js': `export const Wizard = () => t('next');`,
      'packages/ui/src/types.d.ts': `import '../../../apps/admin/src';`,
      ...member('packages/codes', `export const LABEL = 'order.open';`),
      ...member(
        'apps/shop',
        `import '@acme/ui'; import '@acme/ui/src/wizard'; t('pay');`,
        { translation: { pay: 'Pay', ok: 'OK', next: 'Next', order: { open: 'Open' } } },
        ['ui', 'codes'],
      ),
      ...member('apps/admin', `import '@acme/ui'; t('ban');`, { translation: { ban: 'Ban', ok: 'OK' } }, ['ui']),
    });
    expect(changed).toEqual({});
  });

  it('leaves no file of a package out of catalogs that serve other code than their own', async () => {
    const { changed } = await firstRun({
      ...NPM,
      ...member('packages/ui', `t('ok');`),
      'packages/ui/src/wizard.js': `t('next'); t('back', 'Back');`,
      ...member('packages/i18n', `import '@acme/ui';`, { translation: { ok: 'OK', next: 'Next' } }, ['ui']),
      ...member('apps/shop', `import '@acme/ui/src/wizard';`, {}, ['i18n', 'ui']),
      ...member('apps/api', `t('mail');`, { translation: { mail: 'Mail' } }),
    });
    expect(changed).toEqual({ 'packages/i18n/locales/en/translation.json': { ok: 'OK', next: 'Next', back: 'Back' } });
  });

  it("reads a front end's page for the server that renders it", async () => {
    const { stdout, changed } = await firstRun({
      ...NPM,
      ...member('apps/web', `t('pay');`, { translation: { pay: 'Pay' } }),
      'apps/web/src/page.ejs': `<%= t('loading') %>`,
      ...member('apps/api', `t('mail');`, { translation: { mail: 'Mail', loading: 'Loading' } }, ['web']),
    });
    expect([stdout, changed]).toEqual([expect.stringContaining('Also reads: apps/web/src/page.ejs'), {}]);
  });

  describe('with a namespace of another package', () => {
    const ui = member('packages/ui', `${HOOK}useTranslation('ui').t('ok');`, {
      ui: { ok: 'OK', close: 'Close', gone: 'Gone' },
    });
    const source = `t('pay'); t('ui:close'); t('ui:retry', 'Retry');`;
    const app = (needs) => member('apps/shop', source, { translation: { pay: 'Pay' } }, needs);
    const UI = 'packages/ui/locales/en/ui.json';
    const updated = { ok: 'OK', close: 'Close', retry: 'Retry' };

    it('leaves its keys to the package, and counts them there', async () => {
      const { stdout, changed } = await firstRun({ ...NPM, ...ui, ...app(['ui']) });
      expect(changed).toEqual({ [UI]: updated, [UI.replace('.json', '_old.json')]: { gone: 'Gone' } });
      expect(stdout).toMatch(/add 0 keys, and remove 0\n[^]*add 1 key, and remove 1\n/);
      expect(stdout).not.toContain('Not sure');
    });

    it.each([
      ['the config of the app', {}, `apps/shop/${CONFIG}`],
      [
        'the top config, for an app whose config is kept',
        { 'apps/shop/i18next-scanner.config.json': { input: 'src' } },
        CONFIG,
      ],
    ])('names an owner that no manifest leads to in %s', async (_, config, file) => {
      const imports = { 'apps/shop/src/kit.js': `import '../../../packages/ui/src';` };
      const { project, changed } = await firstRun({ ...NPM, ...ui, ...app([]), ...imports, ...config });
      expect(project.text(file)).toContain(`namespaceOwners: { ui: 'packages/ui' }`);
      expect(changed[UI]).toEqual(updated);
    });

    it('sets up a package that has catalogs and no sources', async () => {
      const texts = member('packages/ui', '', { ui: { close: 'Close' } });
      const { changed } = await firstRun({ ...NPM, ...texts, ...app(['ui']) });
      expect(changed).toEqual({ [UI]: { close: 'Close', retry: 'Retry' } });
    });

    it('sets up the catalogs at the top', async () => {
      const { changed } = await firstRun({ ...NPM, ...admin, ...app([]), 'locales/en/ui.json': { close: 'Close' } });
      expect(Object.keys(changed)).toEqual(['apps/admin/locales/en/translation.json', 'locales/en/ui.json']);
    });

    it('keeps what a package asks for that gets no config', async () => {
      const tool = {
        ...member('apps/cli', `t('ui:gone'); t('a'); t('b');`),
        'apps/cli/package.json': { dependencies: { '@acme/ui': '*' } },
      };
      const { changed } = await firstRun({ ...NPM, ...ui, ...app(['ui']), ...tool });
      expect(changed).toEqual({ [UI]: { ...updated, gone: 'Gone' } });
    });
  });

  it('starts no catalogs for a tool that calls a t', async () => {
    const top = { 'package.json': { workspaces: ['apps/*'], dependencies: { i18next: '^27.0.0' } } };
    const { changed } = await firstRun({ ...top, ...shop, ...admin, 'tools/stub.js': `t('sample');` });
    expect(changed).toEqual(BOTH);
  });

  it('starts catalogs for an app that has none', async () => {
    const { changed } = await firstRun({ ...NPM, ...shop, ...member('apps/blog', `t('post', 'Post');`) });
    expect(changed).toMatchObject({ 'apps/blog/locales/en/translation.json': { post: 'Post' } });
    expect(changed['apps/shop/locales/en/translation.json']).toEqual({ pay: 'Pay', ship: 'Ship' });
  });

  it.each([
    ['ours', 'i18next-scanner.config.json', { input: 'src' }],
    ["another tool's", 'i18next-parser.config.js', `module.exports = { locales: ['en'], input: ['src/*.js'] };`],
  ])('keeps a config of %s', async (_, name, config) => {
    const { stdout, folders, changed } = await firstRun({ ...NPM, ...shop, ...admin, [`apps/admin/${name}`]: config });
    expect([folders, changed]).toEqual([['', 'apps/shop/'], BOTH]);
    expect(stdout).toContain(`Kept apps/admin/${name}`);
  });

  it("keeps another tool's config at the top beside the packages that it doesn't serve", async () => {
    const { folders, changed } = await firstRun({
      ...NPM,
      ...shop,
      ...admin,
      'i18next-parser.config.js': `module.exports = { locales: ['en'], input: ['apps/admin/src/*.js'], output: 'apps/admin/locales/$LOCALE/$NAMESPACE.json' };`,
    });
    expect([folders, changed]).toEqual([['', 'apps/shop/'], BOTH]);
  });

  it('names what it leaves out', async () => {
    const { stdout, folders } = await firstRun({
      ...NPM,
      ...shop,
      ...admin,
      ...member('apps/docs', `t('read');`, { translation: { read: 'Read' } }),
      'apps/docs/package.json': { dependencies: { 'vue-i18n': '^11' } },
      ...member('examples/demo', `t('try');`, { translation: { try: 'Try' } }),
    });
    expect(folders).toEqual(['', 'apps/admin/', 'apps/shop/']);
    expect(stdout).toContain('Left out: apps/docs, which translates with another library.');
    expect(stdout).toContain('Left out: examples/demo, which is no package of the workspace.');
  });

  it('writes nothing in a dry run, or where the top has a config of ours', async () => {
    const project = new Project({ ...NPM, ...shop, ...admin });
    const start = project.snapshot();
    expect((await project.command('init', '--dry-run')).stdout).toContain(`Would write apps/shop/${CONFIG}`);
    expect(project.snapshot()).toEqual(start);
    project.write({ 'i18next-scanner.config.json': { input: 'apps' } });
    expect((await project.command('init')).status).toBe(2);
    expect(project.has(`apps/shop/${CONFIG}`)).toBe(false);
  });
});
