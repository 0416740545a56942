import fc from 'fast-check';
import type { Finding } from '../../src/features/lint/finding';
import type { UserConfig } from '../../src/model/user-config';
import { MemoryProject } from '../support/memory';
import { EN } from '../support/project';

type Files = Record<string, string>;

const MARKS: Record<Finding['code'], string> = { 'hardcoded-text': '«»', 'split-sentence': '⟦⟧' };

function withMarks(source: string, findings: Finding[]): string {
  const marks = findings.flatMap(({ code, start, end }): [number, string][] => [
    [start, MARKS[code].charAt(0)],
    [end, MARKS[code].charAt(1)],
  ]);
  return marks
    .sort(([a], [b]) => b - a)
    .reduce((text, [at, mark]) => text.slice(0, at) + mark + text.slice(at), source);
}

/** The sources as lint sees them: each «text» and each ⟦split sentence⟧ that it reports is marked. */
async function linted(marked: Files, config: UserConfig = {}, others: Record<string, object> = {}): Promise<Files> {
  const sources = Object.entries(marked).map(([name, text]): [string, string] => [name, text.replace(/[«»⟦⟧]/g, '')]);
  const project = new MemoryProject({
    ...Object.fromEntries(sources.map(([name, text]) => [`src/${name}`, text])),
    'i18next-scanner.config.json': { input: 'src', ...config },
    ...others,
  });
  const { findings, diagnostics } = JSON.parse((await project.command('lint', '--reporter', 'json')).stdout);
  expect(diagnostics).toEqual([]);
  const own = (name: string): Finding[] => findings.filter(({ file }: Finding) => file === `src/${name}`);
  return Object.fromEntries(sources.map(([name, text]) => [name, withMarks(text, own(name))]));
}

async function expectMarks(marked: Files, config?: UserConfig, others?: Record<string, object>): Promise<void> {
  expect(await linted(marked, config, others)).toEqual(marked);
}

describe('in scripts', () => {
  it('reports what people read', async () => {
    await expectMarks({
      'jsx.tsx': `export const A = ({ busy, name, n }) => (
        <Panel title="«Account»" emptyMessage={'«Nothing here»'} variant="Wide Panel" data-tooltip="«Open»">
          «Hello» {name}«, welcome back»
          <img alt="«logo»" src="/a b.png" role="Some Role" />
          <input type="submit" value="«Send»" /><input type="text" value="Send" />
          {busy ? '«Saving…»' : name || '«nobody»'} {n > 1 && \`\${n} «items»\`.trim()}
          <option value="tcp">TCP</option><option value="s">«seconds»</option>
        </Panel>
      );`,
      'calls.ts': `toast.success('«Saved»'); sendAlerts('OFF'); window.confirm('«Delete ' + name + '?»'); setErrorMessage('«Required»');
        node.textContent = '«Done»'; node.setAttribute('title', '«Close»'); node.setAttribute('id', 'Close');
        React.createElement('p', { title: '«Tip»' }, '«Go»'); anything('«This is a whole sentence.»', 'Two Words');`,
      'data.ts': `export const statusLabels = { on: '«Running»', [OFF]: '«Stopped»' };
        export const rows = [{ name: '«Size»', value: size }, { name: 'Home', path: '/' }];
        export const options = [{ value: 'ReadOnly', label: 'ReadOnly' }, { value: 'ro', label: '«ReadOnly»' }];
        export function getTitle(a) { return a ? '«Edit»' : '«Create»'; }
        export function B({ placeholder = '«Search»' }) {}`,
    });
  });

  it('follows a variable to where it is used', async () => {
    await expectMarks({
      'a.tsx': `const state = up ? '«Running»' : '«Stopped»', kind = 'Running';
        const WORDS = { a: '«Yes»' };
        function origin() { return '«Plugin»'; }
        const MARKER = 'Upgrade has been started', failure = 'It did not work at all';
        console.error(failure);
        export const A = () => <p id={kind} hidden={log.includes(MARKER)}>{state}{WORDS[x]}{origin()}</p>;`,
    });
  });

  it('knows text in any script', async () => {
    const texts = ['保存', '否', 'сохранить', 'حفظ', 'שמור', 'บันทึก', '저장', 'सहेजें', 'Αποθήκευση', 'Đã lưu thay đổi'];
    await expectMarks({
      'a.ts': texts.map((text) => `f('«${text}»'); if (a === '${text}') console.log('${text}');`).join('\n'),
    });
  });

  it('leaves alone what is for the machine or for developers', async () => {
    await expectMarks({
      'a.tsx': `'use client';
        import x from 'Some Odd Module Name';
        type Kind = 'Not a text at all'; enum E { A = 'Not a text at all' }
        class Odd extends Error { message = 'Not a text at all'; }
        A.displayName = 'My fine component';
        switch (a) { case 'Not a text at all': throw new Odd('Not a text at all'); }
        this.logger.warn({ message: 'Not a text at all' }); reject('Not a text at all');
        a['Not a text at all'] = b.startsWith('Not a text at all') || ['Not a text at all'].includes(c);
        css\`content: \${'Not a text at all'}\`;
        f({ label: 'settings.title', title: 'https://a.example/Some', text: 'YYYY-MM-DD HH:mm', hint: '1px solid #fff' });
        f('SELECT name FROM users WHERE id = 1', { headers: { message: 'Not a text' } }, { text: 'flex items-center gap-2' });
        f({ analyticsName: 'Open the page', i: 'дин' }, { i18nKey: 'a', label: 'Its default' }, { labelKey: 'a', label: 'Its default' });
        t('Some key here', 'Its default', { defaultValue: 'Its default' }); title = t('a') || 'Its default';
        const B = () => <p className={a ? 'Big Box' : 'Small Box'} sx={{ content: 'Some Thing' }}>
          <pre>run <b>this now</b></pre><Icon>home</Icon><i className="material-icons">home</i>
          <div translate="no"><b title="Acme">Acme Cloud</b></div> 42 % · {n} GB &nbsp; x
          <Trans defaults="Read this" components={{ b: <b>bold</b> }}>Read <a title="«Terms»">this</a></Trans>
        </p>;`,
      'languages.ts': `export default [{ label: 'English' }, { label: 'Deutsch' }, { label: '简体中文' }, { label: '«Other»' }];`,
      ...Object.fromEntries(
        ['a.test.tsx', 'a.stories.tsx', '__mocks__/a.tsx', 'e2e/a.tsx'].map((name) => [name, '<p>Some text</p>']),
      ),
      'i18n/locales/zh-tw.js': `export default { save: '儲存' };`,
      'i18n/index.js': `init({ resources: { en: { shop: { title: 'Cart' } }, ja: { shop: { title: 'カート' } } } });`,
      'actions.ts': `createAction('[Task] Move it up');`,
      'SpeedTest.tsx': 'Sentry.withProfiler(() => <p>«Some text»</p>)',
    });
  });

  it('learns which props and functions take text', async () => {
    const asking = `<Card blurb="«Hello»" />; say('«Hello»', 'Hello'); f({ motto: '«Hello»' }); <li key="Hello" />;`;
    await expectMarks({ 'a.tsx': asking.replace(/[«»]/g, '') });
    await expectMarks({
      'a.tsx': asking,
      'b.tsx': `<Card blurb={t('a')} />; say(t('a')); g({ motto: t('a') }); <a key={t('a')} />;`,
    });
  });

  it('takes no single word for text where a name mostly holds code', async () => {
    await expectMarks({
      'a.ts': `f({ value: t('a'), a }, { value: 'on' }, { value: 'off' }, { value: 'Always' }, { value: '«Not now»' });`,
    });
  });

  it('leaves alone the strings that reach t', async () => {
    await expectMarks(
      {
        'tabs.ts': `export const TABS = [{ title: 'Open tickets', hint: '«Not yet closed»' }];`,
        'use.tsx': `import { TABS } from './tabs'; TABS.map((tab) => t(tab.title)); const A = () => <b>«Open tickets»</b>;`,
        'wrapper.ts': `import i18next from 'i18next'; export const tell = (key) => alert(i18next.t(key));`,
        'caller.ts': `import { tell } from './wrapper'; tell('It has been saved.');`,
        'comment.ts': `// t('Named above')\nexport const a = { label: 'Named above' }, b = { label: 'shop:Your cart' };`,
        'routes.ts': `register({ caption: 'In the catalog' }, { caption: '«Not in the catalog»' });`,
        'menu.ts': `store.routes.forEach((route) => t(route.caption));`,
        'button.tsx': `export const Say = ({ tooltip }) => <b>{t(tooltip)}</b>;`,
        'page.tsx': `import { Say } from './button'; <Say tooltip="A key" title="«No key»" />;`,
        'plain.tsx': `t('Name'); f({ label: '«Name»' });`,
      },
      { keySeparator: false },
      { [EN]: { 'In the catalog': 'In the catalog' } },
    );
  });

  it('tells proper names from words, where the catalog is large enough to know words', async () => {
    const files = {
      'a.tsx': `f({ label: 'Zig' }, { label: 'Kotlin' }, { label: 'Haskell' }, { label: 'Elixir' }, { label: '«Any other»' });
        f({ title: '«Delete»' }, { title: '«Draft»' }, { title: '«Company»' }, { title: '«Quarantine»' });
        <a href="https://www.zulip.com">Zulip</a>; <a href="https://company.com">«Company»</a>;`,
    };
    const filler = fc.sample(fc.stringMatching(/^[a-z]{8}$/), { seed: 1, numRuns: 400 }).join(' ');
    await expectMarks(files, {}, { [EN]: { a: 'Delete the draft of this company in Zulip', filler } });
    expect((await linted(files))['a.tsx']).toMatch(/«Zig»[^]*«Zulip»/);
  });

  it('reports a sentence that is glued together', async () => {
    await expectMarks({
      'a.tsx': `a = ⟦t('a') + ' ' + name⟧; b = \`\${⟦count} \${t('items')⟧}\`;
        c = <p>⟦{t('a')} <b>{name}</b> {t('b')}⟧</p>;
        d = \`\${t('size')}: \${size}\` + t('One.') + ' ' + t('Two.'); key = t('a') + ' ' + id;
        e = <p>{icon} {t('a')} <Spinner /> {t('b')} <a>{t('c')}</a></p>;
        f = <p>
          {t('a')}
          {rest}
        </p>;`,
    });
  });

  it('knows a translation by its usage, whatever it is called', async () => {
    await expectMarks({
      'renamed.tsx': `import { Trans as Rich, useTranslation } from 'react-i18next';
        export function A({ n }) {
          const { t: say } = useTranslation();
          return <p title={say('Some key here', 'Its default')}>⟦{n} {say('items')}⟧<Rich>Read this</Rich><Card blurb={say('a')} /></p>;
        }`,
      'taught.tsx': '<Card blurb="«Hello»" />',
      'named.ts': `tShirt('«Pick your size.»'); shirt('«Pick your size.»');`,
      'wrapper.ts': `import i18next from 'i18next'; export const tell = (key, more) => show(i18next.t(key), more);
        export const ask = (more, key) => show(i18next.t(key), more);`,
      'caller.ts': `import { ask, tell } from './wrapper'; tell('It is saved.', { title: '«Done»' });
        ask({ title: '«Sure»' },\n\n\n\n\n'It will be gone.');`,
      'near.ts': `t('Some name');\nf({ reason: '«Some name»' });`,
      'a.vue': `<script setup>const { t: say } = useTranslation();</script><template><p>⟦{{ n }} {{ say('items') }}⟧</p></template>`,
      'a.pug': `- const say = i18next.getFixedT(null, 'n')\np ⟦#{n} #{say('Some key')}⟧`,
    });
  });

  it('takes two whole sentences for no split one', async () => {
    const source = `<p>{t('page.first')} {t('page.part')}</p>; <p>⟦{t('page.part')} {t('page.first')}⟧</p>`;
    const page = { first: '你好。', part: 'Read the' };
    await expectMarks({ 'a.tsx': source }, {}, { [EN]: { page } });
    await expectMarks({ 'a.tsx': source }, { mergeNamespaces: true }, { 'locales/en.json': { translation: { page } } });
  });

  it('obeys comments', async () => {
    await expectMarks({
      'a.tsx': `alert('Same line'); // i18next-ignore
        alert('«Next line»');
        // i18next-ignore: sample data
        const rows = [
          { label: 'Whole statement' },
        ];
        <p>
          {/* i18next-ignore */}
          <b>
            Whole element
          </b>
          {/* i18next-instrument-ignore-next-line */}
          <b title="One line">
            «Second line»
          </b>
          <input
            // i18next-ignore
            title="One attribute"
            placeholder="«Another»"
          />
        </p>;`,
      'a.html': '<!-- i18next-ignore -->\r\n<p>\r\n  Ignored\r\n</p>\r\n<p>«Reported»</p>',
      'a.hbs': '{{!-- i18next-ignore --}}\n<p>\n  Ignored\n</p>\n<p>«Reported»</p>',
    });
  });
});

describe('in templates', () => {
  it.each(
    Object.entries({
      'a.html': `<!doctype html><title>«Home»</title><meta name="description" content="«Our shop»"><meta name="robots" content="Index">
        <style>p { content: 'Some text here' }</style><!-- Some text -->
        <p data-i18n="a">Done <b title="«Tip»">already</b></p><a data-i18n="[title]a" title="Done">«Tom &amp; Jerry»</a>
        {% if a %}«Yes»{% else %}«No»{% endif %} <code>npm test</code> <?php echo 'a > b'; ?>
        <script>alert('«Welcome»')</script><script type="text/template"><b>«Inner»</b></script>`,
      'angular.html': `<p [title]="a ? '«Open»' : ('shut' | i18next)" [class.on]="'Some Class'" (click)="alert('«Gone»')" *ngIf="a < b">
        {{ 'Some key' | i18next: { a } }}</p>
        @if (a > 1) { «Many» } @else { <b>«Hello {{ name | uppercase }}!»</b> }
        <b>{n, plural, =1 {«One item»} other {«Several items»}}</b>
        <p i18n i18n-title title="Marked">Marked</p><p translate>Marked</p><mat-icon>home</mat-icon><b>⟦{{ n }} {{ 'items' | i18next }}⟧</b>`,
      'component.ts': `@Component({ selector: 'a-b', template: \`<p title="«Tip»">\${x} «It\\'s here»</p>\` }) class A {}`,
      'a.vue': `<i18n>{ "en": { "a": "Some text" } }</i18n>
        <template><p v-if="a === 'Some Kind'" :title="a < b ? '«Less»' : $t('a')" @click="alert('«Gone»')">{{ a < b ? '«Few»' : state }}</p>
        <el-input placeholder="«请输入»" type="Some Type" /><b v-t="'a'" text="base large">Done</b><i18next path="a">Done</i18next></template>
        <script setup lang="ts">const state = ref<string>('«Idle»');</script><style>a { b: c }</style>`,
      'pug.vue': `<template lang="pug">\np(title="«Tip»") «Hello»\n</template>`,
      'a.svelte': `<script>const label = '«Save»';</script>
        {#if a > 1}«Many»{:else}<b title={a ? '«On»' : $t('a')} on:click={() => a > 1} class="a {b}">«Hi {name}!»</b>{/if}
        {$i18n.t('Some key')} {@html '«Raw»'}`,
      'a.astro': `---\nconst title = '«Home»';\n---\n<Layout title="«Shop»">{items.map((a) => <li>«Item»</li>)}<p>«Welcome»</p>{t('a')}</Layout>`,
      'a.hbs': `{{! Some text }}<p title="«Tip»" class="{{if a 'Big Box'}}">{{t "Some key"}}</p>{{#t "a"}}Its default{{/t}}
        {{#if (eq a "Some kind of thing")}}«Hi {{name}}!»{{else}}{{if b "«Yes»" "«No»"}}{{/if}}
        <Input @placeholder="«Search»" />{{input type="Some Type" label="«Name»"}}<b>⟦{{t "a"}} {{name}}⟧</b>`,
      'a.gjs': `const label = '«Save»';\n<template><Card><:title as |a|>«Hello»</:title></Card>{{t "a"}}</template>`,
      'a.ejs': `<% if (a > 1) { %><p title="«Tip»">«Hi <%= name %>!»</p><% } %><b><%= a ? '«On»' : t('Some key') %></b><%# Some text %>`,
      'a.pug': `//- Some text\nif a\n  p.big(title="«Tip»") «Hi #{name}!»\n  b= a ? '«On»' : t('Some key')\np\n  | «Piped text»\ncode npm test`,
      'a.njk': `{# Some text #}{% if a == "Some kind of thing" %}<p>«Hi {{ name }}!»</p>{% endif %}<b>{{ "Some key" | t }}</b>`,
      'a.mdx': `---\ntitle: Front matter\n---\nimport A from './a';\n\n# «Title»\n\n«Some prose»\n\n\`\`\`sh\nrun this now\n\`\`\`\n\n<A label="«Tip»" />\n\n<Trans>Done</Trans>`,
      'raw.astro': `<pre is:raw>function f() {</pre><p title="{a}">«Shown»</p><b is:raw>«An open { brace»</b>`,
      'pre.vue': `<template><p v-pre :title="'Not bound'">{{ a ? 'Not run' : 'at all' }}<b>«Write {{ it }} so»</b></p><p>{{ !a ? '«Run»' : b }}</p></template>`,
      'pre.html': `<p ngNonBindable>{{ 'Not run' }}</p><p v-pre>{{ 'Not run' }}</p><p {% if a %}hidden{% endif %} translate="no">Acme</p>`,
      'literal.vue': '<template><p :title="`«Hello ${name}!»`" :alt="a &amp;&amp; \'«Less &lt; more»\'" /></template>',
      'values.pug': `p(title='«It\\'s here»' alt=a ? '«On»' : b)\nscript.\n  alert('«Hi #{name}!»')`,
      'blocks.hbs': `{{! a }}\r\n{{#each a as |b|}}«One»{{else if c}}«Two»{{else}}«Three»{{/each}}{{> card title="«Tip»"}}`,
      'mustache.hbs': `{{<layout}}<p>«Not for Handlebars»</p>{{/layout}}`,
      'a.php': '<p>Read as plain text</p>',
    }),
  )('%s', (name, source) => expectMarks({ [name]: source }));

  it("follows the config's lexers", async () => {
    await expectMarks(
      {
        'a.html': `<p t="a">Done</p><p title.bind="a ? 'On' : 'Off' | t" alt.bind="a ? '«On»' : b | upper">\${'Some key' | t} <b>«Left»</b></p>`,
        'a.htm': '<p>Translated by its hash</p>',
        'a.tsx': `<Say>Done</Say>; <b>{loc('Some key')}</b>;`,
      },
      {
        lexers: {
          html: ['AureliaLexer'],
          htm: ['SemanticHTMLLexer'],
          tsx: [{ lexer: 'JsxLexer', functions: ['loc'], componentFunctions: ['Say'] }],
        },
      },
    );
  });
});

it('takes its options', async () => {
  await expectMarks(
    {
      'a.tsx': `<Brand><b title="Acme">Some text</b></Brand>; <p>Acme Cloud</p>; <p>«Acme Cloud is here»</p>;
        <Chip label="Beta" />; <Tab label="«Beta»" />; audit.record({ message: 'Some text' }); <Card blurb="«Hello»" />;
        a = t('a') + ' ' + b;`,
      'a.vue': '<template><Brand>Some text</Brand><chip label="Beta" /><card blurb="«Hello»" /></template>',
      'admin/a.tsx': '<p>Some text</p>',
    },
    {
      lint: {
        ignoreFiles: 'src/admin',
        ignoreTexts: ['Acme Cloud'],
        ignoreTags: ['Brand'],
        ignoreNames: ['Chip.label', 'audit.*'],
        textNames: ['blurb'],
        splitSentences: 'off',
      },
    },
  );
});

it('finds a text in any nesting of markup, and none once it is translated', async () => {
  const text = fc.constantFrom('Save', 'Tom &amp; Jerry', 'Größe ändern', '删除', 'Удалить\r\n  файл', 'Hi 👋 there');
  const { tree } = fc.letrec<{ tree: string }>((tie) => ({
    tree: fc.oneof(
      { maxDepth: 4 },
      text.map((words) => `<p>\n  «${words}» </p>`),
      text.map((words) => `<img alt="«${words}»" class="Big Box" />`),
      fc.constantFrom('<code>Some code</code>', '<hr />', '<b translate="no">Acme</b>'),
      fc.array(tie('tree'), { minLength: 1, maxLength: 3 }).map((children) => `<div>${children.join('\n')}</div>`),
    ),
  }));
  const syntaxes: [extension: string, wrap: (markup: string) => string, call: string][] = [
    ['tsx', (markup) => `export default ${markup};`, '{t("a")}'],
    ['vue', (markup) => `<template>${markup}</template>`, '{{ $t("a") }}'],
    ['svelte', String, '{$t("a")}'],
    ['astro', (markup) => `---\nconst a = 1;\n---\n${markup}`, '{t("a")}'],
    ['hbs', String, '{{t "a"}}'],
    ['html', String, '{{ "a" | i18next }}'],
    ['ejs', String, '<%= t("a") %>'],
    ['njk', String, '{{ t("a") }}'],
  ];
  const files = fc.sample(tree, { seed: 19, numRuns: Number(process.env.RUNS ?? 40) }).flatMap((markup, index) =>
    syntaxes.flatMap(([extension, wrap, call]) => [
      [`${index}.${extension}`, wrap(markup)],
      [`${index}-done.${extension}`, wrap(markup.replace(/ alt="[^"]*"/g, '').replace(/«[^»]*»/g, () => call))],
    ]),
  );
  await expectMarks(Object.fromEntries(files));
});
