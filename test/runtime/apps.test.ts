import fc from 'fast-check';
import { MemoryProject } from '../support/memory';
import { flatten } from '../support/project';
import { renderProject, resourcesOf } from './oracle';

const numRuns = Number(process.env.RUNS ?? 100);

const options = fc.record(
  {
    defaultNS: fc.constantFrom('site', ['site', 'base']),
    ns: fc.constantFrom(['lead', 'shop'], ['shop', 'translation']),
    fallbackNS: fc.constant('base'),
    nsSeparator: fc.constant('~'),
    keySeparator: fc.constantFrom('/', false),
    pluralSeparator: fc.constant('--'),
    contextSeparator: fc.constant('+'),
    react: fc.constant({ nsMode: 'fallback' }),
  },
  { requiredKeys: [] },
);

/** Ways to make the instance `i18n` from `OPTIONS`. */
const SET_UPS = [
  'const i18n = i18next; i18n.use(initReactI18next).init(OPTIONS);',
  'const i18n = createInstance(); i18n.use(initReactI18next).init({ ...OPTIONS });',
  'const i18n = i18next.createInstance(OPTIONS); i18n.use(initReactI18next).init({ initAsync: false });',
  "const i18n = i18next; i18n.use(initReactI18next).init(OPTIONS); i18n.setDefaultNamespace('late');",
];

const SOURCES = ['plain', 'bound', 'listed', 'prefixed', 'fixed', 'own', 'cloned'];

/** Each gives what another file holds, and the expression that hands `t` or the key to it. */
const WAYS = {
  argument: (t, args) => [`export const Use = (t) => t(${args});`, `Use(${t})`],
  renamed: (t, args) => [`export function Use(n, say) { return say(${args}); }`, `Use(1, ${t})`],
  object: (t, args) => [`export const Use = ({ tools }) => tools.t(${args});`, `Use({ tools: { t: ${t} } })`],
  prop: (t, args) => [`export const Use = React.memo(({ t }: { t: Function }) => t(${args}));`, `<Use t={${t}} />`],
  spread: (t, args) => [
    `const Inner = (props) => props.say(${args}); export const Use = (props) => <Inner {...props} />;`,
    `<Use say={${t}} />`,
  ],
  classProp: (t, args) => [
    `export class Use extends React.Component { render() { return this.props.t(${args}); } }`,
    `<Use t={${t}} />`,
  ],
  field: (t, args) => [
    `export class Use { constructor(t) { this.t = t; } text() { return this.t(${args}); } }`,
    `new Use(${t}).text()`,
  ],
  method: (t, args) => [`export const Use = { text(t) { return t(${args}); } };`, `Use.text(${t})`],
  context: (t, args) => [
    `export const Use = React.createContext(null); export function Leaf() { const { say } = React.useContext(Use); return say(${args}); }`,
    `<Use.Provider value={{ say: ${t} }}><Leaf /></Use.Provider>`,
  ],
  trans: (t, args, key) => [
    `import { Trans } from 'react-i18next'; export const Use = ({ t }) => React.createElement(Trans, { t, i18nKey: ${key} });`,
    `<Use t={${t}} />`,
  ],
  ref: (t, args) => ['', `React.useRef(${t}).current(${args})`],
  callback: (t, args) => ['', `React.useCallback((key, more) => ${t}(key, more), [])(${args})`],
  memoized: (t, args) => ['', `memoize(${t})(${args})`],
  mapped: (t, args, key) => ['', `[${key}].map(${t})`],
  keyProp: (t, args, key) => [
    `import { useTranslation } from 'react-i18next'; export default function Use({ label, hint }) { const { t } = useTranslation('form'); return t(label) + (hint ? t(hint) : ''); } export { Use };`,
    `<Use label={${key}} />`,
  ],
  keyMethod: (t, args) => [
    `import i18n from './i18n'; export class Use { say(key, more) { return i18n.t(key, more); } }`,
    `new Use().say(${args})`,
  ],
};

const use = fc.record({
  way: fc.constantFrom(...Object.keys(WAYS)),
  source: fc.constantFrom(...SOURCES),
  shape: fc.constantFrom('plain', 'nested', 'qualified'),
  more: fc.constantFrom('', ', { count: 2 }', ", { context: 'm' }", ", { ns: 'own' }"),
});

function filesOf(stated, setUp, uses) {
  const files = {
    'src/i18n.tsx': `import i18next, { createInstance } from 'i18next'; import { initReactI18next } from 'react-i18next';
      const OPTIONS = ${JSON.stringify({ lng: 'en', initAsync: false, ...stated })};
      ${setUp}
      export default i18n;`,
  };
  const parts = uses.map(({ way, source, shape, more }, index) => {
    const name = shape === 'nested' ? `group${stated.keySeparator || '.'}k${index}` : `k${index}`;
    const isQualified = shape === 'qualified' && !/prefixed|fixed/.test(source);
    const key = JSON.stringify(isQualified ? `far${stated.nsSeparator ?? ':'}${name}` : name);
    const [other, expression] = WAYS[way](source, key + more, key);
    files[`src/part${index}.tsx`] = other;
    return {
      header: `import { Use as Use${index}, Leaf as Leaf${index} } from './part${index}';`,
      expression: expression.replace(/\b(?:Use|Leaf)\b/g, `$&${index}`),
    };
  });
  files['src/app.tsx'] = `import { useTranslation } from 'react-i18next'; import memoize from 'lodash/memoize';
    import i18n from './i18n'; ${parts.map(({ header }) => header).join(' ')}
    export function App() {
      const { t: plain } = useTranslation(); const [bound] = useTranslation('shop');
      const { t: listed } = useTranslation(['shop', 'base']); const { t: prefixed } = useTranslation('shop', { keyPrefix: 'p' });
      const fixed = i18n.getFixedT(null, 'mail', 'f'), own = i18n.t.bind(i18n), cloned = i18n.cloneInstance({ defaultNS: 'sms' }).t;
      return <>${parts.map(({ expression }) => `{${expression}}`).join('|')}</>;
    }`;
  return files;
}

it('however an app is set up and passes t around, it shows every entry that is made, and misses none', async () => {
  const uses = fc.array(use, { minLength: 1, maxLength: 4 });
  const property = fc.asyncProperty(options, fc.constantFrom(...SET_UPS), uses, async (stated, setUp, list) => {
    const files = filesOf(stated, setUp, list);
    const project = new MemoryProject(files);
    const { diagnostics } = await project.sync({ defaultValue: (_, namespace, key) => `[${namespace} ${key}]` });
    const resources = resourcesOf(project);
    const made = Object.values(resources.en).flatMap((tree) => flatten(tree).map(([, text]) => text));
    const shown = renderProject(files, resources).split('|');
    expect(shown.toSorted()).toEqual(made.filter((text) => !text.endsWith('one]')).sort());
    expect(diagnostics).toEqual([]);
  });
  await fc.assert(property, { seed: 7, numRuns: numRuns * 2 });
});
