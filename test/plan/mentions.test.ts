import fs from 'node:fs';
import fc from 'fast-check';
import { MemoryProject } from '../support/memory';
import { DE, DE_OLD, EN, Project } from '../support/project';

const numRuns = Number(process.env.RUNS ?? 40);

/** The entries that are left of `keys`, beside one that the code uses. */
async function survivors(files, keys, config = {}) {
  const catalog = Object.fromEntries(['used', ...keys].map((key) => [key, 'Text']));
  const project = new MemoryProject({ 'src/main.js': `i18next.t('used');`, [EN]: catalog, ...files });
  await project.sync(config);
  return Object.keys(project.json(EN)).filter((key) => keys.includes(key));
}

/** Each takes a key to a place from which no analysis sees it reach `t`. */
const CARRIERS = [
  (key) => ({ tsx: `export const A = () => <p>It's here: <Gauge caption="${key}" /> // don't</p>;` }),
  (key) => ({ ts: `export const rows = [{ id: 1, label: '${key}' }];` }),
  (key) => ({ js: `import { show } from 'kit'; const quote = /['"/*]/; show(\`${key}\`);` }),
  (key) => ({ ts: `class Refusal extends Error { static readonly code = "${key}"; }` }),
  (key) => ({ js: `function why(n) { switch (n) { case 1: return '${key}'; } }` }),
  (key) => ({
    jsx: `export const A = ({ on }) => <a accept="image/*" href="//x" title={on ? '${key}' : x}>src/*</a>;`,
  }),
  (key) => ({ js: `el.innerHTML = "<b data-label=\\"${key}\\"></b>";` }),
  (key) => ({ js: `export class Lamp { keys = '[title]${key};[alt]other'; }` }),
  (key) => ({ vue: `<template><Field :label="on ? '${key}' : x" /></template>` }),
  (key) => ({ html: `<p>Don't</p><x-field label=${key}></x-field>` }),
  (key) => ({ yml: `menu:\n  - label: ${key} # it's shown\n` }),
  (key) => ({ csv: `id,label\n1,${key},x\n` }),
  (key) => ({ rb: `render json: { error: "${key}" }` }),
  (key, name) => ({
    js: `import menu from '../data/${name}.json';`,
    [`../data/${name}.json`]: { items: [{ label: key }] },
  }),
  (key, name) => ({ js: `import.meta.glob('../${name}/*.json');`, [`../${name}/a.json`]: [key] }),
  (key, name) => ({ cjs: `require('../data/${name}');`, [`../data/${name}.json`]: [key] }),
];

/** Each holds a key in a way that is no mention. */
const DECOYS = [
  () => ({}),
  (key) => ({ js: `// show('${key}')\n/* or\n "${key}" */` }),
  (key) => ({ tsx: `export const A = () => <p>{/* <B label="${key}" /> */}</p>;` }),
  (key) => ({ js: `import x from '${key}'; log("the '${key}' text", 'x${key}', '${key}x');` }),
  (key) => ({ html: `<!-- <b title="${key}"></b> --><script>// '${key}'\n</script>` }),
  (key) => ({ yml: `# label: ${key}\n` }),
  (key) => ({ ts: `// Generated from the translations.\nexport type Key = '${key}';` }),
  (key, name) => ({ [`../data/${name}.json`]: [key] }),
];

it('an entry that any carrier names stays, and one that nothing names goes', async () => {
  const entry = fc.record({
    parent: fc.constantFrom('', 'cart.', 'user-list.row.'),
    suffixes: fc.constantFrom([''], ['_one', '_other'], ['', '_male']),
    namespace: fc.constantFrom('', 'translation:'),
    place: fc.constantFrom(...CARRIERS, ...DECOYS),
  });
  const dialect = fc.constantFrom(
    {},
    { locales: ['en', 'de'], conventions: { tool: 'i18next-parser' } },
    { locales: ['en', 'de'], conventions: { tool: 'i18next-cli' } },
    {
      locales: ['en', 'de'],
      conventions: {
        tool: 'i18next-scanner',
        options: {
          removeUnusedKeys: true,
          resource: { loadPath: 'locales/{{lng}}/{{ns}}.json', savePath: 'locales/{{lng}}/{{ns}}.json' },
        },
      },
    },
  );
  const property = fc.asyncProperty(
    fc.array(entry, { minLength: 4, maxLength: 12 }),
    dialect,
    async (entries, config) => {
      const files = {};
      const [all, carried] = [[], []];
      entries.forEach(({ parent, suffixes, namespace, place }, index) => {
        const key = `${parent}key${index}`;
        for (const [name, content] of Object.entries(place(namespace + key, `file${index}`)))
          files[name.includes('/') ? `src/${name}` : `src/file${index}.${name}`] = content;
        all.push(...suffixes.map((suffix) => key + suffix));
        if (CARRIERS.includes(place)) carried.push(...suffixes.map((suffix) => key + suffix));
      });
      expect((await survivors(files, all, config)).sort()).toEqual(carried.sort());
    },
  );
  await fc.assert(property, { seed: 21, numRuns });
});

it.each([
  ['a template', 'show(`unit.${code}.short`)', 'unit.kg.short', 'unit.kg.long'],
  ['a concatenation', `show('unit.' + row.code(1) + '.short')`, 'unit.kg.short', 'unit.kg.long'],
  ['the start of a key', `export const START = 'unit.';`, 'unit.kg', 'units.kg'],
  ['a pattern that starts inside a segment', 'show(`un${rest}`, "un" + rest)', '', 'unit.kg un'],
  ['a pattern that goes on from a string', 'const base = "a"; show(`${base}.title`)', 'a.title', 'b.title a.note'],
  [
    'a path and its last segment',
    `new Mapper('form.errors').on(401, 'denied')`,
    'form.errors.denied',
    'form.errors.gone',
  ],
  [
    'a prefix whose t is only handed on',
    `pass(useTranslation('translation', { keyPrefix: 'form' }), 'name')`,
    'form.name',
    'form.age user.name',
  ],
  [
    'a t that may have a prefix',
    `i18n.getFixedT(null, null, 'form')('a'); export const f = (t) => t('name');`,
    'form.name',
    'form.age',
  ],
  ['a constant that a key goes on from', 'const BASE = "http"; show(`${BASE}.${code}`)', 'http.404', 'ftp.404'],
  ['a list that is joined', `show(['soil', state].join('.'))`, 'soil.wet', 'air.wet'],
  ['an object that is read whole', `show('faq', { returnObjects: true }); show('help')`, 'faq.q', 'help.q'],
  ['a template in a string', `compile("<b>{{label 'soil.wet'}}</b>")`, 'soil.wet', 'soil.dry'],
  ['the text of an element', '<Label>form.name</Label>; <b>Save</b>', 'form.name', 'Save'],
  ['a name of two words', `({ 'form.name': 1, 'age': 2 })`, 'form.name', 'age'],
  [
    'a catalog that is read as an object',
    `resources[code].translation.language?.['local-name']`,
    'language.local-name',
    'language.code',
  ],
  [
    'strings that a usage accounts for',
    `i18next.t('shop:a', 'Stale', { context: 'male' }); useTranslation('shop')`,
    '',
    'Stale male shop',
  ],
  ['a template whose keys are known', 'export const f = (size: "s") => i18next.t(`size.${size}`)', 'size.s', 'size.m'],
])('%s', async (_, source, kept, gone) => {
  const [stay, go] = [kept, gone].map((keys) => keys.split(' ').filter(Boolean));
  expect(await survivors({ 'src/a.tsx': source }, [...stay, ...go])).toEqual(stay);
});

it.each([
  ['', ''],
  [`t('used', { context: 'a' })`, 'Shed_Title'],
  [`t('used', options)`, 'Shed_Title'],
  [`show(kind, { context: 'Title' })`, 'Shed_Title'],
  ['show(`${kind}_Title`)', 'Shed_Title'],
])('one word keeps its plural forms, and other endings only on a sign of a context: %s', async (source, kept) => {
  const [plurals, others] = [
    ['Shed_0', 'Shed_interval'],
    ['Shed_Title', 'Barn_Title'],
  ];
  const files = { 'src/a.jsx': `<Icon name="Shed" title="Hay" />; ${source}` };
  expect(await survivors(files, [...plurals, 'Hay_one', ...others])).toEqual(
    [...plurals, 'Hay_one', kept].filter(Boolean),
  );
});

it.each([
  ['js', `import '../lib/w.min.js';`, 'lib/w.min.js', true],
  ['js', `require('@/lib/w.min');`, 'lib/w.min.js', true],
  ['html', `<script src="/w-min.js?v=1"></script>`, 'public/w-min.js', true],
  ['js', `import '../lib/w';`, 'lib/w.js', true],
  ['js', `import w from '../lib/w.bundle.mjs';`, 'lib/w.bundle.mjs', true],
  ['js', '', 'lib/w.min.js', false],
])('a minified script mentions keys if the app imports it: %s %s', async (extension, source, file, isKept) => {
  const files = { [`src/a.${extension}`]: source, [file]: `${'var a=b,c=d;'.repeat(20)}e("cart.sum");n.t("other")` };
  expect(await survivors(files, ['cart.sum', 'cart.gone'])).toEqual(isKept ? ['cart.sum'] : []);
});

it.each([
  ['a.ejs', `<% const t = i18n.getFixedT(null, 'shop') %><%= t('title') %><% if (user) { %>`],
  ['a.ejs', `<% const t = i18n.getFixedT(null, 'shop') %><%=: t('title') | upcase %>`],
  ['a.pug', `- const t = i18n.getFixedT(lng(), 'shop')\nh1= t('title')\na(href=x`],
  ['a.html', `<script>const t = i18n.getFixedT(null, 'shop'); t('title'); {% if a %}</script>`],
  ['a.coffee', `t = i18n.getFixedT(null, 'shop')\nt 'title'`],
])('a bound t that is read as text keeps its entry, and adds none elsewhere: %s %s', async (name, source) => {
  const project = new MemoryProject({
    [`src/${name}`]: source,
    'src/b.js': `i18next.t('shop:pay');`,
    'locales/en/shop.json': { title: 'Cart', pay: 'Pay', gone: 'Gone' },
  });
  const { diagnostics } = await project.sync();
  expect(project.keys()).toEqual(['shop:pay', 'shop:title']);
  expect([...new Set(diagnostics.map(({ code }) => code))]).toEqual(['read-as-text']);
});

it('a package of the workspace mentions keys if the project depends on it', async () => {
  const files = {
    'package.json': { workspaces: ['packages/*'], dependencies: { router: '*' } },
    'packages/router/package.json': { name: 'router', dependencies: { '@shop/errors': '^1.0.0' } },
    'packages/router/users.ts': "toast(t('cart.sum'));",
    'packages/router/users.test.ts': "t('cart.gone');",
    'packages/errors/package.json': { name: '@shop/errors' },
    'packages/errors/src/index.ts': "throw new Error('cart.full');",
    'packages/other/package.json': { name: 'other' },
    'packages/other/index.ts': "t('cart.gone');",
  };
  expect(await survivors(files, ['cart.full', 'cart.sum', 'cart.gone'])).toEqual(['cart.full', 'cart.sum']);
});

it('a sentence is mentioned with its plural forms', async () => {
  const forms = ['{{count}} left._one', '{{count}} left._other'];
  expect(await survivors({ 'src/a.js': `show('{{count}} left.')` }, forms)).toEqual(forms);
});

it('a mention keeps an array by its item, and the keys that its text nests', async () => {
  const catalog = { used: 'U', steps: ['a', 'b'], about: 'About $t(brand)', brand: 'Acme' };
  const project = new MemoryProject({
    'src/a.js': `t('used'); show('steps.1', 'about');`,
    [EN]: { ...catalog, stale: 'S' },
  });
  await project.sync();
  expect(project.json(EN)).toEqual(catalog);
});

it("a t that is known by its type alone keeps the default namespace's entries", async () => {
  const common = 'locales/en/common.json';
  const source = `export const f = (t: TFunction<'translation'>) => t('a'); i18next.t('b');`;
  const project = new MemoryProject({ 'src/a.ts': source, [common]: { a: 'A', b: 'B' } });
  expect((await project.sync({ defaultNamespace: 'common' })).plan.catalogs).toEqual([]);
});

it('a catalog mentions nothing, also in a locale that is not listed', async () => {
  const files = { 'src/a.js': `import de from '../${DE}';`, [DE]: { 'a.b': 'a.b' } };
  expect(await survivors(files, ['a.b'], { locales: ['en'] })).toEqual([]);
});

it('imported data mentions a key in a list at its top, and in a bare cell', async () => {
  const files = {
    'src/a.js': `import menu from './menu.yaml'; import rows from './rows.csv';`,
    'src/menu.yaml': '- cart.title\n- cart.sum\n',
    'src/rows.csv': 'a,b\n,cart.row\n',
  };
  const kept = ['cart.title', 'cart.sum', 'cart.row'];
  expect(await survivors(files, [...kept, 'cart.gone'])).toEqual(kept);
});

it('an imported glob leads through a linked folder', async () => {
  const project = new Project({
    'src/a.js': `import.meta.glob('./*/menu.json'); t('a');`,
    'common/menu.json': { label: 'cart.title' },
    [EN]: { a: 'A', cart: { title: 'T', gone: 'G' } },
  });
  fs.symlinkSync(project.path('common'), project.path('src/shop'), 'junction');
  await project.sync({ input: 'src/*.js' });
  expect(project.keys()).toEqual(['a', 'cart.title']);
});

it('the cache follows the files that mention a key, and the data that they import', () => {
  const project = new Project({
    'src/a.js': `t('a');`,
    'src/b.js': `import menu from '../menu.json'; show('b');`,
    'menu.json': ['c'],
    [EN]: { a: 'A', b: 'B', c: 'C' },
  });
  const keysAfter = (files) => (project.write(files), project.cli('src'), project.keys());
  expect([keysAfter({}), keysAfter({})]).toEqual([
    ['a', 'b', 'c'],
    ['a', 'b', 'c'],
  ]);
  expect(keysAfter({ 'menu.json': ['d'], [EN]: { a: 'A', b: 'B', c: 'C', d: 'D' } })).toEqual(['a', 'b', 'd']);
  expect(keysAfter({ 'src/b.js': '' })).toEqual(['a']);
});

describe('a mentioned entry', () => {
  const make = () =>
    new MemoryProject({
      'i18next-scanner.config.json': { input: 'src', locales: ['en', 'de'] },
      'src/a.js': `t('a');\nnotify('mail.sent');`,
      [EN]: { a: 'A', mail: { sent: 'Sent' } },
      [DE]: { a: 'A' },
    });

  it('is a text to translate for status, with its place', async () => {
    const { status, stdout } = await make().command('status', '--fail-on', 'unused');
    expect(status).toBe(0);
    expect(stdout).toMatch(/de .* 1\/2[^]*src\/a\.js:2:8: "translation:mail\.sent" is kept/);
    expect((await make().command('status', 'de')).stdout).toMatch(
      /✗ translation:mail\.sent .* mentioned at src\/a\.js:2/,
    );
  });

  it('goes to the translator', async () => {
    const project = make();
    await project.command('export', '--to', 'out');
    expect(project.text('out/de.po')).toMatch(/#: src\/a\.js:2\n(?:.+\n)*msgid "Sent"/);
  });
});

it('a removal beside a key that is built at run time is told, with a way back that works', async () => {
  const project = new MemoryProject({
    'src/a.js': `t('a'); t(reply.code);`,
    [EN]: { a: 'A' },
    [DE]: { a: 'A', quota: 'Voll' },
  });
  const last = (await project.command('extract', 'src')).stdout.trim().split('\n').at(-1);
  expect(last).toMatch(/^Removed 1 key, while 1 call builds its key at run time\..*\/\/ t\('key'\).*_old/);
  expect(project.json(DE_OLD)).toEqual({ quota: 'Voll' });
  project.write({ 'src/b.js': `// t('quota')` });
  expect((await project.command('extract', 'src')).stdout).not.toContain('run time');
  expect(project.json(DE)).toEqual({ a: 'A', quota: 'Voll' });
});

it('where keys are built at run time, a path that starts with its namespace mentions an entry', async () => {
  const project = new MemoryProject({
    'src/a.js': "t('shop:pay'); const label = 'shop.cart.title'; t(label.replace(x, y).slice(z));",
    'locales/en/shop.json': { pay: 'Pay', cart: { title: 'Cart', gone: 'Gone' } },
  });
  await project.sync();
  expect(project.keys()).toEqual(['shop:cart.title', 'shop:pay']);
});
