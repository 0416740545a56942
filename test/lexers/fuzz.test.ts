import fc from 'fast-check';
import { BUILTIN_LEXERS } from '../../lexers/builtin';
import { SourceError } from '../../lexers/contract';
import { CatalogDocument } from '../../src/catalog/document';
import { resolveConfig } from '../../src/config/resolve';
import { nestedUsages } from '../../src/keys/nesting';
import { Failure } from '../../src/model/diagnostics';
import { Overlay } from '../../src/files/overlay';

const numRuns = Number(process.env.RUNS ?? 500);
const context = { warn() {}, read: () => undefined, sharedNames: new Set(), share() {} };
const soup = (pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 30, size: 'max' }).map((parts) => parts.join(''));

const CODE = [
  't(',
  "t('a'",
  "'",
  '"',
  '`',
  '\\',
  '(',
  ')',
  '{',
  '}',
  '[',
  ']',
  ',',
  ':',
  '=>',
  '+',
  '.',
  ' ',
  '\n',
  'count',
  '${',
  '//',
  '/*',
  '*/',
  'x',
];
const MARKUP = [
  '<',
  '>',
  '</',
  '/>',
  '<p ',
  '</p>',
  '<script>',
  '</script>',
  '<!--',
  '-->',
  'data-i18n=',
  '"',
  "'",
  '[title]',
  ';',
  '&amp;',
  '{{',
  '}}',
  '{{t "a"',
  '{{#t ',
  '{{/t}}',
  '(',
  ')',
  "t('a')",
  ' ',
  '=',
];
const TEMPLATE = [...MARKUP, '{', '}', '${', '`', '/', '?', ':', '|', '\n'];
const LEXERS = [
  ['TextLexer', 'a.php', CODE],
  ['TextLexer', 'a.coffee', [...CODE, 't ']],
  ['JavascriptLexer', 'a.tsx', CODE],
  ['HTMLLexer', 'a.html', MARKUP],
  ['HandlebarsLexer', 'a.hbs', MARKUP],
  ['SemanticHTMLLexer', 'a.html', [...MARKUP, ' alt=', ' translate=no', 'x']],
  ['VueLexer', 'a.vue', [...TEMPLATE, '<template>', ' v-for="a in b"', ' :a="', ' #a="']],
  ['SvelteLexer', 'a.svelte', [...TEMPLATE, '{#each a as ', '{#if ', '{:else}', '{/if}', '{#snippet a(', '{@const ']],
  ['AstroLexer', 'a.astro', [...TEMPLATE, '---\n', '<>', '<Trans ']],
  ['AngularLexer', 'a.html', [...TEMPLATE, "'a' | i18next", ' [a]="', '@if (', '@let a =']],
  ['AureliaLexer', 'a.html', [...TEMPLATE, "'a' | t", ' t="', ' t.bind="', ' repeat.for="a of ', ' & ']],
  ['GlimmerLexer', 'a.gjs', [...TEMPLATE, '<template>', '</template>']],
];

function lex(name, file, source) {
  try {
    for (const { offset } of new (BUILTIN_LEXERS[name]())().extract(source, file, context))
      expect(source[offset]).toBeDefined();
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
  }
}

it.each(LEXERS)('%s on %s finds keys in any text, or says what is wrong with it', (name, file, pieces) => {
  fc.assert(
    fc.property(soup(pieces), (source) => lex(name, file, source)),
    { seed: 7, numRuns },
  );
});

it('calls in comments are read from any text', () => {
  fc.assert(
    fc.property(soup(CODE), (text) => lex('JavascriptLexer', 'a.ts', `/* ${text.replaceAll('*/', '')} */`)),
    { seed: 8, numRuns },
  );
});

it('the evaluator ends on any program', () => {
  const name = fc.constantFrom('a', 'b', 'f', 't');
  const { expression } = fc.letrec((tie) => ({
    expression: fc.oneof(
      { maxDepth: 4 },
      name,
      fc.constantFrom("'k'", '1', 'this', 'useTranslation', 'Object.values', 'null'),
      fc
        .tuple(
          fc.constantFrom(
            '(@)(#)',
            '(@).t',
            '(@)[#]',
            '(@).map(#)',
            '({ ...@, ns: # })',
            '[@, ...#]',
            '((a, ...b) => (@))',
            '(x ? @ : #)',
            '`${@}.${#}`',
            '(@ as T)',
            't(@, #)',
            '(a = @)',
            '<Trans t={@}>{#}</Trans>',
          ),
          tie('expression'),
          tie('expression'),
        )
        .map(([shape, first, second]) => shape.replace(/[@#]/g, (mark) => (mark === '@' ? first : second))),
    ),
  }));
  const statement = fc.tuple(
    fc.constantFrom(
      'var a =',
      'var b =',
      'export var f =',
      'var { t } =',
      'a.k =',
      'for (var b of a)',
      'type T = T[] | keyof typeof a; ',
    ),
    expression,
  );
  const program = fc
    .array(statement, { maxLength: 6 })
    .map((statements) => statements.map((parts) => parts.join(' ')).join(';\n'));
  fc.assert(
    fc.property(program, (source) => lex('JavascriptLexer', 'a.tsx', `${source}; t(a, b); f('x')`)),
    { seed: 9, numRuns },
  );
});

it('wrappers of wrappers, as in a minified bundle, give a bounded number of usages', () => {
  const keys = Array.from({ length: 60 }, (_, index) => `'k${index}'`);
  const layers = [1, 2, 3, 4, 5].map((n) => `const w${n} = { t: (key, o) => w${n - 1}.t(key, o) };`);
  const source = `const w0 = { t: (key) => i18n.t(key, unknown) }; ${layers.join('')} w5.t([${keys}][x]); t('last');`;
  const found = new (BUILTIN_LEXERS.JavascriptLexer())({}).extract(source, 'a.js', context).map(({ key }) => key);
  expect(found).toEqual(expect.arrayContaining(['k0', 'k59', 'last']));
  expect(found.length).toBeLessThan(1000);
});

it.each(['json', 'json5', 'yml'])('any .%s text is refused, or can take a new entry', (extension) => {
  const pieces = [
    '{',
    '}',
    '{"a":',
    '"b": 1',
    'a: ',
    'b:',
    '"x"',
    ',',
    '[',
    ']',
    '\n',
    '\n  ',
    ' ',
    '// c\n',
    '/* , */',
    '# c',
    '- ',
    '&a ',
    '*a',
    '|\n  x',
    '---\n',
    '\r\n',
  ];
  const property = fc.property(soup(pieces), (text) => {
    try {
      const document = new CatalogDocument(`en.${extension}`, Buffer.from(text));
      const edited = document.bytesWith(new Map([...document.tree, ['fresh', 'F']]), { yamlOptions: {} });
      expect(new CatalogDocument(`en.${extension}`, edited).tree.get('fresh')).toBe('F');
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
    }
  });
  fc.assert(property, { seed: 10, numRuns });
});

it('any text can be searched for nested keys', () => {
  const { interpolation } = resolveConfig({ locales: ['en'] }, '/', new Overlay());
  const property = fc.property(
    soup(['$t(', ')', '(', '{{', '}}', '{', '}', ',', '"', "'", 'a', '"count":', '1', 'null']),
    (text) => {
      expect(nestedUsages(text, interpolation).length).toBeLessThan(text.split('$t(').length);
    },
  );
  fc.assert(property, { seed: 11, numRuns });
});
