import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { BUILTIN_LEXERS, DEFAULT_LEXERS } from '../../lexers/builtin';
import { loneContext } from '../../lexers/contract';
import { extracted, itFinds } from '../support/memory';
import { EN, Project, ROOT } from '../support/project';

const SAMPLES = ['page.ejs', 'page.pug', 'page.njk', 'page.mdx'];
const pathOf = (name) => path.join(ROOT, '__fixtures__/views', name);

function lex(file, source) {
  const [name] = DEFAULT_LEXERS[path.extname(file).slice(1)];
  return new (BUILTIN_LEXERS[name]())().extract(source, file, loneContext());
}

function lookups(usages) {
  const describe = ({ key, namespace = 'translation', count, context }) =>
    `${namespace}:${key}${count ? ' count' : ''}${context ? ` ${context}` : ''}`;
  return [...new Set(usages.map(describe))].sort();
}

describe.each(SAMPLES)('%s', (name) => {
  const source = fs.readFileSync(pathOf(name), 'utf8');
  const added = (text) => lex(name, text).filter(({ key, keepOnly }) => !keepOnly && typeof key === 'string');

  it('gives the keys that the engine asks for, and no others', () => {
    const { stdout, stderr } = new Project().node([path.join(__dirname, 'view-oracle.mjs'), pathOf(name)]);
    expect(stderr).toBe('');
    expect(lookups(added(source))).toEqual(lookups(JSON.parse(stdout)));
  });

  it('reads the same with Windows line ends', () => {
    expect(lookups(added(source.replaceAll('\n', '\r\n')))).toEqual(lookups(added(source)));
  });

  it('has one usage at the start of each plain call and attribute', () => {
    const usages = lex(name, source);
    const plain = [...source.matchAll(/(?<![.\w])(?:t\(|data-i18n=)['"](?!decoy)([\w.]+)['"](?! [+~i|])/g)];
    expect(plain.length).toBeGreaterThan(4);
    for (const { index, 1: key } of plain)
      expect(usages.filter((usage) => usage.key === key).map(({ offset }) => [key, offset])).toEqual([[key, index]]);
  });

  it('never fails, wherever the text is cut', () => {
    const place = fc.nat(source.length);
    const property = fc.property(place, place, (from, to) => {
      const text = source.slice(0, from) + source.slice(to);
      for (const { offset } of lex(name, text)) expect(text[offset]).toBeDefined();
    });
    fc.assert(property, { seed: 12, numRuns: Number(process.env.RUNS ?? 150) });
  });
});

describe('what the engine does not run, or we cannot parse', () => {
  const ejs = { file: 'src/a.ejs' };
  const pug = { file: 'src/a.pug' };
  const njk = { file: 'src/a.njk' };
  const mdx = { file: 'src/a.mdx' };
  itFinds([
    ['EJS: a script', `<script>const n = <%= n %>; i18next.t(n ? 'a' : 'b')</script>`, 'a b', ejs],
    ['EJS: a script that is broken', `<script>i18next.t('a') (;</script><%= t(x ? 'b' : 'c') %>`, 'a b c', ejs],
    ['EJS: handlers and other engines', `<b onclick="t('a')">{{ t('b') }} <%%= t('c') %></b>`, 'a b c', ejs],
    ['EJS: other delimiters', `<p><?= t('a') ?> [%= t('b') %]</p>`, 'a b', ejs],
    ['EJS: code in a string', "<%- include('x', { body: `<script>t('a')</script>` }) %>", 'a', ejs],
    ['EJS: the old include', `<% include parts/head %><%= t(x ? 'a' : 'b') %>`, 'a b', ejs],
    ['EJS: a block that is not closed', `<% if (x) { %><%= t('a') %><i data-i18n="b"></i>`, 'a b', ejs],
    ['EJS: a broken expression', `<%=: t('a') | upcase %><%= t(x ? 'b' : 'c') %>`, 'a b c', ejs],
    ['EJS: a bound t', `<% const t = i18n.getFixedT(null, 'n') %><%= t('a') %><%= get().t('n:b') %>`, 'n:a n:b', ejs],
    ['Pug: scripts and filters', `script.\n  t(x ? 'a' : 'b', #{o})\n:coffee\n  t 'c'`, 'a b c', pug],
    ['Pug: Vue in it', `b(:title="t('a')" @click='t("b")') {{ t('c') }}`, 'a b c', pug],
    ['Pug: a bracket that is not closed', `p= t('a')\nb(title=t('b')`, 'a b', pug],
    ['Jade: CoffeeScript', `p= t 'a'\np= t(x ? 'b' : 'c')`, 'a b c', { file: 'src/a.jade' }],
    ['Nunjucks: a broken tag', `{{ t('a')[1:] }}{% for x y %}{{ t('b' if x else 'c') }}{% endfor %}`, 'a b c', njk],
    ['Nunjucks: a tag of an extension', `{% card 'a' | t, title=t('b' if x else 'c') %}`, 'a b c', njk],
    ['Nunjucks: a script in raw', `{% raw %}<script>t('a')</script>{% endraw %}`, 'a', njk],
    ['MDX: a broken expression', `{t('a') oops}\n\n# Title {#id}\n\n{t(x ? 'b' : 'c')}`, 'a b c', mdx],
    ['MDX: tags that do not match', `<div><br>{t('a')}</p>\n<!-- {t('no')} -->\n<Trans i18nKey="b" />`, 'a b', mdx],
    [
      'MDX: a broken export',
      `export const a = t('a') oops\n\nThey\nimport {t('c')}, it says.\n\n<i18n.Trans i18nKey="b" />`,
      'a b c',
      mdx,
    ],
    ['MDX: a comment that names a key', `{/* t('a') */}`, 'a', mdx],
    ['MDX: Markdown in <Trans>', `<Trans i18nKey="a">So **bold**</Trans>`, { a: '' }, mdx],
    ['MDX: a fence whose lines end in CR', '```js\rt("no")\r```\r\r{t("a")}\r', 'a', mdx],
    ['MDX: a binary file', `\0\0{t('a')}`, '', mdx],
  ]);

  it.each([
    ['a.ejs', `<%# t('a', { count }) %><%# t('gone') %>`],
    ['a.pug', `//- t('a', { count })`],
    ['a.njk', `{# t('a', count=n) #}`],
  ])('%s: a call in a comment keeps its key, and adds none', async (name, source) => {
    const files = { [EN]: { a_one: 'A', a_other: 'As', unused: 'U' }, 'src/b.js': `t('b')` };
    expect((await extracted(source, { file: `src/${name}`, files })).keys()).toEqual(['a_one', 'a_other', 'b']);
  });
});

it.each([
  ['a.ejs', `<%= t(x) %><%# t('a') %>\n<%# i18next-ignore %>\n<%= t(y) %>\n<p><%= t(z) %>`, [4, 8]],
  ['a.pug', `//- i18next-ignore\n= t(y)\nmixin m(key)\n  = t(key)`, [4, 5]],
  ['a.njk', `{{ t(x) }}{# t('a') #}\n{{ z | t }}`, [2, 4]],
  ['a.mdx', `{t(x) /* i18next-ignore */}\n\n# {t(z)}`, [3, 4]],
])('%s: a key of run time draws a warning, unless a comment says not to', async (name, source, place) => {
  const { diagnostics } = await extracted(source, { file: `src/${name}` });
  expect(diagnostics.map(({ code, line, column }) => [code, line, column])).toEqual([['dynamic-key', ...place]]);
});

describe('holes', () => {
  it.each([
    ['a.ejs', `<i data-i18n="s.<%= a > b ? x : y %>"></i>`],
    ['a.ejs', `<i data-i18n="s.<% if (x) { %>on<% } else { %>off<% } %>"></i>`],
    ['a.ejs', `<script>t('s.<%= x %>')</script>`],
    ['a.ejs', `<i onclick="t('s.<%= x %>')"></i>`],
    ['a.pug', `i(data-i18n='s.' + x)`],
    ['a.pug', 'i(data-i18n=`s.${x}`)'],
    ['a.pug', `mixin m(x)\n  = t('s.' + x)\n+m('on')`],
    ['a.pug', `mixin m(x)\n  - const key = 's.' + x\n  each k in [key]\n    = t(k)\n+m('on')`],
    ['a.jade', `i(data-i18n="s.#{x}")`],
    ['a.jade', `i(title=t("s.#{x}"))`],
    ['a.njk', `<i data-i18n="s.{{ x | f({ a: 1 }) }}"></i>`],
    ['a.njk', `{% if not x %}{% set x = 'on' %}{% endif %}{{ t('s.' ~ x) }}`],
    ['a.njk', `{{ t('s.' ~ x) }}{% set x = 'on' %}`],
    ['a.njk', `{% macro m(x='on') %}{{ t('s.' ~ x) }}{% endmacro %}{{ m('on') }}`],
  ])('%s: %s keeps what it may name', async (name, source) => {
    const files = { [EN]: { s: { on: 'On', off: 'Off' }, unused: 'U' } };
    const project = await extracted(source, { file: `src/${name}`, files });
    expect([project.keys(), project.codes]).toEqual([['s.off', 's.on'], []]);
  });

  itFinds([
    [
      'a text with a hole is no default',
      `<b data-i18n="a">Hi <%= name %></b><b data-i18n="b">Bye</b>`,
      { a: '', b: 'Bye' },
      { file: 'src/a.ejs' },
    ],
    [
      'options with a hole',
      `<b data-i18n="a" data-i18n-options='{"count": {{ n }}}'></b>`,
      'a_one a_other',
      { file: 'src/a.njk' },
    ],
    [
      "Pug's texts and objects",
      `b(data-i18n='a') Hi\nb(data-i18n='b' data-i18n-options={ count: n })\nimg(data-i18n='[alt]c' alt='It\\'s')`,
      { a: 'Hi', b_one: '', b_other: '', c: "It's" },
      { file: 'src/a.pug' },
    ],
  ]);
});

describe('configuration', () => {
  const views = {
    'src/a.ejs': `<%= __(x ? 'a' : 'b') %>`,
    'src/a.pug': `p= __('c')`,
    'src/a.njk': `{{ 'd' | __ }}`,
    'src/a.mdx': `{__('e')} {t('no')}`,
    'src/a.js': "export default { template: `{{ __('f') }}` }",
  };

  it('takes --functions', () => {
    const project = new Project(views);
    expect(project.cli('src', '-f', '__').status).toBe(0);
    expect(project.keys()).toEqual(['a', 'b', 'c', 'd', 'e', 'f']);
  });

  it("leaves views to the user's own default lexer", async () => {
    const project = new Project(views);
    await project.sync({ lexers: { default: [{ lexer: 'TextLexer', functions: ['__'] }] } });
    expect(project.keys()).toEqual(['c', 'e']);
  });

  itFinds([
    [
      'Nunjucks in .html, with options',
      `<b t="a">{{ 'b' | tr }}</b>`,
      'a b',
      { file: 'src/a.html', lexers: { html: [{ lexer: 'NunjucksLexer', functions: ['tr'], attr: 't' }] } },
    ],
  ]);

  it('init takes views that ask for keys, and no documents that show examples', () => {
    const project = new Project({
      'package.json': { dependencies: { i18next: '^23.0.0' } },
      [EN]: { a: 'A', b: 'B' },
      'src/app.js': `i18next.t('a')`,
      'views/home.ejs': `<i data-i18n="b"></i>`,
      'guide/intro.mdx': "Call `t('x')`:\n\n```js\nt('y')\n```\n",
      'src/readme.mdx': "```js\nt('z')\n```\n",
    });
    expect(project.cli('init').status).toBe(0);
    const [config] = Object.entries(project.snapshot()).filter(([file]) => file.includes('.config.'));
    expect(config[1]).toMatch(/views/);
    expect(config[1]).not.toMatch(/mdx|guide/);
  });
});
