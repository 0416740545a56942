import path from 'node:path';
import Vinyl from 'vinyl';
import { JavascriptLexer, transform } from '../../src/dialects/i18next-parser/api';
import { DE, DE_OLD, EN, pretty, Project, ROOT } from '../support/project';

function project(config, files) {
  return new Project({
    'i18next-parser.config.js': `module.exports = { locales: ['en', 'de'], input: ['src/**/*'], ${config} }`,
    ...files,
  });
}

async function run(config, source, files = {}) {
  const scratch = project(config, { 'src/a.tsx': source, ...files });
  const result = await scratch.command('extract');
  expect(result.status).toBe(0);
  expect((await scratch.command('extract', '--fail-on-update')).status).toBe(0);
  return Object.assign(scratch, { result });
}

describe('conventions', () => {
  it('resetDefaultValueLocale fills an empty text, but no plural form, and keeps the translations', async () => {
    const scratch = await run("resetDefaultValueLocale: 'en'", "t('a', 'A'); t('b', 'B'); t('n', 'N', { count })", {
      [EN]: { a: '', b: '', n_one: '', n_other: '' },
      [DE]: { a: 'Ah', b: '', n_one: '', n_other: '' },
    });
    expect(scratch.entries()).toEqual({ a: 'A', b: 'B', n_one: '', n_other: '' });
    expect(scratch.json(DE)).toEqual({ a: 'Ah', b: '', n_one: '', n_other: '' });
  });

  it('a resetDefaultValueLocale that is not among the locales resets nothing', async () => {
    const scratch = await run("resetDefaultValueLocale: 'fr'", "t('a', 'New'); t('b', 'B')", { [EN]: { a: 'Old' } });
    expect(scratch.entries()).toEqual({ a: 'Old', b: 'B' });
    expect(
      (await project("resetDefaultValueLocale: 'en'", { 'src/a.js': "t('a')" }).command('extract', '-l', 'de')).status,
    ).toBe(0);
  });

  it('defaults go to every locale, the last one wins, and entries follow the code', async () => {
    const scratch = await run('', "t('a', 'One'); t('b'); t('a', 'Two'); t('c', 'no\\u00a0break'); t('7')", {
      [DE]: { c: 'C' },
    });
    expect(scratch.text(DE)).toBe(pretty({ 7: '', a: 'Two', b: '', c: 'C' }));
    expect(scratch.text(EN)).toContain('no\\u00a0break');
  });

  it('a sentence is split', async () => {
    expect((await run('', "t('Note: saved'); t('Hi. You.')")).entries()).toEqual({ 'Note: saved': '', 'Hi. You': '' });
  });

  it('<Trans> gives its strings', async () => {
    expect((await run('keySeparator: false', '<Trans>A&nbsp;<strong>b</strong>{c}</Trans>')).keys()).toEqual([
      'A <1>b</1>{c}',
    ]);
  });

  it('the defaultValue function gets the key without its plural suffix', async () => {
    expect((await run('defaultValue: (...args) => args.join()', "t('a', 'A', { count })")).json(DE)).toEqual({
      a_one: 'de,translation,a,A',
      a_other: 'de,translation,a,A',
    });
  });

  it('input starts from the config, and output from the working folder', () => {
    const scratch = new Project({
      'conf/i18next-parser.config.ts':
        "import { type UserConfig } from 'i18next-parser'; export default { input: '*.js', unknown: 1 } satisfies UserConfig",
      'conf/a.js': "t('a')",
    });
    scratch.cli('-c', 'conf/i18next-parser.config.ts');
    expect(Object.keys(scratch.snapshot('locales'))).toEqual([EN, 'locales/fr/translation.json']);
  });

  it('JSON v3', async () => {
    expect((await run("i18nextOptions: { compatibilityJSON: 'v3' }", "t('a', { count })")).keys()).toEqual([
      'a',
      'a_plural',
    ]);
  });

  it("an option that we can't honour is named", () => {
    expect(project('yamlOptions: { flowLevel: 1 }', {}).cli()).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('yamlOptions.flowLevel'),
    });
  });
});

describe('what it adds', () => {
  const lexer = (options) => `lexers: { tsx: [{ lexer: 'JsxLexer', ${options} }] }`;

  it.each([
    [
      'a renamed t has the namespace and prefix of its own hook',
      lexer("functions: ['t', 'u']"),
      "const { t } = useTranslation('a'); const { t: u } = useTranslation('b', { keyPrefix: 'p' }); t('x'); u('y'); i18n.t('z')",
      ['a:x', 'a:z', 'b:p.y'],
    ],
    ['a hook is stronger than the ns of a <Trans>', '', `useTranslation('a'); <Trans ns="b" i18nKey="x" />`, ['a:x']],
    ['a dotted hook', lexer("namespaceFunctions: ['intl.use']"), "const { t } = intl.use('a'); t('x')", ['a:x']],
    ['a key that is its own default is not split', '', "<Trans>Hint: a</Trans>; t('b:c', 'b:c')", ['Hint: a', 'b:c']],
    ['a default with an operator drops the call', '', "t('a', name ?? 'A'); t('b')", ['b']],
    ['a call in the options of an unknown key', '', "t(key, { a: up(t('a')) }); t('b', { c: up(t('c')) })", ['a', 'b']],
    ['comments', '', "// <b>{t('a')}</b>\n//t('b')\n// see t('c'),t('d')\nrun()", ['c', 'd']],
    ['the last of a text and its child', '', "t('a'); t('a.b'); t('a'); t('c.d'); t('c'); t('c.d')", ['a', 'c.d']],
    [
      'options from types',
      lexer("parseGenerics: true, typeMap: { Male: { context: 'm' } }"),
      "t<Male & { count: number }>('a')",
      ['a_m_one', 'a_m_other'],
    ],
    [
      'code and spaces in a <Trans>',
      'keySeparator: false',
      '<Trans>a \n b { c as D } {({ e }) as F} {{ g } as H}</Trans>',
      ['a  b { c} {({ e })} {{g}}'],
    ],
  ])('%s', async (_, config, source, keys) => {
    expect((await run(config, source)).keys()).toEqual(keys);
  });

  it("TFunction's namespace counts only outside JSX files", async () => {
    const typed = (key) => `export const f = (t: TFunction<'n'>) => t('${key}')`;
    expect((await run('', typed('a'), { 'src/b.ts': typed('b') })).keys()).toEqual(['a', 'n:b']);
  });

  it('the defaultValue function gets each usage, and the key as it is written', async () => {
    const scratch = await run('defaultValue: (_l, _n, key, text) => text || key', "t('a', 'A'); t('a'); t('Done.')");
    expect(scratch.json(EN)).toEqual({ a: 'a', Done: 'Done.' });
  });

  it('quoted arguments of Handlebars', async () => {
    const files = { 'src/b.hbs': `{{t "pay" "Pay"}} {{link (t 'guest' context="vip" count=n defaultValue='Hi')}}` };
    expect((await run('', '', files)).entries()).toEqual({ pay: 'Pay', guest_vip: 'Hi' });
  });

  it('a namespace with no key gets an empty catalog', async () => {
    expect((await run('', "t('shop:')")).json('locales/de/shop.json')).toEqual({});
  });
});

it('what looks like a variant of a key or of its parent stays', async () => {
  const kept = { seat_one: '1', seat_other: '2', map: { zoom: 'Z' }, map_note: 'N', map_keys: { a: 'A' }, '': 'E' };
  const source = "t('seat_one'); t('map.zoom'); t('...'); t('menu.open')";
  const scratch = await run('', source, { [DE]: { ...kept, menu: 'M', gone: 'G' } });
  expect([scratch.json(DE), scratch.json(DE_OLD)]).toEqual([
    { ...kept, menu: { open: '' } },
    { menu: 'M', gone: 'G' },
  ]);
});

describe('--fail-on-warnings', () => {
  const statusOf = async (source, config = '') =>
    (await project(config, { 'src/a.tsx': source }).command('extract', '--fail-on-warnings')).status;

  it.each([
    "useTranslation(area); t('a')",
    "t(on ? 'a' : 'b')",
    't(`a.${b}`)',
    "t('a', { ...options })",
    "t('a', name + '!')",
    "t('a', 'A'); t('a', 'B')",
    '<Trans i18nKey="a" ns={area} />',
    '<Trans {...props}>a</Trans>',
    '<Trans>a {{ b, c }}</Trans>',
  ])('fails on %s', async (source) => {
    expect(await statusOf(source)).toBe(1);
  });

  it.each([
    ['useTranslation(undefined); <Trans i18nKey={keys.a} />', ''],
    ['t(`a.${b}`) // i18next-ignore', ''],
    ["t('a', 'A'); t('a', 'B')", 'defaultValue: (_l, _n, key) => key'],
  ])('passes %s', async (source, config) => {
    expect(await statusOf(source, config)).toBe(0);
  });
});

describe('its API', () => {
  it('a lexer can be used twice', () => {
    const lexer = new JavascriptLexer();
    lexer.extract("t('a')");
    expect(lexer.extract("t('b')")).toEqual([{ key: 'b' }]);
  });

  it('${filePaths} has the paths as the stream gives them', async () => {
    const output = new Project().path('$LOCALE.json');
    const stream = new transform({ locales: ['en'], output, customValueTemplate: { paths: '${filePaths}' } });
    stream.end(new Vinyl({ path: 'a.js', contents: Buffer.from("t('a')") }));
    const [catalog] = await stream.toArray();
    expect(JSON.parse(catalog.contents)).toEqual({ a: { paths: ['a.js'] } });
  });
});

it("the bin i18next-parser takes that tool's config before any other", () => {
  const scratch = project('', { 'src/a.js': "t('a')", 'i18next-scanner.config.js': "throw new Error('not this one')" });
  expect(scratch.node([path.join(ROOT, 'bin/i18next-parser.js')]).status).toBe(0);
  expect(scratch.json(DE)).toEqual({ a: '' });
});

describe('a config that imports what is not installed', () => {
  const errorOf = (extension, text, files = {}) =>
    new Project({ [`i18next-parser.config.${extension}`]: text, ...files }).cli().stderr;

  it.each([
    ['js', "\nrequire('gulp-sort/index.js')", 'gulp-sort'],
    ['mjs', "import sort from '@old/sort';\nexport default { sort }", '@old/sort'],
    ['ts', "import { eol } from 'eol';\nexport default { eol }", 'eol'],
  ])('a .%s config is told the package to install', (extension, text, name) => {
    expect(errorOf(extension, text)).toMatch(
      new RegExp(`^i18next-parser.config.${extension}:\\d+.*npm install --save-dev ${name} `),
    );
  });

  it.each([
    ['./gone', "Cannot find module './gone' [config]"],
    ['src/gone', "Cannot find module 'src/gone' [config]"],
    ['i18next-parser/dist/lexers/base-lexer.js', 'Import from "i18next-parser" itself'],
  ])('%s is no package to install', (request, message) => {
    expect(errorOf('js', `require('${request}')`, { 'src/a.js': '' })).toContain(message);
  });
});

describe('where it is wrong about the runtime', () => {
  const source =
    "function A() { const { t } = useTranslation('a'); return t('x') }\nfunction B() { const { t } = useTranslation('b'); return t(on ? 'y' : 'z') }";
  const files = { 'locales/en/b.json': { x: 'X' }, 'locales/de/b.json': { x: 'Iks' } };

  it('nothing changes, and one line tells what it could not see', async () => {
    const scratch = await run('', source, files);
    expect(scratch.result.stderr).toMatch(/^src\/a.tsx:1:\d+: info: .*"a:x" and 2 more/m);
    expect(Object.keys(scratch.snapshot('locales'))).toEqual(['locales/de/b.json', 'locales/en/b.json']);
  });

  it("with inferKeys: 'add', translations move to where the runtime looks", async () => {
    const scratch = await run("inferKeys: 'add', createOldCatalogs: false, failOnWarnings: true", source, files);
    expect([scratch.json('locales/de/a.json'), scratch.json('locales/de/b.json')]).toEqual([
      { x: 'Iks' },
      { y: '', z: '' },
    ]);
  });
});

describe('tolerance', () => {
  it('a broken file gives a warning, its keys, and no removal', async () => {
    const scratch = await run('', "t('a', 'A');\nconst = ;", { [DE]: { gone: 'G' } });
    expect(scratch.result.stderr).toMatch(/^src\/a.tsx:2:\d+: warning: .*\[syntax\]/);
    expect([scratch.json(DE), scratch.has(DE_OLD)]).toEqual([{ a: 'A', gone: 'G' }, false]);
  });

  it('a broken catalog that no code names is skipped', async () => {
    const scratch = await run('failOnWarnings: true', "t('a')", { 'locales/en/draft.json': '{ "half": ' });
    expect(scratch.result.stderr).toMatch(/^locales\/en\/draft.json:1:\d+: info: /);
    expect([scratch.json(EN), scratch.text('locales/en/draft.json')]).toEqual([{ a: '' }, '{ "half": ']);
  });

  it('a lexer that does not exist is an error only for its files', async () => {
    const scratch = await run("lexers: { json: [{ extract() {} }], txt: ['Words'] }", "t('a')");
    scratch.write({ 'src/b.txt': 'b' });
    expect(await scratch.command('extract')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^src\/b.txt.*"Words"/),
    });
  });

  it('Vue and Svelte files are read', async () => {
    const files = {
      'src/b.vue': "<template><p>{{ t('vue') }}</p></template><script>t('script')</script>",
      'src/c.svelte': "<p>{t('svelte')}</p>",
    };
    expect((await run('failOnWarnings: true', '', files)).keys()).toEqual(['script', 'svelte', 'vue']);
  });
});

it('the flags of 0.x work', () => {
  const scratch = new Project({ 'app/deep/a.js': "__('a'); _e('b'); t('no'); KEY[c]" });
  scratch.cli('app', '-r', '-f', '__,_e', '-n', 'ui', '-l', 'en,de');
  expect([scratch.keys(), scratch.has('locales/de/ui.json')]).toEqual([['ui:a', 'ui:b'], true]);
  scratch.cli('app', '-p', 'KEY\\[(\\w+)\\]');
  expect(scratch.json(EN)).toEqual({ c: '' });
});

it.each([
  ['js', "const { BaseLexer, JsxLexer } = require('i18next-parser');", 'module.exports ='],
  ['mjs', "import { BaseLexer, JsxLexer } from 'i18next-parser';", 'export default'],
])("users' lexer classes work in a .%s config, with the package uninstalled", (extension, head, exporting) => {
  const scratch = new Project({
    'src/a.txt': 'one two',
    'src/b.jsx': "t('b')",
    [`i18next-parser.config.${extension}`]: `${head}
      class Words extends BaseLexer {
        constructor(options) { super(options); this.namespace = options.namespace }
        extract(content) { this.emit('warning', 'careful'); return content.split(' ').map((key) => ({ key, namespace: this.namespace })) }
      }
      class Loud extends JsxLexer { extract(...args) { return super.extract(...args).map((entry) => ({ ...entry, defaultValue: 'B' })) } }
      ${exporting} { input: 'src/*', lexers: { txt: [{ lexer: Words, namespace: 'w' }], jsx: [Loud] } }`,
  });
  expect(scratch.cli().stderr).toContain('careful');
  expect(scratch.entries()).toEqual({ b: 'B', 'w:one': '', 'w:two': '' });
});

describe('faults that its users reported', () => {
  it.each([
    ['<Interpolate>', '<Interpolate i18nKey="Total {{n}}" />', 'Total {{n}}'],
    ['joined strings', "i18n.t('Foo' + 'Bar')", 'FooBar'],
    ['a template literal', 't(`Hello`); t(`Hi ${name}`)', 'Hello'],
    ['a <Trans> with no children', '<Trans i18nKey="a" />', 'a'],
    ['a context', "$.i18n.t('a', { context: 'male' })", 'a_male'],
    ['a sum of variables', "i18n.t(a + b); t('c')", 'c'],
    ['an escaped quote before a dot', "i18n.t('sit \\'amet\\'.')", "sit 'amet'."],
    ['dots and colons with no separators', "t('Logging in: now...')", 'Logging in: now...'],
  ])('%s', async (_, source, key) => {
    expect((await run('keySeparator: false, namespaceSeparator: false', source)).keys()).toEqual([key]);
  });

  it('options in HTML, and a Handlebars context', async () => {
    const files = {
      'src/b.html': `<p data-i18n="a" data-i18n-options='{"context":"m"}'></p>`,
      'src/c.hbs': "{{t 'b' context='f'}}",
    };
    expect((await run('', '', files)).keys()).toEqual(['a_m', 'b_f']);
  });

  it("one locale's text stays out of the others, and written texts stay", async () => {
    const scratch = await run('', "t('a')", { [EN]: { a: 'By hand' } });
    expect([scratch.json(EN), scratch.json(DE)]).toEqual([{ a: 'By hand' }, { a: '' }]);
  });

  it('more files than can be open at once, and binary ones', async () => {
    const files = Object.fromEntries(
      Array.from({ length: 1500 }, (_, index) => [`src/f${index}.js`, `t('k${index}')`]),
    );
    expect((await run('', '', { ...files, 'src/data.bin': Buffer.from("\0\0\0\0t('a\0:b')") })).keys()).toHaveLength(
      1500,
    );
  });

  it('a broken catalog is named, and an empty one is not broken', async () => {
    expect(await project('', { 'src/a.js': "t('a')", [EN]: '{', [DE]: '' }).command('extract')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^locales\/en\/translation.json:1:2[^]*1 error/),
    });
  });

  it('file names of any shape, with the paths of each key', async () => {
    const scratch = await run(
      "output: 'i18n/$LOCALE.i18n.json', customValueTemplate: { paths: '${filePaths}' }",
      "t('a')",
    );
    expect(scratch.json('i18n/de.i18n.json')).toEqual({ a: { paths: [scratch.path('src/a.tsx')] } });
  });
});
