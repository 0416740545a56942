import { extracted, itFinds } from '../support/memory';
import { EN } from '../support/project';

const KINDS = "type Kind = 'a' | 'b' | 'c'; interface Item { kind: Kind; role: 'x' | 'y'; on: boolean }";
const LIST = "const LIST = [{ id: 'a', to: 'x' }, { id: 'b', to: 'y', off: true }, { id: 'c', to: 'x' }];";
/** `K` stands for the call. */
const source = (body) =>
  `import { lib } from 'lib'; ${KINDS} ${LIST}
  export function Part({ x, item, items, on }: { x: Kind; item: Item; items: Item[]; on: boolean }) {
    ${body.replace(/K\(([^()]*)\)/g, 't(`k.$${$1}`)')}
  }`;
const keys = (names) => [...names].map((name) => `k.${name}`).join(' ');
const rows = (list) => list.map(([body, names]) => [body, source(body), keys(names)]);

describe('a guard that can be decided', () => {
  itFinds(
    rows([
      ["x !== 'a' && K(x)", 'bc'],
      ["x === 'a' || K(x)", 'bc'],
      ["assert(x !== 'a'); invariant(x !== 'b', 'No b'); K(x)", 'c'],
      ["if (x === 'a') lib(); else K(x)", 'bc'],
      ["if (x === 'a' || x === 'b') return; K(x)", 'c'],
      ["if (x === 'a') return; else if (x === 'b') throw 1; K(x)", 'c'],
      ["if (on) return; if (on && x === 'a') return; K(x)", 'abc'],
      ["on && x !== 'a' ? K(x) : null", 'bc'],
      ["K(x === 'a' ? 'd' : x)", 'bcd'],
      ["switch (x) { case 'a': case 'b': return K(x); default: return; }", 'ab'],
      ["switch (x) { case 'a': case 'b': case 'c': return; default: K(x); }", ''],
      ["switch (x) { case 'a': return; case 'b': break; } K(x)", 'bc'],
      ["const T = { a: 'd', b: 'e' }; K(T[x] || x)", 'cde'],
      ["const T = { a: 'd', b: 'e', c: 'f' }; K(T[x] ?? x)", 'def'],
      ["const T = { a: 'd' }; const own = T[x]; if (own) return own; K(x)", 'bc'],
      ['const T = { a: 1 }; if (x in T) K(x)', 'a'],
      ["if (!['a', 'b'].includes(x)) K(x)", 'c'],
      ["if (!new Set(['a']).has(x)) K(x)", 'bc'],
      ['const T = { a: 1 }; T.hasOwnProperty(x) || K(x)', 'bc'],
      ["lib.id !== 'a' && K(lib.id as Kind)", 'bc'],
      ["if (items[lib.at].kind !== 'a') K(items[lib.at].kind)", 'bc'],
      ["if (x === 'a') x = 'd'; K(x)", 'bcd'],
      ["['a', null].filter((id) => Boolean(id)).map((id) => K(id))", 'a'],
      ['LIST.slice(1).map(({ id }) => K(id))', 'bc'],
      ["<Show when={x !== 'a'}>{K(x)}</Show>", 'bc'],
      ['const Tag = ({ id }) => (React.isValidElement(id) ? id : K(id)); <Tag id="a" />', 'a'],
      ["const key = `k.${x}`; if (x !== 'a') t(key)", 'bc'],
      ["const shown = on && x !== 'a'; shown && K(x)", 'bc'],
      ["const isA = (kind) => kind === 'a'; if (!isA(x)) K(x)", 'bc'],
      ["if (item.kind !== 'a') K(item.kind)", 'bc'],
      ["const { kind } = item; if (item.kind === 'a') return; K(kind)", 'bc'],
      ["const isA = (it) => it.kind === 'a'; isA(item) || K(item.kind)", 'bc'],
      ["items.filter((it) => it.kind !== 'a').map((it) => K(it.kind))", 'bc'],
      ["['a', 'b'].filter((id) => id !== 'a').map((id) => K(id))", 'b'],
      ["['a', on && 'b'].filter(Boolean).map((id) => K(id))", 'ab'],
      ['LIST.filter(({ off }) => !off).map(({ id }) => K(id))', 'ac'],
      ["for (const it of LIST) { if (it.to === 'x') continue; K(it.id); }", 'b'],
      ["const [tab] = useState<Kind>('a'); tab !== 'a' && K(tab)", 'bc'],
      ["let id: string = x; if (x === 'a') id = 'd'; K(id)", 'bcd'],
      ["let id: string = x; if (id === 'a') id = 'd'; K(id)", 'bcd'],
      [
        "function name(kind: Kind) { switch (kind) { case 'a': return 'd'; default: return kind; } } const id = name(x); K(id)",
        'bcd',
      ],
      ["const say = (kind: 'b' | 'c') => K(kind); if (x !== 'a') say(x)", 'bc'],
      ["const Tag = ({ kind }) => K(kind); x !== 'a' && <Tag kind={x} />", 'bc'],
      ["x !== 'a' && <Trans i18nKey={`k.${x}`} />", 'bc'],
    ]),
  );

  itFinds([
    [
      'on this.props',
      `${KINDS} class A extends B<Item> { f() { if (this.props.kind === 'a') return; const { kind } = this.props; t(kind); } }`,
      'b c',
    ],
    ['on a context', source("x !== 'a' && t('k', { context: x })"), 'k_b k_c'],
    ['on a namespace', source("x !== 'a' && t('k', { ns: x })"), 'b:k c:k'],
    [
      'on a count',
      source("const count = on ? lib() : undefined; if (count === undefined) return; t('k', { count })"),
      'k_one k_other',
    ],
    [
      'on the type of a count',
      source("const count = on ? 5 : 'many'; if (typeof count === 'number') t('k', { count })"),
      'k_one k_other',
    ],
  ]);
});

describe('a guard in a template', () => {
  itFinds([
    [
      'of Vue',
      `<template><p v-for="x in ['a', 'b', 'c']"><b v-if="x === 'a'">{{ $t('i.' + x) }}</b> <!-- or -->
        <b v-else-if="x === 'b' && $t('test')" :title="$t('j.' + x)" /> <b v-else-if="x === 'b'" /> <b v-else>{{ $t('k.' + x) }}</b>
        <b v-else>{{ $t('stray') }}</b></p></template>`,
      'i.a j.b k.c stray test',
      { file: 'src/a.vue' },
    ],
    [
      'of Svelte',
      "{#each ['a', 'b'] as x}{#if x === 'a'}{t('i.' + x)}{:else}{t('k.' + x)}{/if}{:else}{t('none')}{/each}",
      'i.a k.b none',
      { file: 'src/a.svelte' },
    ],
    [
      'of Pug',
      "each x in ['a', 'b']\n  if x === 'a'\n    p= t('i.' + x)\n  else\n    p= t('k.' + x)\n  unless x === 'a'\n    p= t('u.' + x)\nelse\n  p= t('none')",
      'i.a k.b u.b none',
      { file: 'src/a.pug' },
    ],
    [
      'of Nunjucks',
      "{% for x in ['a', 'b', 'c'] %}{% if x == 'a' %}{{ t('i.' + x) }}{% elif x != 'b' %}{{ t('k.' + x) }}{% endif %}{% else %}{{ t('none') }}{% endfor %}",
      'i.a k.c none',
      { file: 'src/a.njk' },
    ],
    [
      'of Angular',
      `<p *ngFor="let x of ['a', 'b']"><b *ngIf="x !== 'a'; else other">{{ 'k.' + x | i18next }}</b></p>`,
      'k.b',
      { file: 'src/a.html' },
    ],
    [
      'of Aurelia',
      `<p repeat.for="x of ['a', 'b']"><b if.bind="x === 'a'" t.bind="'i.' + x"></b><b else t.bind="'k.' + x"></b></p>`,
      'i.a k.b',
      { file: 'src/a.html', lexers: { html: ['AureliaLexer'] } },
    ],
  ]);
});

describe('a guard that is not decided', () => {
  const guarded = [
    'lib(x) && K(x)',
    'if (x === lib.current) return; K(x)',
    'if (lib.list.includes(x)) K(x)',
    'K(lib[x] || x)',
    'if (lib(item)) K(item.kind)',
    'const ok = lib(x); ok ? K(x) : null',
    'const ok = (id) => { if (lib(id)) return true; return false; }; ok(x) && K(x)',
    'items.filter((it) => lib(it.kind)).map((it) => K(it.kind))',
    'LIST.map((it, index) => index > 0 && K(it.id))',
    'LIST.filter(lib).map((it) => K(it.id))',
    'LIST.map((it) => lib(it.to) && K(it.id))',
    "const say = (id) => (lib(id) ? K(id) : id); say('a'); say('b'); say('c')",
  ];

  it.each(guarded)('keeps the keys and adds none: %s', async (body) => {
    const project = await extracted(`${source(body)} t('used');`, {
      files: { [EN]: JSON.stringify({ used: 'U', k: { b: 'B', stale: 'S' } }) },
    });
    expect(project.keys().filter((key) => key !== 'k.stale')).toEqual(['k.b', 'used']);
  });
});

describe('a condition on something else holds nothing back', () => {
  itFinds(
    rows([
      ['on && lib() && K(x)', 'abc'],
      ['if (!item) return; item.on && K(item.kind)', 'abc'],
      ['lib(item.role) && K(item.kind)', 'abc'],
      ['const first = items[0]; first && K(first.kind)', 'abc'],
      ['if (!items.length) return; items.filter((it) => it.on).map((it) => K(it.kind))', 'abc'],
      ['const { isLoading } = useThings(x); if (isLoading) return; K(x)', 'abc'],
      ["const T = { p: 'a', q: 'b' }; if (T[lib.id]) K(T[lib.id])", 'ab'],
      ["[{ id: 'a', shown: on && lib() }, { id: 'b', shown: on }].map((it) => it.shown && K(it.id))", 'ab'],
      [
        "const { t } = useTranslation(); const Row = ({ t, mode }) => lib(mode) && [t('k.a'), t(`k.${on ? 'b' : 'c'}`)]; [<Row t={t} mode=\"x\" />, <Row t={t} mode=\"y\" />]",
        'abc',
      ],
      ["if (lib(x)) t(x === 'a' ? 'k.a' : 'k.b')", 'ab'],
      ['const Field = ({ id, name }) => lib[name] && K(id); <Field id="a" name="mail" />', 'a'],
    ]),
  );
});

describe('the parts of a lookup come from one item', () => {
  itFinds([
    ['in a key', source('LIST.map((it) => t(`${it.to}.${it.id}`))'), 'x.a y.b x.c'],
    ['in key and namespace', source('LIST.map(({ id, to }) => t(id, { ns: to }))'), 'x:a y:b x:c'],
    [
      'of Object.entries',
      "Object.entries({ x: ['a'], y: ['b'] }).map(([to, ids]) => ids.map((id) => t(to + '.' + id)))",
      'x.a y.b',
    ],
  ]);
});
