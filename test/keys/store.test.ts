import fc from 'fast-check';
import i18next from 'i18next';
import i18next23 from 'i18next-v23';
import { PatternSet } from '../../src/keys/pattern-set';
import { Plurals } from '../../src/keys/plurals';
import { extracted, itFinds, MemoryProject } from '../support/memory';
import { DE, EN, flatten } from '../support/project';

describe('separators', () => {
  itFinds([
    [
      'the key beats the option, which beats the binding',
      "const { t } = useTranslation('c'); t('a:x', { ns: 'b' }); t('y', { ns: 'b' }); t('z')",
      'a:x b:y c:z',
    ],
    [
      'their own characters',
      "t('n|a/b', { count, context: 'm' })",
      'n:a.b+m-one n:a.b+m-other',
      { namespaceSeparator: '|', keySeparator: '/', pluralSeparator: '-', contextSeparator: '+' },
    ],
    [
      'false',
      "t('a:b.c', { count, context: 'm' })",
      'a:b.c',
      { namespaceSeparator: false, keySeparator: false, pluralSeparator: false, contextSeparator: false },
    ],
    ['a set separator splits sentences', "t('n:Save it')", { 'n:Save it': '' }, { namespaceSeparator: ':' }],
    ['one character for both', "t('n.a'); t('b.c'); t('x', { ns: 'n' })", 'n:a n:x b.c', { namespaceSeparator: '.' }],
    ['a second namespace separator', "t('n:a:b')", 'n:a.b'],
    [
      'a zero form with its own default',
      "t('a', { count, defaultValue_zero: 'None', defaultValue: 'Some' })",
      { a_zero: 'None', a_one: 'Some', a_other: 'Some' },
    ],
    ['a context known only at run time', "t('a', { context })", 'a'],
  ]);

  it('stores sentences flat', async () => {
    expect((await extracted("t('Wait...'); t('Done. Next'); t('a.b')")).json(EN)).toEqual({
      'Wait...': '',
      'Done. Next': '',
      a: { b: '' },
    });
  });

  it('stores a child flat when its parent is a text, whichever comes first', async () => {
    const project = await extracted("t('a.b.c');\nt('a.b')");
    expect(project.json(EN)).toEqual({ a: { 'b.c': '', b: '' } });
    expect(project.diagnostics).toMatchObject([{ code: 'leaf-and-parent', line: 1, related: [{ line: 2 }] }]);
  });

  it('warns of namespaces that differ only in case', async () => {
    expect((await extracted("t('Shop:a'); t('shop:b')", { output: 'all.json' })).codes).toEqual(['namespace-case']);
  });

  it.each(['../x', '/etc/x', 'a/../../x', '..\\\\x', 'C:x', 'a\\0'])('refuses the namespace %s', async (namespace) => {
    const project = new MemoryProject({ 'src/a.js': `t('a', { ns: '${namespace}' })` });
    expect((await project.run()).diagnostics).toMatchObject([{ code: 'unsafe-namespace', line: 1 }]);
    expect(Object.keys(project.snapshot())).toEqual(['src/a.js']);
  });
});

describe('plural forms', () => {
  const suffixes = (locale, kind, compatibilityJSON) =>
    Plurals.of(locale, { pluralSeparator: '_', compatibilityJSON })
      .formsOf(kind)
      .map((form) => form.suffix);

  it('are those of i18next', async () => {
    await i18next.init({});
    for (const locale of ['en', 'ar', 'ja', 'pt_BR', 'zh-Hant-TW', 'cy', 'dev']) {
      expect(suffixes(locale, 'cardinal', 'v4')).toEqual(i18next.services.pluralResolver.getSuffixes(locale));
      expect(suffixes(locale, 'ordinal', 'v4')).toEqual(
        i18next.services.pluralResolver.getSuffixes(locale, { ordinal: true }),
      );
    }
  });

  it('are those of i18next 23 for JSON v3, in every language that it knows', async () => {
    await i18next23.init({ compatibilityJSON: 'v3' });
    const resolver = i18next23.services.pluralResolver;
    for (const locale of Object.keys(resolver.rules)) {
      expect([locale, suffixes(locale, 'cardinal', 'v3').sort()]).toEqual([
        locale,
        resolver.getSuffixes(locale).sort(),
      ]);
    }
  });
});

describe('what the program can reach is kept', () => {
  it.each([
    ['a pattern with a count', 't(`u.${x}`, { count })', { u: { kg_one: 'a', kg_other: 'b' } }],
    ['a pattern that ends in a fixed part', 't(`${x}.title`, { count })', { a: { title_one: 'a' } }],
    ['an unknown prefix', "useTranslation('translation', { keyPrefix }).t('a')", { p: { a: 'a' }, a: 'b' }],
    [
      'items of an array',
      "t(`steps.${n}`); t('list.0.name')",
      { steps: ['a', 'b'], list: [{ name: 'a' }, { name: 'b' }] },
    ],
    ['a subtree with a context', "t('a', { returnObjects: true, context })", { a: { x: 'a' }, a_m: { x: 'b' } }],
    ['the cardinal forms behind an ordinal', "t('a', { count, ordinal: true })", { a_one: '1st', a_two: '2nd' }],
    [
      'forms behind a static context',
      "t('a', { count, context: 'm' })",
      { a: 'a', a_one: 'b', a_m: 'c', a_m_zero: 'd' },
    ],
    ['a chain of nesting', "t('a')", { c: '$t(d.{{x}})', b: '$t(c, uppercase)', a: '$t(b)', d: { e: 'e' } }],
    ['a key of the other namespaces of a hook', "useTranslation(['n', 'translation']).t('a')", { a: 'a' }],
    ['a sentence that the app may split', "t('translation:Save it')", { 'Save it': 'a' }],
  ])('%s', async (_, source, catalog) => {
    const project = await extracted(`${source}; i18n.t('used')`, {
      files: { [EN]: { ...catalog, gone: '$t(gone2)', gone2: 'G' } },
    });
    expect(project.entries()).toMatchObject(Object.fromEntries(flatten(catalog)));
    expect(project.json('locales/en/translation_old.json')).toEqual({ gone: '$t(gone2)', gone2: 'G' });
  });

  it('a key that only another locale nests', async () => {
    const project = await extracted("t('a'); t('n:x')", {
      files: { [EN]: { a: 'A' }, [DE]: { a: '$t(n:b)' }, 'locales/en/n.json': { b: 'B' } },
    });
    expect(project.json('locales/en/n.json')).toEqual({ b: 'B', x: '' });
  });

  it('a namespace that no code names', async () => {
    expect((await extracted("t('a')", { files: { 'locales/en/n.json': { b: 'B' } } })).entries()).toEqual({
      a: '',
      'n:b': 'B',
    });
  });
});

it('a set of patterns matches what RegExps do', () => {
  const part = fc.string({ unit: fc.constantFrom('a', 'b', '.'), maxLength: 3 });
  const property = fc.property(
    fc.array(fc.array(part, { minLength: 1, maxLength: 4 })),
    fc.string({ unit: fc.constantFrom('a', 'b', '.') }),
    (patterns, key) => {
      const set = new PatternSet();
      patterns.forEach((parts) => set.add(parts, parts));
      const expected = patterns.filter((parts) =>
        new RegExp(`^${parts.map((text) => text.replaceAll('.', '\\.')).join('.*')}$`).test(key),
      );
      expect(new Set(set.matching(key))).toEqual(new Set(expected));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
