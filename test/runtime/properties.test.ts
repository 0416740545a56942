import fc from 'fast-check';
import { extracted, MemoryProject } from '../support/memory';
import { compile, instanceOf, resourcesOf } from './oracle';

const IMPORTS = "import i18next from 'i18next'; import { Trans, useTranslation } from 'react-i18next';";
const numRuns = Number(process.env.RUNS ?? 100);

beforeAll(() => jest.spyOn(console, 'warn').mockImplementation(() => undefined));

it('<Trans> gives the string that react-i18next builds', async () => {
  const text = fc.string({
    unit: fc.constantFrom('a', 'b', ' ', '  ', '\n', '\n   ', '&amp;', '&nbsp;', '&#169;', "'", 'é'),
    minLength: 1,
    maxLength: 5,
  });
  const expression = fc.constantFrom(
    "{' '}",
    '{"x"}',
    '{`y`}',
    "{''}",
    '{/* c */}',
    '{{ name }}',
    '{{ name } as any}',
    "{{ name, format: 'number' }}",
    '{{ n: 1, m: 2 }}',
    '{null}',
    '{false}',
    '{WORD}',
  );
  const { children } = fc.letrec((tie) => ({
    children: fc
      .array(fc.oneof({ maxDepth: 3 }, text, expression, tie('element')), { maxLength: 4 })
      .map((parts) => parts.join('')),
    element: fc
      .tuple(
        fc.constantFrom('strong', 'i', 'p', 'b', 'Box', ''),
        fc.constantFrom('', '', ' id="x"', ' key="k"', ' i18nIsDynamicList'),
        tie('children'),
      )
      .map(([tag, attributes, inner]) =>
        tag && !inner
          ? `<${tag === 'i' ? 'br' : tag}${attributes} />`
          : `<${tag}${tag && attributes}>${inner}</${tag}>`,
      ),
  }));
  const property = fc.asyncProperty(children, async (jsx) => {
    const source = `${IMPORTS} const WORD = 'w', name = 'N', Box = 'div'; export const App = () => <Trans i18nKey="k" t={globalThis.spy}>${jsx}</Trans>;`;
    let built;
    globalThis.spy = (_, { defaultValue }) => {
      built = defaultValue;
      throw new Error('seen');
    };
    expect(() => compile(source)(instanceOf({}, { lng: 'en' }))).toThrow('seen');
    expect((await extracted(source)).entries().k || 'k').toBe(built);
  });
  await fc.assert(property, { seed: 4, numRuns: numRuns * 2 });
});

describe('for any calls of t', () => {
  const key = fc.constantFrom(
    "'a'",
    "'b.c'",
    "'n:d'",
    "'m:b.e'",
    "'Hi, you: go.'",
    "'Wait...'",
    "on ? 'f' : 'g'",
    '`h.${kind}`',
    'KEYS[kind]',
    '($) => $.s.x',
    "['i', 'j']",
    "'a.k'",
  );
  const option = fc.constantFrom(
    'count',
    'count, ordinal: true',
    "context: 'm'",
    "context: on ? 'f' : undefined",
    'context: kind',
    "ns: 'm'",
    "count: '9'",
    '...BASE',
    'nsSeparator: false',
  );
  const call = fc.record({
    t: fc.constantFrom('i18next.t', 't', 'tn', 'tp', 'fixed', 'wrapped'),
    key,
    options: fc.uniqueArray(option, { maxLength: 3, selector: (item) => item.slice(0, 4) }),
  });
  const trans = fc.constantFrom(
    '<Trans i18nKey="q" count={count} />',
    '<Trans t={tp} i18nKey="r" context={kind} />',
    '<Trans ns="m">Go <b>on</b>.</Trans>',
  );
  const program = fc.tuple(fc.array(call, { minLength: 1, maxLength: 5 }), fc.array(trans, { maxLength: 2 })).map(
    ([calls, elements]) => `${IMPORTS}
      const KEYS = { x: 'l.x', y: 'l.y' }, BASE = { ns: 'n' };
      const fixed = i18next.getFixedT(null, 'm', 'fx');
      const wrapped = (key, options) => i18next.t(key, { ns: 'n', ...options });
      export function App({ on, count, kind }: { on: boolean; count: number; kind: 'x' | 'y' }) {
        const { t } = useTranslation(); const [tn] = useTranslation(['n', 'm']); const { t: tp } = useTranslation('n', { keyPrefix: 'p' });
        return <>${calls.map((item) => `{${item.t}(${item.key}, { ${item.options} })}`).join('|')}|${elements.join('|')}</>;
      }`,
  );
  const locales = ['en', 'pl'];
  const allProps = [0, 1, 2, 3, 5, 1.5].flatMap((count) => [
    { on: true, count, kind: 'x' },
    { on: false, count, kind: 'y' },
  ]);
  const renderAll = (source, project, options) => {
    const render = compile(source);
    return locales.flatMap((lng) => {
      const instance = instanceOf(resourcesOf(project), { lng, ...options });
      return allProps.map((props) => render(instance, props));
    });
  };

  it('the runtime misses no key in the extracted catalogs', async () => {
    const property = fc.asyncProperty(program, async (source) => {
      const project = await extracted(source, { locales, defaultValue: 'text' });
      const missed = [];
      renderAll(source, project, {
        saveMissing: true,
        saveMissingTo: 'current',
        missingKeyHandler: (...args) => missed.push(args.slice(0, 3)),
      });
      expect(missed).toEqual([]);
    });
    await fc.assert(property, { seed: 5, numRuns });
  });

  it('extracting over a translated project never changes what is rendered', async () => {
    const property = fc.asyncProperty(program, program, fc.boolean(), async (source, earlier, returnEmptyString) => {
      // The catalogs also hold the keys of other code, and entries that only a translator would add.
      const project = new MemoryProject({ 'src/app.tsx': source, 'src/earlier.tsx': earlier });
      await project.sync({ locales, defaultValue: (...place) => place.join(' ') });
      const embellish = (tree) =>
        Object.fromEntries(
          Object.entries(tree).flatMap(([name, value]) => {
            if (typeof value === 'object') return [[name, embellish(value)]];
            return name.endsWith('_other')
              ? [
                  [name, value],
                  [name.replace(/other$/, 'zero'), 'none'],
                ]
              : [[name, `${value} $t(n:nested)`]];
          }),
        );
      for (const [locale, namespaces] of Object.entries(resourcesOf(project))) {
        for (const [namespace, tree] of Object.entries({ n: {}, ...namespaces })) {
          project.write({ [`locales/${locale}/${namespace}.json`]: { ...embellish(tree), nested: 'inner' } });
        }
      }
      const before = renderAll(source, project, { returnEmptyString });
      project.write({ 'src/earlier.tsx': '' });
      await project.sync({ locales, returnEmptyString });
      expect(renderAll(source, project, { returnEmptyString })).toEqual(before);
    });
    await fc.assert(property, { seed: 6, numRuns: numRuns / 2 });
  });
});
