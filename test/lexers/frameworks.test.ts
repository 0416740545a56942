import fs from 'node:fs';
import path from 'node:path';
import { BUILTIN_LEXERS } from '../../lexers/builtin';
import { extracted, itFinds, MemoryProject } from '../support/memory';
import { Project, ROOT } from '../support/project';

it.each([
  ['Page.vue', 'VueLexer'],
  ['Page.svelte', 'SvelteLexer'],
  ['Page.astro', 'AstroLexer'],
  ['page.html', 'AngularLexer'],
])("%s: keys are found where the framework's parser sees code, and nowhere else", (name, lexer) => {
  const file = path.join(ROOT, '__fixtures__/frameworks', name);
  const source = fs.readFileSync(file, 'utf8');
  const ranges = JSON.parse(new Project().node([path.join(__dirname, 'framework-oracle.mjs'), file]).stdout);
  const candidates = [...source.matchAll(/\$?\bt\('([\w.]+)'\)|'([\w.]+)' \| i18next/g)];
  const expected = candidates.filter(({ index }) => ranges.some(([start, end]) => start <= index && index < end));
  expect(expected.length).toBe(candidates.filter(([text]) => !text.includes('decoy')).length);
  const usages = new (BUILTIN_LEXERS[lexer]())().extract(source, file, {
    warn() {},
    read() {},
    share() {},
    sharedNames: new Set(),
  });
  expect(usages.map(({ key, offset }) => [key, offset])).toEqual(
    expected.map((match) => [match[1] ?? match[2], match.index]),
  );
});

describe('Vue', () => {
  itFinds(
    [
      [
        'loops and constants',
        `<script setup>const TABS = { a: 'x', b: 'y' }; const { t } = useTranslation('n')</script><template><i v-for="tab of TABS">{{ t(\`tab.\${tab}\`) }}</i></template>`,
        'n:tab.x n:tab.y',
      ],
      [
        'v-t and <i18next>',
        `<template><p v-t="'a'" /><p v-t="{ path: 'b', args: { count } }" /><i18next path="c" :options="{ context: 'm' }" /><i18next :translation="$t('d')" /></template>`,
        'a b_one b_other c_m d',
      ],
      [
        'i18nOptions',
        `<template>{{ $t('a') }}</template><script>export default { i18nOptions: { namespaces: 'n', keyPrefix: 'p' }, m() { this.$t('b') } }</script>`,
        'n:p.a n:p.b',
      ],
      ['entities', `<template><p :a="x &amp;&amp; $t(&quot;a&quot;)" /></template>`, 'a'],
      ['Pug', `<template lang="pug">p {{ $t('a') }}</template>`, 'a'],
    ],
    { file: 'src/A.vue' },
  );

  it('points at a broken script or expression', async () => {
    const { diagnostics } = await new MemoryProject({
      'src/A.vue': "<template>\n{{ t('a' }}</template>",
      'src/B.vue': "<script>\n\nt('a') (;</script>",
    }).run();
    expect(diagnostics.map(({ code, line }) => [code, line])).toEqual([
      ['syntax', 2],
      ['syntax', 3],
    ]);
  });
});

describe('other frameworks', () => {
  itFinds([
    [
      'Svelte: loops and stores',
      "<script>const LEVELS = ['a', 'b']</script>{#each LEVELS as level}{$t(`l.${level}`)}{/each}",
      'l.a l.b',
      { file: 'src/A.svelte' },
    ],
    [
      'Astro: scopes, <Trans> and scripts',
      "---\nconst t = i18next.getFixedT(lang, 'n');\n---\n{['a'].map((k) => <b>{t(k)}</b>)}<Trans i18nKey=\"b\" set:x={1}>x</Trans><script>i18next.t('c')</script>",
      'n:a b c',
      { file: 'src/A.astro' },
    ],
    [
      'Angular: inline templates',
      "@Component({ template: `<b *ngFor=\"let k of ['a', 'b']\">{{ k | i18next }}</b>` }) class A {}\n@Component({ template: '{{ \\'c\\' | i18nextCap }}' }) class B {}",
      'a b c',
      { file: 'src/a.ts' },
    ],
    [
      'Ember: template tags',
      "const s = '<template>'; const B = <template>{{t \"a\"}}</template>;\nexport default class A { m() { return this.i18n.t('b' as string) }\n<template><B @x={{t \"c\"}} /> it's</template> }",
      'a b c',
      { file: 'src/a.gts' },
    ],
  ]);
});

describe('Aurelia', () => {
  const defaults = { file: 'src/a.html', lexers: { html: [{ lexer: 'AureliaLexer', attr: ['t', 'tr'] }] } };
  itFinds(
    [
      [
        'aliases and targets',
        '<p tr="[prepend]a;[text]b;[some-value]c" some-value="C">B</p>',
        { a: '', b: 'B', c: 'C' },
      ],
      ['t.bind', `<p t.bind="on ? 'a' : 'b'" t-params.bind="{ context: 'm' }"></p>`, 'a_m b_m'],
      [
        'converters',
        `<p title.bind="'a' | t: { count } | upper" alt="\${'b' & t & signal: 'x'}" repeat.for="k of ['c']">\${k | t} \${x || 'no' | other}</p>`,
        'a_one a_other b c',
      ],
      ['resource files', '', { 'menu.r.a.b': 'B' }, { files: { 'src/menu.r.json': { a: { b: 'B' } } } }],
    ],
    defaults,
  );

  it('takes ${…} in a key for a pattern', async () => {
    const files = { 'locales/en/translation.json': { status: { on: 'On' }, gone: 'G' } };
    expect((await extracted('<p t="status.${item.status}">Some</p>', { ...defaults, files })).entries()).toEqual({
      'status.on': 'On',
    });
  });
});
