import path from 'node:path';
import { MemoryProject } from '../support/memory';
import { EN } from '../support/project';

const PAGE = "export const PAGE = 'home'; t(PAGE);";
const TABLE = "export const ROWS = [{ id: 1, label: 'home' }]; ROWS.map((row) => t(row.label));";

/** `more` is further code of the same file, or other files. */
async function renamed(start, more) {
  const others = typeof more === 'string' ? {} : more;
  const project = new MemoryProject({
    'src/page.tsx': typeof more === 'string' ? `${start}\n${more}` : start,
    ...Object.fromEntries(Object.entries(others).map(([name, text]) => [`src/${name}`, text])),
    [EN]: { home: 'Home' },
  });
  const { diagnostics, written } = await project.rename({}, 'home', 'start');
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  return { written, said: errors.map(({ code, file, line }) => `${code} ${path.basename(file)}:${line}`) };
}

describe('a literal that is more than a key stays', () => {
  it.each([
    "router.push('/' + PAGE)",
    'location.href = `/${PAGE}`',
    'const url = `/${PAGE}`.replace(a, b)',
    'switch (x) { case PAGE: go() }',
    'const routes = { PAGE }; register(routes)',
    'const routes = { all: [PAGE] }; register({ ...routes })',
    'go(...[PAGE])',
    'enum Route { Home = PAGE } go(Route.Home)',
    'type Page = typeof PAGE',
    'const seen = { [PAGE]: 1 }',
    'const url = (page) => `/${page}`; fetch(url(PAGE))',
    'function current() { return PAGE } go(current())',
    'let last; const keep = (page) => { last = page }; keep(PAGE); go(last)',
    'const o = { page: PAGE, go() { open(this.page) } }',
    'class A { page = PAGE; go() { open(this.page) } }',
    'class A { static page = PAGE } open(A.page)',
    '@Component({}) class A { page = PAGE }',
    'const [page] = useState(PAGE); go(page)',
    'const all = []; all.push(PAGE); save(all)',
    'window.page = PAGE',
    "let url = PAGE; go(url += '/')",
    'const page = async () => PAGE; go(await page().catch(log))',
    'throw new Error(PAGE)',
    'const A = () => <a href={`#${PAGE}`} />',
    'const A = () => <>{PAGE}</>',
    'const A = () => <Link {...{ to: PAGE }} />',
    'const B = ({ to = PAGE }) => to; const A = () => <B />',
    "t('other', { page: PAGE })",
    'css`${PAGE}`',
    'function* all() { yield PAGE }',
    'function go() { open(arguments[0]) } go(PAGE)',
    'export const url = `/${PAGE}`',
    "export function urlOf() { return '/' + PAGE }",
    'export default { path: PAGE }',
  ])('for %s', async (code) => {
    expect(await renamed(PAGE, code)).toEqual({ written: false, said: ['rename-blocked page.tsx:2'] });
  });

  it.each([
    'save(ROWS)',
    'for (const { label } of ROWS) go(label)',
    'ROWS.find((row) => row.label === x)',
    'go(ROWS.filter(Boolean)[0])',
    'ROWS.reduce(sum)',
    'const [{ id, ...rest }] = ROWS; go(rest)',
    'Object.entries(ROWS[0]).forEach(([, value]) => go(value))',
  ])('in a table, for %s', async (code) => {
    expect(await renamed(TABLE, code)).toEqual({ written: false, said: ['rename-blocked page.tsx:2'] });
  });

  it.each([
    ['an importer', { 'b.ts': "import { PAGE as P } from './page';\ngo('/' + P)" }],
    ['an alias that leads nowhere we know', { 'b.ts': "import { PAGE } from '#what/ever';\ngo(PAGE)" }],
    ['a whole module', { 'b.ts': "import * as all from './page';\nregister(all)" }],
    ['require', { 'b.js': "const { PAGE } = require('./page');\ngo(PAGE)" }],
    ['import()', { 'b.ts': "\nimport('./page').then(register)" }],
    ['an import that a bundler adds', { 'b.ts': '\ngo(PAGE)' }],
    [
      'what another file makes of it',
      {
        'url.ts': "import { PAGE } from './page'; export default { url: `/${PAGE}` }",
        'all.ts': "export { default as links } from './url'",
        'index.ts': "export * from './all'",
        'b.ts': "import { links } from '.';\ngo(links.url)",
      },
    ],
    [
      'a function of another file',
      {
        'a.ts': "import { PAGE } from './page'; import { go } from './b'; go(PAGE)",
        'b.ts': 'export const go = (to) =>\nopen(to)',
      },
    ],
    [
      'Vue',
      {
        'b.vue': `<script setup>import { PAGE } from './page'</script>\n<template><a :href="'/' + PAGE" /></template>`,
      },
    ],
    [
      "Vue's data",
      { 'b.vue': "<script>import { PAGE } from './page'\nexport default { data: () => ({ to: PAGE }) }</script>" },
    ],
    [
      'Pug in Vue',
      {
        'b.vue': `<script setup>import { PAGE } from './page'</script>\n<template lang="pug">a(:href="PAGE")</template>`,
      },
    ],
    [
      "Vue's styles",
      { 'b.vue': "<script setup>import { PAGE } from './page'</script>\n<style>a { b: v-bind(PAGE) }</style>" },
    ],
    [
      "Vue's shorthand",
      { 'b.vue': "<script setup>import { PAGE as to } from './page'</script>\n<template><Link :to /></template>" },
    ],
    ['Svelte', { 'b.svelte': `<script>import { PAGE } from './page'</script>\n<a href="/{PAGE}">x</a>` }],
    ['Astro', { 'b.astro': "---\nimport { PAGE } from './page'; go(PAGE)\n---" }],
    ['Glimmer', { 'b.gjs': "import { PAGE } from './page';\n<template><a href={{PAGE}} /></template>" }],
    ['MDX', { 'b.mdx': "import { PAGE } from './page'\n\n<a href={PAGE} />" }, 3],
    ['EJS', { 'b.ejs': `<% const P = 'home' %><%= t(P) %>\n<a href="/<%= P %>">` }],
    ['Pug', { 'b.pug': "- const P = 'home'\na(href='/' + P)= t(P)" }],
  ])('for %s', async (_, files, line = 2) => {
    const name = Object.keys(files).at(-1);
    expect(await renamed(PAGE, files)).toEqual({ written: false, said: [`rename-blocked ${name}:${line}`] });
  });
});

describe('a literal changes where each use ends as a key', () => {
  it.each([
    [PAGE, 'const key = on ? PAGE : undefined; if (key && key !== undefined) useMemo(() => t(key), [key])'],
    [PAGE, "const keyOf = (name) => name; t(keyOf(PAGE)); log(keyOf('other'))"],
    [PAGE, 'const say = (...args) => i18next.t(...args); say(PAGE); [PAGE].map(i18next.t); i18next.exists(PAGE)'],
    [PAGE, 'const A = () => <Trans i18nKey={PAGE} key={PAGE} />; createElement(Trans, { i18nKey: PAGE })'],
    [PAGE, 'class A extends Component { key = PAGE; render() { return t(this.key) } }'],
    [
      PAGE,
      { 'b.ts': "import * as all from './page'; t(all.PAGE); go(all.other)", 'c.ts': "const PAGE = 'x'; go(PAGE)" },
    ],
    [TABLE, 'go(ROWS.filter(Boolean).length, ROWS.map((row) => ({ ...row, label: t(row.label) })))'],
    [TABLE, 'ROWS.map((row) => <Item {...row} label={t(row.label)} />); type F = (ROWS: number) => void'],
    [TABLE, 'export const useRows = () => ROWS.map((row) => ({ ...row, text: t(row.label) }))'],
    [`${PAGE} export const KEYS = { page: PAGE };`, { 'b.ts': "import { KEYS } from './page'; t(KEYS.page)" }],
    [TABLE, 'go(ROWS.length, ROWS[0].id); ROWS.filter((row) => row.id > 0).map(({ id }) => go(id))'],
    [TABLE, 'const Row = ({ row }) => <a id={row.id}>{t(row.label)}</a>; ROWS.map((row) => <Row row={row} />)'],
    [
      "const KEYS = { a: 'home' } as const; type Name = keyof typeof KEYS;",
      'Object.keys(KEYS).map((name) => t(KEYS[name]))',
    ],
  ])('%s %j', async (start, more) => {
    expect(await renamed(start, more)).toEqual({ written: true, said: [] });
  });
});
