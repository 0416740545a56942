import fs from 'node:fs';
import path from 'node:path';
import { compile, instanceOf, resourcesOf } from '../runtime/oracle';
import { MemoryProject } from '../support/memory';
import { DE, EN, Project, ROOT } from '../support/project';

const REACT = { dependencies: { 'react-i18next': '^18.0.0' } };
const VUE = { dependencies: { 'i18next-vue': '^5.0.0' } };
const HOOK = "import { useTranslation } from 'react-i18next';\n";
const SENTENCES = { keySeparator: false, namespaceSeparator: false };
const A = 'src/a.tsx';

function projectOf(files, config = {}) {
  return new MemoryProject({
    'package.json': REACT,
    'i18next-scanner.config.json': { input: 'src', locales: ['en'], ...config },
    ...files,
  });
}

async function fix(project, ...args) {
  return JSON.parse((await project.command('lint', '--fix', '--reporter', 'json', ...args)).stdout);
}

/** The project after a fix that leaves nothing to report. */
async function fixed(files, config) {
  const project = projectOf(files, config);
  expect(await fix(project)).toMatchObject({ exitCode: 0, findings: [], diagnostics: [], written: true });
  return project;
}

/** Each source goes into a file of its own, and all are fixed in one run. */
function eachIn(rows, { files = {}, config = {}, extension = 'tsx' }, check) {
  const fileOf = (index) => `src/case${index}/a.${rows[index][3] ?? extension}`;
  let project, result;
  beforeAll(async () => {
    project = projectOf(
      { ...files, ...Object.fromEntries(rows.map(([, source], index) => [fileOf(index), source])) },
      config,
    );
    result = await fix(project);
  });
  it.each(rows.map(([name, source, expected], index) => ({ name, source, expected, file: fileOf(index) })))(
    '$name',
    (row) =>
      check({ ...row, after: project.text(row.file), left: result.findings.filter(({ file }) => file === row.file) }),
  );
}

const isFixedTo = ({ after, expected, left }) => {
  expect(left).toEqual([]);
  for (const part of [expected].flat()) expect(after).toContain(part);
};
const isLeft = ({ source, after, expected, left }) => {
  expect(after).toBe(source);
  expect(left.map(({ notFixed }) => notFixed)).toContainEqual(expect.stringContaining(expected));
};

describe('the t', () => {
  eachIn(
    [
      [
        'of a hook, by its own name',
        `${HOOK}export function A() { const { t: tr } = useTranslation(); return <p>Hello there</p>; }`,
        "{tr('Hello there')}",
      ],
      [
        'of a class',
        "export class A extends Component { render() { return <p title={this.props.t('x')}>Hello there</p>; } }",
        "{this.props.t('Hello there')}",
      ],
      ['of a parameter', "export const rows = (t: TFunction) => [{ label: 'Full name' }];", "label: t('Full name')"],
      [
        'of the instance, in a function',
        "import i18n from 'i18next';\nexport const save = () => toast('Profile saved');",
        "toast(i18n.t('Profile saved'))",
      ],
      [
        'of a hook, not of the instance, in a component',
        "import i18n from 'i18next';\nexport const A = () => <p>Hello there</p>;",
        ['useTranslation();', "{t('Hello there')}"],
      ],
      [
        'comes before an early return',
        "export function A({ a }) {\n  'use memo';\n  if (!a) return null;\n  return <p>Hello there</p>;\n}",
        "'use memo';\n  const { t } = useTranslation();\n  if",
      ],
      [
        'is shared with a callback',
        'export const A = memo(({ xs }) => xs.map((x) => <p>Hello there</p>));',
        'useTranslation();\n  return xs.map((x) => <p>{t(',
      ],
      [
        'is added to a hook of the project',
        "export function useSave() {\n  return () => toast('Profile saved');\n}",
        'useSave() {\n  const { t }',
      ],
      [
        'hides no other t, and is hidden by none',
        'export function A({ ts }) {\n  return ts.map((t) => <p id={t}>Hello there</p>);\n}',
        ['{ t: translate }', "<p id={t}>{translate('Hello there')}"],
      ],
      [
        'joins the list of a memo',
        "export function A({ a }) {\n  return useMemo(() => [{ a, label: 'Full name' }], [a]);\n}",
        '[a, t])',
      ],
      [
        'stays out of the list of an effect',
        "export function A() {\n  useEffect(() => toast('Profile saved'), []);\n  return <hr />;\n}",
        '), []);',
      ],
      [
        'is imported below a licence and a directive',
        "// Licence\n\n'use client'\n\n// About A\nexport const A = () => <p>Hello there</p>\n",
        "'use client'\n\nimport { useTranslation } from 'react-i18next'\n\n// About A",
      ],
      [
        'is imported in the style of the file',
        'import {\n  Trans,\n} from "react-i18next";\nimport b from "./b";\nexport const A = () => <p>Hello there</p>;',
        ['  Trans,\n  useTranslation,\n}', 't("Hello there")'],
      ],
      [
        'leaves the lines of a template as they are',
        'export const A = () => (\n  <p id={`a\nb`}>Hello there</p>\n);',
        'return (\n    <p id={`a\nb`}>',
      ],
    ],
    { config: SENTENCES, files: { 'src/other.ts': "t('A sentence'); t('And another');" } },
    isFixedTo,
  );

  it('gives its namespace and prefix to the entry', async () => {
    const project = await fixed({
      [A]: `${HOOK}export function A() { const { t } = useTranslation('shop', { keyPrefix: 'cart' }); return <p>Your cart</p>; }`,
    });
    expect(project.entries()).toEqual({ 'shop:cart.yourCart': 'Your cart' });
    expect(project.text(A)).toContain("t('yourCart', 'Your cart')");
  });

  it('is followed to the file that hands it over', async () => {
    const project = await fixed({
      [A]: "export const Row = ({ t }) => <p title={t('x')}>Your cart</p>;",
      'src/b.tsx': `${HOOK}import { Row } from './a';\nexport function B() { const { t } = useTranslation('shop'); return <Row t={t} />; }`,
    });
    expect(project.entries()).toEqual({ 'shop:yourCart': 'Your cart' });
  });

  it('comes from the hook of the nearest files, with a path that works from here', async () => {
    const user = (namespace) =>
      `import { useText } from '../i18n';\nexport function B() { const t = useText('${namespace}'); return t('x', 'X'); }`;
    const project = await fixed({
      'src/i18n.ts': `${HOOK}export const useText = (ns) => useTranslation(ns).t;`,
      'src/shop/b.tsx': user('shop'),
      'src/blog/b.tsx': user('blog'),
      'src/shop/deep/a.tsx': 'export function A() {\n  return <p>Your cart</p>;\n}\n',
    });
    expect(project.text('src/shop/deep/a.tsx')).toMatch(
      /^import { useText } from '..\/..\/i18n';[^]*const t = useText\('shop'\);/,
    );
    expect(project.entries()).toEqual({ 'shop:yourCart': 'Your cart' });
  });
});

describe('a sentence', () => {
  const component = (children) => `export const A = ({ a, b, user, count }) => <p>${children}</p>;`;
  eachIn(
    [
      [
        'takes its values',
        component('Hello {user.name}, and {b.name}!'),
        "t('Hello {{name}}, and {{name2}}!', { name: user.name, name2: b.name })",
      ],
      ['passes no value as an option', component('You have {count} new'), '{ countValue: count }'],
      [
        'of a template or a sum',
        "export const f = (t: TFunction, a) => toast('Saved as ' + a + ` in ${a.dir}`);",
        "t('Saved as {{a}} in {{dir}}', { a, dir: a.dir })",
      ],
      [
        'leaves an icon and its space outside',
        component('<SaveIcon /> Save changes'),
        "<SaveIcon /> {t('Save changes')}",
      ],
      [
        'ends at a block',
        component('First part<div>Second part</div>'),
        "{t('First part')}<div>{t('Second part')}</div>",
      ],
      [
        'holds its link, whose title is a text of its own',
        component('Read <a title="Our terms">this</a> first'),
        "<Trans t={t}>Read <a title={t('Our terms')}>this</a> first</Trans>",
      ],
      [
        'may have all its words in markup',
        component('<b>Left on</b> {a}'),
        '<Trans t={t}><b>Left on</b> {{ a }}</Trans>',
      ],
      [
        'shows nothing for a value that is absent',
        component('Hi {user?.name} <b>you</b>'),
        "{{ name: user?.name ?? '' }}",
      ],
      ['casts a value inside of markup for TypeScript', component('Hello <b>{a}</b>'), '<b>{{ a } as never}</b>'],
      ['casts nothing in JavaScript', component('Hello <b>{a}</b>'), '<b>{{ a }}</b>', 'jsx'],
      [
        'is a label, before what no text can hold',
        component("Status: {a ? 'Up and running' : <b />}"),
        "{t('Status:')} {a ? t('Up and running')",
      ],
      [
        'stays text',
        "export const f = (t: TFunction) => toast('It\\'s \"here\"\\u2028 \\\\ or there');",
        "t('It\\'s \"here\"\\u2028 \\\\ or there')",
      ],
    ],
    {
      config: SENTENCES,
      files: {
        'src/i18n.ts': "import i18next from 'i18next';\ni18next.init({ interpolation: { escapeValue: false } });",
      },
    },
    isFixedTo,
  );

  it.each([
    [{ interpolation: { prefix: '[[', suffix: ']]' } }, 'Hello [[name]]'],
    [{ messageFormat: 'icu' }, 'Hello {name}'],
  ])('is written in the format of %j', async (config, text) => {
    expect((await fixed({ [A]: 'export const A = ({ name }) => <p>Hello {name}</p>;' }, config)).entries()).toEqual({
      hello: text,
    });
  });
});

describe('what is not safe is left, with its reason:', () => {
  eachIn(
    [
      [
        'a constant',
        "import { t } from 'i18next';\nexport const rows = [{ label: 'Full name' }];",
        'as the module loads',
      ],
      [
        'a callback that runs at once',
        "import { t } from 'i18next';\nexport const rows = ids.map((id) => ({ label: 'Full name' }));",
        'as the module loads',
      ],
      [
        'a function that is called at the top',
        "import { t } from 'i18next';\nconst make = () => [{ label: 'Full name' }];\nexport const rows = make();",
        'as the module loads',
      ],
      ['a plain function', 'export const renderRow = () => <p>Hello there</p>;', 'no hook may be called'],
      [
        'a component that is called',
        'const Row = () => <p>Hello there</p>;\nexport const rows = (on) => on && Row();',
        'no hook may be called',
      ],
      [
        'a class',
        'export class A extends Component { render() { return <p>Hello there</p>; } }',
        'no hook may be called',
      ],
      [
        'a default of a parameter',
        "export function A({ label = 'Full name' }) { return <p>{label}</p>; }",
        'no hook may be called',
      ],
      ['an async component', 'export async function A() { return <p>Hello there</p>; }', 'server component'],
      [
        'a use before the hook',
        `${HOOK}export function A() { const title = 'Full name'; const { t } = useTranslation(); return <p title={title} />; }`,
        'comes before the t',
      ],
      [
        'a name of another library',
        "import { Trans } from '@lingui/react';\nexport const A = () => <p>Read <b>this</b> first</p>;",
        'is taken',
      ],
      ['CommonJS', 'const A = () => <p>Hello there</p>;\nmodule.exports = A;', 'CommonJS'],
      [
        'a plural made by hand',
        "export const A = ({ n }) => <p>You have {n} item{n === 1 ? '' : 's'} left</p>;",
        'kept whole',
      ],
      [
        'a sentence around a translation',
        'export const A = () => <p>Please open <Trans>the link</Trans> to go on</p>;',
        'kept whole',
      ],
      [
        'a value that is an element',
        'export const A = ({ link }: { link: ReactNode }) => <p>Please open {link} to go on</p>;',
        'kept whole',
      ],
      [
        'a sentence that goes on',
        "export const f = (t: TFunction, message) => { message += 'Please try again.'; toast(message); };",
        'kept whole',
      ],
      [
        'a text that is compared',
        "export const f = (t: TFunction, row) => row.label === 'Full name' ? row : { label: 'Full name' };",
        'as a value too',
      ],
      ['an option with no value', 'export const A = () => <option>Dark red</option>;', 'as a value too'],
      [
        'an argument of unknown use',
        "export const f = (t: TFunction) => reachGoal('The user has opened the page');",
        'takes text for people',
      ],
      ['what looks like a placeholder', 'export const A = () => <p title="Write {{name}} here" />;', 'placeholder'],
      ['another kind of template', '<p>Hello there</p>', 'only scripts', 'svelte'],
    ],
    {},
    isLeft,
  );

  it('a server component, but not a client one', async () => {
    const page = 'export default function Page() {\n  return <p>Hello there</p>;\n}\n';
    const project = projectOf({
      'package.json': { dependencies: { next: '15.0.0', ...REACT.dependencies } },
      'src/app/page.tsx': page,
      'src/parts/card.tsx': page,
      'src/parts/menu.tsx': `'use client';\n${page}`,
      'src/pages/old.tsx': page,
    });
    const { files, findings } = await fix(project);
    expect(files).toEqual([{ file: 'src/pages/old.tsx' }, { file: 'src/parts/menu.tsx' }]);
    expect(findings.map(({ notFixed }) => notFixed)).toEqual(Array(2).fill('this may be a server component'));
  });

  it.each([
    ['a project with no hook', { 'package.json': {} }, 'no hook that could be copied'],
    [
      'a hook that takes what only its component has',
      {
        'src/b.tsx':
          "import { useTranslation } from './client';\nexport function B({ lng }) { const { t } = useTranslation(lng); return t('x'); }",
      },
      'no hook that could be copied',
    ],
    [
      'a namespace that is known only at run time',
      { [A]: `${HOOK}export function A({ ns }) { const { t } = useTranslation(ns); return <p>Hello there</p>; }` },
      "can't be told",
    ],
    [
      "bytes that don't decode",
      { [A]: Buffer.from('// \xe9\nexport const A = () => <p>Hello there</p>;', 'latin1') },
      "don't decode",
    ],
  ])('%s', async (_, files, reason) => {
    const project = projectOf({ [A]: 'export const A = () => <p>Hello there</p>;', ...files });
    const before = project.snapshot();
    expect(await fix(project)).toMatchObject({
      exitCode: 1,
      fixed: 0,
      findings: [{ notFixed: expect.stringContaining(reason) }],
    });
    expect(project.snapshot()).toEqual(before);
  });
});

describe('Vue', () => {
  const setUp = (code) =>
    `<script setup>\nimport { useTranslation } from 'i18next-vue';\nconst { t } = useTranslation('shop');\n${code}</script>\n`;
  const options = { files: { 'package.json': VUE }, extension: 'vue' };
  eachIn(
    [
      [
        'text and attributes',
        '<template><p title="More news">\n  Latest news\n</p></template>',
        `<p :title="$t('moreNews', 'More news')">\n  {{ $t('latestNews', 'Latest news') }}\n</p>`,
      ],
      [
        'the t of a script',
        `${setUp("const save = () => toast('Profile saved');\n")}<template><p>Your cart</p></template>`,
        ["toast(t('profileSaved'", "{{ t('yourCart'"],
      ],
      ['a loop that hides it', `${setUp('')}<template><p v-for="t in tags">One tag</p></template>`, "{{ $t('oneTag'"],
    ],
    options,
    isFixedTo,
  );
  describe('leaves', () =>
    eachIn(
      [
        ['a sentence with markup', '<template><p>Read <a href="/">the terms</a> first</p></template>', 'kept whole'],
        [
          'the default of a prop',
          setUp("defineProps({ label: { default: () => ({ title: 'Full name' }) } });\n"),
          'no t here',
        ],
      ],
      options,
      isLeft,
    ));

  it('is left where $t is that of another library', async () => {
    const project = projectOf({
      'package.json': { dependencies: { 'vue-i18n': '11' } },
      'src/A.vue': `<template><p :title="$t('a')">Latest news</p></template>`,
    });
    expect((await fix(project)).findings).toMatchObject([{ notFixed: expect.stringContaining('no $t') }]);
  });
});

describe('keys', () => {
  const page = (text, more = '') =>
    `${HOOK}export function A() { const { t } = useTranslation(); ${more} return <p>${text}</p>; }`;

  it.each([
    ['snake_case', "t('log_out'); t('log_in');", "t('save_your_changes')"],
    ['kebab-case, in the group of the file', "t('form.log-out'); t('form.log-in');", "t('form.save-your-changes')"],
    ['with defaults', "t('logOut', 'Log out');", "t('saveYourChanges', 'Save your changes')"],
    ['with their namespace', "t('shop:logOut');", "t('shop:saveYourChanges')"],
    ['sentences', "t('Log out now');", "t('Save your changes')"],
  ])('follow the project: %s', async (_, calls, expected) => {
    const project = await fixed({ [A]: page('Save your changes', calls) });
    expect(project.text(A)).toContain(expected);
    expect(Object.values(project.entries())).toEqual(['Save your changes']);
  });

  it('are strict selectors that the instance finds', async () => {
    const options = { enableSelector: 'strict', defaultNS: 'shop' };
    const project = await fixed({
      [A]: "import { t } from 'i18next';\nexport const save = () => toast('Profile saved');",
      'src/i18n.ts': `import i18next from 'i18next';\ni18next.init(${JSON.stringify(options)});`,
    });
    const { t } = instanceOf({ en: { shop: { profileSaved: 'Done' } } }, { ...options, lng: 'en' });
    expect(project.entries()).toEqual({ 'shop:profileSaved': 'Profile saved' });
    expect(new Function('t', 'toast', `return ${project.text(A).split('() => ')[1]}`)(t, String)).toBe('Done');
  });

  it('are selectors where the project has those', async () => {
    const project = await fixed({ [A]: page('Your cart') }, { types: { enableSelector: true } });
    expect(project.text(A)).toContain("t(($) => $.yourCart, { defaultValue: 'Your cart' })");
    expect(Object.entries(project.snapshot()).find(([file]) => file.endsWith('.d.ts'))[1]).toContain('yourCart');
  });

  it('are written out on a <Trans> where the lexer needs that', async () => {
    const lexers = { tsx: [{ lexer: 'JsxLexer', fallbackKey: false }] };
    const project = await fixed({ [A]: page('Read <b>this</b> first') }, { ...SENTENCES, lexers });
    expect(project.text(A)).toContain("i18nKey={'Read <1>this</1> first'}");
    expect((await project.command('extract', '--fail-on-update')).status).toBe(0);
  });

  it.each([
    ['', '$.translation.yourCart'],
    ["'shop'", '$.shop.yourCart'],
    ["'shop', { keyPrefix: ($) => $.shop.cart }", '$.yourCart'],
  ])('are strict selectors that i18next finds, with useTranslation(%s)', async (args, selector) => {
    const project = await fixed({
      [A]: `${HOOK}export function App() { const { t } = useTranslation(${args}); return <p title="Your cart">Pay <b>this</b> now</p>; }`,
      'src/i18n.ts': "import i18next from 'i18next';\ni18next.init({ enableSelector: 'strict' });",
    });
    expect(project.text(A)).toContain(`t(($) => ${selector},`);
    const changed = JSON.parse(JSON.stringify(resourcesOf(project)).replace('Your', 'My').replace('Pay', 'Buy'));
    const instance = instanceOf(changed, { lng: 'en', enableSelector: 'strict' });
    expect(compile(project.text(A))(instance)).toBe('<p title="My cart">Buy <b>this</b> now</p>');
    expect((await project.command('extract', '--fail-on-update')).status).toBe(0);
  });

  it('start with the name of the file where others are nested', async () => {
    const project = await fixed({
      'src/UserList.tsx': page('Step 2', "t('menu.own');"),
      'src/b.ts': "t('menu.log_out'); t('menu.log_in');",
    });
    expect(project.entries()).toEqual({ 'user_list.step_2_text': 'Step 2' });
  });

  it.each([
    ['another text', { [EN]: { save: 'Save all' } }],
    ['an object', { [EN]: { save: { all: 'Save all' } } }],
    ['a translation alone', { [DE]: { save: 'Sparen' } }],
    ['a removed entry', { 'locales/en/translation_old.json': { save: 'Save money' } }],
    ['a call', { 'src/b.ts': "t('save', 'Save money');" }],
  ])('never take the name of %s', async (_, files) => {
    const project = await fixed({ [A]: page('Save'), ...files }, { locales: ['en', 'de'] });
    expect(project.text(A)).toContain("t('save2', 'Save')");
    expect(project.json(EN)).toEqual({ ...files[EN], save2: 'Save' });
  });

  it('get a name where the sentence has another text, or a separator', async () => {
    const files = { [A]: page('Log out<hr />Hint: ask us', "t('Log out');"), [EN]: { 'Log out': 'Leave' } };
    expect((await fixed(files)).json(EN)).toEqual({ 'Log out': 'Leave', logOut: 'Log out', hintAskUs: 'Hint: ask us' });
  });

  it('are shared with their translations, if several files have them', async () => {
    const files = { 'src/b.ts': "t('actions.ok'); t('b.title');", 'src/c.ts': "t('actions.ok');" };
    const catalog = { actions: { ok: 'Go ahead' }, b: { title: 'Your cart' } };
    const project = await fixed({ [A]: page('Go ahead<hr />Your cart'), [EN]: catalog, ...files });
    expect(project.text(A)).toContain("{t('actions.ok')}<hr />{t('a.yourCart')}");
  });
});

describe('the command', () => {
  const source =
    "export const rows = [{ label: 'Full name' }];\nexport const A = () => <p>Hello there</p>;\nexport const more = [{ label: 'Home town' }];\n";

  it('adds to every locale, and neither adds nor removes other keys', () => {
    const project = projectOf(
      { [A]: source, 'src/b.ts': "t('other', 'Other');", [DE]: { unused: 'Alt' } },
      { locales: ['en', 'de'] },
    ).onDisk();
    const { status, stdout } = project.cli('lint', '--fix');
    expect([status, project.json(EN), project.json(DE)]).toEqual([
      1,
      { helloThere: 'Hello there' },
      { unused: 'Alt', helloThere: '' },
    ]);
    expect(stdout).toContain('src/a.tsx:8:');
    expect(stdout).toContain('Fixed 1 text in 1 file, and updated 2 catalogs: 2 added.');
  });

  it('puts no blank in place of the text where the app would show one', async () => {
    const manifest = { dependencies: { ...REACT.dependencies, i18next: '^23.0.0' } };
    // Only where the config asks for empty entries will an extraction add them.
    for (const [untranslated, codes] of [
      ['empty', ['blank-entries']],
      [undefined, []],
    ]) {
      const project = projectOf(
        { [A]: source, 'package.json': manifest, [DE]: {} },
        { locales: ['en', 'de'], untranslated },
      );
      expect((await fix(project)).diagnostics.map(({ code }) => code)).toEqual(codes);
      expect([project.json(EN), project.json(DE)]).toEqual([{ helloThere: 'Hello there' }, {}]);
    }
  });

  it('shows the diff with --dry-run, and the places as they are', async () => {
    const project = projectOf({ [A]: source });
    const before = project.snapshot();
    const { stdout } = await project.command('lint', '--fix', '--dry-run');
    for (const part of [
      '+++ src/a.tsx',
      "+  return <p>{t('helloThere'",
      '+  "helloThere": "Hello there"',
      'src/a.tsx:3:',
      'Nothing was written',
    ])
      expect(stdout).toContain(part);
    expect(project.snapshot()).toEqual(before);
  });

  it('keeps the encoding and the line endings', async () => {
    const project = await fixed({
      [A]: Buffer.from('\uFEFFexport function A() {\r\n\treturn <p>Größe wählen</p>;\r\n}\r\n', 'utf16le'),
    });
    expect(project.bytes(A).toString('utf16le')).toBe(
      `\uFEFF${HOOK}\nexport function A() {\n\tconst { t } = useTranslation();\n\treturn <p>{t('großeWahlen', 'Größe wählen')}</p>;\n}\n`.replaceAll(
        '\n',
        '\r\n',
      ),
    );
  });

  it('fixes only the files that are named, and not what the baseline holds', async () => {
    const project = projectOf({ [A]: 'export const A = () => <p>Old text</p>;' });
    await project.command('lint', '--update-baseline');
    project.write({ [A]: 'export const A = () => <p title="New text">Old text</p>;', 'src/b.tsx': source });
    expect(await fix(project, A)).toMatchObject({ exitCode: 0, fixed: 1 });
    expect(project.entries()).toEqual({ newText: 'New text' });
  });

  it('goes on with what a fix teaches the linter', async () => {
    const project = await fixed({
      [A]: 'export const A = () => <><Card blurb="This is what we are about." /><Card blurb="Prices" /></>;',
    });
    expect(Object.values(project.entries())).toEqual(['This is what we are about.', 'Prices']);
  });

  it('goes on with the words that its entries teach the linter', async () => {
    const letters = [...'abcdefghijklmnopqrst'];
    const dictionary = letters.flatMap((first) => letters.map((second) => `wo${first}${second}`)).join(' ');
    const plots = ['Flow', 'Pressure', 'Volume', 'Rate'].map((title) => `<Plot title="${title}" />`).join('');
    const project = projectOf({
      [A]: `export const A = () => <p>Set the flow, pressure and volume here.<div>${plots}</div></p>;`,
      [EN]: { dictionary },
    });
    expect(JSON.parse((await project.command('lint', '--reporter', 'json')).stdout).findings).toHaveLength(1);
    expect([(await fix(project)).fixed, (await fix(project)).fixed]).toEqual([5, 0]);
  });

  it('writes no source if a catalog is broken or read-only', () => {
    const project = projectOf({ [A]: source, [EN]: '{ "a": ' }).onDisk();
    expect(project.cli('lint', '--fix')).toMatchObject({ status: 2, stderr: expect.stringContaining(`${EN}:1`) });
    project.write({ [EN]: {} });
    fs.chmodSync(project.path(EN), 0o444);
    if (process.getuid?.() !== 0) expect(project.cli('lint', '--fix').status).toBe(2);
    expect(project.text(A)).toBe(source);
  });

  it.each(['--dry-run', '--fix --update-baseline', '--fix --watch'])('refuses %s', (flags) => {
    expect(
      projectOf({ [A]: source })
        .onDisk()
        .cli('lint', ...flags.split(' ')).status,
    ).toBe(2);
  });

  it.each([
    ['i18next-parser.config.json', { input: 'src/*.tsx', locales: ['en'], defaultValue: 'TODO' }],
    [
      'i18next-scanner.config.json',
      {
        input: ['src/*.tsx'],
        options: {
          lngs: ['en'],
          func: { list: ['t'], extensions: ['.tsx'] },
          resource: { loadPath: 'locales/{{lng}}/{{ns}}.json', savePath: 'locales/{{lng}}/{{ns}}.json' },
        },
      },
    ],
  ])('follows a %s of that tool', async (name, config) => {
    const project = new MemoryProject({
      'package.json': REACT,
      [name]: config,
      [A]: 'export const A = () => <p>Hello there</p>;',
    });
    expect(await fix(project)).toMatchObject({ exitCode: 0, fixed: 1 });
    expect(project.entries()).toEqual({ helloThere: 'Hello there' });
    expect((await project.command('extract', '--fail-on-update')).status).toBe(0);
  });

  describe('as i18next-cli instrument', () => {
    const config = {
      locales: ['en'],
      extract: { input: 'src/*.tsx', output: 'locales/{{language}}/{{namespace}}.json' },
    };
    const setUp = () => new Project({ 'package.json': REACT, 'i18next.config.json': config, [A]: source });
    const run = (project, ...args) => project.node([path.join(ROOT, 'bin/i18next-cli.js'), ...args]);

    it('takes a namespace, and passes with texts left', () => {
      const project = setUp();
      expect(run(project, 'instrument', '--namespace', 'shop')).toMatchObject({
        status: 0,
        stdout: expect.stringContaining('Full name'),
      });
      expect(project.text(A)).toContain("useTranslation('shop')");
      expect(project.entries()).toEqual({ 'shop:helloThere': 'Hello there' });
      expect(run(project, 'extract', '--ci').status).toBe(0);
    });

    it.each([
      [['--dry-run'], 0],
      [['--interactive'], 2],
      [['--namespace', '../up'], 1],
    ])('writes nothing with %j', (flags, status) => {
      const project = setUp();
      const before = project.snapshot();
      expect([run(project, 'instrument', ...flags).status, project.snapshot()]).toEqual([status, before]);
    });
  });
});
