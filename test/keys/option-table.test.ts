import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { CALL_OPTIONS, IRRELEVANT_OPTIONS, SET_UP_ROWS, TRANS_PROPS } from '../../lexers/option-table';
import { extracted, itFinds, MemoryProject } from '../support/memory';
import { EN } from '../support/project';

const ROOT = path.join(__dirname, '../..');
const CALL = [...CALL_OPTIONS.fields, ...CALL_OPTIONS.steering];

/** The members that a package declares for a type, in any of its files and modules. */
function membersIn(name) {
  const folder = path.join(ROOT, 'node_modules', name);
  const files = ['.', 'typescript'].flatMap((inner) =>
    ts.sys.readDirectory(path.join(folder, inner), ['.d.ts'], [], [], 1),
  );
  const members = {};
  const visit = (node) => {
    const isAlias = ts.isTypeAliasDeclaration(node);
    const literals = (type) =>
      ts.isTypeLiteralNode(type) ? [type] : (type.types ?? type.typeArguments ?? []).flatMap(literals);
    const owners = isAlias ? literals(node.type) : ts.isInterfaceDeclaration(node) ? [node] : [];
    for (const owner of owners)
      (members[node.name.text] ??= []).push(...owner.members.flatMap((member) => member.name?.text ?? []));
    if (!owners.length) ts.forEachChild(node, visit);
  };
  for (const file of files) visit(ts.createSourceFile(file, fs.readFileSync(file, 'utf8'), ts.ScriptTarget.Latest));
  return members;
}

describe('the table of options', () => {
  const LIBRARIES = [
    'i18next',
    'i18next-v20',
    'i18next-v22',
    'i18next-v23',
    'react-i18next',
    'react-i18next-v15',
    'react-i18next-v17',
  ];
  const declared = LIBRARIES.map(membersIn);
  const of = (type, prefix = '') => declared.flatMap((members) => members[type] ?? []).map((name) => prefix + name);
  const distinct = (names) => [...new Set(names)].sort();

  it('has each option of a set-up that the libraries declare, once, and no other', () => {
    const groups = ['interpolation', 'react', 'i18nFormat'];
    const ofPlugins = ['messageFormat', 'i18nFormat.requiresOtherClause', 'i18n.defaultLocale', 'i18n.locales'];
    const all = [
      ...of('InitOptions'),
      ...of('PluginOptions'),
      ...of('InterpolationOptions', 'interpolation.'),
      ...of('ReactOptions', 'react.'),
    ];
    expect([...SET_UP_ROWS.map(([name]) => name), ...IRRELEVANT_OPTIONS.setUp].sort()).toEqual(
      distinct([...all.filter((name) => !groups.includes(name)), ...ofPlugins]),
    );
  });

  it('has those of t and of <Trans>', () => {
    expect([...CALL, ...IRRELEVANT_OPTIONS.call].sort()).toEqual(distinct(of('TOptionsBase')));
    expect([...TRANS_PROPS, ...IRRELEVANT_OPTIONS.trans].sort()).toEqual(distinct(of('TransProps')));
  });

  it('says what each option keeps that is not modelled', () => {
    expect(SET_UP_ROWS.filter(([, { read, affects }]) => !read && !affects)).toEqual([]);
  });

  it('is listed in the manual', () => {
    const manual = fs.readFileSync(path.join(ROOT, 'docs/configuration.md'), 'utf8');
    const section = manual.split('### Which options are read')[1].split('\n#')[0];
    const [read, kept] = section.match(/(?:^\|.*\n)+/gm).map((table) =>
      table
        .trim()
        .split('\n')
        .slice(2)
        .map((row) => row.split('|').slice(1)),
    );
    const namesIn = (cell) => [...cell.matchAll(/`([\w.]+)`/g)].map(([, name]) => name);
    const listed = read.flatMap(([owner, names]) => namesIn(names).map((name) => [...namesIn(owner), name].join('.')));
    const paths = (isRead) => SET_UP_ROWS.filter(([, row]) => Boolean(row.read) === isRead).map(([name]) => name);
    expect(listed.sort()).toEqual(
      [...paths(true), ...CALL.map((name) => `t.${name}`), ...TRANS_PROPS.map((name) => `Trans.${name}`)].sort(),
    );
    expect(kept.flatMap(([name]) => namesIn(name)).sort()).toEqual(paths(false).sort());
  });
});

const IMPORTS = "import i18next from 'i18next'; import { setDefaults, Trans, useTranslation } from 'react-i18next';";

function app(options, { before = '', i18next = '^27', react = '^18', ...files } = {}) {
  return {
    'package.json': { dependencies: { i18next, 'react-i18next': react } },
    'src/i18n.js': `${IMPORTS} ${before}\ni18next.init({ ${options} });`,
    ...files,
  };
}
const row = (name, source, expected, ...setUp) => [name, `${IMPORTS} ${source}`, expected, { files: app(...setUp) }];

describe('new keys follow', () => {
  const TAGS = '<Trans i18nKey="k">A <b>b</b><br /><i>{{ c }}</i></Trans>';
  const COUNTED = '<Trans i18nKey="k">{{ count }}</Trans>; <Trans i18nKey="o" tOptions={{ count }} />';
  const SPRINTF = { before: "import sprintf from 'i18next-sprintf-postprocessor';" };
  itFinds([
    row(
      "the app's basic tags",
      TAGS,
      { k: 'A <b>b</b><2></2><3>{{c}}</3>' },
      "react: { transKeepBasicHtmlNodesFor: ['b'] }",
    ),
    row('setDefaults', TAGS, { k: 'A <1>b</1><2></2><3>{{c}}</3>' }, '', {
      before: 'setDefaults({ transSupportBasicHtmlNodes: false });',
    }),
    row(
      'init over setDefaults',
      TAGS,
      { k: 'A <1>b</1><br/><i>{{c}}</i>' },
      'react: { transSupportBasicHtmlNodes: true }',
      { before: 'setDefaults({ transSupportBasicHtmlNodes: false });' },
    ),
    row('the tags of react-i18next 15', TAGS, { k: 'A <1>b</1><br/><3>{{c}}</3>' }, '', { react: '^15.4.0' }),
    row('the counts of 16.3', COUNTED, 'k o', '', { react: '~16.3.0' }),
    row('the counts of any 16', COUNTED, 'k_one k_other o', '', { react: '^16.3.0' }),
    row('the counts of 18', COUNTED, 'k_one k_other o_one o_other', ''),
    row(
      'transDefaultProps',
      '<Trans i18nKey="a" />; <Trans i18nKey="b" context="own" />; t("c")',
      'a_kids b_own c',
      "react: { transDefaultProps: { tOptions: { context: 'kids' } } }",
    ),
    row('the i18n prop', '<Trans i18nKey="a" i18n={i18next.createInstance({ defaultNS: "chat" })} />', 'chat:a', ''),
    row('the ordinals of i18next 22', "t('a', { count, ordinal: true })", 'a_one a_two a_few a_other', '', {
      i18next: '^22',
    }),
    row('v3 with a separator', "t('a', { count })", 'a a#plural', "compatibilityJSON: 'v3', pluralSeparator: '#'", {
      i18next: '^23',
    }),
    row('v3 that is not simplified', "t('a', { count })", 'a_0 a_1', 'simplifyPluralSuffix: false', { i18next: '^20' }),
    row(
      'a fourth argument',
      "t('a', 'A', 'Note', { count }); t('b', 'B', { count }, undefined)",
      'a_one a_other b_one b_other',
      '',
    ),
    row(
      "sprintf's handler",
      "t('a', 'Enter'); t('b', { defaultValue: 'B' })",
      { a: '', b: 'B' },
      'overloadTranslationOptionHandler: sprintf.overloadTranslationOptionHandler',
      SPRINTF,
    ),
  ]);

  it.each([
    ['ignoreJSONStructure: false', '^27', { 'a.b': 'B', c: { d: 'D' } }],
    ['', '^19', { 'a.b': 'B', c: { d: 'D' } }],
    ['...unseen', '^19', { 'a.b': 'B', 'c.d': 'D' }],
  ])('the structure that { %s } of %s reads', async (options, i18next, expected) => {
    const project = await extracted("t('a.b'); t('c.d', 'D')", {
      files: app(options, { i18next, [EN]: { 'a.b': 'B' } }),
    });
    expect(project.json(EN)).toEqual(expected);
  });
});

describe('entries are kept', () => {
  const run = async (options, source, entries) => {
    const project = await extracted(`${IMPORTS} ${source}`, { files: app(options, { [EN]: entries }) });
    return { entries: project.entries(), diagnostics: project.diagnostics };
  };

  it.each([
    ['react: { hashTransKey: hash }', '<Trans>One</Trans>; <Trans>Two</Trans>; t("a")', { h1: 'One', a: 'A' }, {}],
    ['react: { transKeepBasicHtmlNodesFor: window.tags }', '<Trans>A <b>b</b></Trans>', { 'A <b>b</b>': 'B' }, {}],
    ['react: { transDefaultProps: window.props }', '<Trans i18nKey="a" />', { a: 'A', a_x: 'X' }, { stale: 'S' }],
    ["react: { keyPrefix: 'p' }", 'useTranslation().t("a"); i18next.t("b")', { 'p.a': 'A', b: 'B' }, { stale: 'S' }],
    ['overloadTranslationOptionHandler: own', 't("a", "x")', { a: 'A', a_x: 'X' }, { stale: 'S' }],
    [
      'compatibilityJSON: on ? "v3" : "v4"',
      't("a", { count })',
      { a_one: 'A', a_other: 'B', a_plural: 'B' },
      { stale: 'S' },
    ],
    ['keySeparator: window.mark', 't("a")', { a: 'A', 'b.c': 'C' }, {}],
    ['interpolation: { nestingPrefixEscaped: "[@#]t" }', 't("a")', { a: '@tb)', b: 'B' }, {}],
  ])('under { %s }, which is said once', async (options, source, live, dead) => {
    expect(await run(options, source, { ...live, ...dead })).toEqual({
      entries: live,
      diagnostics: [
        expect.objectContaining({
          severity: 'info',
          code: 'unmodelled-option',
          file: expect.stringContaining('i18n.js'),
          line: 2,
        }),
      ],
    });
  });

  it.each([
    ['react: { hashTransKey: hash }', '<Trans i18nKey="a" />', { a: 'A' }],
    ['react: { hashTransKey: undefined }', '<Trans>a</Trans>', { a: 'A' }],
    ["interpolation: { formatSeparator: '|' }", 't("a")', { a: '$t(b|upper)', b: 'B' }],
    ['interpolation: { nestingPrefixEscaped: "@\\\\(" }', 't("a")', { a: '@(b) $t(c)', b: 'B', c: 'C' }],
    ['', 't("a", { interpolation: { nestingPrefix: "@(" } })', { a: '@(b)', b: 'B' }],
    [
      '',
      'const text = t("a"); <Trans>{text}</Trans>; <Trans defaults={t("a")} />; <Trans><b>{t("a")}</b></Trans>',
      { a: 'A' },
    ],
  ])('under { %s } for %s, and no others', async (options, source, live) => {
    expect(await run(options, source, { ...live, stale: 'S' })).toEqual({ entries: live, diagnostics: [] });
  });
});

describe('status', () => {
  const failsOn = async (gate, files, ...args) =>
    (await new MemoryProject(files).command('status', ...args, '-i', 'src', '--fail-on', gate)).status;
  const at = (locale) => `locales/${locale}/translation.json`;

  it.each([
    ['', 'de', 'de-AT', true],
    ['', 'zh', 'zh-CN', true],
    ['', 'zh', 'zh-TW', false],
    ['', 'sr', 'sr-Latn', false],
    ['', 'zh-Hant', 'zh-Hant-HK', true],
    ["load: 'currentOnly'", 'de', 'de-AT', false],
    ["supportedLngs: ['en', 'de-AT']", 'de', 'de-AT', false],
  ])('under { %s }, whether %s translates for %s: %s', async (options, base, variant, isServed) => {
    const files = app(options, { 'src/a.js': "t('a')", [EN]: { a: 'A' }, [at(base)]: { a: 'B' }, [at(variant)]: {} });
    expect(await failsOn('missing', files, variant)).toBe(isServed ? 0 : 1);
    const project = new MemoryProject(files);
    await project.sync();
    expect(project.json(at(variant))).toEqual(isServed ? {} : { a: '' });
  });

  it.each([
    ["load: 'languageOnly'", 'en', false],
    ["load: 'languageOnly', resources", 'en', true],
    ["supportedLngs: ['en', 'de']", 'en-US', true],
    ["supportedLngs: ['en'], resources", 'en', false],
  ])('under { %s } and beside %s, whether de-DE is read: %s', async (options, primary, isRead) => {
    const files = app(options, { 'src/a.js': "t('a')", [at(primary)]: { a: 'A' }, [at('de-DE')]: { a: 'B' } });
    const config = { 'i18next.config.json': { input: 'src', primaryLocale: primary } };
    const { status, stdout } = await new MemoryProject({ ...files, ...config }).command(
      'status',
      '--fail-on',
      'missing',
    );
    expect([status, stdout.includes("doesn't read the catalogs of de-DE")]).toEqual(isRead ? [0, false] : [1, true]);
  });

  it('knows that next-i18next loads only the current locale', async () => {
    const files = {
      'next-i18next.config.js': "module.exports = { i18n: { defaultLocale: 'en', locales: ['en', 'de', 'de-AT'] } };",
      'src/a.js': "t('translation:a')",
    };
    const catalogs = { [EN]: { a: 'A' }, [at('de')]: { a: 'B' }, [at('de-AT')]: {} };
    expect(await failsOn('missing', { ...files, ...catalogs }, 'de-AT')).toBe(1);
  });

  it('takes a fallback that is known only at run time to end at the primary locale', async () => {
    const project = new MemoryProject(
      app('fallbackLng: (code) => chains[code]', { 'src/a.js': "t('a')", [EN]: { a: 'A' }, [at('de')]: {} }),
    );
    expect((await project.command('status', 'de', '-i', 'src')).stdout).toContain('falls back to en');
  });

  const ICU = { before: "import ICU from 'i18next-icu'; i18next.use(new ICU({ requiresOtherClause: false }));" };
  it.each(
    [
      ['', "t('a', { skipInterpolation: true })", '{{b}}', 0],
      ['', "t('a', { skipInterpolation: false })", '{{b}}', 1],
      ['', "t('a', { b, interpolation: { prefix: '[', suffix: ']' } })", '{{c}} [b]', 0],
      ['', "t('a', { interpolation: { prefix: '[', suffix: ']' } })", '[b]', 1],
      ['', "t('a', { interpolation: { escapeValue: false } })", '{{b}}', 1],
      ['', "useTranslation().t('a')", '{{lng}}', 0],
      ['', "i18next.t('a')", '{{lng}}', 1],
      ["interpolation: { unescapeSuffix: 'HTML' }", "t('a', { b })", '{{bHTML}}', 0],
      ['react: { transDefaultProps: { values: { b } } }', '<Trans i18nKey="a" />', '{{b}}', 0],
      ['', "t('a', { b })", '{b, select, x {X}}', 0, ICU],
      ['i18nFormat: { requiresOtherClause: true }', "t('a', { b })", '{b, select, x {X}}', 1, ICU],
    ].map(([options, call, text, status, more]) => ({ options, call, text, status, more })),
  )('under { $options }, $call with $text exits $status', async ({ options, call, text, status, more }) => {
    expect(
      await failsOn('mismatch', app(options, { ...more, 'src/a.jsx': `${IMPORTS} ${call}`, [EN]: { a: text } })),
    ).toBe(status);
  });
});

it.each([
  ['<Trans>Tray {tray}</Trans>', ['trans-child']],
  ['<Trans i18nKey="a">Tray {tray}</Trans>', ['trans-child']],
  ['<Trans i18nKey="a" values={values}>Tray {tray}</Trans>', []],
])('%s is warned of as %j, even where a variable stands for a placeholder', async (source, codes) => {
  const lexers = { tsx: [{ lexer: 'JavascriptLexer', transVariablesAsPlaceholders: true }] };
  const project = await extracted(`${IMPORTS} ${source}`, { lexers });
  expect([project.codes, Object.values(project.entries())]).toEqual([codes, ['Tray {{tray}}']]);
});
