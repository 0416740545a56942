import { BUILTIN_LEXERS, type LexerName } from '../../lexers/builtin';
import { loneContext } from '../../lexers/contract';

/** Each usage is in ⟦these⟧, and its key in «these». */
const CASES: [lexer: LexerName, file: string, marked: string][] = [
  ['HandlebarsLexer', 'a.hbs', `{{! c }}\r\n⟦{{t "«a»" n=1}}⟧ {{b ⟦(t '«c»')⟧}} ⟦{{#t "«d»"}}\r\nD{{/t}}⟧`],
  ['HandlebarsLexer', 'a.hbs', `{{b list.0 ⟦(t «(concat "a." b)»)⟧}} ⟦{{t key="«c»"}}⟧`],
  ['GlimmerLexer', 'a.gjs', `const A = <template>⟦{{t "«a»"}}⟧</template>; ⟦t('«b»')⟧;`],
  ['AngularLexer', 'a.html', `{{ ⟦'«a»' | i18next⟧ | uppercase }} <b [c]="x ? (⟦'«b»' | i18next: { n }⟧ ) : y"></b>`],
  ['AngularLexer', 'a.html', `<b [c]="x &amp;&amp; (⟦'«a&amp;b»' | i18next⟧)" d="&lt; {{ ⟦«e» | i18next⟧ }}"></b>`],
  ['AngularLexer', 'a.ts', `@Component({ template: '{{ ⟦\\'«a»\\' | i18next⟧ }}' }) class A {}`],
  ['AureliaLexer', 'a.html', `<p ⟦t="[title]«a»"⟧ t-x="1">\${⟦'«b»' | t⟧}</p><p t.bind="⟦'«c»'⟧"></p>`],
  ['AureliaLexer', 'a.html', `<p t-params.bind="{ n }" ⟦t="«a&amp;b»"⟧></p>`],
  ['VueLexer', 'a.vue', `<template><p :a="x &amp;&amp; ⟦$t(&quot;«a»&quot;)⟧">{{ ⟦$t('«b»', { n })⟧ }}</p></template>`],
  ['VueLexer', 'a.vue', `<template><p v-t="⟦'«a»'⟧" /><i18next ⟦path="«b»"⟧ /></template>`],
  ['VueStringLexer', 'a.js', `export default { template: '<p>{{ ⟦$t(\\'«a.b»\\')⟧ }}</p>' }`],
  ['SvelteLexer', 'a.svelte', `<b title={⟦$t('«a»')⟧}>{#if ⟦$t(«b»)⟧}{/if}</b>`],
  ['AstroLexer', 'a.astro', `{⟦t('«a»')⟧} ⟦<Trans i18nKey="«b»">⟧B</Trans>`],
  ['EjsLexer', 'a.ejs', `<%= ⟦get().t('«a»')⟧ %><i ⟦data-i18n="«s.<%= x %>»"⟧></i>`],
  ['EjsLexer', 'a.ejs', `<%= ⟦get(${'argument, '.repeat(30)}).t('«a»')⟧ %>`],
  ['PugLexer', 'a.pug', `p(title=⟦t('«a»')⟧ ⟦data-i18n='«it\\'s»'⟧) #{⟦t('«b»')⟧}\ni(⟦data-i18n=«'s.' + x»⟧)`],
  ['NunjucksLexer', 'a.njk', `{{ ⟦'«a»' | t⟧ | upper }} {{ ⟦t("«it's \\"b\\"»", n=1 )⟧ }} {{ ⟦«c.new» | t(n=1)⟧ }}`],
  ['MdxLexer', 'a.mdx', `# {⟦t('«a»')⟧}\n\n⟦<Trans i18nKey="«b»">B</Trans>⟧ ⟦<Trans i18nKey="«c»" />⟧`],
];

it.each(CASES)('%s places the usages of %s: %s', (lexer, file, marked) => {
  const source = marked.replace(/[⟦⟧«»]/g, '');
  const usages = new (BUILTIN_LEXERS[lexer]())(undefined as never).extract(source, file, loneContext());
  const marksAt = (index: number): string =>
    [
      ...usages.map(({ keyRange }) => (keyRange?.end === index ? '»' : '')),
      ...usages.map(({ end }) => (end === index ? '⟧' : '')),
      ...usages.map(({ offset }) => (offset === index ? '⟦' : '')),
      ...usages.map(({ keyRange }) => (keyRange?.start === index ? '«' : '')),
    ].join('');
  expect([...source, ''].map((character, index) => marksAt(index) + character).join('')).toBe(marked);
});
