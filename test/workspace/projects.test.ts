import Module from 'node:module';
import { extract } from '../../src';
import { Workspace } from '../../src/project/workspace';
import { WorkspaceLoader } from '../../src/workspace/loader';
import { BIN, Project } from '../support/project';
import { until } from '../support/until';
import { CONFIG, member, repository, SHARED, synced, TOP } from './support';

const [SHOP, ADMIN] = ['shop', 'admin'].map((app) => `apps/${app}/locales/en/translation.json`);
const TWO = { ...member('apps/shop', "t('pay', 'Pay')"), ...member('apps/admin', "t('ban', 'Ban')") };
const written = (project) => [SHOP, ADMIN].filter((file) => project.has(file));

it.each([
  [['apps/*'], [SHOP, ADMIN]],
  [[`apps/*/${CONFIG}`], [SHOP, ADMIN]],
  [
    ['./apps/**', 'apps/shop/'],
    [SHOP, ADMIN],
  ],
  [['apps/*', '!apps/admin'], [SHOP]],
  [[{ root: 'apps/admin' }], [ADMIN]],
])('lists %j', async (projects, expected) => {
  const project = repository(TWO, member('apps/bare', "t('no')", null), {
    'apps/README.md': '',
    [CONFIG]: { projects, input: 'src' },
  });
  await synced(project);
  expect(written(project)).toEqual(expected);
  expect(['locales', 'apps/bare/locales'].filter((folder) => project.has(folder))).toEqual([]);
});

it.each([
  [{ projects: ['apps/shpo'] }, [], '"apps/shpo", which does not exist'],
  [{ projects: ['libs/*'] }, [], 'matches no config'],
  [{ projects: [{ input: 'src' }] }, [], 'a config with a "root"'],
  [{ projects: [{ root: 'nope' }] }, [], 'There is no folder "nope"'],
  [{ ...TOP[CONFIG], namespaceOwners: { ui: 'apps/shpo' } }, [], 'Did you mean "apps/shop"?'],
  [TOP[CONFIG], ['--project', 'shpo'], 'There is no project "shpo"'],
  [TOP[CONFIG], ['apps/shop/src'], 'for one project only'],
  [TOP[CONFIG], ['-c', 'none.json', '-c', `apps/shop/${CONFIG}`], 'There is no such config file'],
])('refuses %j with %j', async (config, args, message) => {
  const project = repository(TWO, { [CONFIG]: config });
  expect(await project.command(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(written(project)).toEqual([]);
});

it.each(['apps/shop', 'shop', '@acme/shop', './apps/shop', 'apps/s*'])('--project %s chooses', async (word) => {
  const project = repository(TWO);
  await synced(project, '--project', word);
  expect(written(project)).toEqual([SHOP]);
});

it('gives the options at the top to our own dialect alone, and to each project its own', async () => {
  const project = repository(
    member('apps/shop', "t('cart.pay', 'Pay')", { keySeparator: false }),
    member('apps/admin', "t('user.ban', 'Ban')", null),
    {
      'apps/admin/i18next-parser.config.json': { locales: ['en'], input: ['src/*.js'] },
      [CONFIG]: { ...TOP[CONFIG], defaultNamespace: 'app' },
    },
  );
  await synced(project);
  expect(project.json('apps/shop/locales/en/app.json')).toEqual({ 'cart.pay': 'Pay' });
  expect(project.json(ADMIN)).toEqual({ user: { ban: 'Ban' } });
});

it("starts another tool's paths from the top if its catalogs are there", async () => {
  const config = { locales: ['en'], input: ['src/*.js'], output: 'apps/admin/locales/$LOCALE/$NAMESPACE.json' };
  const project = repository(member('apps/admin', "t('ban', 'Ban')", null), {
    'apps/admin/i18next-parser.config.json': config,
    [ADMIN]: {},
  });
  await synced(project);
  expect(project.json(ADMIN)).toEqual({ ban: 'Ban' });
});

it.each([
  [{ 'apps/admin/src/broken.js': "t('a'); (" }, 2],
  [{ [`apps/admin/${CONFIG}`]: { sort: 3 } }, 2],
  [{ [ADMIN]: '{' }, 2],
  [{ [`apps/admin/${CONFIG}`]: { failOnUpdate: true } }, 1],
])('writes nothing in any project with %j', async (fault, status) => {
  const project = repository(TWO, fault);
  const before = project.snapshot();
  expect(await project.command()).toMatchObject({ status });
  expect(project.snapshot()).toEqual(before);
});

it.each([
  ['-c', `apps/shop/${CONFIG}`, '-c', `apps/admin/${CONFIG}`],
  ['-c', `apps/admin/${CONFIG}`, `apps/shop/${CONFIG}`],
  ['-c', `apps/*/${CONFIG}`],
])('takes each config of %s %s %s', async (...args) => {
  const own = { input: 'src' };
  const project = new Project({ ...TWO, [`apps/shop/${CONFIG}`]: own, [`apps/admin/${CONFIG}`]: own });
  await synced(project, ...args);
  expect([project.json(SHOP), project.json(ADMIN)]).toEqual([{ pay: 'Pay' }, { ban: 'Ban' }]);
});

it('lexes a file once that several projects read', async () => {
  const input = ['src', '../../common'];
  const project = repository(member('apps/shop', "t('a')", { input }), member('apps/admin', "t('b')", { input }), {
    'common/both.js': "t('both')",
  });
  const lexed = [];
  const loader = new WorkspaceLoader({ cwd: project.root });
  const { chosen } = await new Workspace(loader.load, {
    files: project.files,
    onLex: (file) => lexed.push(file),
  }).snapshot();
  expect(chosen.map(({ store }) => store.keys.map(({ name }) => name))).toEqual([
    ['b', 'both'],
    ['a', 'both'],
  ]);
  expect(lexed.filter((file) => file.endsWith('both.js'))).toHaveLength(1);
});

it("leaves Node's resolver as it was, though configs are asked for at once", async () => {
  const original = Module._resolveFilename;
  const script = (ms) => `await new Promise((done) => setTimeout(done, ${ms})); export default { input: 'src' };`;
  const projects = [10, 60].map((ms) => new Project({ 'i18next.config.mts': script(ms) }));
  await Promise.all(projects.map(({ root }) => new WorkspaceLoader({ cwd: root }).load()));
  expect(Module._resolveFilename).toBe(original);
});

it('gives the library a result for each project, and the top config above one', async () => {
  const project = new Project({
    ...TOP,
    ...member('apps/shop', "t('pay', 'Pay')", SHARED),
    ...member('apps/admin', "t('ban')", SHARED),
    'locales/en/translation.json': { ban: 'Ban' },
  });
  const { plan, projects } = await extract(TOP[CONFIG], { cwd: project.root });
  expect(plan).toMatchObject({ sources: 2, keys: 2, catalogs: [{ changes: [{ key: 'pay' }] }] });
  expect(projects.map(({ name, plan }) => [name, plan.catalogs.length])).toEqual([
    ['apps/admin', 0],
    ['apps/shop', 1],
  ]);
  await extract({ input: 'src', ...SHARED }, { cwd: project.path('apps/shop'), write: true });
  expect(project.entries()).toEqual({ ban: 'Ban', pay: 'Pay' });
});

it('runs inside a project whose options stand in the top config', () => {
  const project = new Project({
    ...member('apps/shop', "t('pay', 'Pay')", null),
    ...member('apps/admin', "t('ban', 'Ban')", null),
    [CONFIG]: { input: 'src', projects: [{ root: 'apps/shop' }, { root: 'apps/admin' }] },
  });
  expect(project.node([BIN], { cwd: project.path('apps/shop') }).status).toBe(0);
  expect(written(project)).toEqual([SHOP]);
});

it('watches all projects, and one that comes later', async () => {
  const project = new Project({
    ...TOP,
    ...member('apps/shop', "t('pay')", SHARED),
    ...member('apps/admin', "t('ban')", SHARED),
  });
  const watcher = project.start('--watch');
  const gives = (change, keys) => (project.write(change), until(() => expect(project.keys()).toEqual(keys)));
  try {
    await until(() => expect(watcher.output).toContain('Watching'));
    await gives({ 'apps/admin/src/index.js': "t('pay'); t('mute')" }, ['mute', 'pay']);
    await gives({ 'apps/shop/src/index.js': "t('ship')" }, ['mute', 'pay', 'ship']);
    await gives(member('apps/blog', "t('post')", SHARED), ['mute', 'pay', 'post', 'ship']);
  } finally {
    watcher.child.kill('SIGKILL');
  }
});
