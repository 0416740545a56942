import { MemoryProject } from '../support/memory';
import { DE, EN } from '../support/project';

const projectOf = (source, files, config = {}) =>
  new MemoryProject({ 'src/a.tsx': source, 'i18next.config.json': { input: 'src', ...config }, ...files });
const reportOf = async (project, ...args) =>
  JSON.parse((await project.command('status', '--reporter', 'json', ...args)).stdout);
const findingsOf = async (project) =>
  (await reportOf(project)).findings.map(({ code, file, line }) => `${code} ${file}:${line}`);

describe('status', () => {
  const files = {
    [EN]: { a: 'A', b: 'B', old: 'Old' },
    [DE]: { a: 'Ah', b: '' },
    'locales/de-AT/translation.json': {},
  };

  it('tells of the inferred keys that an extraction would leave out', async () => {
    const source = `t('item', { count }); ['item_one', 'other'].map((key) => t(key));`;
    const { diagnostics } = await reportOf(projectOf(source, { [EN]: { a: 'A' } }, { inferKeys: 'keep' }));
    expect(diagnostics.map(({ message }) => message)).toEqual([expect.stringContaining('lack "translation:other", ')]);
  });

  it.each([
    ['no set-up', '', 'fallback'],
    ['a fallbackLng of run time', 'i18next.init({ fallbackLng: window.lng });', 'fallback'],
    ['options of run time', 'i18next.init({ ...window.options });', 'fallback'],
    ['a set-up without one', "i18next.init({ lng: 'en' });", 'key'],
  ])('tells what a reader falls back to with %s', async (_, setUp, state) => {
    const source = `import i18next from 'i18next'; ${setUp} i18next.t('a');`;
    const { keys } = await reportOf(projectOf(source, { [EN]: { a: 'A' }, [DE]: {} }), 'de');
    expect(keys).toMatchObject([{ key: 'a', state }]);
  });

  it('shows progress, and writes nothing', () => {
    const project = projectOf(`t('a');\nt('b');`, files).onDisk();
    const before = project.snapshot();
    const { status, stdout } = project.cli('status');
    expect([status, project.snapshot()]).toEqual([0, before]);
    expect(stdout).toMatch(/^de +█{10}░{10} {2}50% {2}1\/2$/m);
    expect(stdout).toContain(`${EN}:4:3: No code uses "translation:old".`);
  });

  it('tells for each key of a locale what is shown, and where', async () => {
    const { stdout } = await projectOf(`t('a');\nt('b');`, files, {
      fallbackLng: 'en',
      returnEmptyString: false,
    }).command('status', 'de_at');
    expect(stdout).toMatch(
      /✓ translation:a +falls back to de +src\/a.tsx:1\n✗ translation:b +falls back to en +src\/a.tsx:2/,
    );
  });

  it.each([
    ['--fail-on missing', 1],
    ['en --fail-on missing', 0],
    ['--fail-on unused', 1],
    ['--fail-on mismatch', 0],
    ['--min-coverage 50', 0],
    ['--min-coverage 50.1', 1],
    ['--fail-on mising', 2],
    ['--min-coverage most', 2],
    ['fr', 2],
  ])('%s exits %i', async (args, status) => {
    expect((await projectOf(`t('a'); t('b');`, files).command('status', ...args.split(' '))).status).toBe(status);
  });

  it('counts the texts that a pattern reaches, in the forms of each locale', async () => {
    const project = projectOf('t(`unit.${x}`, { count })', {
      [EN]: { unit: { kg_one: 'kilo', kg_other: 'kilos' } },
      'locales/pl/translation.json': { unit: { kg_one: 'kilo' } },
    });
    expect((await reportOf(project)).locales.map(({ done, total }) => `${done}/${total}`)).toEqual(['2/2', '1/4']);
    expect(await findingsOf(project)).toEqual(['missing-plural locales/pl/translation.json:3']);
  });

  it('finds unused keys and namespaces, but none that the config keeps by name', async () => {
    const catalogs = {
      'locales/en/translation.yml': 'a: A\nkept: K\nnested:\n  gone: G\n',
      'locales/en/legacy.yml': 'x: X\n',
    };
    const unused = (keepRemoved) =>
      findingsOf(projectOf(`t('a')`, catalogs, { output: 'locales/$LOCALE/$NAMESPACE.yml', keepRemoved }));
    expect(await unused(['kept'])).toEqual([
      'unused-key locales/en/translation.yml:4',
      'unused-namespace locales/en/legacy.yml:undefined',
    ]);
    expect(await unused(true)).toHaveLength(3);
  });

  it.each([
    ['Hi {{name}}', 'Hallo {{nme}}', 'lacks {{name}}, and has {{nme}}'],
    ['Hi {{name}}', 'Hallo {{name}', 'lacks {{name}}'],
    ['<1>Hi</1>', '<1>Hallo', 'lacks </1>'],
    ['<b>Hi</b>', '<b>Hallo', 'lacks </b>.'],
    ['a<br/>b', 'ab', 'lacks <br>'],
    ['See $t(other)', 'Siehe $t(anders)', 'lacks $t(other)'],
    ['{{n, number}} {{- html}}', '{{-html}} {{ n, currency(EUR) }}', undefined],
    ['<none> a<br/>b <0/>', '<keine> a<br>b <0></0>', undefined],
    ['<a href="/en">x</a>', '<a href="/de">y</a>', undefined],
  ])('compares %j with %j', async (en, de, expected) => {
    const { findings } = await reportOf(projectOf(`t('a', values)`, { [EN]: { a: en }, [DE]: { a: de } }));
    expect(findings.map(({ message }) => message)).toEqual(expected ? [expect.stringContaining(expected)] : []);
  });

  it('lets a singular do without the count, but not a plural', async () => {
    const catalogs = (de) => ({
      [EN]: { n_one: '{{count}} file', n_other: '{{count}} files' },
      [DE]: { n_one: 'Eine Datei', n_other: de },
    });
    expect(await findingsOf(projectOf(`t('n', { count })`, catalogs('{{count}} Dateien')))).toEqual([]);
    expect(await findingsOf(projectOf(`t('n', { count })`, catalogs('Dateien')))).toEqual([`mismatch ${DE}:3`]);
  });

  it.each([{}, { conventions: { tool: 'i18next-parser' }, locales: ['en'] }])(
    'finds calls that lack a variable, with %j',
    async (config) => {
      const calls = [
        `t('a');`,
        `t('a', { user });`,
        `t('a', { ...rest });`,
        `t('a', { replace: { user } });`,
        `<Trans i18nKey="a" values={{ user }} />;`,
        `<Trans i18nKey="a" />;`,
        `// t('a')`,
      ];
      const project = projectOf(
        calls.join('\n'),
        { [EN]: { a: '{{user.name}} of {{app}}' } },
        { interpolation: { defaultVariables: { app: 'x' } }, ...config },
      );
      expect(await findingsOf(project)).toEqual(['missing-variable src/a.tsx:1', 'missing-variable src/a.tsx:6']);
    },
  );
});

it.each([
  ['de', 'Hi {{- name}}', 'Hallo {{name}}', 'lacks {{- name}}'],
  ['de', 'Hi {{name}}', 'Hallo {{-name}}', 'has {{- name}}'],
  ['de', '<b><i>a</i></b>', '<b><i>a</b></i>', 'has </b> out of place'],
  ['de', '<b>a</b> <i>b</i>', '<i>b <b>a</b></i>', ''],
  ['ru', 'All $t(n_other)', 'Все $t(n_many)', ''],
  ['ru', 'One file', 'Один файл', 'lacks {{count}}'],
  ['fr', 'One file', 'Un fichier', ''],
])('status compares the marks of a text: %s, %j, %j', async (locale, source, text, finding) => {
  const key = source === 'One file' ? 'n_one' : 'a';
  const project = new MemoryProject({
    'i18next.config.json': { input: 'src' },
    'src/a.js': "t('a', { name }); t('n', { count });",
    [EN]: { a: 'A', n_one: 'One', n_other: '{{count}} files', [key]: source },
    [`locales/${locale}/translation.json`]: { [key]: text },
  });
  expect(await project.command('status', '--fail-on', 'mismatch')).toMatchObject({
    status: finding ? 1 : 0,
    output: expect.stringContaining(finding),
  });
});

it('lets a reference name another plural form under any separator', async () => {
  const catalogs = { [EN]: { a: '$t(n-one)' }, [DE]: { a: '$t(n-few)' } };
  expect(await findingsOf(projectOf(`t('a')`, catalogs, { pluralSeparator: '-' }))).toEqual([]);
});
