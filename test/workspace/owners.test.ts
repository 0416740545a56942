import { CONFIG, member, repository, synced, TOP } from './support';

const [UI, UI_DE] = ['en', 'de'].map((locale) => `packages/ui/locales/${locale}/ui.json`);
const KIT = { ...member('packages/ui', "t('ui:ok')"), [UI]: { ok: 'OK', close: 'Close', dead: 'Dead' } };
const USES = "t('ui:close'); t('ui:retry', 'Retry')";
const SERVED = { ok: 'OK', close: 'Close', retry: 'Retry' };
const shop = (source = USES, config = {}, needs = ['ui']) => member('apps/shop', source, config, { needs });

it.each([
  ['its manifest', shop()],
  ['a package between', { ...shop(USES, {}, ['between']), ...member('packages/between', '', null, { needs: ['ui'] }) }],
  ['its input', shop(USES, { input: ['src', '../../packages/*/src/**'] }, [])],
  ['its config', shop(USES, { namespaceOwners: { ui: '@acme/ui' } }, [])],
  [
    'an import through its tsconfig',
    {
      ...shop(`import '@kit'; ${USES}`, {}, []),
      'tsconfig.base.json': { compilerOptions: { paths: { '@kit': ['packages/ui/src/index.js'] } } },
    },
  ],
])('gives a key to the package that a project depends on by %s', async (_, files) => {
  const project = repository(KIT, files);
  await synced(project);
  expect(project.json(UI)).toEqual(SERVED);
  expect(project.has('apps/shop/locales')).toBe(false);
});

it('keeps namespaces of one name apart in unrelated projects', async () => {
  const project = repository(KIT, shop(USES, {}, []), {
    'tsconfig.base.json': { compilerOptions: { paths: { '@kit': ['packages/ui/src/index.js'] } } },
  });
  await synced(project);
  expect(project.json(UI)).toEqual({ ok: 'OK' });
  expect(project.json('apps/shop/locales/en/ui.json')).toEqual({ close: '', retry: 'Retry' });
});

it('leaves a key with the project that has a catalog of its own', async () => {
  const project = repository(KIT, shop("t('ui:retry', 'Retry')"), { 'apps/shop/locales/en/ui.json': {} });
  await synced(project);
  expect([project.json(UI), project.json('apps/shop/locales/en/ui.json')]).toEqual([{ ok: 'OK' }, { retry: 'Retry' }]);
});

it('only adds in a run on the app, and only removes in one on the package', async () => {
  const [onApp, onKit] = [repository(KIT, shop()), repository(KIT, shop())];
  await synced(onApp, '--project', 'shop');
  await synced(onKit, '-c', `packages/ui/${CONFIG}`);
  expect([onApp.json(UI), onKit.json(UI)]).toEqual([
    { ...SERVED, dead: 'Dead' },
    { ok: 'OK', close: 'Close' },
  ]);
});

it("writes in the owner's locales, layout and style", async () => {
  const project = repository(
    member('packages/ui', "t('ui:ok')", { mergeNamespaces: true, sort: true, indentation: 4 }),
    shop("t('ui:again', 'Again'); t('pay', 'Pay')", { locales: ['en', 'fr'], output: 'texts/$LOCALE.json' }),
    { 'packages/ui/locales/en.json': { ui: { ok: 'OK' } }, 'packages/ui/locales/de.json': { ui: { ok: 'Gut' } } },
  );
  await synced(project, '--project', 'shop');
  expect(project.text('packages/ui/locales/en.json')).toBe(
    `${JSON.stringify({ ui: { again: 'Again', ok: 'OK' } }, null, 4)}\n`,
  );
  expect(project.json('packages/ui/locales/de.json')).toEqual({ ui: { again: '', ok: 'Gut' } });
  expect(project.has('packages/ui/locales/fr.json')).toBe(false);
  expect(project.json('apps/shop/texts/en.json')).toEqual({ pay: 'Pay' });
});

it('gives an app that shows empty texts none in its package', async () => {
  const app = member('apps/shop', "t('ui:retry')", {}, { needs: ['ui'], version: '23.0.0' });
  const project = repository(KIT, app, { [UI_DE]: { ok: 'Gut' }, 'packages/ui/src/new.js': "t('ui:new', 'New')" });
  await synced(project);
  expect([project.json(UI), project.json(UI_DE)]).toEqual([{ ok: 'OK', retry: 'retry', new: 'New' }, { ok: 'Gut' }]);
});

it('makes no second catalog in a first run', async () => {
  const project = repository(
    member('packages/ui', "t('ui:ok', 'OK'); t('own', 'Own')"),
    shop(`t('ui:retry', 'Retry'); t('pay', 'Pay')`),
  );
  await synced(project);
  expect(project.json(UI)).toEqual({ retry: 'Retry', ok: 'OK' });
  expect(project.json('packages/ui/locales/en/translation.json')).toEqual({ own: 'Own' });
  expect(Object.keys(project.snapshot('apps/shop/locales'))).toEqual(['apps/shop/locales/en/translation.json']);
});

it('serves a package that has only catalogs', async () => {
  const project = repository(KIT, { [`packages/ui/${CONFIG}`]: { input: [] }, 'packages/ui/src/index.js': '' }, shop());
  await synced(project);
  expect(project.json(UI)).toEqual({ close: 'Close', retry: 'Retry' });
});

it("keeps the app's entries that the code of its package reads", async () => {
  const file = 'apps/shop/locales/en/translation.json';
  const project = repository(member('packages/ui', "t('save', { count })"), shop("t('pay')"), {
    [file]: { pay: 'Pay', save_one: 'Save', dead: 'Dead' },
  });
  await synced(project, '--project', 'shop');
  expect(project.json(file)).toEqual({ pay: 'Pay', save_one: 'Save' });
});

it('finds the texts of a package for the reader, and shows the owner with --verbose', async () => {
  const project = repository(KIT, shop("t('ui:close')"));
  expect(await project.command('status', '--project', 'shop', '--fail-on', 'missing')).toMatchObject({ status: 0 });
  expect((await project.command('--verbose')).output).toContain(
    'In apps/shop, the namespace "ui" is that of packages/ui.',
  );
});

it('tells of an owner that is ambiguous, until the config names it', async () => {
  const other = 'packages/forms/locales/en/ui.json';
  const project = repository(
    KIT,
    member('packages/forms', "t('ui:send')"),
    { [other]: { send: 'Send' } },
    shop(USES, {}, ['ui', 'forms']),
  );
  expect((await synced(project)).stderr).toMatch(/packages\/forms and packages\/ui .*namespaceOwners/);
  expect([project.json(UI), project.json(other)]).toEqual([{ ok: 'OK', close: 'Close' }, { send: 'Send' }]);
  expect(project.has('apps/shop/locales')).toBe(false);
  project.write({ [CONFIG]: { ...TOP[CONFIG], namespaceOwners: { ui: 'packages/ui' } } });
  expect((await synced(project)).stderr).toBe('');
  expect([project.json(UI), project.json(other)]).toEqual([SERVED, { send: 'Send' }]);
});
