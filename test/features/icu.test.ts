import path from 'node:path';
import { resourcesOf } from '../runtime/oracle';
import { MemoryProject } from '../support/memory';
import { DE, EN, ROOT } from '../support/project';
import { typeErrors } from '../support/tsc';

const FILES = '{n, plural, one {# file} other {# files}}';
const GENDER = '{g, select, female {She} male {He} other {They}}';

function icuProject(source, catalogs) {
  const files = Object.entries(catalogs).map(([locale, catalog]) => [`locales/${locale}/translation.json`, catalog]);
  const config = { input: 'src', messageFormat: 'icu' };
  return new MemoryProject({ 'i18next.config.json': config, 'src/a.ts': source, ...Object.fromEntries(files) });
}

function shown(project, calls) {
  project.write({ 'calls.json': { resources: resourcesOf(project), calls } });
  return JSON.parse(project.onDisk().node([path.join(__dirname, 'icu-oracle.cjs'), 'calls.json']).stdout);
}

const report = async (project, ...args) => JSON.parse((await project.command(...args, '--reporter', 'json')).stdout);
const numbered = (texts) => Object.fromEntries(texts.map((text, index) => [`k${index}`, text]));

describe('extraction', () => {
  it('gives a count or a context one entry', async () => {
    const project = icuProject(`t('a', { count }); t('b', { context: 'f', count, ordinal: true })`, { en: {} });
    await project.command('extract');
    expect(project.keys()).toEqual(['a', 'b']);
  });

  it('keeps an object that a key of run time may name', async () => {
    const project = icuProject(`const KEY = 'list'; t(pick(KEY)); t('a')`, {
      en: { a: 'A', list: { x: 'X' }, b: 'B' },
    });
    await project.command('extract');
    expect(project.keys()).toEqual(['a', 'list.x']);
  });

  it('keeps what the runtime reaches, and no suffixed entry', async () => {
    const en = { a: 'A', a_one: 'One', a_other: 'Many', b: 'B', b_f: 'F', c_one: 'Named', list: { x: 'X' } };
    const project = icuProject(`t('a', { count }); t('b', { context: 'f' }); t('c_one'); t('list')`, { en });
    const calls = [['a', { count: 1 }], ['a', { count: 2 }], ['b', { context: 'f' }], ['c_one'], ['list']];
    const before = shown(project, calls);
    await project.command('extract');
    expect(project.keys()).toEqual(['a', 'b', 'c_one', 'list.x']);
    expect([before, shown(project, calls)]).toEqual(Array(2).fill(['A', 'A', 'B', 'Named', { x: 'X' }]));
  });
});

describe('status', () => {
  it('calls those messages invalid that the runtime refuses', async () => {
    const texts = [
      ...[FILES, '<0>open <b>', "it's '{' {n}", 'a } b', '$t(x)', '{n, date, ::jm}', '{n, plural, other {{n} rows}}'],
      ...['Hi {{n}}', '{n', '{}', '{n, plural, one {x}}', '{n, Plural, other {x}}', '{n.x}', '{n, number, ::.0x}'],
    ];
    const project = icuProject('t(`k${x}`)', { en: numbered(texts) });
    const calls = texts.map((_, index) => [`k${index}`, { n: 1 }]);
    const refused = shown(project, calls).flatMap((text, index) => (text === null ? [[EN, index + 2]] : []));
    const invalid = (await report(project, 'status')).findings.filter(({ code }) => code === 'invalid-message');
    expect(invalid.map(({ file, line }) => [file, line])).toEqual(refused);
    expect(invalid[0].message).toBe('"translation:k7" in en is not valid ICU: write {n} for {{n}}.');
    expect((await project.command('status', '--fail-on', 'mismatch')).status).toBe(1);
  });

  describe('on a translation', () => {
    const rows = [
      ['de', 'Hi {a}', 'Hallo {b}', 'mismatch: lacks {a}, and has {b}, which is not in the en text'],
      ['de', '<0>{a}</0>', '{a}', 'mismatch: lacks <0> </0>'],
      ['de', "'{a}' $t(x)", 'Nichts'],
      ['de', FILES, '{n, plural, =1 {Eine Datei} other {{n, number} Dateien}}'],
      ['de', FILES, '{n, plural, one {Datei} other {Dateien}}', 'mismatch: lacks {n}'],
      ['de', FILES, '{n} Dateien', 'missing-plural: lacks one (as for 1) in {n, plural}'],
      ['de', '{d, date}', '{d}', 'mismatch: has {d} where the en text has {d, date}'],
      ['de', GENDER, '{g}', 'mismatch: has {g} where the en text has {g, select}'],
      ['de', GENDER, 'Sie', 'mismatch: lacks {g}'],
      ['de', GENDER, '{g, select, other {Sie}}'],
      [
        'de',
        GENDER,
        '{g, select, weiblich {Sie} male {Er} other {Sie}}',
        'mismatch: has the case weiblich in place of female in {g, select}',
      ],
      ['de', '{n, selectordinal, one {#st} two {#nd} few {#rd} other {#th}}', '{n}.'],
      [
        'fr',
        'The {a}',
        "L'{a}",
        "mismatch: lacks {a}, and has an apostrophe that quotes what follows it (write '' or ’)",
      ],
      ['fr', FILES, '{n, plural, one {# fichier} other {# fichiers}}'],
      ['fr', FILES, '{n, plural, =1 {Un} other {#}}', 'missing-plural: lacks one (as for 0) in {n, plural}'],
      ['fr', '{n}.', '{n, selectordinal, other {#e}}', 'missing-plural: lacks one (as for 1) in {n, selectordinal}'],
      ['cs', FILES, '{n, plural, one {#} few {#} other {#}}'],
      ['ja', FILES, '{n}個'],
      ['ja', '{n, plural, one {File} other {Files}}', 'ファイル'],
      ['de', '{n} more', '{n, plural, offset:1 =2 {eins} other {#}}'],
      [
        'ru',
        FILES,
        '{n, plural, =1 {#} few {#} other {#}}',
        'missing-plural: lacks one (as for 21), many (as for 5) in {n, plural}',
      ],
    ];
    let findings;
    beforeAll(async () => {
      const catalogs = { en: numbered(rows.map((row) => row[1])) };
      rows.forEach(([locale, , text], index) => ((catalogs[locale] ??= {})[`k${index}`] = text));
      findings = (await report(icuProject('t(`k${x}`)', catalogs), 'status')).findings.filter(
        ({ code }) => code !== 'missing',
      );
    });

    it.each(rows.map(([locale, source, text, fault], index) => [locale, source, text, fault, index]))(
      '%s: %s as %s',
      (locale, _source, _text, fault, index) => {
        const own = findings.filter(({ message }) => message.startsWith(`"translation:k${index}"`));
        const told = own.map(({ code, message }) => `${code}: ${message.split(` in ${locale} `)[1].slice(0, -1)}`);
        expect(told).toEqual(fault ? [fault] : []);
      },
    );
  });

  it('lets a translation use a value that every call passes', async () => {
    const [en, de] = [
      { a: 'They', b: 'They' },
      { a: GENDER, b: GENDER },
    ];
    const { findings } = await report(icuProject(`t('a', { g }); t('b', { g }); t('b')`, { en, de }), 'status');
    expect(findings).toMatchObject([{ code: 'mismatch', file: DE, line: 3 }]);
  });

  it('checks calls, and defaults that are not in a catalog yet', async () => {
    const source = `t('a', { n });\nt('a', { count });\nt('b', 'Hi {name')`;
    expect((await report(icuProject(source, { en: { a: FILES } }), 'status')).findings).toMatchObject([
      { code: 'invalid-message', file: 'src/a.ts', line: 3 },
      { code: 'missing-variable', line: 2, message: expect.stringContaining('"n"') },
    ]);
  });

  it('does not count a message that lacks a category as done', async () => {
    const project = icuProject(`t('a', { n })`, { en: { a: FILES }, ru: { a: FILES } });
    const { locales, findings } = await report(project, 'status', 'ru', '--fail-on', 'missing');
    expect([locales[0].done, findings]).toMatchObject([0, [{ code: 'missing-plural', severity: 'error' }]]);
  });
});

describe.each(['po', 'xliff', 'xliff2'])('exchange as %s', (format) => {
  it('has one message for a key, and takes back only those that work', async () => {
    const ru = { a: '{n, plural, one {#} other {#}}', b: '{n, plural, one {#}}', c: '{m}' };
    const project = icuProject(`t('a', { count, n }); t('b', { n }); t('c', { n })`, {
      en: { a: FILES, b: FILES, c: '{n}' },
      ru,
    });
    const [{ file, keys }] = (await report(project, 'export', '--format', format)).files;
    expect(keys).toBe(3);
    expect(project.text(file)).toContain('{n, plural} needs one (as for 1), few (as for 2), many (as for 5), other');
    project.write({ 'locales/ru/translation.json': {} });
    const { diagnostics } = await report(project, 'import', file);
    expect(diagnostics.map(({ code }) => code).sort()).toEqual(['invalid-message', 'mismatch', 'missing-plural']);
    expect(project.json('locales/ru/translation.json')).toEqual({ a: ru.a });
  });
});

describe('types', () => {
  it.each([
    ['i18next', ['src/a.ts(3', 'src/a.ts(4']],
    ['i18next-v23', ['src/a.ts(4']],
  ])('let good calls compile with %s', async (name, refused) => {
    const calls = [`t('rows', { n: 1 })`, `t('n', { count: 1 })`, `t('rows', { n: 'x' })`, `t('row')`];
    const project = icuProject(`import { t } from 'i18next'; ${calls.join(';\n')}`, {
      en: { rows: '{n, plural, one {{n} row} other {{n} rows}}', n: '{count, number}' },
    });
    const paths = { i18next: [path.join(ROOT, 'node_modules', name, 'index.d.ts')] };
    const compilerOptions = { strict: true, noEmit: true, module: 'node20', types: [], lib: ['es2022'], paths };
    project.write({ 'tsconfig.json': { compilerOptions } });
    expect((await project.command('types')).status).toBe(0);
    expect(typeErrors(project.onDisk())).toEqual(refused);
  });
});
