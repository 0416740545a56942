import { CLI_BIN } from '../support/i18next-cli';
import { DE, DE_OLD, EN, pretty, Project } from '../support/project';

function setUp(extract, source, files = {}, rest = '') {
  const config = `import { defineConfig } from 'i18next-cli';
    export default defineConfig({ locales: ['en', 'de'], extract: { input: 'src/**/*', output: 'locales/{{language}}/{{namespace}}.json', ${extract} }, ${rest} })`;
  const project = new Project({ 'i18next.config.ts': config, 'src/a.tsx': source, ...files });
  return Object.assign(project, {
    extract: (...args) => project.commandOf('i18next-cli', 'extract', ...args),
  });
}

it('sorts, fills the primary locale with keys, and keeps no _old', () => {
  const project = setUp('', "t('b'); t(on ? 'a' : 'c', 'Text')", { [DE]: { gone: 'G' } });
  expect(project.node([CLI_BIN, 'extract', '--quiet'])).toMatchObject({ status: 0, output: '' });
  expect([project.text(EN), project.json(DE), project.has(DE_OLD)]).toEqual([
    pretty({ a: 'a', b: 'b', c: 'Text' }),
    { a: '', b: '', c: '' },
    false,
  ]);
});

it('allPluralForms keeps and adds the forms that only another locale needs', async () => {
  const project = setUp(
    'allPluralForms: true',
    "t('a', { count })",
    { [EN]: { a_few: 'Few' } },
    "locales: ['en', 'pl']",
  );
  await project.extract();
  expect(project.text(EN)).toBe(pretty({ a_one: 'a', a_few: 'Few', a_many: 'a', a_other: 'a' }));
});

it('--ci and --dry-run write nothing', () => {
  const project = setUp('', "t('a')");
  const statusOf = (flag) => project.node([CLI_BIN, 'extract', flag]).status;
  expect([statusOf('--ci'), statusOf('--dry-run'), project.has(EN)]).toEqual([1, 0, false]);
});

it.each([
  ['--sync-primary', 'Alt'],
  ['--sync-all', ''],
])('%s', async (flag, german) => {
  const project = setUp('', "t('a', 'New'); t('b')", { [EN]: { a: 'Old', b: 'B' }, [DE]: { a: 'Alt', b: 'Be' } });
  await project.extract(flag);
  expect([project.json(EN), project.json(DE)]).toEqual([
    { a: 'New', b: 'B' },
    { a: german, b: 'Be' },
  ]);
});

it.each([
  ["output: 'l/{{language}}.json'", 'l/en.json', pretty({ translation: { a: 'a' }, n: { b: 'n:b' } })],
  ["output: 'l/{{language}}.json', defaultNS: false", 'l/en.json', pretty({ a: 'a', n: { b: 'n:b' } })],
  [
    "output: 'l/{{language}}/{{namespace}}.js', outputFormat: 'js-cjs', defaultValue: (key, ns, lng) => key + ns + lng",
    'l/de/n.js',
    'module.exports = {\n  "b": "bnde"\n};\n',
  ],
  ["preservePatterns: ['a', 'old*'], ignoreNamespaces: ['n']", EN, pretty({ older: 'O' })],
])('%s', async (options, file, text) => {
  const project = setUp(options, "t('a'); t('n:b')", { [EN]: { older: 'O' } });
  await project.extract();
  expect([project.text(file), (await project.extract('--ci')).status]).toEqual([text, 0]);
});

it("keys that it can't see are kept and reported, not added", async () => {
  const project = setUp('', "const say = (key) => i18n.t(key); say('kept'); say('unseen'); t('a')", {
    [EN]: { kept: 'K' },
  });
  expect((await project.extract()).stderr).toContain('"translation:unseen"');
  expect(project.keys()).toEqual(['a', 'kept']);
});

it('a key that only a rest pattern or a fallback leads to is kept, and not added', async () => {
  const source = "const [first] = [{ text: 'tiny' }]; t(first.text); t(mode || 'huge'); t('plain')";
  const project = setUp('', source, { [EN]: { huge: 'H' } });
  await project.extract();
  expect(project.keys()).toEqual(['huge', 'plain']);
});

it('a locale keeps every plural form of a key, and the primary one its form for zero', async () => {
  const forms = { a_many: 'M', b_one: 'B', c_ordinal_zero: 'Z', gone_one: 'G' };
  const project = setUp('', "t('a', { count }); t('b'); t('c', { count, ordinal: true })", {
    [EN]: forms,
    [DE]: forms,
  });
  await project.extract();
  const kept = (file) => Object.keys(forms).filter((name) => name in project.json(file));
  expect([kept(EN), kept(DE)]).toEqual([['c_ordinal_zero'], ['a_many', 'b_one', 'c_ordinal_zero']]);
});

it('--sync-primary leaves a key with no default empty, and the forms of a counting default alone', async () => {
  const project = setUp('', "t('a', '{{count}} day', { count }); t('b')", { [EN]: { a_one: '1', a_other: '2' } });
  await project.extract('--sync-primary');
  expect(project.json(EN)).toEqual({ a_one: '1', a_other: '2', b: '' });
});

it.each([
  ["t('a', { count, defaultValue: '{{count}} day' })", '{{count}} day', '{{count}} day'],
  ["<Trans i18nKey='a' count={count} defaults='{{count}} day' />", '{{count}} day', '{{count}} day'],
  ["<Trans i18nKey='a' count={count}>{{ count }} day</Trans>", '1', ''],
  ["t('a', '{{count}} day', { count })", '1', ''],
])('--sync-primary takes a counting default only if it is given by name: %s', async (source, one, other) => {
  const project = setUp('', source, { [EN]: { a_one: '1', a_other: '' } });
  await project.extract('--sync-primary');
  expect(project.json(EN)).toEqual({ a_one: one, a_other: other });
});

it('onLoad and onEnd work', async () => {
  const plugins = `plugins: [{
    name: 'words',
    onLoad: async (code, file) => (file.endsWith('.words') ? code.replace(/\\w+/g, "t('$&');") : undefined),
    onEnd(keys) {
      keys.delete('translation:two');
      keys.get('translation:one').defaultValue = 'One';
      keys.set('n:extra', { key: 'extra', ns: 'n', defaultValue: 'Extra' });
    },
  }]`;
  const project = setUp('', '', { 'src/b.words': 'one two' }, plugins);
  await project.extract();
  expect(project.entries()).toEqual({ one: 'One', 'n:extra': 'Extra' });
});

it('a merged file that has its keys under the namespace keeps them there', async () => {
  const extract = { input: 'src/*.js', output: 'locales/{{language}}.json', nsSeparator: false };
  const project = new Project({
    'i18next.config.json': { locales: ['en'], extract },
    'src/a.js': "t('a'); t('b', 'B');",
    'locales/en.json': { translation: { a: 'A' } },
  });
  await project.command('extract');
  expect(project.json('locales/en.json')).toEqual({ translation: { a: 'A', b: 'B' } });
});
