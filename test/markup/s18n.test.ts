import path from 'node:path';
import s18n from '../../src/dialects/s18n/api';
import { Project, ROOT } from '../support/project';

const texts = (html, options) => Object.values(s18n.extract(html, options));
const hashOf = (text) => Object.keys(s18n.extract(`<p>${text}</p>`))[0];
const translated = (html, byText, extracting = {}, localizing = {}) => {
  const nativeLocale = s18n.extract(html, extracting);
  const locale = Object.fromEntries(
    Object.entries(nativeLocale).flatMap(([hash, text]) => (text in byText ? [[hash, byText[text]]] : [])),
  );
  return s18n(html, { nativeLocale, locale, nativeLocaleId: 'en', localeId: 'de', ...localizing });
};

describe('extract', () => {
  it('gives the hashes of s18n', () => {
    expect(s18n.extract('<h1>foo</h1><img alt="bar"><foo s18n>baz</foo>', { output: 'string' })).toBe(
      '{\n  "37b51d19": "bar",\n  "73feffa4": "baz",\n  "acbd18db": "foo"\n}',
    );
    expect(s18n.extract('<p>foo</p>', { hashAlgorithm: 'sha1', hashLength: 3 })).toEqual({ '0be': 'foo' });
  });

  it('writes markup as s18n does', () => {
    expect(texts("<P>a &amp; <B class=x  id='y' hidden>c</B ><br/><i translate=no>no</i><!-- d --></P>")).toEqual([
      'a &amp; <b class="x" id="y" hidden>c</b><br><!-- d -->',
    ]);
  });

  it('nests as s18n does', () => {
    expect(texts('<p>a<div>b</div></p><p>c<h1>d<svg viewBox="0"><path></path></svg></h1>')).toEqual([
      'a<div>b</div>',
      'c',
      'd<svg viewBox="0"><path/></svg>',
    ]);
  });

  it('follows its options', () => {
    const options = {
      elements: 'li',
      attributes: 'value',
      directives: 'x=1',
      cancelers: 'skip',
      excluders: 'out',
      trimWhitespace: false,
    };
    expect(
      texts('<li> a </li><li skip>no</li><p x=1 value=b>c</p><p x=2>no</p><ul out><li>no</li></ul>', options),
    ).toEqual([' a ', 'b', 'c']);
  });

  it('refuses two texts with one hash, also across files', async () => {
    const pages = Array.from({ length: 17 }, (_, index) => `<p>${index}</p>`);
    expect(() => s18n.extract(pages.join(''), { hashLength: 1 })).toThrow(/same hash/);
    const project = new Project(Object.fromEntries(pages.map((page, index) => [`src/${index}.html`, page])));
    const { diagnostics } = await project.run({ lexers: { html: [{ lexer: 'SemanticHTMLLexer', hashLength: 1 }] } });
    expect(diagnostics[0]).toMatchObject({ severity: 'error', code: 'hash-collision', related: [{ line: 1 }] });
  });
});

describe('localize', () => {
  it('changes only what was selected', () => {
    const html = `<!DOCTYPE html>\r\n<HTML lang='en'><P  class=a>\n foo </P><div>foo</div><script>"foo"; '<p>foo</p>'</script><p translate="no">foo</p><p>other</p><i s18n-lock-lang="en" lang-x="en">`;
    expect(translated(html, { foo: 'Fu' }, {}, { elements: ['p'] })).toBe(
      html.replace("'en'", "'de'").replace(' foo ', ' Fu ').replace('s18n-lock-lang', 'lang'),
    );
  });

  it('finds texts that were extracted from other elements and attributes, but not in code', () => {
    const rest = '<li translate="no">foo</li><li cancel-s18n>foo</li><script>foo</script><i class="foo">a foo</i>';
    const selection = { elements: ['li'], attributes: ['placeholder'] };
    expect(
      translated(
        `<p lang=en>foo</p><li> foo </li><input placeholder="bar">${rest}`,
        { foo: 'Fu', bar: 'Ba' },
        selection,
      ),
    ).toBe(`<p lang=de>Fu</p><li> Fu </li><input placeholder="Ba">${rest}`);
  });

  it('takes a native text that spells out empty attributes', () => {
    const [nativeLocale, locale] = [{ a: 'Go <i hidden="">on</i>' }, { a: 'Los' }];
    expect(s18n('<p>Go <i hidden>on</i></p>', { nativeLocale, locale, rewriteLangAttribute: false })).toBe(
      '<p>Los</p>',
    );
  });

  it('keeps a translation inside its attribute', () => {
    expect(translated(`<img alt="a" title='a'><img alt=a>`, { a: `$& "x" 'y'` })).toBe(
      `<img alt="$& &quot;x&quot; 'y'" title='$& "x" &#39;y&#39;'><img alt="$& &quot;x&quot; 'y'">`,
    );
  });

  it('goes into nested elements', () => {
    const html = '<p>See <a title="Tip">this</a></p>';
    expect(translated(html, { this: 'dies' })).toBe('<p>See <a title="Tip">dies</a></p>');
    expect(translated(html, { 'See <a title="Tip">this</a>': '<a title="Tip">Das</a> da', Tip: 'Tipp' })).toBe(
      '<p><a title="Tipp">Das</a> da</p>',
    );
  });

  it('keeps excluded parts and scripts inside a text', () => {
    expect(translated('<p>Run <CODE translate=no>ls</CODE> now</p>', { 'Run  now': 'Starte  jetzt' })).toBe(
      '<p>Starte <CODE translate=no>ls</CODE> jetzt</p>',
    );
    expect(translated('<p>a<script>go()</script></p>', { 'a<script>go()</script>': 'b<script>gó()</script>' })).toBe(
      '<p>b<script>go()</script></p>',
    );
  });
});

it('map leaves tags, entities, placeholders and nested keys', () => {
  expect(
    s18n.map({ a: { b: ['one <a title="two">three</a> &amp; {{four}} $t(five, {"a": 1}) <0>six</0>'] }, n: 1 }),
  ).toEqual({
    a: { b: ['óné <a title="two">thréé</a> &amp; {{four}} $t(five, {"a": 1}) <0>síx</0>'] },
    n: 1,
  });
});

it('refuses arguments that make no sense', () => {
  expect(() => s18n('', { nativeLocale: {}, locale: {}, locales: {} })).toThrow('Exactly one');
  expect(() => s18n.formatLocale({}, { output: 'xml' })).toThrow('`output`');
  expect(() => s18n.compareLocales('a', {})).toThrow('two objects');
});

it('compareLocales tells added, removed, unchanged and changed', () => {
  expect(s18n.compareLocales({ a: '1', b: '2', c: '3' }, { a: '1', b: 'x', d: '4' })).toEqual([
    [{ hash: 'd', string: '4' }],
    [{ hash: 'c', string: '3' }],
    [{ hash: 'a', string: '1' }],
    [{ hash: 'b', strings: ['2', 'x'] }],
  ]);
});

describe('the command line', () => {
  const legacy = (text) => Buffer.from(`<meta charset="windows-1252"><b>é</b><p>${text}</p>`, 'latin1');

  it('localizes a whole site', () => {
    const project = new Project({ 'index.html': '<html lang="en"><h1>foo</h1>', 'docs/a.html': legacy('bar') });
    const s18nBin = (...args) => project.node([path.join(ROOT, 'bin/s18n.js'), ...args]);
    project.write({ 'locales/en.json': s18nBin('extract').stdout, 'locales/fr.json': { [hashOf('foo')]: 'Vrai' } });
    expect(s18nBin('index.html', '-l', 'locales/fr.json').stdout).toBe('<html lang="fr"><h1>Vrai</h1>');
    s18nBin('map', 'locales/en.json', '-l', 'locales', '-c', 'fr,de');
    expect(project.json('locales/fr_old.json')).toEqual({ [hashOf('foo')]: 'Vrai' });
    expect(s18nBin('localize', '-q')).toMatchObject({ status: 0, output: '' });
    expect([project.text('de/index.html'), project.bytes('fr/docs/a.html')]).toEqual([
      '<html lang="de"><h1>fóó</h1>',
      legacy('b&#225;r'),
    ]);
    expect(project.cli('s18n', 'localize').stdout).toBe('Everything is up to date.\n');
  });

  it("takes s18n's flags", () => {
    expect(
      JSON.parse(
        new Project().cli(
          's18n',
          'extract',
          '-s',
          '<p title="no">no</p><i go>foo</i>',
          '-a',
          '.',
          '-e',
          '.',
          '-d',
          'go',
          '--length',
          '4',
        ).stdout,
      ),
    ).toEqual({ acbd: 'foo' });
  });
});
