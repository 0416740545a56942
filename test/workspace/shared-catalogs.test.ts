import fs from 'node:fs';
import { Workspace } from '../../src/project/workspace';
import { planWorkspace } from '../../src/project/workspace-plan';
import { WorkspaceLoader } from '../../src/workspace/loader';
import { MemoryProject } from '../support/memory';
import { DE, DE_OLD, EN, Project } from '../support/project';
import { CONFIG, member, repository, SHARED, synced, TOP } from './support';

const shop = (source, config?, more?) => member('apps/shop', source, { ...SHARED, ...config }, more);
const admin = (source, config?, more?) => member('apps/admin', source, { ...SHARED, ...config }, more);
const INSIDE = ['-c', `apps/shop/${CONFIG}`];
const snapshotOf = ({ root, files }) => new Workspace(new WorkspaceLoader({ cwd: root }).load, { files }).snapshot();

describe.each([[[]], [['--project', 'shop']], [INSIDE]])('a run with %j keeps', (args) => {
  it.each([
    ['a key', "t('ban')", {}, { ban: 'Ban' }],
    ['a plural', "t('ban', { count })", {}, { ban_one: 'One', ban_other: 'More' }],
    ['a pattern', 't(`role.${x}`)', {}, { role: { a: 'A' } }],
    ['a mention', "show('user.ban')", {}, { user: { ban: 'Ban' } }],
    ['a nested key', "t('ban')", {}, { ban: '$t(it)', it: 'It' }],
    ['what its config keeps', "t('pay')", { keepRemoved: ['api.*'] }, { api: { a: 'A' } }],
    ['a key with other separators', "t('user/ban')", { keySeparator: '/' }, { user: { ban: 'Ban' } }],
    ['an older plural', "t('ban', { count })", { compatibilityJSON: 'v3' }, { ban: 'One', ban_plural: 'More' }],
    [
      'a key in a file of one namespace',
      "t('x:ban')",
      { output: '../../locales/$LOCALE/translation.json' },
      { ban: 'B' },
    ],
  ])('%s of another project', async (_, source, config, kept) => {
    const project = repository(shop("t('pay')"), admin(source, config), {
      [EN]: { pay: 'Pay', ...kept, dead: '$t(deader)', deader: 'Deader' },
    });
    await synced(project, ...args);
    expect(project.json(EN)).toEqual({ pay: 'Pay', ...kept });
  });
});

it("keeps another project's translations in a locale that it doesn't list", async () => {
  const project = repository(shop("t('pay')", { locales: ['en', 'de'] }), admin("t('ban')", { locales: ['en'] }), {
    [EN]: { pay: 'Pay', ban: 'Ban' },
    [DE]: { pay: 'Zahlen', ban: 'Sperren', dead: 'Tot' },
  });
  await synced(project);
  expect([project.json(DE), project.json(DE_OLD)]).toEqual([{ pay: 'Zahlen', ban: 'Sperren' }, { dead: 'Tot' }]);
});

it('writes a catalog once, with the additions of both, whatever order each wants', async () => {
  const project = repository(
    shop("t('pay', 'Pay'); t('both')", { sort: true }),
    admin("t('zap', 'Zap'); t('both', 'Both')"),
    {
      [EN]: { dead: 'Dead' },
    },
  );
  const { writes } = planWorkspace(await snapshotOf(project));
  expect(writes.map(({ path }) => path)).toEqual(
    ['locales/en/translation_old.json', EN].map((file) => project.path(file)),
  );
  await synced(project);
  expect(project.json(EN)).toEqual({ both: 'Both', pay: 'Pay', zap: 'Zap' });
});

it('leaves nothing for a second run: no types, and no locale that another project has begun', async () => {
  const project = repository(
    admin("t('ban', 'Ban')", { types: true }),
    shop("t('pay', 'Pay')", { locales: ['en', 'de'] }),
  );
  await synced(project);
  expect(project.text('apps/admin/src/@types/i18next.d.ts')).toContain('pay:');
  expect(project.json(DE)).toEqual({ pay: '', ban: '' });
});

it('resets no translation for the default of another project', async () => {
  const config = { resetDefaultValueLocale: 'en' };
  const project = repository(shop("t('ok', 'OK')", config), admin("t('ok', 'Okay')", config), {
    [EN]: { ok: 'OK' },
    [DE]: { ok: 'Gut' },
  });
  await synced(project);
  expect(project.json(DE)).toEqual({ ok: 'Gut' });
});

it('adds no empty text that another project would show', async () => {
  const config = { locales: ['en', 'de'], fallbackLng: 'en' };
  const project = repository(
    shop("t('ok', 'OK'); t('pay', 'Pay')", config),
    admin("t('ok')", config, { version: '23.0.0' }),
  );
  await synced(project);
  expect([project.json(EN), project.json(DE)]).toEqual([{ ok: 'OK', pay: 'Pay' }, { pay: '' }]);
});

it('gives every command the same states', async () => {
  const project = repository(shop("t('pay')"), admin("t('ban')"), { [EN]: { pay: 'Pay', ban: 'Ban', dead: 'Dead' } });
  const [{ index }] = (await snapshotOf(project)).chosen;
  const [part] = index.catalogs.parts;
  expect(part.entries.leaves.map((entry) => index.stateOf({ part, entry }))).toEqual(['reachable', 'used', 'unused']);
  expect(index.unusedIn(part).map(({ id }) => id)).toEqual(['dead']);
  expect(index.reached).toEqual([]);
});

it('knows a catalog that a link leads to', async () => {
  const project = new Project({
    ...TOP,
    ...member('apps/shop', "t('pay', 'Pay')"),
    ...admin("t('ban'); t('mute', 'Mute')"),
    [EN]: { ban: 'Ban', dead: 'Dead' },
  });
  fs.symlinkSync(project.path('locales'), project.path('apps/shop/locales'), 'junction');
  await synced(project);
  expect(project.json(EN)).toEqual({ ban: 'Ban', mute: 'Mute', pay: 'Pay' });
});

it.each([
  ['a source', { 'apps/admin/src/broken.js': "t('a'); (" }],
  ['the config', { [`apps/admin/${CONFIG}`]: '{' }],
  ['the folder', { [CONFIG]: { input: 'src', projects: ['apps/shop', 'apps/admin2'] }, [`apps/admin/${CONFIG}`]: {} }],
  ['the input', { [`apps/admin/${CONFIG}`]: { ...SHARED, input: 'none' } }],
])('removes nothing where %s of a project that is not chosen is broken', async (_, fault) => {
  const project = repository(shop("t('pay', 'Pay')"), admin("t('ban')"), { [EN]: { dead: 'Dead' } }, fault);
  expect((await synced(project, ...INSIDE)).stderr).toMatch(/the project apps\/admin2? may use/);
  expect(project.json(EN)).toEqual({ dead: 'Dead', pay: 'Pay' });
});

it("keeps the keys of others from i18next-scanner's flush function", async () => {
  const flush = `function (done) {
    const contents = Buffer.from(JSON.stringify(this.parser.get().en.translation));
    this.push({ path: '../../${EN}', contents });
    done();
  }`;
  const options = {
    removeUnusedKeys: true,
    resource: { loadPath: '../../locales/{{lng}}/{{ns}}.json', savePath: '../../locales/{{lng}}/{{ns}}.json' },
  };
  const project = new Project({
    ...TOP,
    ...member('apps/shop', "t('pay')", null),
    'apps/shop/i18next-scanner.config.cjs': `module.exports = { input: ['src/*.js'], options: ${JSON.stringify(options)}, flush: ${flush} };`,
    ...admin("t('ban')"),
    [EN]: { pay: 'Pay', ban: 'Ban', dead: 'Dead' },
  });
  await synced(project, '--project', 'shop');
  expect(project.json(EN)).toEqual({ pay: 'Pay', ban: 'Ban' });
});

describe('with no top config that joins them', () => {
  const apart = (adminConfig, top = {}) =>
    new MemoryProject({
      'package.json': TOP['package.json'],
      ...top,
      ...shop("t('pay', 'Pay')", { input: 'src' }),
      ...admin("t('ban')", { input: 'src', ...adminConfig }),
      [EN]: { ban: 'Ban' },
    });

  it.each([
    {},
    { [CONFIG]: { projects: ['none/*', 'gone'] } },
    { [CONFIG]: { projects: ['apps/admin'] } },
    { [CONFIG]: { projects: ['apps/shop'] } },
  ])('removes nothing that a sibling writes to, and says why: %j', async (top) => {
    const project = apart({}, top);
    expect((await synced(project, ...INSIDE)).stderr).toMatch(/apps\/admin\/\S+ writes to as well.*"projects"/);
    expect(project.json(EN)).toEqual({ ban: 'Ban', pay: 'Pay' });
  });

  it('removes as ever where the sibling writes elsewhere', async () => {
    const project = apart({ output: 'locales' });
    expect((await synced(project, ...INSIDE)).stderr).toBe('');
    expect(project.json(EN)).toEqual({ pay: 'Pay' });
  });
});
