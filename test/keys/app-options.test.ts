import { extracted, itFinds, MemoryProject } from '../support/memory';
import { EN, Project } from '../support/project';

const CORE = "import i18next from 'i18next';";
const HOOK = "import { useTranslation } from 'react-i18next';";
const init = (options) => ({ files: { 'src/i18n.ts': `${CORE} i18next.init(${options});` } });
const at = (namespace) => `locales/en/${namespace}.json`;

describe("the app's options", () => {
  itFinds([
    [
      'a constant from another file',
      "t('a')",
      'shop:a',
      {
        files: {
          'src/ns.ts': "export const NS = 'shop';",
          'src/i18n.ts': `${CORE} import { NS } from './ns'; i18next.init({ defaultNS: NS });`,
        },
      },
    ],
    ['the config is stronger', "t('a')", 'mine:a', { ...init("{ defaultNS: 'shop' }"), defaultNamespace: 'mine' }],
    ['a value that is known only at run time', "t('a')", 'a', init('{ defaultNS: window.ns }')],
    [
      'a set-up for tests',
      "t('a')",
      'a',
      { files: { 'src/setupTests.ts': `${CORE} i18next.init({ defaultNS: 'fake' });` } },
    ],
    [
      'a set-up beside the input',
      "t('a')",
      'shop:a',
      { files: { 'i18n.js': `${CORE} i18next.init({ defaultNS: 'shop' });` } },
    ],
    [
      "next-i18next's config",
      "t('a/b')",
      'common:a.b',
      { files: { 'next-i18next.config.js': "module.exports = { i18n: { defaultLocale: 'en' }, keySeparator: '/' };" } },
    ],
    [
      "angular-i18next's service",
      "import { I18NEXT_SERVICE } from 'angular-i18next'; export const start = () => inject(I18NEXT_SERVICE).use(Backend).init({ defaultNS: 'ng' }); t('a');",
      'ng:a',
    ],
    [
      'a provider reaches hooks, and not the instance',
      `${CORE} ${HOOK} <I18nextProvider defaultNS="shop" />; useTranslation().t('a'); i18next.t('b');`,
      'shop:a b',
    ],
    [
      "hooks take React's instance",
      `${CORE} ${HOOK} useTranslation().t('a'); const mail = i18next.createInstance({ defaultNS: 'mail' }); mail.t('b'); useTranslation(undefined, { i18n: mail }).t('c');`,
      'site:a mail:b mail:c',
      { files: { 'src/i18n.ts': `${CORE} i18next.use(initReactI18next).init({ defaultNS: 'site' });` } },
    ],
    [
      'an instance has its own separators',
      `${CORE} const a = i18next.createInstance({ nsSeparator: '~' }); i18next.init({}); a.t('x~y'); i18next.t('v:w');`,
      'x:y v:w',
    ],
    [
      'no default namespace, and a fallback',
      `${CORE} i18next.t('a');`,
      'base:a',
      init("{ defaultNS: false, fallbackNS: 'base' }"),
    ],
    [
      'strict selectors',
      `${CORE} ${HOOK} i18next.t(($) => $.bank.a); useTranslation('shop', { keyPrefix: ($) => $.shop.cart }).t(($) => $.b);`,
      'bank:a shop:cart.b',
      init("{ enableSelector: 'strict' }"),
    ],
    ['v3 plurals', "t('a', { count })", 'a a_plural', init("{ compatibilityJSON: 'v3' }")],
    [
      'v3 plurals, which the version ignores',
      "t('a', { count })",
      'a_one a_other',
      {
        files: {
          ...init("{ compatibilityJSON: 'v3' }").files,
          'package.json': { dependencies: { i18next: '^24.0.0' } },
        },
      },
    ],
    [
      'an old version',
      "t('a', { count })",
      'a a_plural',
      { files: { 'package.json': { dependencies: { i18next: '~20.6.1' } } } },
    ],
    [
      'a version that splits sentences',
      "t('till:Pay by card')",
      { 'till:Pay by card': 'Pay by card' },
      { useKeysAsDefaultValue: true, files: { 'package.json': { dependencies: { i18next: '^19.9.0' } } } },
    ],
    [
      'a range with no upper end',
      "t('a', { count })",
      'a_one a_other',
      { files: { 'package.json': { dependencies: { i18next: '>=19' } } } },
    ],
    [
      'the installed version over the asked one',
      "t('a', { count })",
      'a_one a_other',
      {
        files: {
          'package.json': { dependencies: { i18next: '^19' } },
          'node_modules/i18next/package.json': { version: '22.0.0' },
        },
      },
    ],
    [
      'i18next-icu',
      "t('a', { count })",
      'a',
      { files: { 'src/i18n.ts': `${CORE} import Format from 'i18next-icu'; i18next.use(new Format()).init({});` } },
    ],
    [
      'a file that is bundled under another name',
      "t('a'); t('b');",
      'a b',
      { files: { ...init("{ defaultNS: 'app', resources }").files, [EN]: { a: 'A' } } },
    ],
  ]);

  it("gives an Angular component's providers to its template, and keeps keys under them elsewhere", async () => {
    const providers = "[{ provide: I18NEXT_NAMESPACE, useValue: 'cart' }, { provide: I18NEXT_SCOPE, useValue: 'row' }]";
    const source = `import { I18NEXT_NAMESPACE, I18NEXT_SCOPE } from 'angular-i18next';
      @Component({ templateUrl: './row.html', providers: ${providers} }) export class Row {}`;
    const project = await extracted(source, {
      files: {
        'src/row.html': "{{ 'fresh' | i18next }} {{ 'bare' | i18next }}",
        'src/child.html': "{{ 'inherited' | i18next }}",
        [at('cart')]: { bare: 'B', row: { inherited: 'I' }, stale: 'S' },
      },
    });
    expect(project.keys()).toEqual(['cart:bare', 'cart:row.fresh', 'cart:row.inherited', 'inherited']);
  });

  it('keeps a key under each of set-ups that disagree, and adds it under the config', async () => {
    const project = await extracted("t('a'); t('fresh'); t('one:x'); t('two:x');", {
      defaultNamespace: 'one',
      files: {
        'src/one.ts': `${CORE} i18next.init({ defaultNS: 'one' });`,
        'src/two.ts': `${CORE} i18next.init({ defaultNS: 'two' });`,
        [at('two')]: { a: 'A', x: 'X', stale: 'S' },
      },
    });
    expect(project.keys()).toEqual(['one:a', 'one:fresh', 'one:x', 'two:a', 'two:x']);
    expect(project.codes).toEqual([]);
  });

  it.each([
    ['a value with a default', "i18next.init({ defaultNS: process.env.NS || 'shop' });"],
    ['a choice', "i18next.init({ defaultNS: on ? 'shop' : 'kids' });"],
    ['a choice of options', "const base = { defaultNS: 'shop' }; i18next.init(on ? { ...base, preload } : base);"],
    ['a computed list', 'i18next.init({ ns: Object.keys({ shop, auth }) });'],
    ['a computed fallback', "i18next.init({ defaultNS: 'shop', fallbackNS: ['x', 'shop'].slice(1) });"],
    [
      'options that are handed in',
      "export const start = (options) => i18next.init(options); run({ defaultNS: 'shop' });",
    ],
    ["a library's options", "new RemixI18Next({ i18next: { defaultNS: 'shop' } });"],
    ['an import from outside the input', "import '../lib/setup-i18n';"],
  ])('finds the namespace in %s', async (_, setUp) => {
    const project = await extracted("t('a'); t('shop:b');", {
      files: {
        'src/start.js': `${CORE} ${setUp}`,
        'lib/setup-i18n.js': `${CORE} i18next.init({ defaultNS: 'shop' });`,
        [at('shop')]: { a: 'A', b: 'B', stale: 'S' },
      },
    });
    expect(project.keys()).toEqual(['shop:a', 'shop:b']);
  });

  it('keeps a key in every namespace where the default one may be any', async () => {
    const { files } = init('{ defaultNS: window.ns }');
    const project = await extracted("t('a'); t('shop:b');", {
      files: { ...files, [at('shop')]: { a: 'A', stale: 'S' } },
    });
    expect(project.keys()).toEqual(['a', 'shop:a', 'shop:b']);
  });

  itFinds([
    [
      'an instance beside an app whose set-up is not seen',
      `${CORE} t('a'); i18next.createInstance({ defaultNS: 'mail' }).t('b');`,
      'a mail:b',
      { files: { [EN]: { a: 'A' } } },
    ],
    [
      'i18next-icu in a comment',
      `${CORE} /* import ICU from 'i18next-icu'; */ i18next.init({}); t('a', { count });`,
      'a_one a_other',
    ],
    ['a key that only ends like an interval', "t('poll_interval', { count })", 'poll_interval_one poll_interval_other'],
  ]);

  it('warns with both places where the config contradicts the code, and loses nothing', async () => {
    const project = new MemoryProject({
      'i18next-scanner.config.json': { input: 'src', compatibilityJSON: 'v4' },
      'src/i18n.js': `${CORE}\ni18next.init({ compatibilityJSON: 'v3' });\ni18next.t('a', { count });`,
      [EN]: { a: 'One', a_plural: 'Many' },
    });
    const { diagnostics } = JSON.parse((await project.command('extract', '--reporter', 'json')).stdout);
    expect(diagnostics).toMatchObject([
      {
        code: 'option-conflict',
        file: 'i18next-scanner.config.json',
        line: 3,
        related: [{ file: 'src/i18n.js', line: 2 }],
      },
    ]);
    expect(project.json(EN).a_plural).toBe('Many');
  });

  it('warns of a key that no namespace can serve', async () => {
    const project = await extracted("t('a'); t('cart:b');", { defaultNamespace: false });
    expect([project.keys(), project.codes]).toEqual([['cart:b'], ['no-namespace']]);
  });

  it("only keeps keys in another tool's dialect", async () => {
    const project = new MemoryProject({
      'i18next-parser.config.json': { input: ['src/*.js'], locales: ['en'] },
      'src/a.js': `${CORE} i18next.init({ defaultNS: 'shop' }); i18next.t('a'); i18next.t('shop:b');`,
      [at('shop')]: { a: 'A', b: 'B' },
    });
    await project.command('extract');
    expect(project.keys()).toEqual(['a', 'shop:a', 'shop:b']);
  });

  it('init writes no option that would overrule an instance', () => {
    const project = new Project({
      'src/i18n.js': `${CORE} i18next.init({ defaultNS: 'post' }); const sms = i18next.cloneInstance({ defaultNS: 'sms' });
        i18next.t('stamp'); sms.t('stop'); sms.t('fresh', 'New');`,
      [at('post')]: { stamp: 'Stamp' },
      [at('sms')]: { stop: 'Stop' },
    });
    project.cli('init');
    project.cli();
    expect(project.keys()).toEqual(['post:stamp', 'sms:fresh', 'sms:stop']);
  });

  it('--verbose says where each came from', () => {
    const project = new Project({
      'i18next-scanner.config.json': { keySeparator: false },
      'package.json': { dependencies: { i18next: '^19.0.0' } },
      'src/a.js': `${CORE}\ni18next.init({ fallbackNS: 'base' });`,
    });
    const { stderr } = project.cli('src', '--verbose', '-n', 'site');
    expect(stderr).toMatch(/^.*"defaultNamespace" is 'site', from a flag/m);
    expect(stderr).toMatch(/^i18next-scanner.config.json:2.*"keySeparator" is false, from the config/m);
    expect(stderr).toMatch(/^src\/a.js:2.*"fallbackNS" is 'base', from the app's set-up/m);
    expect(stderr).toMatch(/^package.json.*"compatibilityJSON" is 'v3', from the version of i18next/m);
    expect(project.cli('src').stderr).toBe('');
  });

  it('reaches status and types, and the cache follows the file that sets them', () => {
    const project = new Project({
      'i18next-scanner.config.json': { input: 'src/pages' },
      'src/options.js': "export default { defaultNS: 'one' };",
      'src/i18n.js': `${CORE} import options from './options'; i18next.init(options);`,
      'src/pages/a.js': "t('a', 'A');",
    });
    project.cli();
    project.write({ 'src/options.js': "export default { defaultNS: ['two', 'one'] };" });
    expect(project.cli('status', '--fail-on', 'missing,unused').status).toBe(0);
    project.cli('types');
    expect(project.text('src/@types/i18next.d.ts')).toContain('defaultNS: ["two", "one"]');
    project.write({ 'src/pages/b.js': "t('b');" });
    project.cli();
    expect(project.keys()).toEqual(['one:a', 'two:b']);
  });
});

describe('other readers of a catalog', () => {
  it.each([
    [
      'an interval plural',
      "t('egg_interval', { postProcess: ['interval'], count })",
      ['egg_interval', 'egg_one', 'egg_other'],
    ],
    ['getResource', "i18next.getResource(lng, 'translation', 'mask')", ['mask.day']],
    [
      'keyFromSelector',
      "import { keyFromSelector } from 'i18next'; send(keyFromSelector(($) => $.wind.gale))",
      ['wind.gale'],
    ],
    ['$t() in a key', "t('Ask $t(desk) first')", ['Ask $t(desk) first', 'desk']],
    ['$t() in a value', "t('x', { who: '$t(desk)' })", ['desk']],
    [
      '$t() in defaultVariables',
      "i18next.init({ interpolation: { defaultVariables: { who: '$t(desk)' } } })",
      ['desk'],
    ],
    [
      'zod-i18n-map',
      "import { makeZodI18nMap } from 'zod-i18n-map'; makeZodI18nMap({ ns: 'translation', handlePath: { keyPrefix: 'paths' } })",
      ['errors.too_big', 'paths.age'],
    ],
    ['a form that is named outright', "t('seat_other', { count })", ['seat_other']],
    ['a key that only ends like a form', "t('sex_other', { count })", ['sex_other_one', 'sex_other_other']],
  ])('%s', async (_, source, live) => {
    const entries = Object.fromEntries([...live, 'x', 'stale'].map((key) => [key, 'Text']));
    const project = await extracted(`${CORE} ${source}; t('x');`, { files: { [EN]: entries } });
    expect(project.keys()).toEqual([...live, 'x'].sort());
  });

  it('keeps the key that a variable names for $t(), as reachable', async () => {
    const project = new MemoryProject({
      'src/a.js': "const WHAT = 'al' + 'bum'; t('wipe', { what: WHAT });",
      [EN]: { wipe: 'Delete this $t({{what}})?', album: 'album', stale: 'S' },
    });
    await project.command('extract', 'src');
    expect(project.keys()).toEqual(['album', 'wipe']);
  });

  it('keeps all of a bundle that is read whole, unless its name is not known', async () => {
    const source = `${CORE} t('x'); t('tips:a'); i18next.getResourceBundle(lng, 'tips'); i18next.getResourceBundle(lng, ns);`;
    const project = await extracted(source, {
      files: { [at('tips')]: { a: 'A', b: { c: 'C' } }, [EN]: { stale: 'S' } },
    });
    expect(project.keys()).toEqual(['tips:a', 'tips:b.c', 'x']);
  });
});
