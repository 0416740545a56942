import fs from 'node:fs';
import path from 'node:path';
import { OPTIONS } from '../../src/config/validate';
import { DE, Project, ROOT } from '../support/project';

const SOURCE = { 'src/a.js': "t('a')" };
const OBJECT = "{ input: 'src', locales: ['de'] }";

it.each([
  ['js', `module.exports = ${OBJECT}`],
  ['js', `import { defineConfig } from 'i18next-keyscan'; __dirname; export default defineConfig(${OBJECT})`],
  ['cjs', `module.exports = async () => (${OBJECT})`],
  ['mjs', `await 1; export default ${OBJECT}`],
  ['ts', `enum E { A } export default ${OBJECT} satisfies object`],
  ['mts', `export default ${OBJECT} as object`],
  ['cts', `module.exports = ${OBJECT} as object`],
  ['json', '\uFEFF{ "input": "src", /* why */ "locales": ["de"], }'],
  ['yaml', 'input: src\nlocales: [de]'],
  ['yml', 'input:\n  - src\nlocales:\n  - de'],
])('a .%s config is found and loaded (%#)', (extension, text) => {
  const project = new Project({ ...SOURCE, [`i18next.config.${extension}`]: text });
  expect(project.cli()).toMatchObject({ status: 0, stderr: '' });
  expect(project.json(DE)).toEqual({ a: '' });
});

it.each([
  [[], 'export const Flag = () => <b />;'],
  [['react'], 'export const flag = <b />;'],
])('a config imports a file with JSX, and one with a cast (%j)', (packages, jsx) => {
  const project = new Project({
    ...SOURCE,
    'i18next.config.ts': "import { locales } from './flags'; export default { input: <string>'src', locales };",
    'flags.tsx': `export const locales: string[] = ['de']; ${jsx}`,
  }).link(...packages);
  expect([project.cli().stderr, project.has(DE)]).toEqual(['', true]);
});

it('a config that throws runs once, and what it logs stays out of the JSON', () => {
  const project = new Project({
    ...SOURCE,
    'i18next.config.js': "console.log('Loading'); throw new Error('no luck');",
  });
  const { stdout, stderr } = project.cli('--reporter', 'json');
  expect([JSON.parse(stdout).exitCode, stderr]).toEqual([2, 'Loading\n']);
});

it.each([
  ['json', '{\n"nsSeparator": false }', /config.json:2:2: .*"nsSeparator".*"namespaceSeparator"/],
  ['json', '{ "locales": "en" }', /"locales" must be a list/],
  ['json', '{ "lexers": { "js": ["JSLexer"] } }', /no lexer "JSLexer".*"JsxLexer"/],
  ['json', '{ "lexers": { "js": [{ "lexer": "JsxLexer", "function": [] }] } }', /"lexers.js.function".*"functions"/],
  ['json', '{ "locales": ["de"], "primaryLocale": "en" }', /not among the locales/],
  ['yml', 'a: [', /config.yml:\d+:\d+: .*not valid YAML/],
  ['js', '\nthrow new Error("no luck")', /config.js:2:\d+: .*no luck/],
  ['js', 'module.exports = { defaultValue() { throw new Error("no luck") } }', /"defaultValue".*no luck/],
  ['js', 'module.exports = 1', /must export an object/],
])('a bad .%s config is explained (%#)', (extension, text, message) => {
  const { status, stderr } = new Project({ ...SOURCE, [`i18next.config.${extension}`]: text }).cli('src');
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(stderr).not.toMatch(/^\s+at /m);
});

const PATHS = { compilerOptions: { paths: { '@/*': ['./lib/*'] } } };

it.each([
  ['ts', { 'tsconfig.json': PATHS }],
  ['mjs', { 'jsconfig.json': PATHS }],
  ['js', { 'tsconfig.json': { extends: '@not/installed', references: [{ path: './app.json' }] }, 'app.json': PATHS }],
])('a .%s config imports through paths', (extension, files) => {
  const project = new Project({
    ...SOURCE,
    ...files,
    'lib/locales.ts': "import list from '@/list.json'; export const locales: string[] = list;",
    'lib/list.json': ['de'],
    [`i18next.config.${extension}`]: "import { locales } from '@/locales'; export default { input: 'src', locales };",
  });
  expect(project.cli()).toMatchObject({ status: 0, stderr: '' });
  expect(project.json(DE)).toEqual({ a: '' });
});

it.each([
  ['config.ts:1:29', "const a: number = 1; throw  new Error('x'); export default {};"],
  ['config.ts:5:31', "import fs from 'fs';\ninterface A {\n  a: 1;\n}\nconst a: A = fs as any; throw new Error('x');"],
  ['config.ts:2:38', "type A = 1;\nexport default (): object => { throw new Error('x'); };"],
  ['config.ts:2:19', 'type A = 1;\nconst a: A = { b: };'],
  ['config.ts:3:1', "import fs from 'fs';\n\nimport { a } from '@/none';\nexport default { a, fs };"],
  ['config.mjs:2:1', "import fs from 'fs';\nimport a from 'none';\nexport default { a, fs };"],
  ['config.mjs:2:29', "import fs from 'fs';\nexport default { a: fs.none.a };"],
  ['config.cjs:2:11', "\nconst a = require('none');"],
  ['throws.ts:2:35', "import { a } from '@/throws';\nexport default a;"],
  ['broken.ts:2:18', "import { a } from '@/broken';\nexport default a;"],
])('an error in loading is reported at %s', (place, text) => {
  const project = new Project({
    'tsconfig.json': PATHS,
    'lib/throws.ts': "type A = 1;\nexport const a: A = 1 as A; throw new Error('x');",
    'lib/broken.ts': '\nexport const a = ;',
    [`i18next.${/^config\.\w+/.exec(place)?.[0] ?? 'config.ts'}`]: text,
  });
  // The second run takes the compiled code from jiti's cache.
  for (const { status, stderr } of [project.cli(), project.cli()])
    expect([status, stderr]).toEqual([2, expect.stringContaining(`${place}: error: The config can't be loaded`)]);
});

it('the example config loads', () => {
  const project = new Project({
    'src/a.ts': "t('a')",
    'i18next-scanner.config.js': fs.readFileSync(path.join(ROOT, 'i18next-scanner.config.example.js')),
  });
  expect(project.link('i18next-keyscan').cli()).toMatchObject({ status: 0, stderr: '' });
  expect(project.json(DE)).toEqual({ a: '' });
});

it('every option is documented', () => {
  const page = fs.readFileSync(path.join(ROOT, 'docs/configuration.md'), 'utf8');
  expect(Object.keys(OPTIONS).filter((option) => !page.includes(`\`${option}\``))).toEqual([]);
});
