import path from 'node:path';
import { MemoryProject } from '../support/memory';
import { BIN, DE, DE_OLD, EN, flatten, Project, ROOT } from '../support/project';

const SHOP = 'locales/en/shop.json';
const COMMON = 'locales/en/common.json';
const FLAT = { keySeparator: false, namespaceSeparator: false };

async function renamed(files, from, to, { force, ...config } = {}) {
  const project = new MemoryProject(files);
  const before = project.snapshot();
  const run = (a, b) => project.rename(config, a, b, { force });
  const { diagnostics } = await run(from, to);
  const said = diagnostics.map(
    ({ code, file, line }) => `${code} ${file && path.relative(project.root, file)}:${line}`,
  );
  return Object.assign(project, { before, diagnostics, said, back: () => run(to, from) });
}

describe('the code', () => {
  // In a source, «old|new» is the one before and the other after.
  const sides = (source) => ['$1', '$2'].map((side) => source.replace(/«([^|»]*)\|([^»]*)»/g, side));
  const hook = "const { t } = useTranslation('shop');";

  it.each([
    ['branches', 'a.ts', "t(on ? '«a|b»' : 'x'); t(['«a|b»', 'x']); t(k ?? `«a|b»`); log('a'); row.a"],
    ['a comment', 'a.ts', '// t(\'«a|b»\')\n/* t("«a|b»") a */ t(any) // i18next-ignore'],
    [
      'a table',
      'a.tsx',
      "const rows = [{ label: '«a|b»', id: 'a' }]; rows.map((r) => <p key={r.label} id={r.id}>{t(r.label)}</p>)",
    ],
    [
      'the type of a constant',
      'a.ts',
      "const row: { label: 'x.«a|b»' | 'x.c' } = { label: 'x.«a|b»' }; t(row.label)",
      'x.a',
      'x.b',
    ],
    [
      'sentences that start alike',
      'a.ts',
      "t('«Loading|Busy»'); t('Loading...'); t('Loading. Wait')",
      'Loading',
      'Busy',
    ],
    [
      'a Trans whose key becomes a name',
      'a.tsx',
      '<Trans«| i18nKey="home.hi"»>Hi <b>you</b></Trans>',
      'Hi <1>you</1>',
      'home.hi',
      { oneWay: true },
    ],
    [
      'keyFromSelector',
      'a.ts',
      "import { keyFromSelector } from 'i18next'; t(keyFromSelector(($) => $.x.«a|b»))",
      'x.a',
      'x.b',
    ],
    ['quotes in Nunjucks', 'a.njk', "{{ t('Do«|n\\'t» it') }}", 'Do it', "Don't it", FLAT],
    ['an attribute with references', 'a.html', `<p title="{{ x &amp;&amp; ('«a|b»' | i18next) }}"></p>`],
    ['quotes in PHP', 'a.php', `<p class="x">It's <?= t('Do«|n\\'t» it') ?></p>`, 'Do it', "Don't it", FLAT],
    ['a handler of a view', 'a.ejs', `<a onclick="alert(t('«a|b»'))">x</a>`],
    [
      'what makes a placeholder with its neighbour',
      'a.ts',
      't(`a «$|\\${» b`)',
      'a $ b',
      'a ${ b',
      { ...FLAT, oneWay: true },
    ],
    ['an enum', 'a.ts', "enum Keys { A = '«a|b»' } t(Keys.A)"],
    [
      'a wrapper',
      'a.tsx',
      'const Say = ({ id }) => <p>{t(id)}</p>; export const A = () => <Say id="«a|b»" title="a" />',
    ],
    ['exists and getResource', 'a.ts', "i18next.exists('«a|b»'); i18next.getResource('en', 'translation', '«a|b»')"],
    ['a default', 'a.ts', "t('x', 'See $t(«a|b»)')"],
    ['HTML', 'a.html', '<p data-i18n="[a]x; [title,a] «a|b» ;«a|b»">a</p><script>t("«a|b»")</script>'],
    ['Handlebars', 'a.hbs', '{{t \'«a|b»\'}} {{x (t (if a "«a|b»" "x"))}} {{t key="«a|b»"}} "a"'],
    [
      'Vue',
      'a.vue',
      `<template><i18next path="«a|b»" /><p v-t="'«a|b»'" :a="x &amp;&amp; $t('«a|b»')">{{ $t(k) }}</p></template><script setup>const k = '«a|b»'</script>`,
    ],
    ['Vue in a string', 'a.js', `Vue.component('a', { template: '<p>{{ $t(\\'«a|b»\\') }}</p>' })`],
    [
      'Angular',
      'a.ts',
      "import '@angular/core'; @Component({ template: `<p [a]=\"'«a|b»' | i18next\">{{ '«a|b»' | i18next }}</p>` }) class A {}",
    ],
    ['Svelte', 'a.svelte', "<script>const k = '«a|b»'</script><p title={$i18n.t('«a|b»')}>{$i18n.t(k)}</p>"],
    ['Astro', 'a.astro', "---\nconst a = t('«a|b»')\n---\n<p title={t('«a|b»')}>{t('«a|b»')}</p>"],
    ['Glimmer', 'a.gjs', "t('«a|b»'); <template>{{t '«a|b»'}}</template>"],
    ['EJS', 'a.ejs', '<p data-i18n="«a|b»"><%= t(\'«a|b»\') %></p>'],
    ['Pug', 'a.pug', "p(title=t('«a|b»') data-i18n='«a|b»')= t('«a|b»')\np #{t('«a|b»')}"],
    ['Nunjucks', 'a.njk', "{{ t('«a|b»') }} {{ t('«a|b»' if on else 'x') }}"],
    ['MDX', 'a.mdx', '# {t(\'«a|b»\')}\n\n<Trans i18nKey="«a|b»" />'],
    ['any text', 'a.php', "<?= t('«a|b»') . $this->t(\"«a|b»\", ['a' => 1]) ?>"],
    [
      'Aurelia',
      'a.html',
      '<p t="[title]«a|b»" t-params.bind="{ a }">${\'«a|b»\' | t}</p><p t="«a|b»"></p>',
      'a',
      'b',
      { lexers: { html: ['AureliaLexer'] } },
    ],
    ['a resource file', 'menu.r.json', '{ "x": { "«a|b»": "A" }, "a": "B" }', 'menu.r.x.a', 'menu.r.x.b'],
    [
      "a pattern's start",
      'a.ts',
      "t(`«cart|basket».${x}.title`); t('«cart|basket».' + x); const P = '«cart|basket»'; t(`${P}.a`)",
      'cart',
      'basket',
    ],
    ['a pattern in markup', 'a.html', '<p data-i18n="«cart|basket».{{ x }}"></p>', 'cart', 'basket'],
    [
      'a prefix that is handed on',
      'a.tsx',
      "const row = (t) => t('a'); export const A = () => row(useTranslation('translation', { keyPrefix: '«cart|basket»' }).t)",
      'cart',
      'basket',
    ],
    ['a prefix and its key', 'a.ts', "i18next.getFixedT(null, null, '«cart|basket»')('«a|b»')", 'cart.a', 'basket.b'],
    [
      'a selector that grows',
      'a.ts',
      "t(($) => $.x«.a|['b-c'].d».y); t(($) => $['x']«['a']|['b-c']['d']».y)",
      'x.a',
      'x.b-c.d',
      { oneWay: true },
    ],
    ['a selector that shrinks', 'a.ts', 't(($) => $«.x.a|.b»[kind])', 'x.a', 'b'],
    [
      'a Trans with no key',
      'a.tsx',
      '<Trans>\n  «Hello|Hi &lt;» there &amp;\n  <b>you</b>\n</Trans>',
      'Hello there &<1>you</1>',
      'Hi < there &<1>you</1>',
      FLAT,
    ],
    [
      'quotes',
      'a.tsx',
      't(\'a«|\\\'"`${\\\\» b\'); t("a«|\'\\"`${\\\\» b"); t(`a«|\'"\\`\\${\\\\» b`); <Trans i18nKey="a«|\'&quot;`${\\» b" />',
      'a b',
      'a\'"`${\\ b',
      FLAT,
    ],
    ['quotes in an attribute', 'a.vue', `<template><p :a="$t('a«|\\'&quot;» b')" /></template>`, 'a b', 'a\'" b', FLAT],
    ['escapes', 'a.ts', "t('\\u00e4\\'s «a|b» \\x41')", "ä's a A", "ä's b A", FLAT],
    [
      'the namespace of a call',
      'a.tsx',
      `t('a', { ns: '«shop|common»' }); t('«shop|common»:a'); <Trans ns="«shop|common»" i18nKey="a" />`,
      'shop:a',
      'common:a',
    ],
    ['a namespace for one key', 'a.ts', `${hook} t('«|common:»a'); t('x')`, 'shop:a', 'common:a', { oneWay: true }],
    [
      'a namespace where keys have none',
      'a.tsx',
      `${hook} t('a'«|, { ns: 'common' }»); t('a', { n«|, ns: 'common'» }); <Trans t={t} i18nKey="a"«| ns="common"» />; t('x')`,
      'shop:a',
      'common:a',
      { ...FLAT, oneWay: true },
    ],
    [
      'a whole namespace',
      'a.tsx',
      "const { t } = useTranslation(['«shop|store»', 'x']); t('a'); useTranslation(['x', '«shop|store»']); i18next.loadNamespaces('«shop|store»'); i18next.t(`«shop|store»:${k}`); const f = (u: TFunction<'«shop|store»'>) => u('b'); go('shop')",
      'shop:',
      'store:',
    ],
    [
      'the default namespace',
      'a.ts',
      "i18next.init({ defaultNS: '«shop|store»', ns: ['«shop|store»'] }); i18next.t('a')",
      'shop:',
      'store:',
    ],
  ])('in %s', async (_, name, source, from = 'a', to = 'b', { oneWay, ...config } = {}) => {
    const [before, after] = sides(source);
    const project = await renamed({ [`src/${name}`]: before }, from, to, config);
    expect(project.diagnostics.filter(({ severity }) => severity !== 'info')).toEqual([]);
    expect(project.text(`src/${name}`)).toBe(after);
    if (oneWay) return;
    await project.back();
    expect(project.snapshot()).toEqual(project.before);
  });

  it.each([
    ['a.ejs', `<a onclick='alert(t("Do it"))'>x</a>`, "Don't"],
    ['a.ejs', `<a\n onclick="go();\n alert(t('Do it'))">x</a>`, 'Do "it"'],
    ['a.njk', `<a onclick="alert(t('Do it'))">x</a>`, 'Do "it"'],
    ['a.pug', `a(onclick="alert(t('Do it'))") x`, "Don't"],
    ['a.pug', `a(onclick="alert(t('Do it'))") x`, 'Do\nit'],
    ['a.pug', `a(data-i18n='Do it')`, 'Do\nit'],
    ['a.php', `<a onclick="alert(t('Do it'))">x</a>`, 'Do "it"'],
    ['a.php', `<?= t("Do it") ?>`, 'Do $it'],
    ['a.ejs', `<%= t('Do it') %>`, 'Do %> it'],
    ['a.ejs', `<script>t('Do it')</script>`, 'Do <% it'],
    ['a.njk', `<p data-i18n="Do it"></p>`, 'Do {# it'],
  ])('in %s, %j, takes no name that would end a syntax around it: %j', async (name, source, to) => {
    const project = await renamed({ [`src/${name}`]: source }, 'Do it', to, FLAT);
    expect(project.diagnostics).toMatchObject([
      { code: 'rename-blocked', message: expect.stringContaining('would end the tag, attribute or string') },
    ]);
    expect(project.snapshot()).toEqual(project.before);
  });

  it('is refused for its encoding, if it has a byte that is not valid in that', async () => {
    const { diagnostics } = await renamed({ 'src/a.js': Buffer.from("// ä\nt('a')", 'latin1') }, 'a', 'b');
    expect(diagnostics).toMatchObject([{ code: 'rename-blocked', message: expect.stringContaining('its encoding') }]);
  });

  it('keeps its encoding and line ends', async () => {
    const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
    const latin = (text) => Buffer.from(`<meta charset="iso-8859-1">ä\r\n<p data-i18n="${text}">`, 'latin1');
    const project = await renamed({ 'src/a.js': utf16("// ä\r\nt('a')\r\n"), 'src/a.html': latin('a') }, 'a', 'ő');
    expect([project.bytes('src/a.js'), project.bytes('src/a.html')]).toEqual([
      utf16("// ä\r\nt('ő')\r\n"),
      latin('&#337;'),
    ]);
  });

  it('may take its keys from the catalog', async () => {
    const source = "import en from '../locales/en/translation.json'; export const f = (key: keyof typeof en) => t(key)";
    const project = await renamed({ 'src/a.ts': source, [EN]: { a: 'A' } }, 'a', 'b');
    expect([project.said, project.json(EN)]).toEqual([[], { b: 'A' }]);
  });

  it('of a lexer that tells its spellings is rewritten', async () => {
    const extract = (source) => [
      { key: source.slice(1), spellings: [{ of: 'key', text: source.slice(1), offset: 1 }] },
    ];
    const project = await renamed({ 'src/a.own': '@a' }, 'a', 'b', { lexers: { own: [{ extract }] } });
    expect(project.text('src/a.own')).toBe('@b');
  });
});

describe('a rename is refused', () => {
  const constant = { 'src/keys.ts': "export const KEY = 'a';", 'src/a.ts': "import { KEY } from './keys'; t(KEY)" };

  it.each([
    [
      'a pattern',
      { 'src/a.ts': "t('s.a');\nt(`s.${x}`)", [EN]: { s: { a: 'A' } } },
      'rename-blocked src/a.ts:2',
      's.a',
      's.b',
    ],
    [
      'a value of a type',
      { 'src/a.ts': "enum S { A = 'a' }\nexport const f = (s: S) => t(`s.${s}`)" },
      'rename-blocked src/a.ts:2',
      's.a',
      's.b',
    ],
    [
      'the name of a property',
      { 'src/a.ts': "Object.keys({ a: 1 }).map((k) => t(k)); t('a')" },
      'rename-blocked src/a.ts:1',
    ],
    [
      'a constant that is stored',
      { ...constant, 'src/b.ts': "import { KEY } from './keys';\nlocalStorage.getItem(KEY)" },
      'rename-blocked src/b.ts:2',
    ],
    [
      'a constant that is compared',
      { 'src/a.ts': "const KEY = 'a'; t(KEY);\nif (x === KEY) go()" },
      'rename-blocked src/a.ts:2',
    ],
    [
      'a constant that a template shows',
      { 'src/a.vue': '<script setup>const k = \'a\'</script>\n<template><p :id="k">{{ $t(k) }}</p></template>' },
      'rename-blocked src/a.vue:2',
    ],
    ['a constant of two keys', { 'src/a.ts': "const KEY = 'a';\nt(KEY); t(`x.${KEY}`)" }, 'rename-blocked src/a.ts:2'],
    [
      'a prop that is more than a key',
      {
        'src/f.tsx': 'export const Field = ({ name }) =>\n<input name={name} title={t(name)} />',
        'src/a.tsx': 'import { Field } from \'./f\'; <Field name="a" />',
      },
      'rename-blocked src/f.tsx:2',
    ],
    [
      'a prefix of other keys too',
      { 'src/a.ts': "const t = i18next.getFixedT(null, null, 'p');\nt('a');\nt('x')" },
      'rename-blocked src/a.ts:2',
      'p.a',
      'q.a',
    ],
    [
      'an object that is read whole',
      { 'src/a.ts': "t('s', { returnObjects: true }).a", [EN]: { s: { a: 'A' } } },
      'rename-blocked src/a.ts:1',
      's.a',
      's.b',
    ],
    [
      'one form of a plural',
      { 'src/a.ts': "t('a', { count })", [EN]: { a_one: '1', a_other: 'n' } },
      'rename-blocked src/a.ts:1',
      'a_one',
      'b',
    ],
    [
      'a fallback that one locale needs',
      { 'src/a.ts': "t('shop:a')", [SHOP]: { a: 'A' }, 'locales/de/common.json': { a: 'B' } },
      'rename-blocked src/a.ts:1',
      'shop:a',
      'shop:b',
      { fallbackNS: 'common' },
    ],
    [
      'a $t() that is a pattern',
      { 'src/a.ts': "t('s.a'); t('x')", [EN]: { x: '$t(s.{{k}})', s: { a: 'A' } } },
      `rename-blocked ${EN}:2`,
      's.a',
      's.b',
    ],
    [
      'a lexer that tells no spellings',
      { 'src/a.own': 'a' },
      'rename-blocked src/a.own:1',
      'a',
      'b',
      { lexers: { own: [{ extract: (key) => [{ key }] }] } },
    ],
    [
      'a catalog that is imported',
      { 'src/a.ts': "t('shop:a');\nimport s from '../locales/en/shop.json'", [SHOP]: { a: 'A' } },
      'rename-blocked src/a.ts:2',
      'shop:',
      'store:',
    ],
    [
      'the default namespace of the config',
      { 'src/a.ts': "t('a')", [EN]: { a: 'A' } },
      'rename-blocked undefined:undefined',
      'translation:',
      'common:',
    ],
    [
      'an entry that is only mentioned',
      { 'src/a.ts': "t('x');\nsend('a')", [EN]: { a: 'A' } },
      'rename-mentioned src/a.ts:2',
    ],
    [
      'an entry that only keepRemoved keeps',
      { 'src/a.ts': "t('x')", [EN]: { a: 'A' } },
      `rename-mentioned ${EN}:2`,
      'a',
      'b',
      { keepRemoved: [/a$/] },
    ],
    [
      'a name that only one locale has',
      { 'src/a.ts': "t('a')", [EN]: { a: 'A' }, [DE]: { b_one: 'B' } },
      `rename-taken ${DE}:2`,
    ],
    [
      'a string that may reach t',
      { 'src/a.ts': "t('s.a'); t(any);\nsend('s.a')", [EN]: { s: { a: 'A' } } },
      'rename-mentioned src/a.ts:2',
      's.a',
      's.b',
    ],
    [
      'a value that a text takes for a key',
      { 'src/a.ts': "t('a');\nt('r', { what: 'a' })", [EN]: { a: 'A', r: '$t({{what}})' } },
      'rename-blocked src/a.ts:2',
    ],
    [
      'such a value with options after it',
      { 'src/a.ts': `t('a');\nt('r', { what: 'a, {"n": 1}' })`, [EN]: { a: 'A', r: '$t({{what}})' } },
      'rename-blocked src/a.ts:2',
    ],
    [
      'a constant under another name',
      {
        ...constant,
        'src/all.ts': "export { KEY as Q } from './keys'",
        'src/b.ts': "import { Q } from './all';\nsave(Q)",
      },
      'rename-blocked src/b.ts:2',
    ],
    [
      'a list that is searched',
      { 'src/a.ts': "const ALL = ['a']; ALL.map((key) => t(key));\nALL.includes(x)" },
      'rename-blocked src/a.ts:2',
    ],
    [
      'a namespace in resources',
      { 'src/a.ts': "t('shop:a');\ni18next.init({ resources: { en: { shop } } })", [SHOP]: { a: 'A' } },
      'rename-blocked src/a.ts:2',
      'shop:',
      'store:',
    ],
    ['a name that only the code has', { 'src/a.ts': "t('a');\nt('b')", [EN]: { a: 'A' } }, 'rename-taken src/a.ts:2'],
    [
      'a name below a text',
      { 'src/a.ts': "t('a')", [EN]: { a: 'A', b: 'B' } },
      `rename-no-room ${EN}:3`,
      'a',
      'b.c',
      { force: true },
    ],
    [
      'a namespace that is no file name',
      { 'src/a.ts': "t('shop:a')" },
      'usage undefined:undefined',
      'shop:a',
      '../x:a',
    ],
    ["a source that doesn't parse", { 'src/a.ts': "t('a')", 'src/b.ts': "t('a'); (" }, 'syntax src/b.ts:1'],
  ])('for %s', async (_, files, said, from = 'a', to = 'b', config = {}) => {
    const project = await renamed(files, from, to, config);
    expect(project.said).toEqual([said]);
    expect(project.snapshot()).toEqual(project.before);
  });

  it.each([
    ['titel', '"title"'],
    ['ok', '"shop:ok"'],
    ['shpo:', '"shop:"'],
  ])('for %s, with the nearest name', async (from, meant) => {
    const files = { 'src/a.ts': "t('title')", [SHOP]: { ok: 'OK' } };
    const { diagnostics } = await renamed(files, from, from.endsWith(':') ? 'x:' : 'x');
    expect(diagnostics).toMatchObject([
      { code: 'rename-unknown', message: expect.stringContaining(`nearest is ${meant}`) },
    ]);
  });

  it('unless force does what can be done', async () => {
    const files = {
      'src/a.ts': "t('a');\nconst K = 'a'; t(K);\nsave(K)",
      [EN]: { a: 'A' },
      [DE]: { a: 'Alt', b: 'Neu' },
    };
    const project = await renamed(files, 'a', 'b', { force: true });
    expect(project.text('src/a.ts')).toBe("t('b');\nconst K = 'a'; t(K);\nsave(K)");
    expect([project.json(EN), project.json(DE)]).toEqual([{ b: 'A' }, { a: 'Alt', b: 'Neu' }]);
    expect(project.said).toEqual([`rename-taken ${DE}:3`, 'rename-blocked src/a.ts:3', 'rename-blocked src/a.ts:2']);
  });
});

describe('the catalogs', () => {
  it('move the forms of a key, and no key that only starts like it', async () => {
    const forms = (key) =>
      Object.fromEntries(['', '_one', '_ordinal_two', '_m', '_f_other'].map((end) => [key + end, `x${end}`]));
    const source = "t('user', { count, context }); t('user_name'); t('user_list', { count })";
    const others = { user_name: 'N', user_list_one: 'L', users: 'U' };
    const files = {
      'src/a.ts': source,
      [EN]: { ...forms('user'), ...others },
      [DE]: {},
      [DE_OLD]: { user_few: 'Alt' },
    };
    const project = await renamed(files, 'user', 'person');
    expect(Object.entries(project.json(EN))).toEqual(Object.entries({ ...forms('person'), ...others }));
    expect(project.json(DE_OLD)).toEqual({ person_few: 'Alt' });
  });

  it.each([
    ['json', '{\r\n\t"x": 1,\r\n\t// A\r\n\t"«cart|basket»" : {"a":"\\u00e4"}, // B\r\n\t"y": "\\u00e4"\r\n}'],
    ['json', '{ "«cart|basket».a": "A", "x": "$t(«cart|basket».a, {\\"n\\": 1})", "«cart|basket».b": ["B"] }'],
    ['yml', '\'«cart|basket»\': # A\n  a: &it  "A"\nx: "$t(«cart|basket».a)"  # B\n'],
    ['ts', "export default {\n  /** A */\n  «cart|basket»: { a: `A` },\n  'x-y': 'X',\n} as const;\n"],
  ])('change only names in %s', async (extension, content) => {
    const file = `locales/en.${extension}`;
    const [before, after] = ['$1', '$2'].map((side) => content.replace(/«(.*?)\|(.*?)»/g, side));
    const project = await renamed({ 'src/a.ts': "t('cart.a')", [file]: before }, 'cart', 'basket', {
      output: `locales/$LOCALE.${extension}`,
    });
    expect(project.text(file)).toBe(after);
  });

  it.each([
    ['yml', 'x: X\n# Above\na: A # behind\ny: Y\n', 'x: X\np:\n  # Above\n  a: A # behind\ny: Y\n'],
    [
      'json',
      '{\n  // Above\n  "a": "A", // behind\n  "y": "Y"\n}\n',
      '{\n  "p": {\n    // Above\n    "a": "A" // behind\n  },\n  "y": "Y"\n}\n',
    ],
  ])('take comments to another parent in %s', async (extension, before, after) => {
    const file = `locales/en.${extension}`;
    const project = await renamed({ 'src/a.ts': "t('a')", [file]: before }, 'a', 'p.a', {
      output: `locales/$LOCALE.${extension}`,
    });
    expect(project.text(file)).toBe(after);
    await project.back();
    expect(project.text(file)).toBe(before);
  });

  it('turn a text into a parent, and back', async () => {
    const project = await renamed({ 'src/a.ts': "t('a')", [EN]: { a: 'A', z: 'Z' } }, 'a', 'a.title');
    expect(flatten(project.json(EN))).toEqual([
      ['a.title', 'A'],
      ['z', 'Z'],
    ]);
    await project.back();
    expect(project.snapshot()).toEqual(project.before);
  });

  it('say where the keys are that a moved text names, and the reverse', async () => {
    const files = { 'src/a.ts': "t('shop:a'); t('shop:x')", [SHOP]: { a: 'See $t(b)', b: 'B', x: '$t(a)' } };
    const project = await renamed(files, 'shop:a', 'common:a');
    expect([project.json(COMMON), project.json(SHOP)]).toEqual([
      { a: 'See $t(shop:b)' },
      { b: 'B', x: '$t(common:a)' },
    ]);
  });

  it('move with their namespace, byte for byte', async () => {
    const files = {
      'src/a.ts': "t('shop:a')",
      [SHOP]: '// Shop\n{"a":"$t(b)", "b":"B"}',
      'locales/en/shop_old.json': '{"c":"C"}',
      [EN]: '{"x":"$t(shop:b)"}',
      'locales/de/shop.json': '{ }',
    };
    const project = await renamed(files, 'shop:', 'store:');
    expect(project.snapshot()).toEqual({
      'src/a.ts': "t('store:a')",
      'locales/en/store.json': files[SHOP],
      'locales/en/store_old.json': '{"c":"C"}',
      'locales/de/store.json': '{ }',
      [EN]: '{"x":"$t(store:b)"}',
    });
  });

  it('keep the place of a namespace in a merged file', async () => {
    const files = { 'src/a.ts': "t('shop:a')", 'en.json': '{ "shop": {"a":"A"}, "z": {"b":"B"} }' };
    const project = await renamed(files, 'shop:', 'store:', {
      output: '$LOCALE.json',
      locales: ['en'],
      mergeNamespaces: true,
    });
    expect(project.text('en.json')).toBe('{ "store": {"a":"A"}, "z": {"b":"B"} }');
  });

  it('stay sorted, and keep the type declaration current', async () => {
    const config = { sort: true, types: { file: 'types.d.ts' } };
    const project = new MemoryProject({ 'src/a.ts': "t('a', 'A'); t('m', 'M')" });
    await project.sync(config);
    await project.rename(config, 'a', 'z');
    expect(Object.keys(project.json(EN))).toEqual(['m', 'z']);
    expect(project.text('types.d.ts')).toContain('z: "A"');
    expect((await project.run(config)).plan.catalogs).toEqual([]);
  });

  it.each([
    ['OK', 'Fine', "t('OK')", 'Fine'],
    ['OK', 'dialog_ok', "t('OK')", 'OK'],
    ['OK', 'Fine', "t('OK', 'OK')", 'OK'],
  ])('let the English text %s follow its key to %s in %s, or not', async (from, to, source, text) => {
    const project = await renamed({ 'src/a.ts': source, [EN]: { OK: 'OK' }, [DE]: { OK: 'OK' } }, from, to);
    expect([project.json(EN), project.json(DE)]).toEqual([{ [to]: text }, { [to]: 'OK' }]);
  });

  it('move in a locale that the config leaves out, with contexts that no call names', async () => {
    const files = { 'src/a.ts': "t('a', { context: 'm' })", [EN]: { a_m: 'He' }, [DE]: { a_m: 'Er', a_f: 'Sie' } };
    const project = await renamed(files, 'a', 'b', { locales: ['en'] });
    expect(project.json(DE)).toEqual({ b_m: 'Er', b_f: 'Sie' });
  });

  it('get the sentence that was its own text, when it becomes a name', async () => {
    const project = await renamed({ 'src/a.ts': "t('Save all')", [EN]: {} }, 'Save all', 'save');
    expect(project.json(EN)).toEqual({ save: 'Save all' });
  });

  it('keep the text of a word that becomes a name', async () => {
    const project = await renamed({ 'src/a.ts': "t('Save')", [EN]: { Save: 'Save changes' } }, 'Save', 'save_all');
    expect(project.json(EN)).toEqual({ save_all: 'Save changes' });
  });

  it("follow a key in a call's own syntax for nesting", async () => {
    const files = { 'src/a.ts': "t('a', { interpolation: { nestingPrefix: '@(' } })", [EN]: { a: 'See @(b)', b: 'B' } };
    expect((await renamed(files, 'b', 'c')).json(EN)).toEqual({ a: 'See @(c)', c: 'B' });
  });

  it('have a placeholder replaced after the fact, and get no key that the code has dropped', async () => {
    const files = {
      'src/a.ts': "t('b.x')",
      [EN]: { b: { x: 'TODO' } },
      [DE]: { b: { x: 'TODO' } },
      [DE_OLD]: { a: { x: 'Ix', gone: 'Weg' } },
    };
    const project = await renamed(files, 'a', 'b', { defaultValue: 'TODO' });
    expect([project.json(DE), project.json(DE_OLD)]).toEqual([{ b: { x: 'Ix' } }, { a: { gone: 'Weg' } }]);
  });

  it('get their texts after the fact, where they have none', async () => {
    const files = {
      'src/a.ts': "t('b', { count })",
      [EN]: { b_one: 'New', b_other: '', a_one: 'One', a_other: 'Many' },
      [DE]: { b_one: '' },
      [DE_OLD]: { a_one: 'Eins', a_other: 'Viele', x: 'X' },
    };
    const project = await renamed(files, 'a', 'b');
    expect([EN, DE, DE_OLD].map((file) => project.json(file))).toEqual([
      { b_one: 'New', b_other: 'Many', a_one: 'One' },
      { b_one: 'Eins', b_other: 'Viele' },
      { x: 'X' },
    ]);
  });
});

describe('a text that is its key', () => {
  const app = "i18next.init({ fallbackLng: 'en' });";
  const german = { 'Sign in': 'Anmelden', 'Sign out': 'Abmelden' };
  const noEnglish = { locales: ['de'] };

  it.each([
    ['a.js', "t('Sign in')", "t('auth.signIn', 'Sign in')"],
    ['a.js', 't("Sign in", { name })', 't("auth.signIn", "Sign in", { name })'],
    ['a.js', "t('Sign in', 'Log in')", "t('auth.signIn', 'Log in')"],
    ['a.jsx', '<Trans i18nKey="Sign in" />', '<Trans i18nKey="auth.signIn" defaults="Sign in" />'],
    ['a.jsx', '<Trans>Sign in</Trans>', '<Trans i18nKey="auth.signIn">Sign in</Trans>'],
    [
      'a.vue',
      `<template><p :a="$t('Sign in')" /></template>`,
      `<template><p :a="$t('auth.signIn', 'Sign in')" /></template>`,
    ],
  ])('stays as a default where the source language has no catalog: %s %s', async (name, before, after) => {
    const files = { [`src/${name}`]: before, 'src/i18n.js': `${app} t('Sign out')`, [DE]: german };
    const project = await renamed(files, 'Sign in', 'auth.signIn', noEnglish);
    expect([project.said, project.text(`src/${name}`), project.has(EN)]).toEqual([[], after, false]);
    expect(project.json(DE).auth).toEqual({ signIn: 'Anmelden' });
  });

  it('stays as a default, before a new namespace', async () => {
    const files = { 'src/a.js': "t('Sign in')", 'src/i18n.js': `${app} t('Sign out')`, [DE]: german };
    const project = await renamed(files, 'translation:Sign in', 'auth:signIn', { ...noEnglish, ...FLAT });
    expect(project.text('src/a.js')).toBe("t('signIn', 'Sign in', { ns: 'auth' })");
  });

  it.each([
    ['a.hbs', "{{t 'Sign in'}}"],
    ['a.js', "t(on ? 'Sign in' : 'Sign out')"],
  ])('refuses the rename where it has no place: %s %s', async (name, source) => {
    const files = { [`src/${name}`]: source, 'src/i18n.js': `${app} t('Sign out')`, [DE]: german };
    const project = await renamed(files, 'Sign in', 'auth.signIn', noEnglish);
    expect([project.said, project.snapshot()]).toEqual([[`rename-blocked src/${name}:1`], project.before]);
  });

  it('stays for the readers of an app that falls back to no language', async () => {
    const files = { 'src/a.js': "t('Sign in')", [EN]: { 'Sign in': 'Sign in' }, [DE]: {} };
    const project = await renamed(files, 'Sign in', 'signIn', { fallbackLng: false, useKeysAsDefaultValue: true });
    expect([project.text('src/a.js'), project.json(EN)]).toEqual(["t('signIn', 'Sign in')", { signIn: 'Sign in' }]);
  });

  it.each([
    ['min', 'minutes', 'min'],
    ['OK', 'Fine', 'OK'],
    ['cart_title', 'basket_title', 'basket_title'],
  ])('among names, %s to %s, is %s', async (from, to, text) => {
    const files = {
      'src/a.js': `t('${from}'); t('heading')`,
      [EN]: { [from]: from, heading: 'H' },
      [DE]: { [from]: 'D' },
    };
    expect((await renamed(files, from, to)).json(EN)[to]).toBe(text);
  });
});

it('a rename is refused where the new name would put another text in front of a reader', async () => {
  const files = { 'src/a.js': "t('shop:a', 'A')", [SHOP]: { a: 'A' }, 'locales/de/common.json': { b: 'Anders' } };
  const project = await renamed(files, 'shop:a', 'shop:b', { fallbackNS: 'common', fallbackLng: false });
  expect(project.diagnostics).toMatchObject([{ message: 'In "de" this use would no longer show "A".' }]);
  expect(project.snapshot()).toEqual(project.before);
});

describe('the command', () => {
  const FILES = {
    'i18next.config.json': { input: 'src' },
    'src/a.js': "t('a'); t('x')\n",
    'src/b.js': "t('a')\n",
    [EN]: { a: 'A', x: 'X' },
    [DE]: { a: 'Ä', x: 'Ix' },
  };

  it('shows a diff, and reports as JSON', () => {
    const project = new Project(FILES);
    const before = project.snapshot();
    expect(project.cli('rename', 'a', 'b', '--dry-run').stdout).toContain(
      "+++ src/b.js\n@@ -1,1 +1,1 @@\n-t('a')\n+t('b')\n",
    );
    expect(project.snapshot()).toEqual(before);
    const report = JSON.parse(project.cli('rename', 'a', '404', '--reporter', 'json').stdout);
    expect(report).toMatchObject({ exitCode: 0, uses: 2, entries: 2, written: true, files: { length: 4 } });
    expect(project.json(DE)).toEqual({ 404: 'Ä', x: 'Ix' });
  });

  it('is rename-key for i18next-cli, with its config and its exit code', () => {
    const project = new Project({
      ...FILES,
      'i18next.config.json': {
        locales: ['en', 'de'],
        extract: { input: 'src/*.js', output: 'locales/{{language}}/{{namespace}}.json' },
      },
    });
    const run = (...args) => project.node([path.join(ROOT, 'bin/i18next-cli.js'), ...args]).status;
    expect([run('rename-key', 'a', 'x'), run('rename-key', 'a', 'z'), run('extract', '--ci')]).toEqual([1, 0, 0]);
    expect([project.text('src/b.js'), project.json(DE)]).toEqual(["t('z')\n", { x: 'Ix', z: 'Ä' }]);
  });

  it("takes plurals along under i18next-parser's config", () => {
    const project = new Project({
      'i18next-parser.config.js': "module.exports = { locales: ['en'], input: ['src/*.js'] }",
      'src/a.js': "t('a', { count }); t('a_name')",
      [EN]: { a_one: '1', a_other: 'n', a_name: 'N' },
    });
    expect([project.cli('rename', 'a', 'b').status, project.cli('--fail-on-update').status]).toEqual([0, 0]);
    expect(project.json(EN)).toEqual({ b_one: '1', b_other: 'n', a_name: 'N' });
  });

  it('goes by our own reading where the transform of i18next-scanner reads the disk', () => {
    const project = new Project({
      'i18next-scanner.config.js': `module.exports = { input: ['src/*.js'], options: { lngs: ['en'], func: { list: ['t'] } },
        transform(file, encoding, done) {
          this.parser.parseFuncFromString(require('fs').readFileSync(file.path, encoding), { list: ['t', 'own'] });
          done();
        } }`,
      'src/a.js': "t('a'); t('x');\nt('b'); own('b')",
    });
    expect(project.cli('rename', 'b', 'c').stderr).toMatch(/^src.a.js:2:\d+: error: .* doesn't tell where/);
    expect(project.cli('rename', 'a', 'long').status).toBe(0);
    expect(project.text('src/a.js')).toBe("t('long'); t('x');\nt('b'); own('b')");
  });

  it('runs that transform twice for each file, however far a constant leads', () => {
    const project = new Project({
      'i18next-scanner.config.js': `module.exports = { input: ['src/*.js'], options: { lngs: ['en'], func: { list: ['t'] } },
        transform(file, encoding, done) { console.log('saw', file.basename); done(); } }`,
      'src/a.js': "import { K } from './k'; t(K);",
      'src/k.js': "export const K = 'a';",
    });
    const { status, output } = project.cli('rename', 'a', 'b');
    expect([status, output.match(/saw a\.js/g).length]).toEqual([0, 2]);
  });

  it.each(['b', 'common:b'])(
    'loses nothing to a kill on the way to %s, and ends the job when run again',
    async (to) => {
      const expected = new Project(FILES);
      await expected.command('rename', 'a', to);
      let kills = 0;
      for (; ; kills += 1) {
        const project = new Project({
          ...FILES,
          'node_modules/kill.js': `const fs = require('fs'), real = fs.renameSync; let calls = 0;
        fs.renameSync = (...args) => (args[1].startsWith(process.cwd()) && !args[1].includes('node_modules') && calls++ === ${kills} && process.kill(process.pid, 'SIGKILL'), real(...args));`,
        });
        if (project.node(['-r', './node_modules/kill.js', BIN, 'rename', 'a', to]).signal !== 'SIGKILL') break;
        for (const file of ['src/a.js', 'src/b.js']) {
          const [, namespace = 'translation', key] = /'(?:(\w+):)?(\w+)'/.exec(project.text(file));
          expect(project.json(`locales/de/${namespace}.json`)[key]).toBe('Ä');
        }
        expect((await project.command('rename', 'a', to)).status).toBe(0);
        expect(project.snapshot()).toEqual(expected.snapshot());
      }
      expect(kills).toBe(6);
    },
  );
});

describe('extraction', () => {
  const notesIn = ({ stdout }) =>
    JSON.parse(stdout).diagnostics.flatMap(({ code, message }) => (code === 'blank-entries' ? [] : message));

  it('prints a command that a shell runs as it is', () => {
    const [old, now] = ["-It's $HOME `x`\n!", "-It's $HOME, `x`\n!"];
    const project = new Project({
      'my config.json': FLAT,
      'src/a.js': `t(${JSON.stringify(now)})`,
      [EN]: { [old]: old },
      [DE]: { [old]: 'Daheim' },
    });
    const [note] = notesIn(project.cli('src/*.js', '-c', 'my config.json', '--reporter', 'json'));
    expect(project.json(DE)[now]).toBeFalsy();
    const script = `i18next() { "${process.execPath}" "${BIN}" "$@"; }; ${note.split('run: ')[1]}`;
    project.node(['-e', `child_process.execFileSync('bash', ['-c', ${JSON.stringify(script)}])`]);
    expect(project.json(DE)).toEqual({ [now]: 'Daheim' });
  });

  it('prints the flags that say how the code is read', async () => {
    const project = new MemoryProject({ 'src/a.js': "say('b', 'The text')", [SHOP]: { a: 'The text' } });
    const [note] = notesIn(await project.command('extract', 'src', '-n', 'shop', '-f', 'say', '--reporter', 'json'));
    expect((await project.command(...note.split('run: i18next ')[1].split(' '))).status).toBe(0);
    expect(project.json(SHOP)).toEqual({ b: 'The text' });
  });

  it('offers no key that was there before', async () => {
    const project = new MemoryProject({
      'src/a.js': "t('zoomButtons', 'Zoom')",
      [EN]: { zoomButtons: '', zoomButtonsAlt: '' },
    });
    expect(notesIn(await project.command('extract', 'src', '--reporter', 'json'))).toEqual([]);
  });

  it('pairs keys by their default, and leaves alone what only looks alike', async () => {
    const project = new MemoryProject({
      'src/a.js': "t('shop:pay', 'Go to the till'); t('step2', 'Step 2 of the tour'); t('other', 'Something else')",
      [EN]: { checkout: 'Go to the till', step1: 'Step 1 of the tour', gone: 'Gone' },
      'src/b.js': "t('stays')",
    });
    expect(notesIn(await project.command('extract', 'src', '--reporter', 'json'))).toEqual([
      expect.stringMatching(/i18next rename translation:checkout shop:pay --input src$/),
    ]);
  });
});
