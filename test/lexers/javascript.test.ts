import { extracted, itFinds, MemoryProject } from '../support/memory';
import { EN } from '../support/project';

const lexer = (options) => ({ lexers: { tsx: [{ lexer: 'JavascriptLexer', ...options }] } });

describe('calls', () => {
  itFinds([
    [
      't on anything',
      "t('a'); this.props.t('b'); i18n?.t('c'); x['t']('d'); (0, m.t)('e'); split('no'); t.foo('no')",
      'a b c d e',
    ],
    ['tagged templates and concatenation', "t`a`; i18n.t('b' + `c` + 'd')", 'a bcd'],
    [
      'defaults',
      "t('a', 'A'); t('b', { defaultValue: 'B' }); t('c', 'C', { count })",
      { a: 'A', b: 'B', c_one: 'C', c_other: 'C' },
    ],
    ['a default known only at run time, with options', "t('a', label, { ns: 'n' })", 'n:a'],
    [
      'configured names',
      "__('a'); this.i18n.tr('b'); x.tr('no'); trNow('c'); t('no')",
      'a b c',
      lexer({ functions: ['__', 'i18n.tr', 'tr*w'] }),
    ],
    [
      'comments',
      "// t('a')\n/**\n * i18n.t('b', { count })\n * don't('no') t(x) t(`no.${x}`)\n */\n// t('c'\n// t('d', ...)",
      'a b_one b_other c d',
    ],
    ['a comment that only tells of keys', "// Later: t('size.<name>'), or t('...')\nt('a')", 'a'],
    ['comments switched off', "// t('no')\nt('a')", 'a', lexer({ comments: false })],
    ['Flow', "function f(x: ?A): {| s: string |} { return t('a') }", 'a', { file: 'src/a.js' }],
    ['a sloppy script', "with (a) { t('a') } var yield = 010; <!-- old", 'a', { file: 'src/a.js' }],
    [
      'decorators on either side of export',
      "@A export class B { @C accessor d = t('a') }\nexport @E class F {}",
      'a',
      { file: 'src/a.ts' },
    ],
    ['a generic arrow in .ts', "const f = <T>(x: T) => t('a')", 'a', { file: 'src/a.ts' }],
    ['a cast in .ts that would pass for JSX', "const b = <a>t('a'); // </a>", 'a', { file: 'src/a.ts' }],
    ['comparisons in .js that look like type arguments', "f(a < b, c > (t('a')))", 'a', { file: 'src/a.js' }],
    [
      'a key in an object that was first passed as options',
      "let k = 'b'; const o = { ...{ label: k } }; t('a', o); t(o.label)",
      'a b',
    ],
    [
      'a wrapper named like the hook',
      "function useTranslation(key) { return i18next.t(key) } useTranslation('a')",
      'a',
    ],
    ['an escaped name', "\\u0074('a')", 'a'],
    ['a chain of thousands of operands', `t('a', ${Array(3000).fill("'x'").join('+')})`, { a: 'x'.repeat(3000) }],
  ]);

  it('runs a visitor', async () => {
    const visitor = {
      ObjectProperty(path, { report }) {
        if (path.node.key.name === 'titleKey') report({ key: path.node.value.value, namespace: 'routes' }, path);
      },
    };
    expect((await extracted("export default [{ titleKey: 'home' }]", lexer({ visitor }))).keys()).toEqual([
      'routes:home',
    ]);
  });

  it('warns of a key with no fixed part, unless a comment silences it', async () => {
    const source =
      "t(a);\nt(b); // i18next-ignore\n// i18next-ignore\nt(c);\nt(d); // t('x')\nt(`${e}.${f}`);\nt('unit.' + g);";
    expect((await extracted(source)).diagnostics.map(({ code, line }) => [code, line])).toEqual([
      ['dynamic-key', 1],
      ['dynamic-key', 6],
    ]);
  });
});

describe('scopes', () => {
  itFinds([
    ['shadowing', "const { t } = useTranslation('a'); { const { t } = useTranslation('b'); t('x') } t('y')", 'b:x a:y'],
    [
      'hoisting',
      "function A() { const f = () => t('x'); if (1) { var { t } = useTranslation('a') } }\nuseTranslation('b')",
      'a:x',
    ],
    [
      'an assignment after the declaration',
      "let tr; function init() { tr = i18n.getFixedT('en', 'a') } tr('x')",
      'a:x',
    ],
    [
      'renamed imports',
      "import { useTranslation as useIt } from 'react-i18next'; import { t as say } from 'i18next'; const [tr] = useIt('a'); tr('x'); say('y')",
      'a:x y',
    ],
    [
      'a namespace import and require',
      "import * as R from 'react-i18next'; const { t: say } = require('i18next'); R.useTranslation('a').t('x'); say('y')",
      'a:x y',
    ],
    ['a bound t', "const tr = i18next.t.bind(i18next); useTranslation('a'); tr('x')", 'x'],
    [
      'a class',
      "class A extends C { render() { const { t } = this.props; return [t('x'), this.props.t('y')] } }\nexport default withTranslation('a', { keyPrefix: 'p' })(connect(f)(A)); useTranslation('b')",
      'a:p.x a:p.y',
    ],
    [
      'compose and a decorator',
      "const A = ({ t }) => t('x'); compose(connect(f), withTranslation('a'))(A);\n@withTranslation('b') class B { m() { this.props.t('y') } }",
      'a:x b:y',
    ],
    [
      'a field of a class',
      "class A { constructor() { this.tr = i18n.getFixedT(null, 'a') } say(k) { return this.tr(k) } m() { this.tr('x'); this.say('y') } }",
      'a:x a:y',
    ],
    [
      'typed props',
      "interface P { tr: TFunction<'a', 'p'> }\nexport const A: FC<P> = ({ tr }) => tr('x');\nexport const B = (props: WithTranslation<'b'>) => props.t('y')",
      'a:p.x b:y',
    ],
    [
      'a t that is passed on in the file',
      "const row = (t) => t('x'); const Cell = ({ tr }) => tr('y');\nfunction A() { const { t } = useTranslation('a'); useTranslation('b'); return [row(t), <Cell tr={t} />] }",
      'a:x a:y',
    ],
    [
      'awaited getters',
      "const { t } = await getT('a'); const tr = await i18n.getFixedT(request, 'b'); t('x'); tr('y')",
      'a:x b:y',
    ],
    [
      'configured hooks',
      "const { t } = useLocal(lng, 'a', 'p'); t('x')",
      'a:p.x',
      lexer({ namespaceFunctions: [{ name: 'useLocal', nsArg: 1, keyPrefixArg: 2 }] }),
    ],
    ['a t of unknown origin takes the only namespace', "useTranslation('a'); export const f = (t) => t('x')", 'a:x'],
    [
      'comments take their scope',
      "function A() { const { t } = useTranslation('a'); return <p>{/* t('x') */}</p> }\nfunction B() { const { t } = useTranslation('b');\n// t('y')\n}",
      'a:x b:y',
    ],
    ['a second name is no prefix', "const { t } = useTranslation('a', 'b'); t('x'); t('b:y')", 'a:x b:y'],
    [
      'an empty prefix in the call',
      "const { t } = useTranslation('a', { keyPrefix: 'p' }); t('x', { keyPrefix: '' })",
      'a:x',
    ],
  ]);

  it('keeps the key of a t of unknown origin in each namespace of the file', async () => {
    const files = { 'locales/en/a.json': { x: 'X', gone: 'G' } };
    const project = await extracted("useTranslation('a').t('y'); useTranslation('b'); export const f = (t) => t('x')", {
      files,
    });
    expect(project.entries()).toEqual({ 'a:x': 'X', 'a:y': '' });
  });

  it('keeps the key of a t that another file hands in', async () => {
    const files = { 'src/b.ts': "columns(useTranslation('a').t); t('a:y')", 'locales/en/a.json': { x: 'X' } };
    expect((await extracted("export const columns = (t) => t('x')", { files })).entries()['a:x']).toBe('X');
  });
});

describe('wrappers', () => {
  const files = {
    'src/i18n/index.ts':
      "export * from './say'; export { default as useShop } from './use-shop'; export { Trans as T } from 'react-i18next';",
    'src/i18n/say.ts':
      "export const say = (key, options) => i18next.t(`app.${key}`, { ns: 'own', ...options }); export const text = { get: (k) => i18next.t(k) }",
    'src/i18n/use-shop.ts':
      "export default function (prefix) { const { t } = useTranslation('shop'); return useCallback((k) => t(prefix ? `${prefix}.${k}` : k), [t]) }",
    'src/server.ts':
      'export async function useTranslation(lng, ns, o = {}) { const i = await init(lng); return { t: i.getFixedT(lng, Array.isArray(ns) ? ns[0] : ns, o.keyPrefix) } }',
  };
  itFinds([
    [
      'each call has its own default',
      "const tr = (k, d) => i18n.t(k, d); tr('a', 'A'); tr('b', 'B')",
      { a: 'A', b: 'B' },
    ],
    ['rest arguments', "const tr = (...args) => i18n.t(...args); tr('a', { count })", 'a_one a_other'],
    ['a wrapper of a wrapper', "const a = (ns, k) => i18n.t(k, { ns }); const b = (k) => a('n', k); b('x')", 'n:x'],
    ['one that calls itself', "function tr(k) { return k.length ? i18n.t(k) : tr(k) } tr('a')", 'a'],
    ['a t whose body hides the key', "const t = (k) => i18n.t(hash(k)); t('a')", 'a'],
    [
      'a t whose body hides the options',
      "const t = (k, o) => i18n.t(k, { ...merge(o), ns: 'n' }); t('a', { count })",
      'n:a_one n:a_other',
    ],
    ['a marker named t', "const t = (k) => k; t('a')", 'a'],
    [
      'imported, in a file with no other sign of i18next',
      "import { say as s, text } from './i18n'; s('x', { count }); text.get('y')",
      'own:app.x_one own:app.x_other y',
      { files },
    ],
    [
      'an imported hook that returns a wrapper',
      "import { useShop } from './i18n'; const a = useShop('p'), b = useShop(); a('x'); b('y')",
      'shop:p.x shop:y',
      { files },
    ],
    ['a re-exported Trans', "import { T } from './i18n'; <T i18nKey='x' />", 'x', { files }],
    [
      "the project's own useTranslation",
      "import { useTranslation } from './server'; const { t } = await useTranslation(lng, ['a', 'b']); t('x')",
      'a:x',
      { files },
    ],
  ]);

  it('warns where a wrapper is called with an unknown key, not where it is defined', async () => {
    const { diagnostics } = await extracted("export const tr = (k) => i18n.t(k);\ntr('a');\ntr(x);");
    expect(diagnostics.map(({ line }) => line)).toEqual([3]);
  });
});

describe('values', () => {
  itFinds([
    ['?? and ||', "t(x ?? 'a'); t(`s.${y || 'b'}`)", 'a s.b'],
    ['let', "let k = 'a'; if (x) k = 'b'; t(k)", 'a b'],
    [
      'loops',
      "for (const k of ['a', 'b']) t(k); for (const k in { c: 1 }) t(k); Object.entries({ d: 'e' }).forEach(([k, v]) => t(`${k}.${v}`))",
      'a b c d.e',
    ],
    [
      'a list of objects',
      "[{ k: 'a', d: 'A' }, { k: 'b', d: 'B' }].toSorted(f).map((i) => t(i.k, i.d))",
      { a: 'A', b: 'B' },
    ],
    ['a default for each branch', "t(on ? 'a' : 'b', on ? 'A' : 'B')", { a: 'A', b: 'B' }],
    ['a list that is pushed to', "const l = ['a']; l.push('b'); l.map((k) => t(k))", 'a b'],
    ['options that are added to', "const o = {}; if (x) o.context = 'm'; t('a', o)", 'a a_m'],
    [
      'a function that returns keys',
      "function f(x) { switch (x) { case 1: return 'a'; default: return 'b' } } t(f(y))",
      'a b',
    ],
    [
      'enums',
      "enum E { A = 'a', B = 'b' } enum N { X, Y } export const f = (e: E, n: N) => [t(e), t(N[n])]; Object.values(E).map((e) => t(`v.${e}`))",
      'a b X Y v.a v.b',
    ],
    [
      'interfaces',
      "interface A<T> { s?: T } interface B extends A<'a' | 'b'> {} export const f = (p: Readonly<B>) => t(`s.${p.s}`)",
      's.a s.b',
    ],
    [
      'typeof, keyof and indexes',
      "const L = ['a'] as const; const M = { b: 1 }; export const f = (x: (typeof L)[number] | keyof typeof M | `c${1 | 2}`) => t(x)",
      'a b c1 c2',
    ],
    [
      'useState and useMemo',
      "const [s] = useState<'a' | 'b'>('a'); const m = useMemo(() => ['c'], []); t(s); t(m[0].toUpperCase())",
      'a b C',
    ],
    [
      'a count that is typed as a string',
      "export const f = (n: string, m?: number) => [t('a', { count: n }), t('b', { count: m })]",
      'a b_one b_other',
    ],
    ['a list of keys', "t(['a', 'b']); t(['c', 'd'], 'D')", { a: '', b: '', d: 'D' }],
    ['a list that is made of itself', "var a = Object.values(b), b = a; t(a); t('x')", 'x'],
    ['a list that holds itself', "var a = [a, 'x']; t(a); t('y', { ns: a })", 'x'],
    [
      'cycles',
      "const a = b, b = a; let o = { ...o, k: 'x' }; o = { ...o }; type T = T | 'y'; t(a); t(o.k, o); export const f = (x: T) => t(x)",
      'x y',
    ],
    [
      'inferred keys are only protected with inferKeys: keep',
      "t('a'); t(on ? 'b' : 'c')",
      { a: '', b: 'B' },
      { inferKeys: 'keep', files: { [EN]: { b: 'B' } } },
    ],
    [
      'tsconfig paths, re-exports and import cycles',
      "import { A, type S } from '@/keys'; import * as K from '~k'; import c from './c.js'; export const f = (s: S) => [t(A), t(s), t(K.A + '2'), t(c.k)]",
      'a s a2 c',
      {
        files: {
          'tsconfig.json': '{ "references": [{ "path": "./tsconfig.app.json" }], /* a comment */ }',
          'tsconfig.app.json': { extends: './config/base' },
          'config/base.json': {
            compilerOptions: { baseUrl: '..', paths: { '@/*': ['lib/*'], '~k': ['lib/keys/a.ts'] } },
          },
          'lib/keys/index.ts': "export * from './loop'; export * from './a'",
          'lib/keys/loop.ts': "export * from './index'",
          'lib/keys/a.ts': "const B = 'a'; export { B as A }; export type S = 's'",
          'src/c.ts': "module.exports = { k: 'c' }",
        },
      },
    ],
  ]);

  it('turns an expansion past the cap into a pattern', async () => {
    const union = Array.from({ length: 40 }, (_, index) => `'v${index}'`).join('|');
    const project = new MemoryProject({
      'src/a.ts': `type U = ${union}; export const f = (a: U, b: U) => t(\`k.\${a}.\${b}\`)`,
      [EN]: { k: { v1: { v2: 'V' } }, gone: 'G' },
    });
    await project.sync();
    expect(project.entries()).toEqual({ 'k.v1.v2': 'V' });
  });

  it('ends on functions that branch into each other', async () => {
    const functions = Array.from({ length: 60 }, (_, n) => `const f${n} = (x) => x ? f${n + 1}(y) : f${n + 1}(z);`);
    expect((await extracted(`${functions.join('\n')} t('a'); t(f0(x))`)).keys()).toEqual(['a']);
  });
});

describe('<Trans>', () => {
  itFinds([
    ['values with a count', '<Trans i18nKey="a" values={{ count }} />', 'a_one a_other'],
    ['a cast child', '<Trans i18nKey="a">Hi <b>{{ name } as any}</b></Trans>', { a: 'Hi <1>{{name}}</1>' }],
    [
      'an identity function',
      '<Trans i18nKey="a">{cast({ name })}</Trans>',
      { a: '{{name}}' },
      lexer({ transIdentityFunctionsToIgnore: ['cast'] }),
    ],
    ['defaults as the key', '<Trans defaults="Go <0>on</0>" />', { 'Go <0>on</0>': 'Go <0>on</0>' }],
    ['no fallback key', '<><Trans>Hi</Trans><Trans i18nKey="a" /></>', 'a', lexer({ fallbackKey: false })],
    [
      'a fallback key from a function',
      '<Trans ns="n">Hi</Trans>',
      { 'n:n-2': 'Hi' },
      lexer({ fallbackKey: (ns, text) => `${ns}-${text.length}` }),
    ],
    [
      'configured names',
      '<><Ui.Text id="a" text="A" /><MyTrans id="b" /></>',
      { a: 'A', b: '' },
      lexer({ componentFunctions: ['Text', /Trans$/], attr: 'id', defaultsAttr: 'text' }),
    ],
    ['a selector', '<Trans i18nKey={($) => $.a.b} />', 'a.b'],
    [
      'the form before react-i18next 17',
      '<Trans i18nKey="a"><i>{{ n }}</i><i>x</i></Trans>',
      { a: '<0>{{n}}</0><i>x</i>' },
      lexer({ transKeepNestedBasicHtmlNodes: false }),
    ],
    [
      'the older key is kept',
      '<Trans><i>{{ n }}</i></Trans>',
      { '<0>{{n}}</0>': 'Old', '<i>{{n}}</i>': '<i>{{n}}</i>' },
      { files: { [EN]: { '<0>{{n}}</0>': 'Old' } } },
    ],
  ]);

  it("warns of a child that can't match, and takes no default from it", async () => {
    const project = await extracted('<Trans i18nKey="a">\nHi {name}</Trans>');
    expect(project.entries()).toEqual({ a: '' });
    expect(project.diagnostics).toMatchObject([{ code: 'trans-child', line: 2, column: 5 }]);
  });
});
