import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { declarationFilesOf } from '../../lexers/javascript/modules/globals';
import { resolveImport } from '../../lexers/javascript/modules/resolve';
import { itFinds, MemoryProject } from '../support/memory';
import { EN, Project } from '../support/project';
import { disk } from '../../src/files/disk';
import { resolverFiles } from '../../src/files/glob';
import { open } from '../support/snapshot';

const DISK = resolverFiles(disk);
const WORKSPACE = { 'package.json': { workspaces: ['packages/*'] } };

const empty = (names, folder = '') => Object.fromEntries(names.split(' ').map((name) => [folder + name, '']));
const local = (project, file) => (file ? path.relative(project.root, file).replaceAll(path.sep, '/') : null);
const resolved = (project, specifier, importer = 'src/app.ts') =>
  local(project, resolveImport(specifier, project.path(importer), DISK));

function install(project, name, folder) {
  fs.mkdirSync(path.dirname(project.path(`node_modules/${name}`)), { recursive: true });
  fs.symlinkSync(project.path(folder), project.path(`node_modules/${name}`), 'junction');
}

describe('an import leads where it does', () => {
  const exports = {
    '.': { types: './main.d.ts', node: { worker: './worker.js' }, require: './main.cjs', import: './main.js' },
    './exact': [{ worker: './worker.js' }, './b.js'],
    './*': './all/*.js',
    './parts/*': './parts/*/*.js',
    './parts/*.js': './parts/*.js',
    './parts/secret/*': null,
  };
  const files = {
    'package.json': {
      name: 'app',
      workspaces: ['packages/*'],
      exports: { './self': './src/self.js' },
      imports: { '#a': './src/a.js', '#in/*': { default: './src/*.js' }, '#dep': '@x/new/exact' },
    },
    'packages/new/package.json': { name: '@x/new', exports },
    ...empty('main.js main.cjs main.d.ts worker.js b.js all/a.js all/exact.js', 'packages/new/'),
    ...empty('parts/p/p.js parts/q.js parts/secret/s.js all/parts/secret/s.js', 'packages/new/'),
    'packages/one/package.json': { name: 'sugar', exports: { import: './s.js' } },
    'packages/old/package.json': { name: 'old', main: 'code/start.js' },
    'packages/bare/package.json': { name: 'bare' },
    ...empty('one/s.js one/hidden.js old/code/start.js old/index.js old/deep/d.js bare/index.js', 'packages/'),
    ...empty('src/a.js src/self.js'),
  };

  it('in Node, with or without an install', () => {
    const specifiers = [
      ...['', '/exact', '/a', '/parts/p', '/parts/q.js', '/parts/secret/s', '/none'].map((tail) => `@x/new${tail}`),
      ...'sugar sugar/hidden.js old old/deep/d.js bare app/self app/src/a.js #a #in/self #dep #none none'.split(' '),
    ];
    const project = new Project({
      ...files,
      'src/oracle.mjs': `import { existsSync } from 'node:fs';
        import { fileURLToPath } from 'node:url';
        const find = (name) => { try { return [fileURLToPath(import.meta.resolve(name))].find(existsSync); } catch {} };
        console.log(JSON.stringify(process.argv.slice(2).map(find)));`,
    });
    const ours = () => specifiers.map((specifier) => resolved(project, specifier));
    const before = ours();
    for (const [name, folder] of Object.entries({ '@x/new': 'new', sugar: 'one', old: 'old', bare: 'bare' }))
      install(project, name, `packages/${folder}`);
    const expected = JSON.parse(project.node(['src/oracle.mjs', ...specifiers]).stdout).map((file) =>
      local(project, file),
    );
    expect(expected.filter(Boolean)).toHaveLength(13);
    expect([before, ours()]).toEqual([expected, expected]);
  });

  it('in TypeScript', () => {
    const paths = {
      '@/*': ['${configDir}/none/*', '${configDir}/src/*'],
      '@/x*': ['./long/*'],
      '@/xa': ['./exact.ts'],
    };
    const project = new Project({
      'package.json': { workspaces: ['packages/*'], imports: { '#c': { mine: './src/a.ts', default: './src/b.tsx' } } },
      'tsconfig.json': { extends: '@x/base/tsconfig.json' },
      'packages/base/package.json': { name: '@x/base' },
      'packages/base/tsconfig.json': {
        compilerOptions: { module: 'esnext', moduleResolution: 'bundler', customConditions: ['mine'], paths },
      },
      'packages/typed/package.json': { name: 'typed', types: 'api.d.ts' },
      ...empty('base/long/b.ts base/long/a.ts base/exact.ts typed/api.d.ts', 'packages/'),
      ...empty('src.ts src/index.ts src/a.ts src/b.tsx src/dir/index.ts src/.hidden/h.ts'),
    });
    install(project, '@x/base', 'packages/base');
    install(project, 'typed', 'packages/typed');
    const { options } = compiled(project);
    const specifiers = '@/a @/b.js @/dir @/xa @/xb #c typed . ./ ./dir ./a.js ./.hidden/h ../packages/typed'.split(' ');
    const theirs = (name) => ts.resolveModuleName(name, project.path('src/app.ts'), options, ts.sys).resolvedModule;
    expect(specifiers.map((name) => resolved(project, name))).toEqual(
      specifiers.map((name) => local(project, theirs(name).resolvedFileName)),
    );
  });
});

describe('an import leads where TypeScript takes it', () => {
  const aliasTo = (folder, more = {}) => ({ ...more, compilerOptions: { paths: { '@/*': [`${folder}/*`] } } });
  const solution = (...paths) => ({ files: [], references: paths.map((path) => ({ path })) });
  const base = aliasTo('${configDir}/src');
  const installed = (manifest) => ({
    'node_modules/@x/style/package.json': manifest,
    'node_modules/@x/style/configs/web.json': base,
  });
  const twoProjects = (main, web) => ({
    'tsconfig.json': solution('./main.json', './own.json'),
    'main.json': aliasTo('./main', main),
    'own.json': aliasTo('./src', web),
  });

  it.each([
    ['two projects with one alias', twoProjects({ include: ['main'] }, { include: ['src'] })],
    ['by globs', twoProjects({ include: ['*/*.tsx'] }, { include: ['./**/a??.ts'] })],
    ['by exclude and files', twoProjects({ exclude: ['**/app.*'] }, { files: ['src/app.ts'] })],
    [
      'references of references',
      { 'tsconfig.json': solution('main'), 'main/tsconfig.json': solution('..', '../own.json'), 'own.json': base },
    ],
    [
      'exports',
      {
        'tsconfig.json': { extends: '@x/style/web' },
        ...installed({ exports: { './*': { import: './no.json', require: './configs/*.json' } } }),
      },
    ],
    [
      'exports with no subpath',
      { 'tsconfig.json': { extends: '@x/style' }, ...installed({ exports: './configs/web.json' }) },
    ],
    [
      'the field tsconfig',
      { 'tsconfig.json': { extends: '@x/style' }, ...installed({ tsconfig: 'configs/web.json' }) },
    ],
    ['a lone base', { 'tsconfig.base.json': base }],
    [
      'backslashes',
      {
        'tsconfig.json': solution('.\\own.json'),
        'own.json': { extends: '.\\main\\b', include: ['.\\src'] },
        'main/b.json': aliasTo('..\\src'),
      },
    ],
    ['rootDirs', { 'tsconfig.json': { compilerOptions: { rootDirs: ['.', 'main', 'src'] } } }, './k ./made ../made'],
    [
      'moduleSuffixes',
      { 'tsconfig.json': { compilerOptions: { moduleSuffixes: ['.ios', ''] } } },
      './k ./k.js ./dir ./app',
    ],
    [
      'extensions',
      { 'tsconfig.json': {} },
      './k ./k.js ./k.jsx ./k.mjs ./k.cjs ./k.ts ./app.mjs ./j.js ./j.jsx ./k.json .\\k',
    ],
  ])('%s', (_, files, names = '@/k') => {
    const project = new Project({
      ...files,
      ...empty('app.ts k.ts k.tsx k.js k.mts k.mjs k.cts k.ios.ts k.json j.js j.jsx dir/index.ios.ts', 'src/'),
      ...empty('main/k.ts main/made.ts'),
    });
    const own = ['own.json', 'tsconfig.json', 'tsconfig.base.json'].find((name) => name in files);
    const options = {
      ...compiled(project, own).options,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      resolveJsonModule: true,
    };
    const theirs = (name) => ts.resolveModuleName(name, project.path('src/app.ts'), options, ts.sys).resolvedModule;
    const expected = names.split(' ').map((name) => local(project, theirs(name)?.resolvedFileName));
    expect(expected[0]).toMatch(/^src\/k/);
    expect(names.split(' ').map((name) => resolved(project, name))).toEqual(expected);
  });

  it('or nowhere, from a file that two projects would read differently', () => {
    const project = new Project({
      ...twoProjects({ include: ['main'] }, { include: ['src/**/*.ts'] }),
      ...empty('main/k.ts src/k.ts src/only.ts'),
    });
    expect([
      resolved(project, '@/k', 'a.ts'),
      resolved(project, '@/only', 'a.ts'),
      resolved(project, '@/k', 'src/A.vue'),
    ]).toEqual([null, 'src/only.ts', 'src/k.ts']);
  });
});

describe('a constant', () => {
  const files = {
    'lib/keys.json': { save: 'form.save', menu: [{ label: 'open' }, { label: 'close' }] },
    'lib/Form.vue': `<!-- <script>export const TITLE = 'no'</script> --><template><p /></template>
      <script lang="ts" generic="A extends B<C>">export const TITLE: string = 'title' // end</script><script setup>const a = 1</script>`,
  };
  itFinds(
    [
      ['comes from JSON', "import keys from '../lib/keys.json'; t(keys.save); t(keys.none);", 'form.save'],
      ['by name', "import { menu } from '../lib/keys'; menu.map(({ label }) => t(label));", 'open close'],
      [
        'but not from its own keys',
        "import all from '../lib/keys.json'; (k: keyof typeof all) => t(k); Object.keys(all).map((k) => t(k)); t('a');",
        'a',
      ],
      ['comes from a component', "import { TITLE } from '../lib/Form.vue'; t(TITLE);", 'title'],
    ],
    { files },
  );

  it('is renamed in a component, and refused in JSON', async () => {
    const project = new MemoryProject({
      'src/Form.vue': files['lib/Form.vue'],
      'src/keys.json': { save: 'save' },
      'src/a.ts': "import { TITLE } from './Form.vue'; import keys from './keys.json'; t(TITLE); t(keys.save);",
      [EN]: { title: 'Title', save: 'Save' },
    });
    const renamed = async (from) => (await project.rename({ input: 'src' }, from, `new.${from}`)).written;
    expect([await renamed('title'), await renamed('save')]).toEqual([true, false]);
    expect(project.text('src/Form.vue')).toBe(files['lib/Form.vue'].replace("'title'", "'new.title'"));
  });
});

function compiled(project, name = 'tsconfig.json') {
  return ts.getParsedCommandLineOfConfigFile(project.path(name), {}, ts.sys as never);
}

describe('a package', () => {
  const member = { 'libs/a/b/package.json': { name: 'lang' }, 'libs/a/b/index.ts': '' };
  it.each([
    [{ 'package.json': { workspaces: { packages: ['./libs/*/*/'] } } }, true],
    [{ 'package.json': { workspaces: ['libs/a/b'] } }, true],
    [{ 'pnpm-workspace.yaml': "packages:\n  - 'libs/**' # all" }, true],
    [{ 'pnpm-workspace.yaml': "packages: ['libs/**', '!**/a/**']" }, false],
    [{ 'lerna.json': { packages: ['libs/a/*'] } }, true],
    [{ 'package.json': { dependencies: { lang: 'link:libs/a/b' } } }, true],
    [{ 'package.json': { workspaces: ['libs/*'] } }, false],
    [
      {
        'package.json': { workspaces: ['**'] },
        'libs/a/b/package.json': {},
        ...empty('node_modules/lang/index.js'),
        'node_modules/lang/package.json': { name: 'lang' },
      },
      false,
    ],
  ])('is found only where the project names it (%#)', (files, isFound) => {
    expect(resolved(new Project({ ...member, ...files }), 'lang')).toBe(isFound ? 'libs/a/b/index.ts' : null);
  });

  it.each([
    [{ main: 'dist/index.js' }, '', 'src/index.ts'],
    [{ main: 'dist/index.js' }, '', 'src/index.ts dist/index.js'],
    [{ main: 'dist/index.js' }, '', 'dist/index.js'],
    [{ main: 'dist/index.js' }, '', 'index.ts'],
    [{ main: 'lib/cjs/start.js' }, '', 'src/start.tsx src/index.ts'],
    [{ module: 'dist/lang.es.js' }, '', 'src/index.ts'],
    [{ source: 'code/a.ts', main: 'b.js' }, '', 'code/a.ts b.js'],
    [{ module: 'a.js', main: 'b.js' }, '', 'a.js b.js'],
    [{ main: 'made/a.js' }, '', 'code/a.ts'],
    [{ exports: { './*': { types: './dist/types/*.d.ts', import: './dist/esm/*.mjs' } } }, '/a/b', 'src/a/b.ts'],
    [{ exports: { './h': './build/hooks/index.js' } }, '/h', 'src/hooks/index.ts src/index.ts'],
    [{ exports: { types: './a.d.ts', require: './a.cjs' } }, '', 'a.cjs a.d.ts'],
    [{}, '/lib/a', 'src/a.ts'],
    [{}, '/a', 'src/a.ts'],
  ])('with %j and the subpath "%s" gives the first of %s', (manifest, subpath, names) => {
    const project = new Project({
      ...WORKSPACE,
      'packages/p/package.json': { name: 'lang', ...manifest },
      'packages/p/tsconfig.json': { compilerOptions: { outDir: 'made', rootDir: 'code' } },
      ...empty(names, 'packages/p/'),
    });
    expect(resolved(project, `lang${subpath}`)).toBe(`packages/p/${names.split(' ')[0]}`);
  });

  it('comes out under its real path, whatever it is called', () => {
    const project = new Project({
      'package.json': { workspaces: ['packages/*'], dependencies: { other: 'workspace:@x/lang@*' } },
      'tsconfig.json': { compilerOptions: { paths: { mapped: ['./node_modules/@x/lang'] } } },
      'packages/p/package.json': { name: '@x/lang' },
      'packages/p/index.ts': '',
    });
    install(project, '@x/lang', 'packages/p');
    for (const name of ['other', 'mapped', '../node_modules/@x/lang/index'])
      expect(resolved(project, name)).toBe('packages/p/index.ts');
  });
});

describe("a bundler's alias", () => {
  const vite = (alias, before = '') => [
    'vite.config.ts',
    `${before}; export default defineConfig(() => ({ resolve: { alias: ${alias} } }))`,
  ];
  it.each([
    ['@/k', ...vite("{ '@': path.resolve(__dirname, 'src/lib') }")],
    ['@/k', ...vite("{ '@': join(process.cwd(), 'src', 'lib') }")],
    ['@/k', ...vite("{ '@': fileURLToPath(new URL('./src/lib', import.meta.url)) }")],
    ['@/k', ...vite("{ '@/': new URL('./src/lib/', import.meta.url).pathname }")],
    ['@/k', ...vite("{ '@': '/src/lib' }")],
    ['@/k', ...vite("{ '@': `${here}/src` + '/lib' }", 'const here = dirname(fileURLToPath(import.meta.url))')],
    [
      '@/k',
      ...vite('{ ...more }', "const at = (...p) => resolve(import.meta.dirname, ...p), more = { '@': at('src/lib') }"),
    ],
    [
      '@/k',
      ...vite("[{ find: '@', replacement: dirs.lib }]", "const dirs = { lib: path.resolve('src/lib') } as const"),
    ],
    ['~k', ...vite("[{ find: /^~(.*)/, replacement: path.resolve(__dirname, 'src/lib/$1') }]")],
    ['/src/lib/k', ...vite('{}')],
    ['@/k', 'vite.config.js', "export default { root: 'src', resolve: { alias: { '@': '/lib' } } }"],
    ['@/k', 'vitest.config.mts', "const alias = { '@': './src/lib' }; export default { test: { alias } }"],
    ['k', 'webpack.config.js', "module.exports = [{ resolve: { alias: { k$: require.resolve('./src/lib/k') } } }]"],
    ['x/k', 'webpack.common.js', "exports.resolve = { alias: { x$: '/no', x: ['/no', __dirname + '/src/lib'] } }"],
    ['x/k', 'config/webpack.dev.js', "exports.resolve = { alias: [{ name: 'x', alias: path.resolve('src/lib') }] }"],
    ['k', 'webpack.config.js', "module.exports = { resolve: { modules: [path.resolve('src/lib'), 'node_modules'] } }"],
    ['lib/k', 'webpack.config.js', "module.exports = { resolve: { modules: ['src'] } }"],
    ['@/k', 'next.config.js', "exports.webpack = (c) => { c.resolve.alias['@'] = path.join(__dirname, 'src/lib'); }"],
    [
      '@/k',
      'babel.config.js',
      "module.exports = () => ({ plugins: [['module-resolver', { alias: { '@': './src/lib' } }]] })",
    ],
    [
      'lib/k',
      '.babelrc.js',
      "exports.plugins = [[require.resolve('babel-plugin-module-resolver'), { root: './src' }]]",
    ],
    [
      '~k',
      'babel.config.cjs',
      String.raw`exports.plugins = [['module-resolver', { alias: { '^~(.+)': './src/lib/\\1' } }]]`,
    ],
    ['$lib/k', 'svelte.config.js', 'export default { kit: {} }'],
    ['$k/k', 'svelte.config.js', "export default { kit: { alias: { '$k/*': 'src/lib/*' } } }"],
  ])('leads %s home in %s (%#)', (specifier, name, text) => {
    const project = new Project({ [name]: `${text}\nthrow new Error('run');`, 'src/lib/k.ts': '' });
    expect(resolved(project, specifier)).toBe('src/lib/k.ts');
  });

  const plugins = [['module-resolver', { root: ['./src/lib'] }]];
  it.each([
    { '.babelrc': { plugins } },
    { 'babel.config.json': { plugins } },
    { 'package.json': { babel: { plugins } } },
  ])('may stand in JSON (%#)', (files) =>
    expect(resolved(new Project({ ...files, 'src/lib/k.ts': '' }), 'k')).toBe('src/lib/k.ts'),
  );

  it('takes whole segments, and may name a package', () => {
    const [name, text] = vite("{ '@': '/src/', words: 'lang' }");
    const project = new Project({
      ...WORKSPACE,
      [name]: text,
      'packages/p/package.json': { name: 'lang' },
      ...empty('src/k.ts packages/p/k.ts'),
    });
    expect([resolved(project, '@k'), resolved(project, 'words/k')]).toEqual([null, 'packages/p/k.ts']);
  });
});

it.each([
  ['package.json', '{ "workspaces": ["packages/*", 3, "", "[(", "\\ud800"], "imports": 1, "dependencies": null'],
  ['packages/a/package.json', 'null'],
  ['packages/a/package.json', '['.repeat(100_000)],
  ['packages/a/package.json', '{ "name": "a", "main": {}, "exports": { ".": [1, {}], "x": true } }'],
  ['pnpm-workspace.yaml', 'packages: [*a'],
  [
    'tsconfig.json',
    '{ "extends": [1, "./tsconfig.json"], "include": [3, "(", ""], "references": [null], "compilerOptions": { "paths": null } }',
  ],
  ['vite.config.js', 'export default { alias: {'],
  [
    'vite.config.js',
    "const a = b, b = a, f = () => f(f(), f()); export default { alias: { a, b: f(), c: new URL('', '') } }",
  ],
])('a broken %s stops nothing (%#)', async (name, text) => {
  const project = new Project({
    ...WORKSPACE,
    'packages/p/package.json': { name: 'lang' },
    'packages/p/index.ts': "export const K = 'k';",
    'src/app.ts': "import { K } from 'lang'; import { A } from 'a'; import { B } from '#b'; t(K); t(A); t(B); t(C);",
    [name]: text,
  });
  const { diagnostics } = await project.sync();
  expect([project.keys(), [...new Set(diagnostics.map(({ code }) => code))]]).toEqual([
    ['k'],
    ['dynamic-key', 'blank-entries'],
  ]);
});

describe('a workspace package outside the input', () => {
  const files = {
    ...WORKSPACE,
    'packages/p/package.json': { name: '@x/lang', main: 'index.js', types: 'api.d.ts' },
    'packages/p/index.js': "export * from './hooks';",
    'packages/p/hooks.js': `import { useTranslation } from 'react-i18next';
      export const useBarn = () => useTranslation('barn');
      export default function useShed() { const { t } = useTranslation('shed'); return { t }; }
      export const useHay = () => useTranslation('hay').t;`,
    'packages/p/api.d.ts': "export type Size = 's' | 'l';",
  };
  itFinds(
    [
      ['gives a hook', "import { useBarn } from '@x/lang'; const { t } = useBarn(); t('a');", 'barn:a'],
      ['whose t is renamed', "import { useBarn } from '@x/lang'; const { t: say } = useBarn(); say('a');", 'barn:a'],
      ['or in a list', "import { useBarn } from '@x/lang'; const [t] = useBarn(); t('a');", 'barn:a'],
      ['or is the result', "import { useHay } from '@x/lang'; const t = useHay(); t('a');", 'hay:a'],
      ['or a member', "import useShed from '@x/lang/hooks'; useShed().t('a');", 'shed:a'],
      [
        'or goes to Trans',
        `import * as x from '@x/lang'; const { t } = x.useBarn(); <Trans t={t} i18nKey="a" />;`,
        'barn:a',
      ],
      ['gives types', "import type { Size } from '@x/lang'; (size: Size) => t(size);", 's l'],
    ],
    { files },
  );

  itFinds(
    [
      [
        'may be named after i18next',
        "import { useBarn } from '@x/i18next'; const { t } = useBarn(); t('a');",
        'barn:a',
      ],
    ],
    { files: { ...files, 'packages/p/package.json': { name: '@x/i18next' } } },
  );

  it('gives data that mentions a key', async () => {
    const project = new Project({
      ...files,
      'packages/p/menu.json': ['menu.open'],
      'src/app.ts': "import menu from '@x/lang/menu.json'; t('a');",
      [EN]: { a: '', menu: { open: 'Open', gone: 'Gone' } },
    });
    await project.sync();
    expect(project.keys()).toEqual(['a', 'menu.open']);
  });
});

describe('global declarations', () => {
  const files = {
    'tsconfig.json': { include: ['src', 'types'] },
    'types/script.d.ts': "declare const APP_NS: 'shop', ONE = 'one'; type Size = 'a' | 'b'; interface Card { x: 'x' }",
    'types/module.d.ts': `import type { Tone } from '../lib/tone'; type Own = 'own';
      declare global { const TONE: Tone; var MODE: Own; interface Card { y: 'y' } }`,
    'lib/tone.ts': "export type Tone = 'warm';",
    'lib/other.d.ts': "declare const OUTSIDE: 'outside';",
  };
  itFinds(
    [
      ['constants', 'const { t } = useTranslation(APP_NS); t(ONE);', 'shop:one'],
      ['types', '(size: Size) => t(`size.${size}`);', 'size.a size.b'],
      ['declare global', 't(TONE); t(MODE);', 'warm own'],
      ['merged interfaces', '(card: Card) => t(card.x) + t(card.y);', 'x y'],
      ['in the file itself', "export {}; declare global { const HERE: 'here' } t(HERE);", 'here'],
      ['give way to local names', "const ONE = 'local'; t(ONE);", 'local'],
      ["are neither a module's own nor outside the tsconfig", "(own: Own) => t(own) + t(OUTSIDE) + t('a');", 'a'],
    ],
    { files },
  );

  it.each([
    {},
    { compilerOptions: { outDir: 'out' } },
    { include: ['src/**/*.ts', 'src/**/*.vue', '*.d.ts'], exclude: ['**/deep'] },
    { include: ['src/*', '(a)', '.hidden/*.ts'] },
    { files: ['env.d.ts'] },
    { extends: './base/tsconfig.json' },
    { files: ['src/app.ts'], compilerOptions: { typeRoots: ['./types'], types: ['one'] } },
    { files: ['src/app.ts'], compilerOptions: { types: ['./out/o'] } },
  ])('come from the files that TypeScript takes for %j', (config) => {
    const project = new Project({
      'tsconfig.json': config,
      'base/tsconfig.json': { include: ['../types'] },
      'env.d.ts': '/// <reference path="./.hidden/h.d.ts" />',
      ...empty('src/app.ts src/a.d.ts src/deep/d.d.mts out/o.d.ts (a)/p.d.ts .hidden/h.d.ts types/one/index.d.ts'),
      ...empty('node_modules/x/index.d.ts'),
    });
    const { fileNames, options } = compiled(project);
    const theirs = ts.createProgram(fileNames, { ...options, noLib: true }).getSourceFiles();
    const ours = declarationFilesOf(project.path('src/app.ts'), DISK);
    expect(ours.sort()).toEqual(
      theirs.flatMap((file) => (file.isDeclarationFile ? path.resolve(file.fileName) : [])).sort(),
    );
  });

  it('are not looked for on account of standard names, or of a function', async () => {
    const project = new Project({ ...files, 'src/app.ts': '(e: HTMLElement) => t(window.a + Math.PI + e.id + f());' });
    const { scan, files: read } = await open(project.root).snapshot();
    expect(scan.dependenciesOf(project.path('src/app.ts'))).toEqual([]);
    expect(read.searches.filter(({ name }) => name.startsWith('['))).toEqual([]);
  });
});

describe('the cache', () => {
  const start = {
    ...WORKSPACE,
    'node_modules/.keep': '',
    'tsconfig.json': {},
    'lib/deep/k.ts': "export const B = 'alias';",
    'packages/p/index.ts': "export const A = 'package';",
    'src/app.ts': "import { A } from 'lang'; import { B } from '@/k'; t('a'); t(A); t(B); t(C);",
  };
  const settle = () => new Promise((resolve) => setTimeout(resolve, 2100));

  it('notices a new package, config or declaration file', async () => {
    const edits = [
      ['package', { 'packages/p/package.json': { name: 'lang' } }],
      ['alias', { 'vite.config.js': "export default { resolve: { alias: { '@': '/lib/deep' } } }" }],
      ['global', { 'lib/deep/new/c.d.ts': "declare const C: 'global';" }],
    ].map(([key, files]) => ({ key, files, project: new Project({ ...start, [EN]: { a: '' } }) }));
    // Only a folder that has been at rest has a stamp.
    await settle();
    for (const { key, files, project } of edits) {
      project.cli('src');
      project.write(files);
      project.cli('src');
      expect(project.keys()).toEqual(['a', key].sort());
    }
  });

  it('keeps a scan when other files and folders come', async () => {
    const project = new Project(start);
    const lexed = [];
    const opened = open(project.root, {}, { onLex: (file) => lexed.push(file) });
    await opened.snapshot();
    lexed.length = 0;
    project.write(empty('notes.md packages/q/a.ts lib/more/b.ts src/new.ts'));
    opened.verify();
    expect((await opened.snapshot()).usagesIn(project.path('src/app.ts'))).toHaveLength(4);
    expect(lexed).toEqual([project.path('src/new.ts')]);
  });
});
