import fc from 'fast-check';
import i18next27 from 'i18next';
import i18next20 from 'i18next-v20';
import i18next23 from 'i18next-v23';
import { MemoryProject } from '../support/memory';
import { resourcesOf } from './oracle';

const numRuns = Number(process.env.RUNS ?? 100);
const LOCALES = ['en', 'de', 'de-AT', 'pl'];
const COUNTS = [0, 1, 2, 5];

const key = fc.constantFrom('door', 'cart.title', 'cart.pay', 'Sign in now', 'shop:door', 'shop:Buy it', 'item');
const options = fc.constantFrom('', '', 'count', "context: 'kids'", "count, context: 'kids'", "ns: 'shop'");
const call = fc.tuple(key, options, fc.integer({ min: 0, max: 9 })).map(([name, more, form]) => {
  const plain = `i18next.t('${name}', { ${more} })`;
  return [
    plain,
    plain,
    plain,
    `i18next.t('${name}', 'TEXT of the code', { ${more} })`,
    `i18next.t('${name}', { defaultValue: 'TEXT ' + count, ${more} })`,
    `(i18next.t('${name}', { defaultValue: '', ${more} }) || 'TEXT instead')`,
    `(i18next.exists('${name}', { ${more} }) ? ${plain} : 'TEXT instead')`,
    `(${plain} === '${name}' ? 'TEXT instead' : ${plain})`,
    `i18next.t(['${name}', 'cart.other'], { ${more} })`,
    `i18next.t(count ? '${name}' : 'cart.none', { ${more} })`,
  ][form];
});

const NAMES = ['door', 'cart.title', 'cart.pay', 'cart.other', 'Sign in now', 'Buy it', 'item', 'stale'];
const SUFFIXES = ['', '', '', '_kids', '_one', '_other', '_few', '_plural', '_0', '_1', '_kids_other'];
const entry = fc.record({
  locale: fc.constantFrom(...LOCALES),
  namespace: fc.constantFrom('translation', 'translation', 'shop'),
  name: fc.constantFrom(...NAMES),
  suffix: fc.constantFrom(...SUFFIXES),
});

const app = fc.record({
  calls: fc.array(call, { minLength: 1, maxLength: 5 }),
  entries: fc.array(entry, { maxLength: 14 }),
  setUp: fc.record(
    {
      fallbackLng: fc.constantFrom('en', 'en', 'de', ['en', 'de'], false),
      returnEmptyString: fc.boolean(),
      fallbackNS: fc.constant('shop'),
    },
    { requiredKeys: [] },
  ),
  config: fc.constantFrom({}, {}, { untranslated: 'omit' }, { untranslated: 'copy' }, { useKeysAsDefaultValue: true }),
});

function filesOf({ calls, entries, setUp }, major) {
  const files = {
    'package.json': { dependencies: { i18next: `^${major}.0.0` } },
    'src/app.js': `import i18next from 'i18next';\ni18next.init(${JSON.stringify(setUp)});\nexport const show = (count) => [${calls}];`,
  };
  for (const { locale, namespace, name, suffix } of entries) {
    const path = (name + suffix).split('.');
    const tree = (files[`locales/${locale}/${namespace}.json`] ??= {});
    (path[1] ? (tree[path[0]] ??= {}) : tree)[path.at(-1)] = `TEXT in ${locale}`;
  }
  return files;
}

/** A text is better than a key, and that than a blank. */
const worthOf = (shown) => (shown.includes('TEXT') ? 2 : shown ? 1 : 0);

describe.each([
  [20, i18next20],
  [23, i18next23],
  [27, i18next27],
])('on i18next %i', (major, library) => {
  function lookups(project, { calls, setUp }) {
    const show = new Function('i18next', 'count', `return [${calls}];`);
    const resources = resourcesOf(project);
    return LOCALES.flatMap((lng) => {
      const instance = library.createInstance();
      const ns = ['translation', 'shop'];
      instance.init({ ...setUp, lng, ns, resources, initImmediate: false, initAsync: false, showSupportNotice: false });
      return COUNTS.flatMap((count) =>
        show(instance, count).map((shown, at) => ({ lng, count, call: calls[at], shown })),
      );
    });
  }

  it('no lookup of an app gets worse by an extraction', async () => {
    const property = fc.asyncProperty(
      app.map((generated) => JSON.stringify(generated)),
      async (json) => {
        const generated = JSON.parse(json);
        const project = new MemoryProject(filesOf(generated, major));
        const before = lookups(project, generated);
        await project.sync({ locales: LOCALES, ...generated.config });
        // Where the config says that keys are texts, the key is the right one.
        const isText = (shown) => generated.config.useKeysAsDefaultValue && shown && !/instead|\d/.test(shown);
        const worse = lookups(project, generated).flatMap((after, at) => {
          const was = before[at].shown;
          return worthOf(after.shown) < worthOf(was) && !(after.shown && isText(was)) ? { ...after, was } : [];
        });
        expect(worse.slice(0, 1)).toEqual([]);
      },
    );
    await fc.assert(property, { seed: major, numRuns });
  });
});
