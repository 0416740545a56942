import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { formIndexes, pluralFormula } from '../../src/features/exchange/plural-formula';
import { Plurals } from '../../src/keys/plurals';
import { MemoryProject } from '../support/memory';
import { DE, DE_OLD, EN } from '../support/project';

const RU = 'locales/ru/translation.json';
const FILES = { po: 'translations/de.po', xliff: 'translations/de.xlf', xliff2: 'translations/de.xlf' };
const FORMATS = Object.keys(FILES);

const shop = (more = {}) =>
  new MemoryProject({
    'i18next.config.json': { input: 'src', locales: ['en', 'de', 'ru'] },
    'src/my app.ts': `t('hi', { name });\nt('n', { count });\nt('friend', { context: 'f' });\nt(\`unit.\${x}\`);\nt('rank', { count, ordinal: true }); t('done');`,
    [EN]: {
      hi: 'Hi <b>{{name}}</b> & "you"',
      n_zero: 'None',
      n_one: 'One',
      n_other: '{{count}} things',
      friend_f: 'Friend',
      unit: { kg: 'Kilo' },
      rank_ordinal_other: '{{count}}th',
      done: 'Done',
    },
    [DE]: '{\r\n\t"done": "Fertig", // checked\r\n\t"n_one": "Eins"\r\n}',
    ...more,
  });

const VALIDATORS = {
  po: ['msgfmt', '--check', '-o', '-'],
  xliff: ['xmllint', '--noout'],
  xliff2: ['xmllint', '--noout'],
};

/** Texts of the characters that a format has to escape, in an English and a German catalog. */
function awkward() {
  const unit = fc.constantFrom(...'a ä"\'\\\n\r\t<>&#%\u00a0\u2028\u0085😀', ']]>', '&amp;', 'msgid', 'a'.repeat(70));
  const samples = fc.sample(fc.string({ unit, minLength: 1 }), { seed: 5, numRuns: 300 });
  const catalog = Object.fromEntries(samples.map((text, index) => [`k${text}${index}`, text]));
  return new MemoryProject({
    'i18next.config.json': { input: 'src', keySeparator: false },
    'src/a.ts': 't(`k${x}`)',
    [EN]: catalog,
    [DE]: catalog,
  });
}

const catalogsOf = (project) => project.snapshot('locales');
const poOf = (entries, header = 'Language: de\\n') => `msgid ""\nmsgstr "${header}"\n\n${entries}\n`;
const SOURCES = { done: 'Done', hi: 'Hi <b>{{name}}</b> & "you"', 'unit.kg': 'Kilo' };
const entry = (key, text) =>
  `msgctxt "translation:${key}"\nmsgid ${JSON.stringify(SOURCES[key] ?? 'x')}\nmsgstr "${text}"\n`;

describe.each(FORMATS)('%s', (format) => {
  const [command, ...args] = VALIDATORS[format];
  (spawnSync(command, ['--version']).error ? it.skip : it)(`passes ${command}`, async () => {
    const uneven = shop({ [DE]: { done: 'Fertig\n' } });
    for (const project of [shop(), awkward(), uneven]) {
      await project.command('export', '--format', format);
      const copy = project.onDisk();
      for (const file of Object.keys(copy.snapshot('translations')))
        expect(spawnSync(command, [...args, copy.path(file)], { encoding: 'utf8' })).toMatchObject({
          status: 0,
          stderr: '',
        });
    }
  });

  it('tells where a text is used, and changes no byte on its way back', async () => {
    const project = shop();
    const before = catalogsOf(project);
    expect((await project.command('export', '--format', format)).status).toBe(0);
    for (const part of ['src/my app.ts', 'Context: f', 'translation:unit.kg', 'translation:n_zero', 'Fertig'])
      expect(project.text(FILES[format])).toContain(part);
    expect((await project.command('import', 'translations')).output).toBe('There is nothing new to import.\n');
    expect(catalogsOf(project)).toEqual(before);
  });

  it('carries any text there and back', async () => {
    const project = awkward();
    const catalog = project.json(DE);
    await project.command('export', '--format', format);
    project.write({ [DE]: {} });
    expect((await project.command('import', FILES[format])).stderr).toBe('');
    expect(project.json(DE)).toEqual(catalog);
  });

  it('holds only what is left with --missing', async () => {
    const project = shop();
    await project.command('export', 'de', '--missing', '--format', format);
    expect(project.text(FILES[format])).toMatch(/translation:hi[^]*Eins/);
    expect(project.text(FILES[format])).not.toContain('translation:done');
  });

  it('neither undoes a later fix, nor brings back the translation of a changed text', async () => {
    const project = shop();
    await project.command('export', '--format', format);
    project.write({ [DE]: { done: 'Erledigt', n_one: '' }, [EN]: { ...project.json(EN), n_one: 'A single one' } });
    expect((await project.command('import', FILES[format])).stderr).toMatch(
      /^[^\n]*"translation:n_one" has changed.*\n$/,
    );
    expect(project.json(DE)).toEqual({ done: 'Erledigt', n_one: '' });
    expect((await project.command('export', '--format', format)).status).toBe(0);
  });

  it('is not exported over the translation of a key that has gone', async () => {
    const project = shop();
    await project.command('export', '--format', format);
    project.write({
      [FILES[format]]: project.text(FILES[format]).replace('Fertig', 'Erledigt'),
      'src/my app.ts': `t('hi')`,
    });
    expect([
      (await project.command('export', '--format', format)).status,
      (await project.command('export', '--format', format, '--force')).status,
    ]).toEqual([2, 0]);
  });

  it('is not exported over work that is yet to be imported', async () => {
    const project = shop();
    await project.command('export', '--format', format);
    project.write({ [FILES[format]]: project.text(FILES[format]).replace('Fertig', 'Erledigt') });
    expect(await project.command('export', '--format', format)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('not-imported'),
    });
    expect((await project.command('import', FILES[format])).status).toBe(0);
    expect([project.text(DE), project.json(DE_OLD)]).toEqual([
      '{\r\n\t"done": "Erledigt", // checked\r\n\t"n_one": "Eins"\r\n}',
      { done: 'Fertig' },
    ]);
    expect((await project.command('export', '--format', format)).status).toBe(0);
  });
});

describe('import', () => {
  it('skips fuzzy, empty and obsolete entries, and reports unknown keys and broken placeholders', async () => {
    const entries = [
      `#, fuzzy\n#| msgid "y"\n${entry('friend_f', 'Vielleicht')}`,
      entry('done', ''),
      entry('nope', 'Nein'),
      entry('hi', 'Hallo <b>{{nme}}</b>'),
      entry('n_zero', 'Weg').replace(/^m/gm, '#~ m'),
      entry('unit.kg', 'Kilogramm'),
    ];
    const project = shop({ [DE]: { done: 'Fertig' }, 'de.po': poOf(entries.join('\n')) });
    expect((await project.command('import', 'de.po', '--fail-on-warnings')).status).toBe(1);
    const { status, stdout, stderr } = await project.command('import', 'de.po');
    expect([status, project.json(DE)]).toEqual([0, { done: 'Fertig', unit: { kg: 'Kilogramm' } }]);
    expect(stderr).toMatch(/de.po:14:1: .*unknown-key.*\nde.po:18:1: .*lacks \{\{name\}\}/);
    expect(stdout).toContain('Skipped 1 unfinished translation.');
  });

  const saved = poOf(entry('done', 'Gelöst €'), 'Language: de_DE\\n"\n"Content-Type: text/plain; charset=UTF-8\\n');
  it.each([
    ['a mark and CRLF', Buffer.from(`\ufeff${saved.replaceAll('\n', '\r\n')}`)],
    ['UTF-16', Buffer.from(`\ufeff${saved}`, 'utf16le')],
    ['its own charset', Buffer.from(saved.replace('UTF-8', 'CP1252').replace('€', '\x80'), 'latin1')],
    ['wrapped lines', saved.replace('"Gelöst €"', '""\n"Gelöst "\n"€"')],
  ])('reads a PO file with %s', async (_, content) => {
    const project = shop({ [DE]: {}, 'back.PO': content });
    await project.command('import', 'back.PO');
    expect(project.json(DE)).toEqual({ done: 'Gelöst €' });
  });

  it("follows an editor's own plural header", async () => {
    const header =
      'Language: ru\\nPlural-Forms: nplurals=3; plural=(n%10==1 && n%100!=11 ? 0 : n%10>=2 && n%10<=4 && (n%100<12 || n%100>14) ? 1 : 2);\\n';
    const forms = ['one', 'few', 'many'].map((form, index) => `msgstr[${index}] "{{count}} ${form}"`).join('\n');
    const project = shop({
      'ru.po': poOf(`msgctxt "translation:n"\nmsgid "One"\nmsgid_plural "{{count}} things"\n${forms}`, header),
    });
    expect((await project.command('import', 'ru.po')).stderr).toContain('still lacks _zero, _other');
    expect(project.json(RU)).toEqual({ n_one: '{{count}} one', n_few: '{{count}} few', n_many: '{{count}} many' });
  });

  it.each([
    `<x:xliff xmlns:x="urn:x" version="1.2"><x:file target-language="de-DE"><x:body><x:group><x:trans-unit id="7" resname="translation:done"><x:target state="final"><x:mrk mtype="seg">A</x:mrk><![CDATA[ <&]]></x:target><x:alt-trans><x:target>No</x:target></x:alt-trans></x:trans-unit><x:trans-unit id="translation:unit.kg"><x:target state="needs-l10n">No</x:target></x:trans-unit></x:group></x:body></x:file></x:xliff>`,
    `<xliff version="2.0" trgLang="de"><file><unit name="translation:done"><originalData><data id="d">&lt;</data></originalData><segment><source>Do</source><target>A</target></segment><ignorable><source/><target> </target></ignorable><segment><source>ne</source><target><ph dataRef="d"/>&amp;</target></segment></unit><unit name="translation:unit.kg"><segment state="initial"><target>No</target></segment></unit></file></xliff>`,
  ])('reads XLIFF as translation tools save it: %#', async (content) => {
    const project = shop({ [DE]: {}, 'back.xliff': content });
    await project.command('import', 'back.xliff');
    expect(project.json(DE)).toEqual({ done: 'A <&' });
  });

  it.each([
    ['bad.po', poOf('msgid "cut'), /bad.po:4:7: error/],
    ['bad.po', Buffer.from(poOf(entry('done', 'ö')), 'latin1'), /bad.po:6.*encoding/],
    ['bad.po', poOf('', 'Language: fr\\n'), /unknown-locale/],
    ['bad.xlf', '<xliff>\n<file></xliff>', /bad.xlf:2:\d+: error/],
  ])('writes nothing if one file is wrong: %s %#', async (file, content, message) => {
    const project = shop({ 'de.po': poOf(entry('done', 'Neu')), [file]: content });
    const before = catalogsOf(project);
    expect(await project.command('import', 'de.po', file)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
    expect(catalogsOf(project)).toEqual(before);
  });
});

it.each('en de fr es pt ru pl cs sk ar he ja lt lv ro sl ga cy is mk hr kw br'.split(' '))(
  'gives %s a Plural-Forms that agrees with Intl',
  (locale) => {
    const plurals = Plurals.of(locale, { pluralSeparator: '_', compatibilityJSON: 'v4' });
    const [forms, header] = [plurals.formsOf('cardinal'), pluralFormula(plurals)];
    const select = new Function('n', `let nplurals, plural; ${header} return plural;`);
    const counts = [...Array(1200).keys(), ...[...Array(1300).keys()].map((count) => count * 1000), 2e6, 1e6 + 1];
    const rules = new Intl.PluralRules(locale);
    expect(counts.map((count) => forms[select(count)].category)).toEqual(counts.map((count) => rules.select(count)));
    expect(formIndexes(plurals, header, forms.length)).toEqual([...forms.keys()]);
  },
);
