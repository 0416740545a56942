import { MemoryProject } from '../support/memory';
import { typeErrors } from '../support/tsc';

const CONFIG = 'i18next-scanner.config.json';
const HOOK = "import { useTranslation } from 'react-i18next';\n";
const [SHOP, ADMIN, KIT] = ['apps/shop', 'apps/admin', 'packages/ui'].map((folder) => `${folder}/src/index.tsx`);
const [UI, UI_DE] = ['en', 'de'].map((locale) => `packages/ui/locales/${locale}/ui.json`);
const own = (app, locale = 'en') => `apps/${app}/locales/${locale}/translation.json`;

function member(folder, source, { needs = [], ...config } = {}) {
  const dependencies = Object.fromEntries(needs.map((name) => [`@acme/${name}`, '*']));
  return {
    [`${folder}/package.json`]: {
      name: `@acme/${folder.split('/')[1]}`,
      main: 'src/index.tsx',
      dependencies: { i18next: '^27.0.0', 'react-i18next': '^18.0.0', ...dependencies },
    },
    [`${folder}/${CONFIG}`]: { input: 'src', ...config },
    [`${folder}/src/index.tsx`]: source,
  };
}

const workspaceOf = (files) =>
  new MemoryProject({
    'package.json': { workspaces: ['apps/*', 'packages/*'] },
    [CONFIG]: { projects: ['apps/*', 'packages/*'], locales: ['en', 'de'] },
    ...files,
  });

/** The shop needs the package. The admin has a namespace of the same name, and nothing to do with either. */
const withKit = (shop, files = {}) =>
  workspaceOf({
    ...member('packages/ui', `${HOOK}export const Ok = () => useTranslation('ui').t('ok');\n`),
    [UI]: { ok: 'OK', close: 'Close' },
    [UI_DE]: { ok: 'Gut' },
    ...member('apps/shop', `t('pay'); ${shop}`, { needs: ['ui'] }),
    [own('shop')]: { pay: 'Pay' },
    ...member('apps/admin', "t('ui:ok');"),
    'apps/admin/locales/en/ui.json': { ok: 'Fine' },
    ...files,
  });

const COMMON = { output: '../../locales/$LOCALE/$NAMESPACE.json' };
const [EN, DE] = ['en', 'de'].map((locale) => `locales/${locale}/translation.json`);
const sharing = (shop = "t('pay'); t('ok');", admin = "t('ban'); t('ok');", files = {}) =>
  workspaceOf({
    ...member('apps/shop', shop, COMMON),
    ...member('apps/admin', admin, COMMON),
    [EN]: { pay: 'Pay', ban: 'Ban', ok: 'OK', dead: 'Dead' },
    [DE]: { ok: 'Gut' },
    ...files,
  });

const reportOf = async (project, ...args) => JSON.parse((await project.command(...args, '--reporter', 'json')).stdout);
const passes = async (project, ...args) => {
  const { status, output } = await project.command(...args);
  expect([status, status && output]).toEqual([0, 0]);
  return output;
};
const refuses = async (project, message, ...args) => {
  const before = project.snapshot();
  const { status, output } = await project.command(...args);
  expect([status, output, project.snapshot()]).toEqual([2, expect.stringContaining(message), before]);
};

describe('status in a workspace', () => {
  it('counts each key of a shared catalog once, and has one exit code', async () => {
    const { exitCode, projects } = await reportOf(sharing(), 'status', '--fail-on', 'unused');
    expect([exitCode, projects.map(({ name, locales }) => [name, locales[0].total])]).toEqual([
      1,
      [
        ['apps/admin', 2],
        ['apps/shop', 1],
      ],
    ]);
    expect(projects.flatMap(({ findings }) => findings).filter(({ code }) => code === 'unused-key')).toHaveLength(1);
  });

  it('groups the text by project, and names those that fail', async () => {
    const { stdout } = await withKit('').command('status', '--fail-on', 'unused');
    expect(stdout.match(/^\w+\/\w+$/gm)).toEqual(['apps/admin', 'apps/shop', 'packages/ui']);
    expect(stdout).toMatch(/\nFailed in 1 of 3 projects: packages\/ui\.\n$/);
  });

  it('keeps the report of one project where only its config is named', async () => {
    expect(await reportOf(sharing(), 'status', '-c', `apps/shop/${CONFIG}`)).toHaveProperty('locales');
    expect((await reportOf(sharing(), 'status', '--project', 'shop')).projects).toMatchObject([{ name: 'apps/shop' }]);
  });

  it("counts a package's keys for the package, whoever uses them", async () => {
    const { projects } = await reportOf(withKit("t('ui:close'); t('ui:new');"), 'status', 'de');
    expect(projects.map(({ keys }) => keys.map(({ key }) => key).sort())).toEqual([
      ['ok'],
      ['new', 'pay'],
      ['close', 'ok'],
    ]);
  });

  it('passes over a project that lacks the locale', async () => {
    const project = withKit('', member('apps/admin', "t('ui:ok');", { locales: ['en'] }));
    expect((await reportOf(project, 'status', 'de')).projects.map(({ keys }) => keys.length)).toEqual([0, 1, 1]);
    await refuses(project, 'There is no locale "fr"', 'status', 'fr');
  });
});

describe('lint in a workspace', () => {
  const page = (text) => `${HOOK}export function Page() { const { t } = useTranslation(); return <p>${text}</p>; }\n`;
  const bundling = () =>
    workspaceOf({
      ...member('packages/ui', page('Close the window')),
      ...member('apps/shop', page('Pay for it'), { input: ['src', '../../packages/ui/src'] }),
    });
  const filesOf = ({ projects }) => projects.map(({ findings }) => findings.map(({ file }) => file));

  it('checks a file in the project that it belongs to, against the baseline of that', async () => {
    const project = bundling();
    expect(filesOf(await reportOf(project, 'lint'))).toEqual([[SHOP], [KIT]]);
    expect(filesOf(await reportOf(project, 'lint', KIT))).toEqual([[], [KIT]]);
    expect((await project.command('lint', '--reporter', 'github')).stdout.match(/^::error/gm)).toHaveLength(2);
    await passes(project, 'lint', '--update-baseline');
    expect(Object.keys(project.json('apps/shop/i18next-lint-baseline.json'))).toEqual(['src/index.tsx']);
    await passes(project, 'lint');
    await passes(project, 'lint', '-c', `apps/shop/${CONFIG}`);
  });

  it('fixes two projects into one catalog, or neither', async () => {
    const sources = [page('Pay for it'), page('Ban the user')];
    await refuses(sharing(...sources, { 'apps/shop/src/b.tsx': "t('a'); <p>(" }), 'b.tsx', 'lint', '--fix');
    const project = sharing(...sources, { [CONFIG]: { projects: ['apps/*'], types: true } });
    await passes(project, 'lint', '--fix');
    await passes(project, 'types', '--fail-on-update');
    expect(Object.values(project.json(EN))).toEqual(expect.arrayContaining(['Pay for it', 'Ban the user', 'Dead']));
    await passes(project, 'lint');
  });
});

describe('rename in a workspace', () => {
  it.each([
    ['--project', 'ui'],
    ['--project', 'shop'],
    ['-c', `packages/ui/${CONFIG}`],
  ])('reaches every reader and no namesake, with %s %s', async (...flags) => {
    const project = withKit("t('ui:ok'); t('hint');", { [own('shop')]: { pay: 'Pay', hint: 'Press $t(ui:ok)' } });
    await passes(project, 'rename', 'ui:ok', 'ui:yes', ...flags);
    expect([project.json(UI), project.json(UI_DE)]).toEqual([{ yes: 'OK', close: 'Close' }, { yes: 'Gut' }]);
    expect([SHOP, KIT, ADMIN].map((file) => /'[\w:]*(?:yes|ok)'/.exec(project.text(file))[0])).toEqual([
      "'ui:yes'",
      "'yes'",
      "'ui:ok'",
    ]);
    expect(project.json(own('shop')).hint).toBe('Press $t(ui:yes)');
    expect(project.json('apps/admin/locales/en/ui.json')).toEqual({ ok: 'Fine' });
  });

  it('asks which is meant where unrelated projects have the key, and only there', async () => {
    const project = withKit("t('ui:close');");
    await refuses(project, '--project apps/admin', 'rename', 'ui:ok', 'ui:yes');
    await refuses(project, 'The nearest is "ui:close"', 'rename', 'ui:clsoe', 'ui:shut');
    expect((await reportOf(project, 'rename', 'ui:close', 'ui:shut')).projects).toMatchObject([
      { name: 'apps/shop', uses: 1, entries: 0 },
      { name: 'packages/ui', uses: 0, entries: 1 },
    ]);
  });

  it('moves a whole namespace at its owner', async () => {
    const project = withKit("t('ui:close');");
    await passes(project, 'rename', 'ui:', 'kit:', '--project', 'shop');
    expect(Object.keys(project.snapshot()).filter((file) => /(?:kit|ui)\.json$/.test(file))).toEqual([
      'apps/admin/locales/en/ui.json',
      'packages/ui/locales/de/kit.json',
      'packages/ui/locales/en/kit.json',
    ]);
    expect(project.text(SHOP)).toContain("'kit:close'");
  });

  it('moves a key from a package into an app, unless the package needs it', async () => {
    const project = withKit("t('ui:close'); t('ui:ok');");
    await refuses(project, KIT, 'rename', 'ui:ok', 'translation:ok', '--project', 'shop');
    await passes(project, 'rename', 'ui:close', 'translation:close');
    expect([project.json(UI), project.json(own('shop'))]).toEqual([{ ok: 'OK' }, { pay: 'Pay', close: 'Close' }]);
    expect(project.has('packages/ui/locales/en/translation.json')).toBe(false);
  });

  it('takes along the forms that only another project reads', async () => {
    const project = sharing("t('ok');", "t('ok', { context: 'rude' });", { [EN]: { ok: 'OK', ok_rude: 'Whatever' } });
    await passes(project, 'rename', 'ok', 'yes', '--project', 'shop');
    expect([project.json(EN), project.text(ADMIN)]).toEqual([
      { yes: 'OK', yes_rude: 'Whatever' },
      "t('yes', { context: 'rude' });",
    ]);
  });

  it('is checked in each reader', async () => {
    const rename = ['rename', 'ok', 'yes', '--project', 'shop'];
    await refuses(sharing("t('ok');", 't(`o${x}`);'), ADMIN, ...rename);
    await refuses(sharing("t('ok');", "t('ok'); ("), ADMIN, ...rename);
    await refuses(sharing("t('ok');", '', { [`apps/admin/${CONFIG}`]: { inptu: 'src' } }), 'apps/admin', ...rename);
  });

  it("changes a package's constant, unless an app has another use for it", async () => {
    const kit = { [KIT]: "export const OK = 'ui:ok'; t(OK);" };
    const rename = ['rename', 'ui:ok', 'ui:yes', '--project', 'ui'];
    await refuses(withKit("import { OK } from '@acme/ui'; track(OK);", kit), SHOP, ...rename);
    const project = withKit("import { OK } from '@acme/ui'; t(OK);", kit);
    await passes(project, ...rename);
    expect(project.text(KIT)).toContain("'ui:yes'");
  });

  it('refuses to change a constant that an unrelated project has a key by', async () => {
    const source = "import { OK } from '../../../shared/keys'; t(OK);";
    const project = workspaceOf({
      ...member('apps/shop', source, { input: ['src', '../../shared'] }),
      ...member('apps/admin', source),
      'shared/keys.ts': "export const OK = 'ok';",
    });
    await refuses(project, ADMIN, 'rename', 'ok', 'yes', '--project', 'shop');
  });

  it("keeps a reader's types whole, with the namespaces of its other packages", async () => {
    const project = withKit('', {
      ...member('apps/shop', "t('ui:close'); t('base:yes');", { needs: ['ui', 'base'], types: true }),
      ...member('packages/base', '', { input: [] }),
      'packages/base/locales/en/base.json': { yes: 'Yes' },
    });
    await passes(project, 'rename', 'ui:close', 'ui:shut', '--project', 'ui');
    await passes(project, 'types', '--project', 'shop', '--fail-on-update');
    await passes(project, 'lint');
    await passes(project, 'lint', '--fix');
  });

  it('renames in both catalogs where two projects read one source', async () => {
    const input = ['src', '../../shared'];
    const project = workspaceOf({
      ...member('apps/shop', '', { input }),
      ...member('apps/admin', "t('ok');", { input }),
      'shared/a.ts': "t('ok');",
      [own('shop')]: { ok: 'OK' },
      [own('admin')]: { ok: 'Fine' },
    });
    await passes(project, 'rename', 'ok', 'yes', '--project', 'shop');
    expect([project.json(own('shop')), project.json(own('admin')), project.text(ADMIN)]).toEqual([
      { yes: 'OK' },
      { yes: 'Fine' },
      "t('yes');",
    ]);
  });
});

describe('export and import in a workspace', () => {
  const namesIn = (project) =>
    Object.entries(project.snapshot('translations')).map(([file, text]) => [file, text.match(/(?<=^msgctxt ").*\w/gm)]);
  const translated = (text, source, target) =>
    text.replace(`msgid "${source}"\nmsgstr ""`, `msgid "${source}"\nmsgstr "${target}"`);

  it('hand each key of a shared catalog out once, and take all back', async () => {
    const project = sharing();
    await passes(project, 'export');
    const [admin, shop] = ['admin', 'shop'].map((app) => `translations/apps/${app}/de.po`);
    expect(namesIn(project)).toEqual([
      [admin, ['translation:ban', 'translation:ok']],
      [shop, ['translation:pay']],
    ]);
    project.write({
      [admin]: translated(project.text(admin), 'Ban', 'Sperren'),
      'mail/de.po': translated(project.text(shop), 'Pay', 'Zahlen'),
    });
    await passes(project, 'import', admin, 'mail', '--fail-on-warnings');
    expect(project.json(DE)).toEqual({ ok: 'Gut', ban: 'Sperren', pay: 'Zahlen' });
  });

  it("keep namesakes apart, and bring a package's texts to the package", async () => {
    const project = withKit("t('ui:close');");
    await passes(project, 'export');
    expect(namesIn(project).flatMap(([, names]) => names)).toEqual(['ui:ok', 'translation:pay', 'ui:ok', 'ui:close']);
    for (const [file, text] of Object.entries(project.snapshot('translations')))
      project.write({ [file]: translated(translated(text, 'Fine', 'Fein'), 'Close', 'Zu') });
    await passes(project, 'import', 'translations');
    expect([project.json(UI_DE), project.json('apps/admin/locales/de/ui.json')]).toEqual([
      { ok: 'Gut', close: 'Zu' },
      { ok: 'Fein' },
    ]);
  });
});

it("types let tsc pass in an app and its package, and know the package's keys", async () => {
  const compilerOptions = { strict: true, skipLibCheck: true, noEmit: true, module: 'preserve', jsx: 'preserve' };
  const tsconfig = { compilerOptions: { ...compilerOptions, types: [] }, include: ['src'] };
  const start = "import { t } from 'i18next';\n";
  const project = withKit('', {
    [KIT]: `${start}export const texts = [t('ok', { ns: 'ui' }), t('brand')];`,
    'packages/ui/locales/en/translation.json': { brand: 'Acme' },
    [SHOP]: `${start}import '../../../packages/ui/src';\nt('pay'); t('close', { ns: 'ui' });\nt('nope', { ns: 'ui' });`,
    'apps/shop/tsconfig.json': tsconfig,
    'packages/ui/tsconfig.json': tsconfig,
  });
  await passes(project, 'types');
  await passes(project, 'types', '--fail-on-update');
  const { root } = project.onDisk().link('i18next');
  const errorsIn = (folder) => typeErrors({ root, path: (file) => `${root}/${folder}/${file}` });
  expect([errorsIn('apps/shop'), errorsIn('packages/ui')]).toEqual([[`${SHOP}(4`], null]);
});

it("other toolchains' commands ask for one project", async () => {
  const project = sharing().onDisk();
  for (const command of ['ids', 'collect', 'compile']) await refuses(project, 'one project at a time', command);
  expect((await project.commandOf('i18next-cli', 'sync')).output).toContain('one project at a time');
  expect((await project.commandOf('i18next-cli', 'sync', '--project', 'shop')).status).toBe(0);
});
