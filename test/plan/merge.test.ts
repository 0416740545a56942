import { extracted, MemoryProject } from '../support/memory';
import { DE, DE_OLD, EN, pretty } from '../support/project';

const locales = ['en', 'de'];

describe('new entries', () => {
  it.each([
    ['empty', { a: '' }],
    ['copy', { a: 'From catalog' }],
    [{ de: 'omit' }, {}],
  ])('untranslated: %j', async (untranslated, expected) => {
    const project = await extracted("t('a', 'From code')", {
      locales,
      untranslated,
      files: { [EN]: { a: 'From catalog' }, [DE]: {} },
    });
    expect(project.json(DE)).toEqual(expected);
  });

  it('take defaultValue where the code has none', async () => {
    const project = await extracted("t('a', 'A'); t('b')", { locales, defaultValue: 'TODO' });
    expect([project.json(EN), project.json(DE)]).toEqual([
      { a: 'A', b: 'TODO' },
      { a: 'TODO', b: 'TODO' },
    ]);
  });

  it('fill an empty text of the primary locale, unless empty texts are meant', async () => {
    const files = { [EN]: { a: '' } };
    expect((await extracted("t('a', 'A')", { files })).json(EN)).toEqual({ a: 'A' });
    expect((await extracted("t('a', 'A')", { files, returnEmptyString: true })).json(EN)).toEqual({ a: '' });
  });

  it('start from the forms of JSON v3', async () => {
    const files = {
      [EN]: { a: 'one', a_plural: 'many' },
      'locales/ru/translation.json': { a_0: '1', a_1: '2', a_2: '5' },
    };
    const project = await extracted("t('a', { count })", { files });
    expect(project.json(EN)).toEqual({ a: 'one', a_one: 'one', a_other: 'many' });
    expect(project.json('locales/ru/translation.json')).toEqual({ a_one: '1', a_few: '2', a_many: '5', a_other: '5' });
  });

  it('put no visible placeholder in front of a working text', async () => {
    const project = await extracted("t('a', { context: 'm' })", {
      locales,
      defaultValue: 'TODO',
      files: { [DE]: { a: 'Freund' } },
    });
    expect(project.json(DE)).toEqual({ a: 'Freund', a_m: 'Freund' });
  });

  it('put no text where the program expects an object', async () => {
    const project = await extracted("t('a', { returnObjects: true }); t('b.0'); t('c')", {
      locales,
      files: { [EN]: { a: { x: 'X' }, b: ['B'] } },
    });
    expect(project.json(DE)).toEqual({ c: '' });
  });

  it('go to the fallback namespace that serves the key', async () => {
    const project = await extracted("t('a')", {
      locales,
      fallbackNS: 'base',
      files: { 'locales/en/base.json': { a: 'A', other: 'O' } },
    });
    expect([project.has(EN), project.has(DE), project.json('locales/de/base.json')]).toEqual([false, false, { a: '' }]);
  });

  it('are flat in a flat file', async () => {
    expect((await extracted("t('a.b'); t('a.c')", { files: { [EN]: { 'a.b': 'B' } } })).json(EN)).toEqual({
      'a.b': 'B',
      'a.c': '',
    });
  });

  it('follow customValueTemplate', async () => {
    const customValueTemplate = { message: '${defaultValue}', limit: '${maxLength}', paths: '${filePaths}' };
    const project = await extracted("t('a', { defaultValue: 'A', maxLength: 9 })", { customValueTemplate, locales });
    expect(project.json(EN)).toEqual({ a: { message: 'A', limit: 9, paths: ['src/app.tsx'] } });
    expect(project.json(DE).a.message).toBe('');
  });

  it("fill a template with an option's constant, but not with a variable's first value", async () => {
    const source = "const MAX = 9; let n = 0; n += step; t('a', { max: MAX }); t('b', { max: n })";
    const project = await extracted(source, { customValueTemplate: { message: '${defaultValue}', max: '${max}' } });
    expect(project.json(EN)).toEqual({ a: { message: '', max: 9 }, b: { message: '', max: '' } });
  });
});

describe('_old', () => {
  it('gives back all that a returning usage reads', async () => {
    const catalog = {
      a_zero: '0',
      a_one: '1',
      a_other: '2',
      unit: { kg: 'kg' },
      days: { mo: 'Mo' },
      list: ['x'],
      k: 'K',
    };
    const source = "t('k'); t('a', { count }); t(`unit.${x}`); t('days', { returnObjects: true }); t('list.0')";
    const project = new MemoryProject({ 'src/a.js': "t('k')", [DE]: catalog });
    await project.sync();
    expect(project.json(DE)).toEqual({ k: 'K' });
    project.write({ 'src/a.js': source });
    await project.sync();
    expect([project.json(DE), project.json(DE_OLD)]).toEqual([catalog, {}]);
  });

  it('holds a text and a parent of the same name, in either order', async () => {
    const project = new MemoryProject({
      'src/a.js': "t('k')",
      [DE]: { a: 'A', b: { c: 'C' } },
      [DE_OLD]: { a: { x: 'X' }, b: 'B' },
    });
    await project.sync();
    expect(project.json(DE_OLD)).toEqual({ a: 'A', 'a.x': 'X', b: 'B', 'b.c': 'C' });
    project.write({ 'src/a.js': "t('a.x'); t('b.c')" });
    await project.sync();
    expect(project.json(DE)).toEqual({ a: { x: 'X' }, b: { c: 'C' } });
  });

  it('takes a parent that becomes a text', async () => {
    const project = await extracted("t('a')", { files: { [DE]: { a: { b: { c: 'C' } } } } });
    expect([project.json(DE), project.json(DE_OLD)]).toEqual([{ a: '' }, { a: { b: { c: 'C' } } }]);
  });

  it('is not made for empty texts, nor without createOldCatalogs', async () => {
    expect((await extracted("t('a')", { files: { [DE]: { b: '' } } })).has(DE_OLD)).toBe(false);
    expect((await extracted("t('a')", { files: { [DE]: { b: 'B' } }, createOldCatalogs: false })).has(DE_OLD)).toBe(
      false,
    );
  });

  it('takes every translation of a default that changed, and does not give it back', async () => {
    const files = {
      [EN]: { a: 'Old', b_one: 'One', b_other: 'Many' },
      [DE]: { a: 'Alt', b_one: 'Eins', b_other: 'Viele' },
    };
    const project = await extracted("t('a', 'New'); t('b', 'Many', { count })", {
      files,
      resetDefaultValueLocale: 'en',
    });
    expect([project.json(EN).a, project.json(DE), project.json(DE_OLD)]).toEqual([
      'New',
      { a: '', b_one: 'Eins', b_other: 'Viele' },
      { a: 'Alt' },
    ]);
  });

  it("refuses to remove a key whose duplicate it can't back up", async () => {
    const project = new MemoryProject({ 'src/a.js': "t('k')", [DE]: '{\n"a": "1",\n"a": "2"\n}' });
    expect((await project.run()).diagnostics.at(-1)).toMatchObject({
      severity: 'error',
      code: 'duplicate-key',
      line: 3,
    });
  });
});

it('keepRemoved takes RegExps and globs', async () => {
  const files = { [EN]: { a: { x: '1' }, b: '2', c: '3', d: '4', 'e/f': '5' } };
  expect((await extracted("t('k')", { files, keepRemoved: [/^translation:a\./g, '*:{b,c}', 'e/*'] })).keys()).toEqual([
    'a.x',
    'b',
    'c',
    'e/f',
    'k',
  ]);
});

it('sorts with a function', async () => {
  const project = await extracted("t('a'); t('b.a'); t('b.b')", { sort: (a, b) => b.localeCompare(a) });
  expect(project.text(EN)).toBe(pretty({ b: { b: '', a: '' }, a: '' }));
});

describe('paths', () => {
  it('unites namespaces that share one', async () => {
    const project = await extracted("t('a:x'); t('b:y')", {
      output: '{{lng}}.json',
      files: { 'de.json': { x: 'X', y: 'Y', z: 'Z' } },
    });
    expect(project.json('de.json')).toEqual({ x: 'X', y: 'Y' });
  });

  it('unites locales that share one', async () => {
    const project = await extracted("t('a', 'A', { count })", { locales: ['ar', 'en'], output: () => 'all.json' });
    expect(project.json('all.json')).toEqual({
      a_one: 'A',
      a_other: 'A',
      a_zero: '',
      a_two: '',
      a_few: '',
      a_many: '',
    });
  });

  it('merges namespaces', async () => {
    const project = await extracted("t('a:x'); t('b:y')", {
      mergeNamespaces: true,
      files: { 'locales/de.json': { a: { x: 'X', z: 'Z' }, c: { k: 'K' } } },
    });
    expect(project.json('locales/de.json')).toEqual({ a: { x: 'X' }, c: { k: 'K' }, b: { y: '' } });
    expect(project.json('locales/de_old.json')).toEqual({ a: { z: 'Z' } });
  });

  it('passes over catalogs that lie among the sources', async () => {
    const project = await extracted("t('a')", {
      output: 'src/i18n/$LOCALE.ts',
      files: { 'src/i18n/de.ts': `export default { a: "t('no')" } // t('no')` },
    });
    expect(project.text('src/i18n/de.ts')).toBe(`export default { a: "t('no')" } // t('no')`);
  });
});

it('warns of no removal where nothing is removed', async () => {
  const codesUnder = async (keepRemoved) => (await extracted('t(reply.code)', { keepRemoved })).codes;
  expect([await codesUnder(['a.*']), await codesUnder(true)]).toEqual([['dynamic-key'], []]);
});

it('keeps the description of a message whose call names the field', async () => {
  const entry = { message: 'Text', description: 'For translators' };
  const project = new MemoryProject({ 'src/a.js': "t('a.message')", [EN]: { a: entry, gone: entry } });
  await project.sync();
  expect(project.json(EN)).toEqual({ a: entry });
});
