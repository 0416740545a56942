import { MemoryProject } from '../support/memory';
import { DE, DE_OLD, EN } from '../support/project';

const at = (locale) => `locales/${locale}/translation.json`;
const shop = (files, locales = ['de']) =>
  new MemoryProject({
    'i18next.config.json': { input: 'src', locales: ['en', ...locales] },
    'src/a.js':
      "t('save'); t('tip'); t('two'); t('hi', { name }); t('n', { count }); t('steps', { returnObjects: true });",
    [EN]: {
      ...{ save: 'Save', tip: 'Wait. Retry.', two: 'One\nTwo', hi: 'Hi {{name}}' },
      ...{ n_one: 'A file', n_other: '{{count}} files', steps: ['Cut', { text: 'Fold', minutes: 2 }] },
    },
    ...files,
  });
const po = (language, ...entries) => `msgid ""\nmsgstr "Language: ${language}\\n"\n\n${entries.join('\n\n')}\n`;
const entry = (key, source, text) => `msgctxt "translation:${key}"\nmsgid "${source}"\nmsgstr "${text}"`;
const save = (text) => entry('save', 'Save', text);

it('of two files that differ, takes the later, reports both, and backs up what the catalog had', () => {
  const project = shop({
    [DE]: { save: 'Sichern' },
    'in/1.po': po('de', save('Ablegen')),
    'in/2.po': po('de', save('Speichern')),
  }).onDisk();
  for (let run = 0; run < 2; run += 1) {
    expect(project.cli('import', 'in').stderr).toMatch(/in\/1.po:4.*conflicting-translations[^]*in\/2.po:4/);
    expect([project.json(DE), project.json(DE_OLD)]).toEqual([{ save: 'Speichern' }, { save: 'Sichern' }]);
  }
});

describe('the locale of a file', () => {
  it.each([
    ['x.po', 'sr_RS@latin', ['sr', 'sr-Latn'], 'sr-Latn'],
    ['x.po', 'sr_RS', ['sr', 'sr-Latn'], 'sr'],
    ['x.po', 'sr-Latn', ['sr', 'sr@latin'], 'sr@latin'],
    ['x.po', 'zh_TW', ['zh', 'zh-Hant'], 'zh-Hant'],
    ['x.po', 'zh-Hans', ['zh-CN', 'zh-TW'], 'zh-CN'],
    ['x.po', 'pt_BR.UTF-8', ['pt', 'pt-BR'], 'pt-BR'],
    ['x.po', 'ca_ES@valencia', ['ca', 'ca-valencia'], 'ca-valencia'],
    ['de-AT.po', 'de', ['de-DE', 'de-AT'], 'de-AT'],
    ['zh.po', 'zh_TW', ['zh'], 'zh'],
  ])('%s, saying %s, is among %j for %s', async (file, language, locales, locale) => {
    const project = shop({ [file]: po(language, save('Text')) }, locales);
    await project.command('import', file);
    expect(locales.filter((code) => project.has(at(code)))).toEqual([locale]);
  });

  it.each([
    ['de.po', 'en_US', ['de'], /name says de.*"en_US".*ambiguous-locale/],
    ['x.po', 'de', ['de-DE', 'de-AT'], /ambiguous-locale/],
    ['x.po', 'zh_TW', ['zh'], /unknown-locale/],
    ['x.po', 'pt_PT', ['pt-BR'], /unknown-locale/],
  ])('%s, saying %s, is refused among %j', async (file, language, locales, message) => {
    const project = shop({ [file]: po(language, save('Text')) }, locales);
    expect(await project.command('import', file)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  });
});

describe('PO', () => {
  const plural = (...forms) =>
    `msgctxt "translation:n"\nmsgid "A file"\nmsgid_plural "{{count}} files"\n${forms.join('\n')}`;
  const form = (index) => `msgstr[${index}] "{{count}} f${index}"`;
  it.each([
    ['bytes, also across strings', 'de', save('\\303"\n"\\234b\\x65r\\40"\n"1 \\\\303'), { save: 'Über 1 \\303' }],
    ['only white space', 'de', save(' \\n'), undefined],
    ['flags above an obsolete entry', 'de', `#, fuzzy\n#~ msgid "x"\n#~ msgstr "y"\n\n${save('Ja')}`, { save: 'Ja' }],
    ['forms out of order', 'de', plural(form(1), form(0)), { n_one: '{{count}} f0', n_other: '{{count}} f1' }],
    ['a form left out', 'de', plural(form(1)), { n_other: '{{count}} f1' }],
    [
      "gettext's three forms, with no formula",
      'ru',
      plural(form(0), form(1), form(2)),
      { n_one: '{{count}} f0', n_few: '{{count}} f1', n_many: '{{count}} f2' },
    ],
    ['two forms for a language that has more', 'ru', plural(form(0), form(1)), { n_one: '{{count}} f0' }],
    ['two forms for a language that has one', 'ja', plural(form(0), form(1)), { n_other: '{{count}} f1' }],
  ])('%s', async (_, locale, content, expected) => {
    const project = shop({ 'x.po': po(locale, content) }, [locale]);
    expect((await project.command('import', 'x.po')).status).toBe(0);
    expect(project.has(at(locale)) ? project.json(at(locale)) : undefined).toEqual(expected);
  });

  it.each([
    [save('C:\\Daten'), /x.po:6:11: .*\\D is no escape/],
    [save('\\303'), /x.po:6:1: .*not utf-8/],
    [`${save('A')}\n\n${save('B')}`, /x.po:8:1: .*stands twice/],
    ['msgid "a"\n\nmsgid "b"\nmsgstr "c"', /x.po:4:1: .*needs a msgid and then a msgstr/],
  ])('refuses %j', async (content, message) => {
    expect((await shop({ 'x.po': po('de', content) }).command('import', 'x.po')).stderr).toMatch(message);
  });
});

it('refuses an empty file, as a failed download leaves', async () => {
  expect((await shop({ 'de.po': '' }).command('import', 'de.po')).stderr).toContain('de.po: error: The file is empty');
});

describe('XLIFF', () => {
  const first = (key, content) =>
    `<xliff version="1.2" xmlns:mq="mq"><file target-language="de"><body><trans-unit id="translation:${key}">${content}</trans-unit></body></file></xliff>`;
  const second = (key, content) =>
    `<xliff version="2.0" trgLang="de"><file><unit name="translation:${key}">${content}</unit></file></xliff>`;
  const TIP = '<source>Wait. Retry.</source>';
  it.each([
    [
      'wrapped lines',
      first('tip', '<source>\n Wait.\n Retry.\n</source><target>\n  Warten.\n  Neu.\n</target>'),
      'Warten. Neu.',
    ],
    [
      'lines that the source has too',
      first('two', '<source>One\nTwo</source><target>Eins\nZwei</target>'),
      'Eins\nZwei',
    ],
    ['preserved space', first('save', '<source>Save</source><target xml:space="preserve"> A\n B</target>'), ' A\n B'],
    [
      'a line break in 1.2',
      first('two', '<source>One<x id="1" ctype="lb"/>Two</source><target>Eins<x id="1"/>\n Zwei</target>'),
      'Eins\nZwei',
    ],
    [
      'a line break in 2.0',
      second(
        'two',
        '<segment><source>One<ph id="1" type="fmt" subType="xlf:lb"/>Two</source><target>Eins<ph id="1"/>Zwei</target></segment>',
      ),
      'Eins\nZwei',
    ],
    [
      'native code given only in the source',
      first('hi', '<source>Hi <ph id="1">{{name}}</ph></source><target>Hallo <ph id="1"/></target>'),
      'Hallo {{name}}',
    ],
    [
      'a deletion in Trados',
      first(
        'save',
        '<source>Save</source><target><mrk mtype="x-sdl-deleted">Alt</mrk><mrk mtype="x-sdl-added">Neu</mrk></target>',
      ),
      'Neu',
    ],
    [
      'a deletion in memoQ',
      first('save', '<source>Save</source><target><mrk mtype="x-mq-tc" mq:tctype="del">Alt</mrk>Neu</target>'),
      'Neu',
    ],
    [
      'order',
      second(
        'tip',
        '<segment><source>Wait.</source><target order="3">B</target></segment><ignorable><source> </source></ignorable><segment><source>Retry.</source><target order="1">A</target></segment>',
      ),
      'A B',
    ],
    ['a blank target', first('tip', `${TIP}<target> </target>`), 'Vorher'],
    [
      'a segment that is left out',
      first(
        'tip',
        `${TIP}<seg-source><mrk mtype="seg" mid="1">Wait.</mrk> <mrk mtype="seg" mid="2">Retry.</mrk></seg-source><target><mrk mtype="seg" mid="1">A</mrk></target>`,
      ),
      'Vorher',
    ],
    [
      'a blank segment',
      second(
        'tip',
        '<segment><source>Wait. </source><target>A </target></segment><segment><source>Retry.</source><target> </target></segment>',
      ),
      'Vorher',
    ],
  ])('%s', async (_, content, expected) => {
    const key = /translation:(\w+)/.exec(content)[1];
    const project = shop({ [DE]: { [key]: 'Vorher' }, 'x.xlf': content });
    expect((await project.command('import', 'x.xlf')).stderr).toBe('');
    expect(project.json(DE)).toEqual({ [key]: expected });
  });
});

describe('a list', () => {
  const [cut, fold] = [entry('steps.0', 'Cut', 'Schneiden'), entry('steps.1.text', 'Fold', 'Falten')];

  it('goes out item by item, and comes back as a list', async () => {
    const project = shop({ 'de.po': po('de', cut, fold) });
    await project.command('export', '--missing');
    expect(project.text('translations/de.po')).toContain('msgctxt "translation:steps.1.text"\nmsgid "Fold"');
    await project.command('import', 'de.po');
    expect(project.json(DE)).toEqual({ steps: ['Schneiden', { text: 'Falten', minutes: 2 }] });
    await project.command('export', '--missing');
    expect(project.text('translations/de.po')).not.toContain('steps');
  });

  it('is not made with a hole, and is backed up whole', async () => {
    const project = shop({ 'de.po': po('de', fold) });
    expect([(await project.command('import', 'de.po')).stderr, project.has(DE)]).toEqual([
      expect.stringContaining('incomplete-list'),
      false,
    ]);
    project.write({ [DE]: { steps: ['Eins', { text: 'Zwei', minutes: 3 }] } });
    await project.command('import', 'de.po');
    expect([project.json(DE), project.json(DE_OLD)]).toEqual([
      { steps: ['Eins', { text: 'Falten', minutes: 3 }] },
      { steps: ['Eins', { text: 'Zwei', minutes: 3 }] },
    ]);
  });
});
