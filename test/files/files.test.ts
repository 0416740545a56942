import fs from 'node:fs';
import { extracted } from '../support/memory';
import { BIN, EN, Project } from '../support/project';

describe('encodings', () => {
  const source = "// ü\nt('größe', `a\nb`);\n";
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  it.each([
    ['a mark', Buffer.from(`\uFEFF${source}`)],
    ['UTF-16LE', utf16(`\uFEFF${source}`)],
    ['UTF-16BE', utf16(`\uFEFF${source}`).swap16()],
    ['UTF-16 with no mark', utf16(source)],
    ['CRLF', source.replaceAll('\n', '\r\n')],
    ['CR', source.replaceAll('\n', '\r')],
  ])('%s gives the same as the clean file', async (_, bytes) => {
    for (const file of ['src/A.JS', 'src/a.txt'])
      expect((await extracted(bytes, { file })).entries()).toEqual({ größe: 'a\nb' });
  });

  it('HTML is read in the charset that it declares', async () => {
    const page = (charset, bytes) =>
      Buffer.concat([
        Buffer.from(`<META http-equiv="Content-Type" content="text/html; charset=${charset}"><p data-i18n="a">`),
        Buffer.from(bytes),
      ]);
    expect((await extracted(page('iso-8859-1', [0x80, 0x93]), { file: 'src/a.html' })).entries()).toEqual({ a: '€“' });
    expect((await extracted(page('Shift_JIS', [0x93, 0xfa]), { file: 'src/a.html' })).entries()).toEqual({ a: '日' });
  });

  it('bytes that are not UTF-8 are harmless in a comment, and refused in a text', async () => {
    expect((await extracted(Buffer.from("// Größe\nt('a')", 'latin1'))).keys()).toEqual(['a']);
    const { diagnostics } = await new Project({ 'src/a.js': Buffer.from("\nt('a', 'Größe')", 'latin1') }).run();
    expect(diagnostics).toMatchObject([{ code: 'encoding', line: 2 }]);
  });

  it('a constant that is imported from such a file is refused too', async () => {
    const project = new Project({
      'src/a.js': "import { K } from '../k'; t(K)",
      'k.js': Buffer.from("export const K = 'Größe'", 'latin1'),
    });
    expect((await project.run()).diagnostics).toMatchObject([{ code: 'encoding' }]);
  });
});

describe('globs', () => {
  const files = {
    'src/(app) é/[id]/a.ts': "t('a')",
    'src/B.TS': "t('b')",
    'src/gen/c.ts': "t('c')",
    'src/d.test.ts': "t('d')",
    'node_modules/lib/e.ts': "t('e')",
  };
  it.each([
    [['src\\**\\*.ts', '!src\\gen', '!**/*.test.*'], 'a b'],
    [['src/(app) é/[id]/*.ts'], 'a'],
    [['./src/**/*.{ts, tsx}', '!./src/{gen,x}/**'], 'a b d'],
    [['.'], 'a b c d'],
    [['node_modules/lib/*.ts'], 'e'],
  ])('%j', async (input, keys) => {
    const project = new Project(files);
    await project.sync({ input });
    expect(project.keys()).toEqual(keys.split(' '));
  });

  it('warn of a path that does not exist', async () => {
    expect((await extracted("t('a')", { input: ['src', 'lbi/**/*.ts'] })).codes).toEqual(['missing-input']);
  });

  it('end in loops of links', async () => {
    const project = new Project({ 'src/a/a.ts': "t('a')", 'other/b.ts': "t('b')" });
    for (const [link, target] of Object.entries({
      'src/x': '.',
      'src/y': '.',
      'src/a/up': '..',
      'src/o': '../other',
      'other/s': '../src',
      'src/self': 'self',
    })) {
      fs.symlinkSync(target, project.path(link));
    }
    expect((await project.sync()).plan.sources).toBe(2);
  });
});

describe('under a heap of 512 MB', () => {
  const run = (files, ...args) => new Project(files).node(['--max-old-space-size=512', BIN, 'src', ...args]);

  it.each([
    ['a huge file', { 'src/a.js': `t('a');${' '.repeat(33 << 20)}` }, 'src/a.js'],
    ['millions of tokens', { 'src/a.js': `t('a');[${'a,'.repeat(3e6)}]` }, 'src/a.js'],
    ['a view with millions of tokens', { 'src/a.ejs': "<%= t('a') %>".repeat(2e5) }, 'src/a.ejs'],
    ['a view with a million elements', { 'src/a.pug': 'p\n'.repeat(1e6) }, 'src/a.pug'],
    ['deep code', { 'src/a.js': `t(${'['.repeat(1e5)}` }, 'src/a.js'],
    ['deep markup', { 'src/a.html': `<i data-i18n="a">${'<b>'.repeat(1e6)}` }, 'src/a.html'],
    ['a deep key', { 'src/a.js': `t('${'a.'.repeat(1000)}a')` }, 'src/a.js'],
    ['millions of entries', { 'src/a.js': "t('a')", [EN]: `{"a":[${'{},'.repeat(8e6)}1]}` }, EN],
  ])('%s is refused by name', (_, files, file) => {
    const { status, stderr } = run(files);
    expect([status, stderr]).toEqual([2, expect.stringMatching(new RegExp(`^${file}.*\\[limit\\]`))]);
  });

  it('100,000 keys are no trouble', () => {
    const source = Array.from({ length: 100_000 }, (_, index) => `t('g${index % 100}.k${index}', 'Text');`).join('\n');
    expect(run({ 'src/a.js': source }, '-l', 'en,de').stdout).toContain('200000 added');
  });
});

it.each([
  [['v{1..10}/*.js'], 'one ten'],
  [['v*', 'v*/*', '!v{2..10}'], 'one'],
  [["*/it's.{js,ts}"], 'quote'],
  [['lib', '!lib/*.js', 'lib/a.js'], 'a'],
  [['lib/a.js', 'v1', '!lib/*.js'], 'one'],
])('ranges, quotes and the order of globs count: %j', async (input, keys) => {
  const project = new Project({
    'v1/a.js': "t('one')",
    'v10/a.js': "t('ten')",
    "lib/it's.js": "t('quote')",
    'lib/a.js': "t('a')",
  });
  await project.sync({ input });
  expect(project.keys()).toEqual(keys.split(' '));
});

it.each([
  [['app/**/(shop)/*.tsx'], 'cart'],
  [['app/*/{(shop),(blog)}/**'], 'cart post rest'],
  [['app/**/[...slug]/*', 'app/**/[id]/*'], 'post item'],
  [['app/**/[[...all]]/*.tsx'], 'rest'],
  [['app', '!**/(blog)/**', '!app/**/[id]'], 'cart plain'],
  [['app/**/(shop|x)/*.tsx'], 'plain'],
])("Next's folders match as they are named: %j", async (input, keys) => {
  const project = new Project({
    'app/[lng]/(shop)/page.tsx': "t('cart')",
    'app/[lng]/(blog)/[...slug]/page.tsx': "t('post')",
    'app/[lng]/(blog)/[[...all]]/page.tsx': "t('rest')",
    'app/[lng]/[id]/page.tsx': "t('item')",
    'app/[lng]/shop/page.tsx': "t('plain')",
  });
  await project.sync({ input });
  expect(project.keys()).toEqual(keys.split(' ').sort());
});

it('warns of each glob that matches nothing', async () => {
  const { diagnostics } = await new Project({ 'src/a.js': "t('a')" }).sync({ input: ['src/*.js', 'src/**/*.vue'] });
  expect(diagnostics).toMatchObject([
    { code: 'missing-input', message: 'No file matches "src/**/*.vue".' },
    { code: 'blank-entries' },
  ]);
});
