import { execFileSync, spawn } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { CLI_BIN, cliProject } from '../support/i18next-cli';
import { DE, EN, pretty, Project } from '../support/project';

const A = 'src/a.tsx';
const RESOURCES = 'types/resources.d.ts';
const rest = "types: { input: 'locales/en/*.json', output: 'types/i18next.d.ts' }";

describe('extract', () => {
  const catalog = { Hi: 'Old', Bare: 'Old', keyed: 'Old', n_one: '1', n_other: 'n' };
  const source = "t('Hi'); t('n', { count }); <><Trans>Bare</Trans><Trans i18nKey='keyed'>Child</Trans></>";

  it.each([
    ['--trust-derived', {}, {}],
    ['--sync-all', { keyed: 'Child' }, {}],
    ['--sync-primary --trust-derived', { Hi: 'Hi', Bare: 'Bare', keyed: 'Child' }, {}],
    ['--sync-all --trust-derived', { Hi: 'Hi', Bare: 'Bare', keyed: 'Child' }, { Hi: 'TODO', Bare: 'TODO' }],
  ])('%s', async (flags, english, german) => {
    const project = cliProject({ [A]: source, [EN]: catalog, [DE]: catalog }, { extract: "defaultValue: 'TODO'" });
    await project.line(`extract ${flags}`);
    expect([project.json(EN), project.json(DE)]).toEqual([
      { ...catalog, ...english },
      { ...catalog, ...german },
    ]);
  });

  it.each([
    ['extract', { a: '', n_one: '', n_other: '', z: '' }],
    ['extract --sync-primary', { a: 'A', n_one: 'N', n_other: 'N', z: '' }],
    ['extract --sync-all --trust-derived', { a: 'A', n_one: 'N', n_other: 'N', z: 'z' }],
  ])('%s with empty primary texts', async (line, english) => {
    const empty = { a: '', n_one: '', n_other: '', z: '' };
    const german = { ...empty, a: 'Ah' };
    const project = cliProject({ [A]: "t('a', 'A'); t('n', 'N', { count }); t('z')", [EN]: empty, [DE]: german });
    await project.line(line);
    expect([project.json(EN), project.json(DE)]).toEqual([english, german]);
  });

  it('--with-types writes types once a catalog is written', () => {
    const project = cliProject({ [A]: "t('hi')" }, { rest });
    project.script('extract --with-types --dry-run');
    expect(project.has(RESOURCES)).toBe(false);
    project.script('extract --with-types');
    expect(project.text(RESOURCES)).toContain('"hi": "hi"');
  });

  it.each([
    ['extract', { [A]: "t('a' (" }],
    ['extract --nope', {}],
    ['extract', { 'i18next.config.cjs': 'module.exports = {' }],
  ])('%s exits 1 with %j', (line, files) => {
    expect(cliProject({ [A]: "t('a')", ...files }).script(line).status).toBe(1);
  });
});

describe('status', () => {
  const plural = { [A]: "t('n', { count })", [EN]: { n_one: '1', n_other: 'n' } };
  const french = { locales: ['en', 'fr'] };

  it.each([
    ['a translation is there', '', 0, {}],
    ['it is empty', '', 1, { [DE]: { a: '' } }],
    ['the primary text is empty', '', 0, { [EN]: { a: '' } }],
    ['the primary locale lacks it', '', 1, { [EN]: {} }],
    ['another locale is asked for', ' de', 0, { [EN]: {} }],
    ['another namespace is asked for', ' -n translation', 0, { [A]: "t('a'); t('n:b')" }],
    ['the namespace is not known', ' -n nope', 1, {}],
    ['it is ignored', '', 0, { [DE]: {} }, { rest: "status: { ignoreKeys: ['translation:*'] }" }],
    ['it is no secondary language', '', 0, { [DE]: {} }, { extract: 'secondaryLanguages: []' }],
    ['it is a copy', '', 0, { [DE]: { a: 'Apple' } }],
    ['a copy is an error', '', 1, { [DE]: { a: 'Apple' } }, { rest: "status: { checkIdentical: 'error' }" }],
    ['a nested text is missing', '', 1, { [EN]: { a: '$t(b)', b: 'B' } }],
    ['a context is missing', '', 1, { [A]: "t('a', { context })", [EN]: { a: 'A', a_f: 'F' } }],
    ['a plural form is missing', '', 1, { ...plural, [DE]: { n_one: 'e' } }],
    ['only millions are', '', 0, { ...plural, 'locales/fr/translation.json': plural[EN] }, french],
    ['nothing is unused', ' --unused', 0, { [DE]: {} }],
    ['a namespace is unused', ' --unused', 1, { 'locales/de/old.json': { b: 'B' } }],
    ['a kept key is unused', ' --unused', 1, { [DE]: { b: 'B' } }, { extract: 'removeUnusedKeys: false' }],
    ['our gate is named', ' --fail-on unused', 0, { [DE]: {} }],
  ])('%s: status%s exits %i', async (...[, flags, status, files, options]) => {
    const project = cliProject({ [A]: "t('a')", [EN]: { a: 'Apple' }, [DE]: { a: 'Apfel' }, ...files }, options);
    const before = project.snapshot();
    expect([(await project.line(`status${flags}`)).status, project.snapshot()]).toEqual([status, before]);
  });

  it('lists what is left to do, and the bin i18next still exits 0', () => {
    const project = cliProject({ [A]: "t('buy'); t('sell')", [DE]: { buy: 'Kaufen' } });
    const { stdout } = project.script('status de --hide-translated');
    expect(stdout.match(/^. translation:.*/gm)).toEqual(['✗ translation:sell (absent)']);
    expect(project.cli('status').status).toBe(0);
  });

  it('needs no config', () => {
    const project = new Project({ [A]: "t('a')", [EN]: { a: 'A' }, [DE]: {} });
    expect(project.node([CLI_BIN, 'status'])).toMatchObject({ status: 1, stdout: expect.stringContaining('0/1') });
  });
});

describe('types', () => {
  it("finds i18next-cli's files up to date, and leaves the declaration to its owner", () => {
    const body = '{\n  "translation": {\n    "a": ["x"],\n    "b": {\n      "c": "{{n}}"\n    }\n  }\n}\n';
    const files = {
      [RESOURCES]: `// Generated.\nexport default interface Resources ${body}`,
      'types/i18next.d.ts': '// Mine',
    };
    const project = cliProject({ ...files, [EN]: { b: { c: '{{ n }}' }, a: ['x'] } }, { rest });
    expect(project.script('types --ci').status).toBe(0);
    project.write({ [EN]: { d: 'D' } });
    expect([project.script('types --ci').status, project.snapshot('types')]).toEqual([1, files]);
    project.script('types');
    expect(project.snapshot('types')).toEqual({
      ...files,
      [RESOURCES]: expect.stringMatching(/^\/\/ Generated[^]*"d"/),
    });
  });

  it('follows basePath, resourcesFile and enableSelector', async () => {
    const section =
      "input: 'locales/en/**/*.json', basePath: 'locales/{{language}}', output: 'a/i.d.ts', resourcesFile: 'b/r.d.ts', enableSelector: true";
    const project = cliProject(
      { 'locales/en/x/y.json': { n_one: '1', n_other: 'n' } },
      { rest: `types: { ${section} }`, extract: 'keySeparator: false' },
    );
    await project.line('types');
    expect(project.text('b/r.d.ts')).toContain('"x/y": {\n    "n": "1" | "n"\n');
    expect(project.text('a/i.d.ts')).toMatch(/'\.\/\.\.\/b\/r'[^]*enableSelector: true[^]*keySeparator: false/);
  });

  it.each([
    [{ [RESOURCES]: 'export const mine = 1;' }, rest, 'foreign-file'],
    [{ [EN]: '{' }, rest, 'translation.json:1:2'],
    [{}, 'types: { output: 1 }', '"types.output" must be'],
  ])('refuses %j %s', async (files, section, message) => {
    const project = cliProject({ [EN]: { a: 'A' }, ...files }, { rest: section });
    const before = project.snapshot();
    expect(await project.line('types')).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
    expect(project.snapshot()).toEqual(before);
  });

  it.each([
    ['types --watch', { [EN]: { later: 'L' } }],
    ['extract --watch --with-types', { [A]: "t('later')" }],
  ])(
    '%s',
    async (line, change) => {
      const project = cliProject({ [A]: "t('a')", [EN]: { a: 'A' } }, { rest });
      const child = spawn(process.execPath, [CLI_BIN, ...line.split(' '), '--no-cache'], { cwd: project.root });
      const exited = new Promise((resolve) => child.on('close', resolve));
      const until = async (isDone) => {
        for (let tries = 0; tries < 400 && !isDone(); tries += 1) await sleep(50);
      };
      let output = '';
      child.stdout.on('data', (data) => (output += data));
      await until(() => output.includes('Watching'));
      project.write(change);
      await until(() => project.has(RESOURCES) && project.text(RESOURCES).includes('later'));
      child.kill();
      await exited;
      expect(project.text(RESOURCES)).toContain('"later"');
    },
    60_000,
  );
});

describe('sync', () => {
  it('keeps the plural forms of a key that itself ends like one', async () => {
    const german = { step_one: 'Eins', step_one_one: '1', step_one_other: 'n' };
    const project = cliProject({ [EN]: { step_one: 'One' }, [DE]: { ...german, step_one_few: 'f' } });
    await project.line('sync');
    expect(project.json(DE)).toEqual(german);
  });

  it('adds and removes, keeps the order and the plural forms of a language, and reads no source', async () => {
    const PL = 'locales/pl/translation.json';
    const project = cliProject(
      {
        'sync/x.tsx': "t('other')",
        [EN]: { z: 'Z', a: { b: 'B' }, n_one: '1', n_other: 'n' },
        [PL]: { n_few: 'f', n_two: 't', gone: { x: 'X' }, z: 'z' },
      },
      { locales: ['en', 'pl'], extract: 'defaultValue: (key, ns, lng, text) => `${lng} ${text}`' },
    );
    await project.line('sync');
    expect(project.text(PL)).toBe(pretty({ n_few: 'f', z: 'z', a: { b: 'pl B' }, n_one: 'pl 1', n_other: 'pl n' }));
    expect((await project.line('sync --fail-on-update')).status).toBe(0);
  });

  it('--changed-only adds what the branch has changed', () => {
    const project = cliProject({ [EN]: { a: 'A', b: 'B' }, [DE]: { gone: 'G' } });
    const git = (line) =>
      execFileSync('git', `-c user.name=a -c user.email=a@example.com ${line}`.split(' '), { cwd: project.root });
    ['init -qb trunk', 'add .', 'commit -qm first', 'checkout -qb topic'].forEach(git);
    project.write({ [EN]: { a: 'A', b: 'New', c: 'C' } });
    expect(project.script('sync --changed-only')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('--base'),
    });
    project.script('sync --changed-only --base trunk');
    expect(project.json(DE)).toEqual({ gone: 'G', b: '', c: '' });
  });
});

it('migrate-config writes a config that runs, names what is lost, and never overwrites', () => {
  const project = new Project({
    [A]: "say('a.b')",
    'i18next-parser.config.js': `module.exports = { locales: ['en'], input: 'src/*', output: 'l/$LOCALE/$NAMESPACE.json',
      keySeparator: false, defaultValue: () => 'x', lexers: { tsx: [{ lexer: 'JsxLexer', functions: ['say'] }] } }`,
  });
  expect(project.node([CLI_BIN, 'migrate-config']).stderr).toContain('"defaultValue" is not carried over');
  project.node([CLI_BIN, 'extract']);
  expect(project.json('l/en/translation.json')).toEqual({ 'a.b': 'a.b' });
  project.write({ 'i18next.config.ts': '// Mine' });
  expect([project.node([CLI_BIN, 'migrate-config']).status, project.text('i18next.config.ts')]).toEqual([0, '// Mine']);
});

it('build scripts import its functions from /cli', () => {
  const script = `import * as cli from 'i18next-keyscan/cli';
    import { existsSync } from 'node:fs';
    import config from './i18next.config.cjs';
    const quiet = { quiet: true };
    const { allKeys, objectKeys } = await cli.findKeys(config);
    const seen = [[...allKeys.keys()], (await cli.extract(config))[0].newTranslations];
    allKeys.delete('translation:a');
    seen.push((await cli.getTranslations(allKeys, objectKeys, config))[1].newTranslations, existsSync('locales'));
    seen.push((await cli.runExtractor(config, quiet)).anyFileUpdated, await cli.runTypesGenerator(config, quiet));
    await cli.runSyncer({ ...config, locales: ['en', 'de'] }, quiet);
    console.error(JSON.stringify(seen));
    await cli.runStatus(config);
    console.error('not reached');`;
  const project = cliProject(
    { [A]: "t('a', 'A'); t('n', { count })", 'build.mjs': script },
    { rest, locales: ['en', 'pl'] },
  );
  const { status, stderr } = project.link('i18next-keyscan').node(['build.mjs']);
  expect([status, project.json(DE), ...JSON.parse(stderr)]).toEqual([
    1,
    { a: '', n_one: '', n_other: '' },
    expect.arrayContaining(['translation:a', 'translation:n_one', 'translation:n_other']),
    { a: 'A', n_one: 'n', n_other: 'n' },
    { n_one: '', n_few: '', n_many: '', n_other: '' },
    false,
    true,
    { changed: true, changedFiles: [RESOURCES, 'types/i18next.d.ts'] },
  ]);
});

it('its function extract takes an empty output', () => {
  const script = `const config = { locales: ['en'], extract: { input: 'src/*', output: '' } };
    require('i18next-keyscan/cli').extract(config).then(([result]) => console.log(JSON.stringify(result.newTranslations)))`;
  const { stdout } = new Project({ [A]: "t('a'); t('b', { ns: 'n' })" }).link('i18next-keyscan').node(['-e', script]);
  expect(JSON.parse(stdout)).toEqual({ translation: { a: 'a' }, n: { b: 'b' } });
});

it('rename-key takes a new name with no namespace for one in the default namespace', async () => {
  const project = cliProject({ [A]: "t('shed:rake')", 'locales/de/shed.json': { rake: 'Rechen' } });
  await project.line('rename-key shed:rake tool');
  expect([project.text(A), project.json(DE)]).toEqual(["t('translation:tool')", { tool: 'Rechen' }]);
});

it.each([
  [{ translation: { a: 'A' } }, "Resources['en']"],
  [{ a: 'A' }, "{ 'translation': Resources['en'] }"],
])('the first declaration for a file per locale, %j, takes the locale for no namespace', async (catalog, type) => {
  const project = cliProject(
    { [A]: "t('a')", 'locales/en.json': catalog },
    { extract: "output: 'locales/{{language}}.json'", rest: "types: { output: 'types/i18next.d.ts' }" },
  );
  await project.line('types');
  expect(project.text('types/i18next.d.ts')).toContain(`resources: ${type};`);
});
