import { pretty, Project } from '../support/project';

const EN = 'i18n/en/translation.json';

async function run(options, source, { files = {}, rest = '', args = [] } = {}) {
  const config = `module.exports = { input: ['src/**/*'], options: { func: { list: ['t', '$t'] }, ${options} }, ${rest} }`;
  const project = new Project({ 'i18next-scanner.config.js': config, 'src/a.jsx': source, ...files });
  const scan = (...more) => project.commandOf('i18next-scanner', ...args, ...more);
  const result = await scan();
  expect(result).toMatchObject({ status: 0 });
  expect((await scan('--fail-on-update')).status).toBe(0);
  return Object.assign(project, { result });
}

describe('options', () => {
  it.each([
    ['', "t('a', { context: 'm', count })", ['a_one', 'a_other', 'a_m_one', 'a_m_other']],
    ["compatibilityJSON: 'v3'", "t('a', { count })", ['a', 'a_plural']],
    ["contextFallback: false, contextDefaultValues: ['x', 'y']", "t('a', { context })", ['a_x', 'a_y']],
    ['pluralFallback: false', "t('a', { count })", ['a_other']],
    [
      "plural: (lng, ns, key) => key === 'a', context: false",
      "t('a', { count }); t('b', { count, context: 'm' })",
      ['a_one', 'a_other', 'b'],
    ],
    ['allowDynamicKeys: true', 't(`a${x}`)', ['a']],
    [
      "trans: { component: /Text$/, i18nKey: 'id', fallbackKey: (ns, value) => value.length + ns }",
      '<><MyText id="a" /><Text>Hi</Text></>',
      ['a', '2translation'],
    ],
    ['contextFallback: false', "t('a', { context })", []],
    [
      "contextFallback: false, context: (lng, ns, key) => key === 'a'",
      "t('a', { context: 'm' }); t('b', { context: 'm' })",
      ['a_m', 'b'],
    ],
    ["resource: { loadPath: '' }", "t('a')", ['a']],
    ['trans: false', '<Trans i18nKey="a" />', []],
    ['sort: true', "t('b'); t('a'); t('B')", ['B', 'a', 'b']],
  ])('%s', async (options, source, keys) => {
    expect(Object.keys((await run(options, source)).json(EN))).toEqual(keys);
  });

  it('the plural format follows the catalogs, then the installed i18next', async () => {
    const installed = (version) => ({ 'node_modules/i18next/package.json': { version } });
    expect((await run('', "t('a', { count })", { files: installed('21.0.0') })).json(EN)).toEqual({
      a: '',
      a_plural: '',
    });
    expect(
      (await run("compatibilityJSON: 'v3'", "t('a', { count })", { files: installed('25.0.0') })).json(EN),
    ).toEqual({
      a_one: '',
      a_other: '',
    });
    expect(
      (await run('', "t('a', { count })", { files: { ...installed('25.0.0'), [EN]: { a: '1', a_plural: '2' } } })).json(
        EN,
      ),
    ).toEqual({ a: '1', a_plural: '2' });
  });

  it('a language with no rules in JSON v3 gets no plural forms', async () => {
    const project = await run("compatibilityJSON: 'v3', lngs: ['en', 'cn']", "t('a', { count }); t('b')");
    expect(project.json('i18n/cn/translation.json')).toEqual({ b: '' });
  });

  it('a defaultValue function is told the last segment of the key', async () => {
    expect((await run('defaultValue: (lng, ns, key) => key', "t('a.b')")).json(EN)).toEqual({ a: { b: 'b' } });
  });

  it('a call may nest its key where the config has no keySeparator', async () => {
    const files = { [EN]: { a: { b: 'B', gone: 'G' } } };
    const source = "t('a/b', { keySeparator: '/' }); t('a/c', { keySeparator: '/' }); t('d/e')";
    expect((await run('keySeparator: false, removeUnusedKeys: true', source, { files })).json(EN)).toEqual({
      a: { b: 'B', c: '' },
      'd/e': '',
    });
  });

  it('a namespace that is not listed draws a warning', async () => {
    const project = await run('', "\nt('shop:a')");
    expect(project.result.stderr).toMatch(/^src\/a.jsx:2:1: warning: The namespace "shop" is not among "ns"/);
    expect((await project.command('extract', '--fail-on-warnings')).status).toBe(1);
  });

  it('only the listed namespaces get files, and each of them does', async () => {
    expect((await run("ns: ['n']", "t('App key: x')")).snapshot('i18n')).toEqual({
      'i18n/en/n.json': '{}\n',
      [EN]: '{}\n',
    });
  });

  it('nothing is removed unless removeUnusedKeys says so, and then not what the code can reach', async () => {
    const files = { [EN]: { z: 'Z', gone: { a: 'A', b: 'B' }, unit: { kg: 'kg' }, a: 'A' } };
    const source = "t('a'); t('z'); t(`unit.${x}`)";
    expect((await run('', source, { files })).json(EN)).toEqual(files[EN]);
    expect((await run('removeUnusedKeys: true', source, { files })).text(EN)).toBe(
      pretty({ z: 'Z', unit: { kg: 'kg' }, a: 'A' }),
    );
    expect((await run("removeUnusedKeys: (lng, ns, key) => key[1] === 'a'", source, { files })).json(EN).gone).toEqual({
      b: 'B',
    });
  });

  it('catalogs are loaded from one path and saved under --output, with nothing lost from either', async () => {
    const files = { 'in/en.json': { a: 'A' }, 'out/en.json': { b: 'B' } };
    const project = await run(
      "resource: { loadPath: 'in/{{lng}}.json', savePath: (lng) => `${lng}.json`, jsonIndent: 4 }",
      "t('a'); t('b'); t('c')",
      { files, args: ['--output', 'out'] },
    );
    expect([project.text('out/en.json'), project.json('in/en.json')]).toEqual([
      `${JSON.stringify({ b: 'B', a: 'A', c: '' }, null, 4)}\n`,
      { a: 'A' },
    ]);
  });
});

describe('transform and flush', () => {
  it('a transform may set keys, with metadata, and may take its time', async () => {
    const rest = `transform(file, enc, done) {
      this.parser.parseFuncFromString(file.contents.toString(enc), { list: ['_'] }, (key, { metadata }) => this.parser.set(key + metadata.end, file.relative));
      setTimeout(done, 10);
    }`;
    expect((await run('', "_('a', { metadata: { end: 'z' } })", { rest })).json(EN)).toEqual({ az: 'a.jsx' });
  });

  it('a flush writes what it pushes, in place of the catalogs', async () => {
    const rest =
      "flush(done) { this.push({ path: 'all.json', contents: Buffer.from(JSON.stringify(this.parser.get())) }); done() }";
    const project = await run('', "t('a', 'A')", { rest });
    expect([project.json('all.json'), project.has(EN)]).toEqual([{ en: { translation: { a: 'A' } } }, false]);
  });

  it('a flush gets the entries that the catalogs would', async () => {
    const rest = "flush(done) { this.push({ path: 'all.json', contents: Buffer.from(this.parser.toJSON()) }); done() }";
    const translation = { 'Sign in': 'TODO' };
    expect((await run("lngs: ['en', 'de'], defaultValue: 'TODO'", "t('Sign in')", { rest })).json('all.json')).toEqual({
      en: { translation },
      de: { translation },
    });
  });

  it.each(['throw new Error("no luck")', ''])('a transform that fails or never ends is an error (%#)', (body) => {
    const project = new Project({
      'i18next-scanner.config.js': `module.exports = { transform() { ${body} } }`,
      'src/a.js': "i18n.t('a')",
    });
    expect(project.cli('src')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^src\/a.js: error: The function "transform"/),
    });
  });
});

it('Parser works on strings', () => {
  const project = new Project({ [EN]: { old: 'O' } }).link('i18next-keyscan');
  const script = `import { Parser } from 'i18next-keyscan/scanner';
    const parser = new Parser();
    parser.parseFuncFromString("i18n.t('z.a', 'A')").parseTransFromString('<Trans>Hi</Trans>', { fallbackKey: true });
    parser.parseAttrFromString('<template><i data-i18n="[title]b;c"></i></template>', (key) => parser.set(key, key.toUpperCase()));
    console.log(JSON.stringify([parser.get({ sort: true }), parser.get('translation:z.a', { lng: 'en' }), parser.options.defaultNs]));`;
  expect(project.node(['--input-type=module', '-e', script]).output).toBe(
    '[{"en":{"translation":{"Hi":"Hi","b":"B","c":"C","old":"O","z":{"a":"A"}}}},"A","translation"]\n',
  );
});

it('Parser.set takes a later default for an empty entry, and logs a second one', () => {
  const script = `const parser = new (require('i18next-keyscan/scanner').Parser)({ compatibilityJSON: 'v3', debug: true });
    parser.set('a');
    parser.set('a_plural');
    parser.set('a', { defaultValue: 'One', defaultValue_plural: 'Many', count: 2 });
    parser.set('a', 'Other');
    console.log(parser.toJSON());`;
  expect(new Project().link('i18next-keyscan').node(['-e', script]).stdout.split('\n')).toEqual([
    expect.stringContaining('"a" has a different default value'),
    '{"en":{"translation":{"a":"One","a_plural":"Many"}}}',
    '',
  ]);
});

describe('adds just what i18next-scanner adds', () => {
  it.each([
    ['a default that is empty or not fixed', "t('a', ''); t('b', `Hi ${name}!`); t('c', name)", ['c']],
    ['options up to a spread', "t('a', { count, ...rest }); t('b', { ...rest, count })", ['a_one', 'a_other', 'b']],
    ['a comment among the options', "t('a', {\n// it's counted\ncount })", ['a_one', 'a_other']],
    ['JSX among the options', "t('a', { count, b: <b /> })", ['a']],
    ['a list as ns', "t('a', { ns: ['shop', 'translation'] })", ['a']],
    ['a needless escape', "t('a\\/b')", ['a\\/b']],
    ['a count that is computed', '<Trans i18nKey="a" count={n + 1} />', ['a']],
    ['a member as the key', '<Trans i18nKey={item.label}>Text</Trans>', ['item.label']],
    ['a space at the end of a line', '<Trans>a \n b</Trans>', ['a  b']],
    ['a string in a basic tag', "<Trans>a <strong>\n{'b'}\n</strong></Trans>", ['a <strong>b</strong>']],
    ['a format before the name', "<Trans>a {{ format: 'x', b }}</Trans>", ['a {{format}}']],
  ])('%s', async (_, source, keys) => {
    expect(Object.keys((await run('trans: { fallbackKey: true }, keySeparator: false', source)).json(EN))).toEqual(
      keys,
    );
  });
});

describe('faults that its users reported', () => {
  it.each([
    ['class fields and fragments', 'class A { static b = 1; c() { return <><Trans>One</Trans></> } }', ['One']],
    [
      'defaults with a tag beside children',
      '<><Trans defaults="Some <0>{v}</0>" /><Trans>Hi</Trans></>',
      ['Some <0>{v}</0>', 'Hi'],
    ],
    ['an element named Link', '<Trans>The <Link to="/">terms</Link></Trans>', ['The <1>terms</1>']],
    ['white space', "<Trans>\n  hello{' '}\n  <span>world</span>\n  again\n</Trans>", ['hello <2>world</2>again']],
    ['a count', '<Trans i18nKey={"a"} count={n} />', ['a_one', 'a_other']],
    ['a <Trans> in a comment', '// <Trans>no</Trans>\n', []],
    ['a dollar sign, and props', "$t('a'); this.props.t('b')", ['a', 'b']],
    ['backquotes', 't(`a`); t(`errors.${e[key].result}`)', ['a']],
    ['escapes', 't(\'a\\nb\'); t("c \\"d\\"")', ['a\nb', 'c "d"']],
    ['a call over several lines', "t(\n  'a',\n  {\n    ns: 'translation'\n  }\n)", ['a']],
  ])('%s', async (_, source, keys) => {
    expect(Object.keys((await run('trans: { fallbackKey: true }, keySeparator: false', source)).json(EN))).toEqual(
      keys,
    );
  });

  it('<Trans> in TypeScript', async () => {
    expect(
      (
        await run("trans: { extensions: ['.tsx'] }", '', {
          files: { 'src/b.tsx': 'const a: FC = () => <Trans i18nKey="a">A</Trans>' },
        })
      ).json(EN),
    ).toEqual({ a: 'A' });
  });

  it('joined strings are reported, and added on request', async () => {
    expect((await run('', "t('a' + 'b')")).result.stderr).toContain('"translation:ab"');
    expect((await run("inferKeys: 'add'", "t('a' + 'b')")).json(EN)).toEqual({ ab: '' });
  });

  it('a translation is never overwritten, and draws no warning', async () => {
    const project = await run(
      "lngs: ['en', 'ru'], defaultValue: null",
      '<Trans i18nKey="a" count={n}>Text</Trans>; t("b")',
      {
        files: { [EN]: { a_one: 'Mine', a_other: 'Too' } },
      },
    );
    expect([project.result.stderr, project.json(EN)]).toEqual(['', { a_one: 'Mine', a_other: 'Too', b: null }]);
    expect(Object.keys(project.json('i18n/ru/translation.json'))).toHaveLength(5);
  });
});
