import { extracted, itFinds, MemoryProject } from '../support/memory';

describe('HTML', () => {
  itFinds(
    [
      [
        'targets',
        '<a data-i18n="[title,alt]a; [html]b;[append]c;" title="A">x <b>y</b></a>',
        { a: 'A', b: 'x <b>y</b>', c: '' },
      ],
      [
        'wrapped text',
        '<p data-i18n=a>\r\n  One &amp;\r\n  two\r\n<p data-i18n=b>Three',
        { a: 'One & two', b: 'Three' },
      ],
      ['the text as the key', '<p data-i18n>Hello</p>', { Hello: 'Hello' }],
      ['options', `<p data-i18n="a" data-i18n-options="{'context': 'm', 'ns': 'n'}"></p>`, 'n:a_m'],
      [
        'scripts',
        `<script>t('a')</script><script type="text/template"><i data-i18n="b"></i></script><script type="application/json">t('no')</script>`,
        'a b',
      ],
      ['a script with server-side tags', "<script>var x = {% y %}; t('a')</script>", 'a'],
      ['a key that the server fills in', '<i data-i18n="a.{{x}}"></i><i data-i18n="b"></i>', 'b'],
      [
        'configured attributes',
        '<i T="a" o=\'{"count":1}\'></i>',
        'a_one a_other',
        { lexers: { html: [{ lexer: 'HTMLLexer', attr: ['t'], optionAttr: 'o' }] } },
      ],
    ],
    { file: 'src/a.html' },
  );

  it('points into the real file', async () => {
    const { diagnostics } = await extracted(
      '<p>\n<script>\n  t(x)</script><i data-i18n="a" data-i18n-options="{"></i>',
      { file: 'src/a.html' },
    );
    expect(diagnostics.map(({ code, line, column }) => `${code} ${line}:${column}`).sort()).toEqual([
      'dynamic-key 3:3',
      'unreadable-options 3:33',
    ]);
  });
});

describe('Handlebars', () => {
  itFinds(
    [
      [
        'blocks and hashes',
        '{{#t "a"}}Hi {{name}}{{/t}}{{t key="b" defaultValue="B"}}{{> part x=(t "c")}}{{!-- {{t "no"}} --}}',
        { a: 'Hi {{name}}', b: 'B', c: '' },
      ],
      [
        'Ember',
        '<Foo @a={{t "a"}} {{on "click" this.go}} as |f|>{{(if x y z) (t "b")}} {{@list.0}} {{(hash a=1).a}}</Foo>',
        'a b',
      ],
      ['if and concat', '{{t (concat "s." (if x "a" "b"))}}{{t (concat "d." x)}}', 's.a s.b'],
    ],
    { file: 'src/a.hbs' },
  );

  it('names the line of an error', async () => {
    const { diagnostics } = await new MemoryProject({ 'src/a.hbs': '{{t "a"}}\n{{#if}' }).run();
    expect(diagnostics).toMatchObject([{ code: 'syntax', line: 2 }]);
  });
});

describe('TextLexer', () => {
  itFinds([
    [
      'PHP',
      `<?= $i18n->t('it\\'s', ['count' => $n]) . I::t("a" . "b", 'AB') . t("x.$y") ?>`,
      { "it's_one": '', "it's_other": '', ab: 'AB' },
      { file: 'src/a.php' },
    ],
    [
      'Twig',
      `{{ t('a', { ns: 'n', context: 'm' }) }} <p class="a t ">don't('no')</p>`,
      'n:a_m',
      { file: 'src/a.twig' },
    ],
    ['Pug', "p= t('a')\na(title=t('b', {x: t('c')})) #{t('d')}", 'a b c d', { file: 'src/a.pug' }],
    [
      'CoffeeScript',
      `x = t 'a', count: n\ny = i18n.t "b" if z\nt "c.#{d}"`,
      'a_one a_other b',
      { file: 'src/a.coffee' },
    ],
  ]);
});

describe("users' lexers", () => {
  class LineLexer {
    constructor({ namespace }) {
      this.namespace = namespace;
    }
    extract(source) {
      return source.split('\n').map((key) => ({ key, namespace: this.namespace }));
    }
  }
  itFinds(
    [
      ['a class with options', 'a\nb', 'n:a n:b', { lexers: { 'keys.txt': [{ lexer: LineLexer, namespace: 'n' }] } }],
      ['an object', 'a', 'n:a', { lexers: { txt: [new LineLexer({ namespace: 'n' })] } }],
    ],
    { file: 'src/a.keys.txt' },
  );

  it('reports one that throws', async () => {
    const extract = () => JSON.parse('{');
    const { diagnostics } = await new MemoryProject({ 'src/a.txt': '' }).run({ lexers: { txt: [{ extract }] } });
    expect(diagnostics).toMatchObject([{ code: 'lexer', file: expect.stringContaining('a.txt') }]);
  });
});
