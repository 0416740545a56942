import { BUILTIN_LEXERS } from '../../lexers/builtin';
import { loneContext } from '../../lexers/contract';
import { extracted, itFinds } from '../support/memory';
import { EN } from '../support/project';

function placesOf(lexer, source) {
  const usages = new (BUILTIN_LEXERS[lexer]())().extract(source, 'a.ts', loneContext());
  return usages.map(({ key, offset }) => [key, offset]);
}

describe("a Vue component's template string", () => {
  itFinds(
    [
      [
        'attributes, interpolations and loops',
        'createApp({ template: `<b :title="$t(\'a\')" v-t="\'b\'" v-for="k in [\'c\']">{{ $t(k, { count }) }}</b>` })',
        'a b c_one c_other',
      ],
      [
        'escapes, sums and marks for editors',
        `f({ 'template': '<b>\\n{{ $t(\\'a\\') }}' + x + "{{ $t('b') }}</b>" }, { template: /* html */ \`{{ $t('c') }}\` })`,
        'a b c',
      ],
      [
        'the t of setup',
        `export default { setup() { const { t } = useTranslation('n'); return { t } }, template: "{{ t('a') }}" }`,
        'n:a',
      ],
      [
        "each component's i18nOptions",
        `f({ components: { A: { template: "{{ $t('a') }}", i18nOptions: { namespaces: 'n' } } }, template: "{{ $t('b') }}" })`,
        'n:a b',
      ],
      ['another syntax', `f({ template: "{{ t('a' }} {{#if (t 'b')}}" })`, ''],
      ['an example in a string', 'const docs = `f({ template: "{{ $t(\'a\') }}" })`', ''],
    ],
    { file: 'src/a.js' },
  );

  it('points into the string, and leaves the rest of the script alone', () => {
    const source = `t('a'); f({ template: '\\'\\n<b :x="$t(\\'b\\')">{{ t(\\'c\\') }}</b>' })`;
    expect(placesOf('VueStringLexer', source)).toEqual([
      ['b', source.indexOf('$t(')],
      ['c', source.lastIndexOf('t(')],
    ]);
  });

  it('takes ${…} in a key for a pattern, and warns once of the script', async () => {
    const files = { [EN]: { s: { on: 'On' }, unused: 'U' } };
    const project = await extracted("t(x); f({ template: `{{ $t('s.${x}') }}` })", { file: 'src/a.js', files });
    expect([project.keys(), project.codes.length]).toEqual([['s.on'], 1]);
  });
});

describe("Angular's pipe, called from a class", () => {
  itFinds(
    [
      [
        'a parameter, with options',
        `class A { constructor(private pipe: I18NextPipe) { pipe.transform('a') } m() { this.pipe.transform(x ? 'b' : 'c', { count }) } }`,
        'a b_one b_other c_one c_other',
      ],
      [
        'fields and inject',
        `class A { p!: I18NextCapPipe; #q = inject(I18NextEagerPipe); m() { this.p?.transform('a'); this.#q.transform('n:b'); inject(I18NextPipe).transform('c') } }`,
        'a n:b c',
      ],
      [
        'an alias and a wrapper',
        `import { I18NextPipe as P } from 'angular-i18next'; class A { p = inject(P); tr(k) { return this.p.transform(k) } m() { this.tr('a') } }`,
        'a',
      ],
      [
        'other pipes',
        `class A { p: I18NextPipe; f: I18NextFormatPipe; m() { this.f.transform('no'); other.p.transform('no') } }\nclass B { p: DatePipe; m() { this.p.transform('no') } }`,
        '',
      ],
    ],
    { file: 'src/a.ts' },
  );

  it('points at the call, and leaves the rest of the script alone', () => {
    const source = `class A { p: I18NextPipe; m() { t('a'); this.p.transform('b') } }`;
    expect(placesOf('AngularLexer', source)).toEqual([['b', source.indexOf('this.p')]]);
  });
});
