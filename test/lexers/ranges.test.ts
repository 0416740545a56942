import { respell } from '../../src/features/rename/code/respell';
import { MemoryProject } from '../support/memory';

const HOOK = "import { Trans, useTranslation } from 'react-i18next'; const { t } = useTranslation();\n";

/** The usages of a source, and its diagnostics. */
async function scanned(file, source, options = {}, { speller } = {}) {
  const project = new MemoryProject({ [file]: source });
  const snapshot = await project.open(options, { sources: () => ({ files: [project.path(file)] }) }).snapshot();
  return (speller ? await snapshot.with([], { spelt: { speller, files: new Set(snapshot.scan.files) } }) : snapshot)
    .scan;
}

const FORMS = {
  LF: (text) => text,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  BOM: (text) => `\uFEFF${text}`,
};

/** Rows of a name, a file, a source in which «» mark each usage and ‹› its key, and optionally a config. */
function itMarks(rows) {
  it.each(rows.map(([name, file, marked, options]) => ({ name, file, marked, options })))(
    '$name',
    async ({ file, marked, options }) => {
      for (const [form, write] of Object.entries(FORMS)) {
        const source = write(`\n${marked}\n`.replace(/[«»‹›]/g, ''));
        const { usages, diagnostics } = await scanned(file, source, options);
        const marks = usages.flatMap(({ range, keyRange }) => [
          ...(keyRange ? [`${keyRange.start} 2‹`, `${keyRange.end} 3›`] : []),
          ...[`${range.start} 1«`, `${range.end} 4»`],
        ]);
        const text = [...new Set(marks)]
          .sort((a, b) => parseInt(b) - parseInt(a) || b.localeCompare(a))
          .reduce(
            (all, mark) => all.slice(0, parseInt(mark)) + mark.at(-1) + all.slice(parseInt(mark)),
            source.replace('\uFEFF', ''),
          );
        expect([form, text, diagnostics]).toEqual([form, write(`\n${marked}\n`).replace('\uFEFF', ''), []]);
      }
      const source = FORMS.CRLF(marked.replace(/[«»‹›]/g, ''));
      const { usages } = await scanned(file, source, options, { speller: { examines: () => false } });
      for (const spelling of usages.flatMap(({ spellings = [] }) => spellings).filter(({ around }) => !around)) {
        const { start, end } = respell(source, spelling, '') ?? {};
        expect([spelling.text, start >= spelling.offset && end <= spelling.end]).toEqual([spelling.text, true]);
      }
    },
  );
}

describe('the range of a usage and of its key', () => {
  itMarks([
    ['calls that are read alike', 'a.ts', `${HOOK}«t('‹a›')»;\n«t("‹longer›")»; '😀'; «t('‹it\\'s›')»`],
    ['options on other lines', 'a.js', "«i18next.t(\n  `‹a›`,\n  { count, x: «t('‹b›')» },\n)»"],
    ['expressions', 'a.ts', "const K = 'k'; «t(‹K› as never)»; «t(‹on ? 'a' : 'b'›)»; «t(‹`a.${x}`›)»; «t`‹c›`»"],
    ['a selector', 'a.ts', '«t(‹$ => $.a.b›, { ns: "n" })»'],
    ['a list that is mapped', 'a.ts', `${HOOK}«‹['a', 'b']›.map(t)»`],
    [
      'wrappers',
      'a.tsx',
      `const say = (n, title, { body }) => [t(title), t(body)];\n«say(1, '‹a›', { x: 'b', body: '‹b›' })»;
       const Label = ({ name }) => <b>{«t(‹name›)»}</b>;\n«<Label id="c" name="‹c›" />»`,
    ],
    [
      'Trans',
      'a.tsx',
      `${HOOK}[«<Trans i18nKey="‹a›">\n  A\n</Trans>», «<Trans i18nKey={'‹b›'} />», «<Trans>\n  No key\n</Trans>»,
       «createElement(Trans, { i18nKey: '‹c›' })»]`,
    ],
    ['comments', 'a.js', "// «t('‹a›')»\n/*\n * «t('‹b›', {\n *   count: 1 })»\n */\n// «t('‹c›'», ...)"],
    ['reads of the store', 'a.js', "import i18next from 'i18next';\n«i18next.getResource('en', 'n', '‹a›')»"],
    [
      'HTML',
      'a.html',
      `<p «data-i18n="[title]‹a&amp;b›;\n ‹c›"»>C</p>\n<p «data-i18n=‹d›»></p><p «data-i18n»>E</p>
       <script>\n«t('‹f›')»</script><script type="text/template">\n<i «data-i18n='‹g›'»></i></script>`,
    ],
    ['semantic HTML', 'a.html', '«<p>\nOne</p>»\n<img «alt="Two"»>', { lexers: { html: ['SemanticHTMLLexer'] } }],
    ['text', 'a.php', "<?= «$i18n->t('‹a›', [\n'count' => f(1)])» . «t(‹'b.' . $x›)» ?>"],
    ['text with no brackets', 'a.coffee', "x = «t '‹a›', count: 1» if y\nf(«t '‹b›'»)"],
    ['a resource file', 'a.r.json', '{\n  "a": { "‹b›": «"B"» },\n  "c": [«"C"»]\n}'],
  ]);

  const AURELIA = { lexers: { html: ['AureliaLexer'] } };
  itMarks([
    [
      'Vue',
      'a.vue',
      `<template>\n<p :title="a &amp;&amp; «$t('‹a&amp;b›')»" @click="«$t(&quot;‹c›&quot;)»">{{ 1 &lt; 2 &&\n «$t('‹d›')» }}</p>
       <i18next «path="‹e&amp;f›"» />\n<i18next :options="{ n }" :path="«'‹g›'»" /></template>
       <script>\nexport default { f() { return this.«$t('‹h›')» } }</script>`,
    ],
    ['Pug in Vue', 'a.vue', `<template lang="pug">\np(:title="«$t('‹a›')»") {{ «$t('‹b›')» }}\n</template>`],
    [
      'a string of Vue',
      'a.js',
      `Vue.component('a', {\n template: '<p class=\\'x\\' :title="«$t(\\'‹a›\\')»">\\n' +\n '{{ «$t("‹b›")» }}</p>' });`,
    ],
    [
      'Svelte',
      'a.svelte',
      `<script>\n«t('‹a›')»</script>\n<p title={«$i18n.t('‹b›')»}>\n{#if «t('‹c›')»}{«t('‹d›', {\n n })»}{/if}</p>`,
    ],
    [
      'Astro',
      'a.astro',
      `---\n«t('‹a›')»\n---\n<p title={«t('‹b›')»}>\n{all.map(() => <b>{«t('‹c›')»}</b>)}</p>\n«<Trans i18nKey="‹d›" />»`,
    ],
    [
      'Angular',
      'a.html',
      `<p [title]="a &amp;&amp; («'‹a›' | i18next»)">\n{{ «'‹b›' | i18next: {\n count: 1 }» | uppercase }}</p>\n@if («'‹c›' | i18nextEager») {}`,
    ],
    ['a string of Angular', 'a.ts', "@Component({ template: `\n<p>\\`${x}\n{{ «'‹a›' | i18next» }}</p>` }) class A {}"],
    [
      'Aurelia',
      'a.html',
      `<p «t="[title]‹a&amp;b›;\n‹c›"»></p>\n<p «t="‹d›"» t-params.bind="{ n }"></p><p «t="‹e.\${x}›"»></p>
       <p t.bind="«'‹f›'»">\${«'‹g›' | t»} \${«'‹h›' & t: { n }»}</p>`,
      AURELIA,
    ],
    [
      'Handlebars',
      'a.hbs',
      `«{{t "‹a›"\n count=1}}»\n<A @b={{f «(t '‹b›')»}} as |c|>\n«{{#t "‹c›"}}\nC{{/t}}»</A>«{{t ‹(concat "d." x)›}}»`,
    ],
    ['Glimmer', 'a.gts', `«t('‹a›')»;\n<template>\n<p title=«{{t "‹b›"}}»></p></template>;\n«t('‹c›')»`],
    [
      'EJS',
      'a.ejs',
      `<%= «t('‹a›', {\n n })» %>\n<p «data-i18n="‹b›"»><%# «t('‹c›')» %></p><p «data-i18n="‹d.<%= x %>›"»></p>\n<script>«t('‹e›')»</script>`,
    ],
    [
      'Pug',
      'a.pug',
      `p(title=«t('‹a›')»,\n  «data-i18n="‹b›"»)= «t('‹c›')»\n  | #{«t('‹d›')»}\n- «t('‹e›')»\nscript.\n  x;\n  «t('‹f›')»`,
    ],
    ['values that Pug computes', 'a.pug', `p(«data-i18n=‹'[title]' + 'a.b'›» data-i18n-options={ ns: 'shop' })`],
    [
      'Nunjucks',
      'a.njk',
      `{{ «t('‹a›',\n count=1)» | upper }}\n{% set x = «t("‹b›", { n: n })» %}{{ «'‹c›' | t» }} {{ «'‹d›' | t(count=1)» }}{{ «t(‹'e.' ~ x›)» }}`,
    ],
    [
      'MDX',
      'a.mdx',
      `export const a = «t('‹a›')»\n\n# {«t('‹b›')»}\n\n«<Trans i18nKey="‹c›">\n  C\n</Trans>»\n\n«<Trans>No key</Trans>»`,
    ],
  ]);

  it("is empty where a user's lexer gives no end", async () => {
    const lexer = { extract: () => [{ key: 'a', offset: 2 }, { key: 'b' }] };
    const { usages } = await scanned('a.ini', 'x a', { lexers: { ini: [lexer] } });
    expect(usages.map(({ range, keyRange }) => [range, keyRange])).toEqual([
      [{ start: 2, end: 2 }, undefined],
      [{ start: 0, end: 0 }, undefined],
    ]);
  });
});

describe('the range of a diagnostic', () => {
  it.each([
    ['a usage', 'a.js', 'x;\r\n«t(key)»', 'dynamic-key'],
    ['a warning', 'a.html', '\r\n<p data-i18n="a" «data-i18n-options="?"»>', 'unreadable-options'],
    ['a warning in a script', 'a.html', '<script>\r\n<Trans>A {«f()»}</Trans></script>', 'trans-child'],
    ['an error', 'a.r.json', '{\r\n"a": «nope» }', 'syntax'],
  ])('is that of %s, and is not reported', async (_, file, marked, code) => {
    const project = new MemoryProject({ [`src/${file}`]: marked.replace(/[«»]/g, '') });
    const { diagnostics } = await project.run();
    const range = { start: marked.indexOf('«'), end: marked.indexOf('»') - 1 };
    expect(diagnostics).toContainEqual(expect.objectContaining({ code, line: 2, range }));
    const reported = JSON.parse((await project.command('extract', 'src', '--reporter', 'json')).stdout).diagnostics;
    expect(reported.find((item) => item.code === code)).not.toHaveProperty('range');
  });
});
