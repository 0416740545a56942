import { toPlain } from '../../src/catalog/tree';
import { planEdits, writesOf } from '../../src/plan/plan';
import { MemoryProject } from '../support/memory';
import { DE, DE_OLD, EN } from '../support/project';

async function indexed(source, files, options = {}) {
  const project = new MemoryProject({ 'src/a.ts': source, ...files });
  const { index } = await project.open(options).snapshot();
  const entryAt = (file, text) => index.entryAt(project.path(file), project.text(file).indexOf(text));
  return { project, index, entryAt };
}

const nameOf = ({ part, entry }) => `${part.bundles[0].locale}/${part.bundles[0].namespace}:${entry.id}`;

describe('usages and entries', () => {
  const CALLS = [
    ["t('a.b')", 'en/translation:a.b de/translation:a.b'],
    ["t('n', { count })", 'en/translation:n_one en/translation:n_other de/translation:n_other'],
    ["t('friend', { context: 'male' })", 'en/translation:friend en/translation:friend_male'],
    ['t(`unit.${name}`)', 'en/translation:unit.kg en/translation:unit.m'],
    ["t('a', { returnObjects: true })", 'en/translation:a.b en/translation:a.c de/translation:a.b'],
    ["t('list.1')", 'en/translation:list'],
    ["t('shared')", 'en/common:shared'],
    ["t('missing')", ''],
  ];
  let index, entryAt;
  beforeAll(async () => {
    const en = {
      ...{ a: { b: 'B', c: 'C' }, n_one: 'One', n_other: 'Many', friend: 'F', friend_male: 'M' },
      ...{ unit: { kg: 'Kg', m: 'M' }, list: ['X', 'Y'], 'some.word': 'W', spare: 'S' },
    };
    ({ index, entryAt } = await indexed(
      [...CALLS.map(([call]) => call), "export const word = 'some.word'"].join(';\n'),
      { [EN]: en, [DE]: { a: { b: 'Be' }, n_other: 'Viele' }, 'locales/en/common.json': { shared: 'Shared' } },
      { fallbackNS: 'common', fallbackLng: 'en' },
    ));
  });

  it.each(CALLS.map((row, at) => [...row, at + 1]))('lead both ways for %s', (_, expected, line) => {
    const usage = index.code.usages.find((item) => item.line === line);
    const entries = index.entriesOf(usage);
    expect(entries.map(nameOf).join(' ')).toBe(expected);
    for (const entry of entries) expect(index.usagesOf(entry)).toContain(usage);
  });

  it.each([
    ['"b"', 'used', [1, 5]],
    ['"Kg"', 'reachable', [4]],
    ['"some.word"', 'mentioned', []],
    ['"spare"', 'unused', []],
  ])('the entry at %s is %s', (text, state, lines) => {
    const entry = entryAt(EN, text);
    expect([index.stateOf(entry), index.usagesOf(entry).map(({ line }) => line)]).toEqual([state, lines]);
  });

  it('has no entry at an object, nor in a source', () => {
    expect([entryAt(EN, '"unit"'), entryAt('src/a.ts', 'a.b')]).toEqual([undefined, undefined]);
  });

  it('lists the keys that start alike', () => {
    expect(index.keysUnder('translation', 'unit.')).toEqual(['unit.kg', 'unit.m']);
    expect([index.keysUnder('common'), index.keysUnder('none')]).toEqual([['shared'], []]);
  });

  it.each([
    ['n', 'translated', 'Viele'],
    ['friend', 'fallback', 'M'],
    ['shared', 'fallback', 'Shared'],
    ['missing', 'key', 'missing'],
  ])('a reader of German gets for %s: %s, %j', (name, state, value) => {
    const key = index.named.find((item) => item.name === name);
    expect(index.resolve(key, 'de')).toMatchObject({ state, value });
  });
});

it('finds the entry at an offset of a file that holds several namespaces', async () => {
  const files = { 'locales/en.yml': 'shop:\r\n  a: A\r\nblog:\r\n  a: B\r\n' };
  const { entryAt } = await indexed("t('shop:a')", files, { mergeNamespaces: true, output: 'locales/$LOCALE.yml' });
  expect(['A', 'B'].map((text) => nameOf(entryAt('locales/en.yml', text)))).toEqual(['en/shop:a', 'en/blog:a']);
});

it.each([
  ["t('a')", { [EN]: { a: { b: 'B' } } }, { keepRemoved: true }, ['object-key']],
  ["t('a'); export const key = 'a.b';", { [EN]: { a: { b: 'B' } } }, {}, ['object-key']],
  ["t('a')", { [EN]: { a: { b: 'B' } } }, {}, []],
  ["t('a', { returnObjects: true })", { [EN]: { a: { b: 'B' } } }, {}, []],
  ["t('a'); t('b.c')", {}, { output: 'locales/$LOCALE/$SECTION.json', locales: ['en'] }, ['no-section']],
])('says of %s in %j under %j what a plan would', async (source, files, options, codes) => {
  const { index } = await indexed(source, files, options);
  const ofPlan = [];
  planEdits(index.config, index.code, index.files, ofPlan);
  expect(ofPlan.map(({ code }) => code)).toEqual(codes);
  expect(index.diagnostics).toEqual(ofPlan);
});

it('searches for mentions only to tell a state', async () => {
  const { index, entryAt } = await indexed("t('a')", { [EN]: { a: 'A', b: 'B' } });
  const search = jest.spyOn(index.code, 'search');
  index.resolve(index.placed[0], 'en');
  index.usagesOf(entryAt(EN, '"b"'));
  expect(search).not.toHaveBeenCalled();
  expect(index.stateOf(entryAt(EN, '"b"'))).toBe('unused');
  expect(search).toHaveBeenCalled();
});

it('forgets what a text named with $t() once the catalog has changed', async () => {
  const before = await indexed("t('a')", { [EN]: { a: '$t(b)', b: 'B' } });
  expect(before.index.stateOf(before.entryAt(EN, '"b"'))).toBe('reachable');
  const after = await indexed("t('a')", { [EN]: { a: 'A', b: 'B' } });
  expect(before.index.over(after.index.catalogs).stateOf(after.entryAt(EN, '"b"'))).toBe('unused');
});

it('is left as it was by a plan, which can be made again', async () => {
  const files = {
    [EN]: { z: '$t(nested)', nested: 'N', gone: { b: 'B', a: ['A'] } },
    [DE]: { gone: { b: 'Be' } },
    [DE_OLD]: { z: 'Zett', older: { y: 'Y', x: 'X' } },
  };
  const { index } = await indexed("t('z'); t('n', { count })", files, { sort: true });
  const { config, code } = index;
  const planned = () => writesOf(config, planEdits(config, code, index.files, []), []);
  const first = planned();
  expect(first).toHaveLength(5);
  expect(planned()).toEqual(first);
  const trees = index.files.flatMap(({ document, old }) => [document.tree, old.tree]).filter(({ size }) => size);
  expect(JSON.stringify(trees.map(toPlain))).toBe(JSON.stringify(Object.values(files)));
});
