import fs from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { JavascriptLexer } from '../../lexers/javascript';
import { Module } from '../../lexers/javascript/syntax/module';
import { parseProgram } from '../../lexers/javascript/syntax/parse';
import { parentOf, walk } from '../../lexers/javascript/syntax/tree';
import { NO_TRACER } from '../../lexers/tracing';

const numRuns = Number(process.env.RUNS ?? 10) * 200;

class Thorough extends JavascriptLexer {
  isCandidate = () => true;
  plainSites = () => undefined;
}

const sorted = (_, value) => (value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort()) : value);

function lex(lexer, source) {
  const events = [];
  const context = {
    read: (file) => (file === '/shared.ts' ? `export const shared = (key) => i18next.t(key);` : undefined),
    sharedNames: new Set(['shared']),
    tracer: { ...NO_TRACER, usesSharedName: /\bshared\b/.test(source), isShared: (name) => name === 'shared' },
    warn: (...event) => events.push(event),
    share: (name) => events.push(name),
  };
  const usages = lexer.extract(source, '/app.tsx', context);
  return [...new Set([...usages, ...events].map((item) => JSON.stringify(item, sorted)))];
}

const lines = (text) => text.trim().split(/\n\s*/);

/** In the pieces, `#` stands for a key and `@` for an expression that may be a `t`. */
const IMPORTS = lines(`
  import { useTranslation, Trans } from 'react-i18next';
  import { Trans as T, useTranslation as useIt } from 'react-i18next';
  import { useTranslation, withTranslation, Translation } from 'react-i18next';
  import { t, exists } from 'i18next';
  import { t as say } from 'i18next';
  import type { TFunction } from 'i18next';
  import { getFixedT as useTranslation, exists as t } from 'i18next';
  import { useTranslation, t } from './shared';
  import x from 'i18next';
  import i18n from 'i18next';
  import i18n from './i18n';
  import * as lib from 'react-i18next';
  import { shared, opaque } from './shared';
  const lib = require('i18next');
  export { t } from 'i18next';
  export * from 'react-i18next';
  function useTranslation(ns) { return { t: (key) => i18next.t(key, { ns: 'own' }) }; }
`);
const BINDINGS = lines(`
  const { t } = useTranslation('ns');
  const { t } = useTranslation('other');
  const { t, i18n } = useTranslation(['ns', 'other']);
  const { t } = useTranslation(NS, { keyPrefix: 'p' });
  let { t } = useTranslation('ns'); t = i18n.t;
  const { t: say } = useTranslation('ns');
  const { t, ...x } = useTranslation('ns');
  const { i18n: t } = useTranslation('ns');
  const [t] = useTranslation('ns');
  const [say, x] = useIt();
  const x = useTranslation('ns');
  const t = i18n.getFixedT(null, 'fixed');
  const t = x as TFunction<'cast'>;
  const say = x as TFunction<'cast'>;
  const { t } = props;
  const { t = say } = props;
  const { say = t } = props;
  const { exists } = i18n;
  const NS = 'constant';
`);
const VALUES = lines(`
  t
  t
  t!
  say
  x
  o.t
  o['t']
  i18n
  i18n.t
  i18n.t.bind(i18n)
  useTranslation('inline')
  useTranslation('inline').t
`);
const USES = lines(`
  @(#);
  t(#);
  t(#, { count });
  say(#);
  x.t(#);
  x[0](#);
  @?.(#);
  (0, @)(#);
  @\`tagged\`;
  $t(#);
  shared(#);
  exists(#);
  @.exists(#);
  \\u0074(#);
  o['\\x74'](#);
  const name = 't'; o[name](#);
  /* t(#) */
  "don't"; 'border-t t-shirt'; 1-t(#);
  i18n.changeLanguage('de').then(say);
  var say = await i18n.changeLanguage('de'); say(#);
  var say = await x.use(a).init({}); say(#);
  say = @;
  var say = @;
  var t = @;
  var { t: say } = @;
  var o = { say: @ }; o.say(#);
  var o = { t: @ };
  var o = [@]; o[0](#);
  var o = []; o.push(@); o.forEach((say) => say(#));
  var say = useCallback(@, []);
  var [say] = useState(@);
  var say = a ? @ : b;
  function local(say) { say(#); } local(@);
  function kept(t) { t(#); } kept(@);
  function method(this: A, t, say) { say(#); } method(1, @);
  var cached = memo((say) => say(#)); cached(@);
  function rest(...all) { all[0](#); } rest(@);
  function same(t) { return t; } same(@)(#);
  function wrap(key) { return @(key); } wrap(#);
  function typed(say: TFunction<'typed'>) { say(#); }
  function typedT(t: TFunction<'typed'>) { t(#); }
  function Row({ say }) { say(#); } <Row say={@} />;
  function Cell({ t }) { t(#); } <Cell t={@} />;
  withTranslation('hoc')(({ t }) => t(#));
  withTranslation('hoc')(({ t: say }) => say(#));
  class A { t = @; say = @; m() { this.t(#); this.say(#); } }
  opaque(@);
  useMemo(() => t(#), [t]);
  <Trans t={@} i18nKey=# />;
  <T>text</T>;
  <lib.Trans>text</lib.Trans>;
  <Translation ns="render">{(say) => say(#)}</Translation>;
  <a id="t">t</a>;
  module.exports = { t };
  exports.say = @;
  return @;
  return { say: @ };
  return { t };
  return () => @;
`);
const BLOCKS = lines(`
  %
  { % }
  function f(props) { % }
  export const useIt2 = (props) => { % };
  export default function () { % }
`);
const EXPORTS = ['', '', 'export { t };', 'export const { t } = useTranslation();', 'export type Say = TFunction;'];

const some = (pieces, maxLength) => fc.array(fc.constantFrom(...pieces), { maxLength });
const block = fc
  .tuple(fc.constantFrom(...BLOCKS), some(BINDINGS, 1), some(USES, 3), fc.constantFrom(...VALUES))
  .map(([shape, bindings, uses, value]) =>
    shape.replace('%', () => [...bindings, ...uses].join('\n').replaceAll('@', value)),
  );
const program = fc
  .tuple(some(IMPORTS, 2), fc.array(block, { maxLength: 2 }), fc.constantFrom(...EXPORTS))
  .map((parts) => parts.flat().join('\n'));
const withKeys = (source, quote) =>
  source.replace(/(=?)#/g, (_, sign, at) => (sign ? `="k${at}"` : `${quote}k${at}${quote}`));

describe('the shortcuts of the JavaScript lexer', () => {
  it('skip nothing that the thorough reading finds', () => {
    // One lexer reads all files of a run.
    const lexer = new JavascriptLexer();
    const property = fc.property(program, (source) => {
      // A key in backticks means the same, and takes no shortcut.
      expect(lex(lexer, withKeys(source, "'"))).toEqual(lex(new Thorough(), withKeys(source, '`')));
    });
    fc.assert(property, { seed: 11, numRuns });
  });

  it('pass over a file of mocks and callbacks only if it has no usage', () => {
    const idle = lines(`
      list.map((t) => t.name).sort((t: Tag, other) => other);
      var o = { t: (key) => key };
      var o = { useTranslation: () => ({ t: (key: string) => shared(key) }), Trans: () => null };
      function typed(say, t: (key: string) => string) { say(#); }
      say = props.t.length;
    `);
    const active = lines(`
      props.t.bind(null)(#);
      props.t.call(null, #);
      (t)(#);
      (t: any)(#);
      var { t: say } = props;
      say = a ? props.t : () => 1;
      ((t) => t)(props.t)(#);
      say(#);
      Object.values(o).forEach((say) => say(#));
      o[name](#);
      export { o, say };
    `);
    const unparsable = (source) => `${source} }`;
    expect(lex(new JavascriptLexer(), unparsable(withKeys(idle.join('\n'), "'").replace('shared', '')))).toEqual([]);
    const property = fc.property(some([...idle, ...active], 4), (pieces) => {
      const source = withKeys(pieces.join('\n'), "'");
      expect(lex(new JavascriptLexer(), source)).toEqual(lex(new Thorough(), source));
    });
    fc.assert(property, { seed: 12, numRuns: numRuns / 5 });
  });

  it('are taken for an everyday component', () => {
    class Spy extends JavascriptLexer {
      plainSites(...args) {
        return (this.plain = super.plainSites(...args));
      }
    }
    const lexer = new Spy();
    lex(
      lexer,
      `import { Trans, useTranslation } from 'react-i18next';
      import { labelOf } from './labels';
      export const A = ({ n }) => {
        const { t } = useTranslation('ns');
        const label = useMemo(() => labelOf(t), [t]);
        return <B className="border-t" t={t} onClick={() => other(t('a', { n }))}><Trans t={t}>b</Trans></B>;
      };`,
    );
    expect(lexer.plain.sites.map((site) => site.callee?.name ?? site.type)).toEqual([
      'useTranslation',
      't',
      'JSXElement',
    ]);
  });
});

describe('a tree that is linked on demand', () => {
  const folder = join(__dirname, '../../lexers/javascript');
  const sources = [
    ...fs
      .readdirSync(folder, { recursive: true })
      .filter((name) => name.endsWith('.ts'))
      .map((name) => fs.readFileSync(join(folder, name), 'utf8')),
    `import { a, b as c } from 'a'; export { a }; const { d, e = d, ...f } = { a, g: [, a, , c] }; \`\${a}\${''}\`;`,
    `@a() export class B<T> { @c d = a; constructor(@e() private f: T, @a g?) {} @h m(@a { i }) {} #a = 1; get a() {} }`,
    `<a.b c="a" {...a} a:b={/* a */ a}>a {} <a /></a.b>; /a/; a: for (;;) break a; type a = { [a in b]: a };`,
    `const \\u0061 = 1; a;`,
  ];
  const parse = (source) => new Module('a.tsx', source, parseProgram(source, 'a.tsx'));
  const idOf = (node) => `${node.type} ${node.start} ${node.end}`;

  /** Every node with its parent, found without linking any. */
  function* descendants(parent) {
    for (const child of Object.entries(parent).flatMap(([field, value]) => (field === 'parent' ? [] : value))) {
      if (typeof child?.type !== 'string') continue;
      yield [child, parent];
      yield* descendants(child);
    }
  }

  it('gives each node its parent, in any order of asking', () => {
    for (const source of sources) {
      const pairs = [...descendants(parse(source).ast.program)];
      const [shuffled] = fc.sample(fc.shuffledSubarray(pairs, { minLength: pairs.length }), { seed: 3, numRuns: 1 });
      expect(shuffled.filter(([child, parent]) => parentOf(child) !== parent).map(([node]) => idOf(node))).toEqual([]);
    }
  });

  it('finds by its text every name that a walk finds', () => {
    for (const source of sources) {
      const names = [];
      walk(parse(source).ast.program, (node) => /Identifier$/.test(node.type) && names.push(node));
      const module = parse(source);
      for (const name of [...new Set(names.map((node) => node.name))].slice(0, 60)) {
        const expected = names.filter((node) => node.name === name).map(idOf);
        expect([name, module.named(name).map(idOf).sort()]).toEqual([name, expected.sort()]);
      }
    }
  });
});
