import { pretty, Project } from '../support/project';

const KEYS = "export const KEYS = { save: 'bar.save' }; export const NAME = 'name'; export type Size = 's' | 'm';";

/** The catalogs are those that i18next-cli 1.96.1 writes. */
const CASES = [
  {
    name: 'a sentence with a colon',
    source: "t('Next step: pay'); t('Note: late'); t('a:b:c')",
    extract: 'keySeparator: false',
    catalogs: {
      'en/Note': { ' late': 'Note: late' },
      'en/a': { 'b:c': 'a:b:c' },
      'en/translation': { 'Next step: pay': 'Next step: pay' },
    },
  },
  {
    name: 'dots in a sentence',
    source: "t('Wait...'); t('Go to a.b'); t('Done. Next')",
    catalogs: { 'en/translation': { Done: { ' Next': 'Done. Next' }, 'Go to a.b': 'Go to a.b', 'Wait...': 'Wait...' } },
  },
  {
    name: 'a namespace beside the key',
    source: "t('a:b', { ns: 'n' }); <Trans i18nKey='n:c' ns='n' />",
    catalogs: { 'en/n': { 'a:b': 'a:b', c: 'c' } },
  },
  {
    name: 'a merged file with no namespace separator',
    source: "t('Menu.Open')",
    extract: "output: 'locales/{{language}}.json', nsSeparator: false, keySeparator: false",
    catalogs: { en: { 'Menu.Open': 'Menu.Open' } },
  },
  {
    name: 'that file with a second namespace',
    source: "t('a'); t('b', { ns: 'n' })",
    extract: "output: 'locales/{{language}}.json', nsSeparator: false",
    catalogs: { en: { translation: { a: 'a' }, n: { b: 'b' } } },
  },
  {
    name: 'no default namespace',
    source: "t('a')",
    extract: 'defaultNS: false',
    catalogs: { 'en/__no_namespace__': { a: 'a' } },
  },
  {
    name: 'a namespace that starts with a slash',
    source: "const { t } = useTranslation('/shop/cart'); t('a')",
    catalogs: { 'en/shop/cart': { a: 'a' } },
  },
  {
    name: 'children of a keyless Trans',
    source: "<Trans>Due{late && <i>soon</i>}, {user.name} {name} {on ? 'on' : 'off'}<br /></Trans>",
    catalogs: { 'en/translation': { 'Due<1></1>, <3></3> {{name}} on<br/>': 'Due<1></1>, <3></3> {{name}} on<br/>' } },
  },
  {
    name: 'a Trans with a context and a count',
    source: "<Trans i18nKey='a' context='m' count={1} />",
    catalogs: { 'en/translation': { a_one: 'a', a_other: 'a', a_m_one: 'a', a_m_other: 'a' } },
  },
  {
    name: 'several hooks',
    source:
      "function A() { const { t } = useTranslation('a', { keyPrefix: 'p' }); t('one') } function B({ t }) { t('two') } function C() { const { t } = useTranslation(); t('three') }",
    catalogs: { 'en/a': { p: { one: 'one', two: 'two' } }, 'en/translation': { three: 'three' } },
  },
  {
    name: 'a typed t',
    source: "const a = <N extends 'x' | 'y'>(props: { t: TFunction<N> }) => props.t('one')",
    catalogs: { 'en/x': { one: 'one' } },
  },
  {
    name: 'a wrapper',
    source: "function A() { const { t } = useTranslation('a'); const say = (key) => t(key); say('one') }",
    catalogs: { 'en/a': { one: 'one' } },
  },
  {
    name: 'functions by their whole names',
    source: "t('a'); x.t('b'); tr.c('c'); throw new Fault('d', 'D')",
    extract: "functions: ['t', 'tr.*', 'Fault']",
    catalogs: { 'en/translation': { a: 'a', c: 'c', d: 'D' } },
  },
  {
    name: 'what is imported',
    source: "import { KEYS, NAME, type Size } from './keys'; t(KEYS.save); t(NAME); (size: Size) => t(`size.${size}`)",
    catalogs: { 'en/translation': { bar: { save: 'bar.save' }, size: { m: 'size.m', s: 'size.s' } } },
  },
  {
    name: 'what is imported from outside of the input',
    source: "import { KEYS } from './keys'; t(KEYS.save); t('a')",
    extract: "ignore: 'src/keys.ts'",
    catalogs: { 'en/translation': { a: 'a' } },
  },
  {
    name: 'lists',
    source:
      "const ROWS = [{ id: 'a' }]; ROWS.map(({ id }) => t(`row.${id}`)); ROWS.filter(on).map(({ id }) => t(`no.${id}`))",
    catalogs: { 'en/translation': { row: { a: 'row.a' } } },
  },
  {
    name: 'an inherited type',
    source: "interface A { a: 'x' } interface B extends A { b: 'y' } (p: B) => t(p.a) + t(p.b)",
    catalogs: { 'en/translation': { y: 'y' } },
  },
  {
    name: 'a choice of contexts',
    source: "t('a', { context: on ? 'x' : 'y' }); t('b', { context: on ? 'x' : 'y', count })",
    extract: 'generateBasePluralForms: false',
    catalogs: {
      'en/translation': { a: 'a', a_x: 'a', a_y: 'a', b_x_one: 'b', b_x_other: 'b', b_y_one: 'b', b_y_other: 'b' },
    },
  },
  {
    name: 'defaults that are known only at run time',
    source: "t('a', { defaultValue: text }); t('b', { defaultValue: text }); t('b', 'B')",
    catalogs: { 'en/translation': { a: '', b: 'B' } },
  },
  {
    name: 'comments',
    source: "const { t } = useTranslation('n'); // t('a', 'A'), t('b', { context: 'x' }), ```t('c')```",
    catalogs: { 'en/n': { a: 'A', b: 'b', b_x: 'b' } },
  },
  {
    name: 'ICU',
    source: "t('a', { count, context: 'x' }); <Trans i18nKey='b'>Hi {{ name }}</Trans>",
    extract: "messageFormat: 'icu'",
    catalogs: { 'en/translation': { a: 'a', b: 'Hi {name}' } },
  },
  {
    name: 'MessageFormat 2',
    source: "t('a', { count }); <Trans i18nKey='b'>Hi {{ name }}</Trans>",
    extract: "messageFormat: 'mf2'",
    catalogs: { 'en/translation': { a: 'a', b: 'Hi {$name}' } },
  },
  {
    name: 'the order of locize',
    source: "t('b'); t('B'); t('a_b'); t('a-b')",
    extract: "sort: 'locize'",
    catalogs: { 'en/translation': { B: 'B', 'a-b': 'a-b', a_b: 'a_b', b: 'b' } },
  },
  {
    name: 'strict selectors',
    source: "const { t } = useTranslation(['a', 'b']); t(($) => $.a.one); t(($) => $.b.two)",
    rest: "types: { input: 'locales/en/*.json', output: 'i18next.d.ts', enableSelector: 'strict' }",
    catalogs: { 'en/a': { one: 'one' }, 'en/b': { two: 'two' } },
  },
  {
    name: 'a primary locale with one plural form',
    source: "t('a', 'A', { count })",
    rest: "locales: ['ja', 'en']",
    catalogs: { 'en/translation': { a_one: 'A', a_other: 'A' }, 'ja/translation': { a: 'A' } },
  },
  {
    name: 'a context with a separator of its own, where the primary locale has one plural form',
    source: "t('a', 'A', { count, context: 'x' })",
    extract: "contextSeparator: '#'",
    rest: "locales: ['ja', 'en']",
    catalogs: { 'en/translation': { 'a#x_one': 'A', 'a#x_other': 'A' }, 'ja/translation': { 'a#x': 'A' } },
  },
  {
    name: 'a primary language that is not listed',
    source: "t('a', 'A')",
    extract: "primaryLanguage: 'en'",
    rest: "locales: ['de']",
    catalogs: { 'de/translation': { a: '' } },
  },
];

it.each(CASES)('$name', async ({ source, extract = '', rest = '', catalogs }) => {
  const section = `input: 'src/**/*', output: 'locales/{{language}}/{{namespace}}.json', ${extract}`;
  const project = new Project({
    'i18next.config.mjs': `export default { locales: ['en'], extract: { ${section} }, ${rest} };`,
    'src/a.tsx': source,
    'src/keys.ts': KEYS,
  });
  expect((await project.commandOf('i18next-cli', 'extract')).status).toBe(0);
  const written = Object.keys(project.snapshot()).filter((file) => file.startsWith('locales'));
  expect(Object.fromEntries(written.map((file) => [file, project.text(file)]))).toEqual(
    Object.fromEntries(Object.entries(catalogs).map(([name, tree]) => [`locales/${name}.json`, pretty(tree)])),
  );
});
