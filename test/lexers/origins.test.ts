import { extracted, itFinds, MemoryProject } from '../support/memory';
import { EN } from '../support/project';

const HOOK = "import { Trans, useTranslation, withTranslation, type WithTranslation } from 'react-i18next';";
const files = (more) => ({ files: more });

describe('what the code passes beats a type', () => {
  const caller = (body) =>
    `${HOOK} import { part } from './part'; export function App() { const { t } = useTranslation('shop'); ${body} }`;
  itFinds([
    [
      'withTranslation, through connect',
      `${HOOK} class A extends Component<WithTranslation<'typo'>> { render() { return [this.props.t('a'), <Trans t={this.props.t} i18nKey="b" />]; } }
      export default withTranslation(['shop'])(connect(null)(A));`,
      'shop:a shop:b',
    ],
    [
      'withTranslation in another file',
      `${HOOK} import { Part } from './part'; export default withTranslation('shop')(connect(null)(Part));`,
      'shop:a',
      files({ 'src/part.tsx': `${HOOK} export const Part = ({ t }: WithTranslation<'typo'>) => t('a');` }),
    ],
    [
      'an argument in the file',
      `${HOOK} export const part = (t: TFunction<'typo'>) => t('a'); part(useTranslation('shop').t);`,
      'shop:a',
    ],
    [
      'an argument from another file, with no prefix',
      caller('part(t)'),
      'shop:a',
      files({ 'src/part.ts': "export const part = (t: TFunction<'typo', 'old'>) => t('a');" }),
    ],
    [
      'handed on by a typed parameter',
      caller('part(t)'),
      'shop:a',
      files({
        'src/part.ts': "import { leaf } from './leaf'; export const part = (t: TFunction<'typo'>) => leaf(t);",
        'src/leaf.ts': "export const leaf = (t) => t('a');",
      }),
    ],
    ['but for nothing that is passed', "export const part = (t: TFunction<'shop'>) => t('a');", 'shop:a'],
  ]);
});

describe("a t that is not i18next's", () => {
  it.each([
    "import { useTranslations } from 'next-intl'; const t = useTranslations('Home'); t('old'); t('new'); t(key);",
    "import { getTranslations } from 'next-intl/server'; const t = await getTranslations(); t('old'); t('new');",
    "import { useI18n } from 'vue-i18n'; const { t } = useI18n(); t('old'); t('new');",
    "import { createI18n } from 'vue-i18n'; const i18n = createI18n(); i18n.global.t('old'); i18n.global.t('new');",
    "import useTranslation from 'next-translate/useTranslation'; const { t } = useTranslation(); t('old'); t('new');",
    "import { t, Trans } from '@lingui/macro'; t`old`; t`new`; <Trans>Hello {name}</Trans>;",
    "import { i18n } from '@lingui/core'; i18n.t('old'); i18n.t('new');",
    "import { t } from './lib'; t`old`; t`new`;",
    "import { t } from 'schemas'; t('old'); t('new');",
    "const t = (name) => document.createElement(name); t('old'); t('new');",
    "tasks.forEach((t) => [t('old'), t('new')]);",
    "new Promise((t) => [t('old'), t('new')]);",
  ])('adds nothing and loses nothing: %s', async (source) => {
    const project = await extracted(source, {
      files: {
        'package.json': '{ "dependencies": { "schemas": "1" } }',
        'src/lib.ts': "export { t } from 'ttag';",
        'src/main.ts': "i18next.t('used');",
        [EN]: '{ "old": "Old", "used": "Used" }',
      },
    });
    expect(project.keys()).toEqual(['old', 'used']);
    expect(project.codes).toEqual([]);
  });

  itFinds([
    ['but one that marks keys is read', "const t = (key) => key; t('a');", 'a'],
    ['and one that hides its call', "const t = (...args) => i18n[method](...args); t('a');", 'a'],
    ['and one from an alias that is not found', "import { t } from 'helpers'; t('a');", 'a'],
  ]);
});

describe("an instance with its caller's namespace", () => {
  const server = (result) =>
    files({
      'src/settings.ts':
        "export const getOptions = (lng = 'en', ns = 'home') => ({ lng, fallbackNS: 'home', defaultNS: ns, ns });",
      'src/server.ts': `import { createInstance } from 'i18next'; import { getOptions } from './settings';
        const initI18next = async (lng, ns) => {
          const instance = createInstance();
          await instance.use(backend).init(getOptions(lng, ns));
          return instance;
        };
        export async function getTexts(lng, ns) { const made = await initI18next(lng, ns); return ${result}; }`,
    });
  const page = `import { getTexts } from './server';
    export async function A({ lng }) { const { t } = await getTexts(lng, 'shop'); return t('a'); }
    export async function B({ lng }) { const { t } = await getTexts(lng, ['blog', 'shop']); return t('b'); }
    export async function C({ lng }) { const { t } = await getTexts(lng); return t('c'); }`;
  itFinds(
    [
      '{ t: made.getFixedT(lng) }',
      '{ t: made.getFixedT(lng, Array.isArray(ns) ? ns[0] : ns) }',
      '{ t: made.t }',
      'made',
    ].map((result) => [result, page, 'shop:a blog:b home:c', server(result)]),
  );
});

describe('a wrapper that is handed away', () => {
  const warnings = async (body) => {
    const source = `${HOOK} import { run } from 'lib'; export function useA() { const { t } = useTranslation(); const say = (key) => t(key); ${body} }`;
    return (await extracted(source)).codes;
  };

  it.each([
    'return <List format={say} />',
    'run({ format: say })',
    'const value = useMemo(() => ({ say }), [say]); return <Words.Provider value={value} />',
  ])('is warned of: %s', async (body) => expect(await warnings(body)).toEqual(['dynamic-key']));

  it.each(["say('a')", 'return { say }', 'return useMemo(() => ({ say }), [say])', 'return <List t={say} />'])(
    'is not, where its calls are seen: %s',
    async (body) => expect(await warnings(body)).toEqual([]),
  );
});

it("keeps the keys that Sapphire's builder derives", async () => {
  const project = await extracted("applyLocalizedBuilder(builder, 'pick'); t('used');", {
    files: { [EN]: '{ "pickName": "N", "pickDescription": "D", "pickOld": "O" }' },
  });
  expect(project.keys()).toEqual(['pickDescription', 'pickName', 'used']);
});

it("a t that can't be followed adds no key that another t would find", async () => {
  const source = `${HOOK} const label = (t) => [t('good'), t('title'), t('fresh'), t('blog:good')];
    export function A() { const { t } = useTranslation('user', { keyPrefix: 'card' }); return <List label={label} title={t('title')} />; }`;
  const project = new MemoryProject({
    'src/a.jsx': source,
    'locales/en/game.json': { good: 'Good' },
    'locales/en/user.json': { card: { title: 'Title' } },
  });
  await project.sync();
  expect(project.keys()).toEqual(['blog:good', 'game:good', 'user:card.title', 'user:fresh']);
});

it('a comment adds the keys that it names, and only keeps those of code that is commented out', async () => {
  const comments = [
    "t('a'), t('b')",
    "keys: t('c')",
    "title={t('d')}",
    "label: t('e'),",
    "return t('f');",
    "{ id: 1, label: t('x') },",
    "<p>{t('g')}</p>",
  ];
  const project = new MemoryProject({
    'src/a.js': comments.map((text) => `// ${text}\n`).join(''),
    [EN]: { g: 'G', h: 'H' },
  });
  await project.sync();
  expect(project.keys()).toEqual(['a', 'b', 'c', 'g']);
});

it('a text that is translated already is no key that is built at run time', async () => {
  const project = await extracted(
    "import { t } from 'i18next'; const toast = (key) => show(t(key)); toast(t('a')); t(t('b'));",
  );
  expect([project.keys(), project.codes]).toEqual([['a', 'b'], []]);
});
