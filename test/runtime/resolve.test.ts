import fc from 'fast-check';
import v27 from 'i18next';
import v20 from 'i18next-v20';
import v22 from 'i18next-v22';
import v23 from 'i18next-v23';
import { entriesOf } from '../../src/features/status/progress';
import { MemoryProject } from '../support/memory';
import { resourcesOf } from './oracle';

const LOCALES = ['en', 'de', 'de-CH', 'pl', 'dev'];
const CALLS = [
  ['a'],
  ['a', { context: 'f' }],
  ['p.q'],
  ['n', { count: 1 }],
  ['n', { count: 1, context: 'f' }],
  ['n', { count: 1, defaultValue_other: 'Default' }],
  ['o', { count: 1, ordinal: true }],
  ['d', { defaultValue: 'Default' }],
  [['x', 'a']],
];
const PLURALS = ['', '_one', '_few', '_other', '_plural', '_0', '_1', '_2', '_5', '_plural_2'];
const IDS = {
  a: ['a', 'a_f'],
  x: ['x', 'a'],
  d: ['d'],
  'p.q': ['p.q', 'p'],
  n: [...PLURALS.map((suffix) => `n${suffix}`), 'n_f', 'n_f_one', 'n_f_other', 'n_f_plural'],
  o: ['o', 'o_one', 'o_other', 'o_plural', 'o_ordinal_one', 'o_ordinal_other'],
};
const FILES = LOCALES.flatMap((locale) => ['translation', 'common'].map((namespace) => `${locale}/${namespace}`));

/** Each text says where it is. */
function catalogOf(file, ids) {
  const entryOf = ([id, kind]) => {
    const text = `${file}/${id === 'p' ? 'p.q' : id}`;
    // Version 20 throws at a flat key that is null.
    const value = ['', id === 'p.q' ? text : null, [text], text, text, text][kind];
    return [id, id === 'p' ? { q: value } : value];
  };
  return fc
    .array(fc.tuple(fc.constantFrom(...ids), fc.nat(5)), { maxLength: Math.ceil(ids.length / 2) })
    .map((entries) => Object.fromEntries(entries.map(entryOf)));
}

const cases = fc
  .constantFrom(...CALLS)
  .chain((call) =>
    fc.tuple(
      fc.constant(call),
      fc.record(
        Object.fromEntries(FILES.map((file) => [`locales/${file}.json`, catalogOf(file, IDS[[call[0]].flat()[0]])])),
      ),
    ),
  );

/** As they are written in the app. */
const options = fc.record(
  {
    fallbackLng: fc.constantFrom(
      'false',
      "'en'",
      "['pl', 'en']",
      "{ de: ['pl'], default: ['en'] }",
      "(code) => (code === 'pl' ? 'de' : ['en'])",
    ),
    fallbackNS: fc.constant("'common'"),
    returnEmptyString: fc.boolean(),
    returnNull: fc.boolean(),
    joinArrays: fc.constant("' '"),
    ignoreJSONStructure: fc.boolean(),
    load: fc.constantFrom("'all'", "'currentOnly'", "'languageOnly'"),
    supportedLngs: fc.constantFrom("['en', 'de', 'pl']", "['en', 'de-CH']"),
    nonExplicitSupportedLngs: fc.boolean(),
    compatibilityJSON: fc.constantFrom("'v1'", "'v2'", "'v3'"),
    simplifyPluralSuffix: fc.boolean(),
  },
  { requiredKeys: [] },
);

it.each([
  [20, v20],
  [22, v22],
  [23, v23],
  [27, v27],
])('resolve says of every entry what i18next %i shows', async (major, i18next) => {
  const states = new Set();
  const property = fc.asyncProperty(
    cases,
    options,
    fc.array(fc.boolean(), { minLength: 11, maxLength: 11 }),
    async ([[name, given], catalogs], all, isStated) => {
      const stated = Object.entries(all).filter((_, index) => isStated[index]);
      const written = `{ ${stated.map((entry) => entry.join(': ')).join(', ')} }`;
      const project = new MemoryProject({
        ...catalogs,
        'package.json': { dependencies: { i18next: `^${major}` } },
        'src/a.ts': `import i18next from 'i18next'; i18next.init(${written}); i18next.t(${JSON.stringify(name)}, ${JSON.stringify(given ?? {})})`,
      });
      const { index } = await project.open({ locales: LOCALES }).snapshot();
      const instance = i18next.createInstance();
      await instance.init({ resources: resourcesOf(project), lng: 'en', ...new Function(`return ${written}`)() });
      const lastName = [name].flat().at(-1);
      for (const lng of LOCALES.slice(0, -1)) {
        const entries = entriesOf(index, lng).filter(({ key }) => key.usages.length && key.name === [name].flat()[0]);
        for (const { key, form, id, state, servedBy } of entries) {
          const rules = new Intl.PluralRules(lng, {
            type: index.config.compatibilityJSON === 'v4' ? key.plural : 'cardinal',
          });
          const count =
            key.plural && [...Array(30).keys(), 1.5].slice(1).find((number) => rules.select(number) === form.category);
          const expected = {
            translated: `${lng}/translation/${id}`,
            fallback: `${servedBy?.locale}/${servedBy?.namespace}/${servedBy?.key}`,
            default: 'Default',
            blank: '',
            key: lastName,
          };
          const shown = instance.t(name, { ...given, count, lng }) ?? '';
          expect([lng, id, /returned an object/.test(shown) ? lastName : shown]).toEqual([lng, id, expected[state]]);
          states.add(state);
        }
      }
    },
  );
  await fc.assert(property, { seed: major, numRuns: Number(process.env.RUNS ?? 80) });
  expect(states.size).toBe(5);
});
