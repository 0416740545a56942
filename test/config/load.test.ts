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
