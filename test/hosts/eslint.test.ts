import { EN, Project } from '../support/project';

const HOOK = "import { useTranslation } from 'react-i18next';\n";
const A = 'src/a.jsx';

const eslintConfig = (more = {}) => `import keyscan from 'i18next-keyscan/eslint';
export default [
  { files: ['**/*.jsx'], languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } }, ...${JSON.stringify(more)} },
  keyscan.configs.recommended,
];`;

/** Does as an editor: one ESLint for many texts, saved or not. A step is a text to lint, or files to write. */
const EDITOR = `import fs from 'node:fs';
import { ESLint } from 'eslint';
const eslint = new ESLint();
const results = [];
for (const { text, filePath, files = {} } of JSON.parse(fs.readFileSync('steps.json'))) {
  for (const [file, content] of Object.entries(files)) fs.writeFileSync(file, content);
  if (filePath) results.push((await eslint.lintText(text, { filePath }))[0].messages);
}
console.log(JSON.stringify(results));`;

function projectOf(files) {
  return new Project({
    'package.json': { dependencies: { 'react-i18next': '^18.0.0' } },
    'eslint.config.mjs': eslintConfig(),
    'i18next-scanner.config.ts': "export default async () => ({ input: 'src', locales: ['en'] as string[] });",
    'editor.mjs': EDITOR,
    [A]: '',
    ...files,
  }).link('i18next-keyscan', 'eslint');
}

function edit(project, ...steps) {
  project.write({ 'steps.json': steps.map((step) => (typeof step === 'string' ? { text: step, filePath: A } : step)) });
  const { stdout, stderr } = project.node(['editor.mjs']);
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

function accepted(text, { suggestions: [{ fix }] }) {
  return text.slice(0, fix.range[0]) + fix.text + text.slice(fix.range[1]);
}

it("checks a file by its own project, which finds a key in a package's namespace", () => {
  const project = new Project({
    'eslint.config.mjs': eslintConfig(),
    'editor.mjs': EDITOR,
    'i18next-scanner.config.json': { input: 'src', projects: [{ root: 'shop' }, { root: 'admin' }, 'ui'] },
    'shop/package.json': { dependencies: { ui: 'workspace:*' } },
    'ui/package.json': { name: 'ui' },
    'ui/i18next-scanner.config.json': {},
    'ui/locales/en/ui.json': { ok: 'OK' },
    [`shop/${EN}`]: { pay: 'Pay' },
    ...Object.fromEntries(['shop', 'admin', 'ui'].map((name) => [`${name}/${A}`, ''])),
  }).link('i18next-keyscan', 'eslint');
  const steps = ['shop', 'admin', 'ui', 'other'].map((name) => ({
    text: "t('ui:ok');\nt('pay');",
    filePath: `${name}/${A}`,
  }));
  expect(edit(project, ...steps).map((messages) => messages.map(({ line }) => line))).toEqual([[], [1, 2], [2], []]);
});

it('reports on the command line what lint does', () => {
  const project = projectOf({
    [A]: 'export const tabs = [{ label: \'Open tickets\' }];\nexport const A = () => <p title="Old text">\n  Hello {{}.x}\n</p>;',
    'src/b.jsx': `${HOOK}import { tabs } from './a';\nexport function B() { const { t } = useTranslation(); return tabs.map((tab) => t(tab.label)); }`,
    'src/a.test.jsx': 'export const A = () => <p>In a test</p>;',
    'tools/c.jsx': "export const C = () => <p title={t('outside')}>Not in the input</p>;",
    'i18next-lint-baseline.json': { [A]: { 'hardcoded-text: Old text': 1 } },
    [EN]: { 'Open tickets': 'Open tickets' },
  });
  const { stdout, status } = project.node(['node_modules/eslint/bin/eslint.js', '--format', 'json', 'src', 'tools']);
  const { findings } = JSON.parse(project.cli('lint', '--reporter', 'json').stdout);
  expect([status, findings.length]).toEqual([0, 1]);
  expect(JSON.parse(stdout).flatMap(({ messages }) => messages)).toMatchObject(
    findings.map(({ line, column, message }) => ({
      line,
      column,
      message,
      ruleId: 'i18next-keyscan/no-hardcoded-text',
    })),
  );
  // What the project has shown to be a key stays one while the file is typed in.
  expect(edit(project, `\n${project.text(A)}`)[0]).toHaveLength(1);
});

it('suggests the fix, with a default that the next extraction takes', () => {
  const project = projectOf({ 'src/b.js': "t('log_out');", [EN]: { log_out: 'Log out' } });
  const text = 'export function A() {\n  return <p title="Your cart">Your cart!</p>;\n}\n';
  const [[first]] = edit(project, text);
  const half = accepted(text, first);
  const [[missing, second]] = edit(project, half);
  expect(missing.message).toContain('Run i18next to add it.');
  const whole = accepted(half, second);
  expect(whole).toBe(
    `${HOOK}\nexport function A() {\n  const { t } = useTranslation();\n  return <p title={t('your_cart', 'Your cart')}>{t('your_cart2', 'Your cart!')}</p>;\n}\n`,
  );
  project.write({ [A]: whole });
  project.cli();
  expect(project.entries()).toEqual({ log_out: 'Log out', your_cart: 'Your cart', your_cart2: 'Your cart!' });
  expect(edit(project, whole)).toEqual([[]]);
});

it('suggests nothing that is not safe', () => {
  const [[problem]] = edit(projectOf({}), "export const rows = [{ label: 'Full name' }];");
  expect(problem).toMatchObject({ column: 32, endColumn: 41 });
  expect(problem.suggestions).toBeUndefined();
});

it('reports a key that is an object, under a config that changes the folder', () => {
  const project = projectOf({
    [EN]: { cart: { title: 'Cart' }, steps: ['a'] },
    'i18next-scanner.config.js': "process.chdir('src'); module.exports = { input: process.cwd() };",
  });
  const [problems] = edit(project, "t('cart'); t('cart.title'); t('steps', { returnObjects: true });");
  expect(problems).toMatchObject([{ column: 4, message: expect.stringContaining('is an object') }]);
});

it('names the nearest key', () => {
  const project = projectOf({
    'locales/en/shop.json': {
      cart: { title: 'Cart', items_one: 'One', items_other: 'Many', empty: '', list: { a: 'A' } },
    },
    'locales/en/blog.json': { cart: { author: 'By' } },
  });
  const calls = [
    "t('title')",
    "t('items', { count })",
    "t('empty')",
    "t('list', { returnObjects: true })",
    't(key)',
    "t('titel')",
    "t('itmes', { count })",
    "t('author')",
    "t('somethingElse')",
    "t('old.title')",
  ];
  const text = `${HOOK}const { t } = useTranslation('shop', { keyPrefix: 'cart' });\n${calls.join(';\n')}`;
  const [problems] = edit(project, text);
  expect(problems.map(({ line, message }) => [calls[line - 3], message])).toEqual([
    ["t('titel')", '"shop:cart.titel" is not in the catalogs of en. Did you mean "shop:cart.title"?'],
    ["t('itmes', { count })", expect.stringContaining('Did you mean "shop:cart.items"?')],
    ["t('author')", expect.stringContaining('Did you mean "blog:cart.author"?')],
    ["t('somethingElse')", expect.stringContaining('Run i18next to add it.')],
    ["t('old.title')", expect.stringContaining('Did you mean "shop:cart.title"?')],
  ]);
  expect(accepted(text, problems[0])).toBe(text.replace('titel', 'title'));
});

it('takes no word that merely ends like a plural form for one', () => {
  const project = projectOf({ [EN]: { hello_everyone: 'Hi all', hello_everybody: 'Hi folks' } });
  const [[problem]] = edit(project, "t('hello_everyonee');");
  expect(problem.message).toContain('Did you mean "translation:hello_everyone"?');
});

it('follows the catalogs, and tells of a broken one', () => {
  const text = "t('title');";
  const write = (content) => ({ files: { [EN]: content } });
  const results = edit(
    projectOf({ [EN]: {} }),
    text,
    write('{ "title": "A" }'),
    text,
    write('{ "title": '),
    text,
    write('{}'),
    text,
  );
  expect(results.map((problems) => problems[0]?.messageId)).toEqual(['missing', undefined, 'project', 'missing']);
  expect(results[2][0].message).toContain(`${EN}:1`);
});

it('knows as much of an unsaved text as of a saved one, and sees what that imports change', () => {
  const text =
    "import { say } from './say';\nimport { K } from './keys';\nsay('nope'); say(K); say('it\\'s'); t(($) => $.a.b);";
  const project = projectOf({
    [A]: text,
    'src/say.js': "import i18next from 'i18next'; export const say = (key) => i18next.t(key);",
    'src/keys.js': "export const K = 'title';",
    [EN]: { title: 'Title' },
  });
  const results = edit(project, text, `${text} `, { files: { 'src/keys.js': "export const K = 'other';" } }, text);
  const marked = results.map((problems) =>
    problems.map(({ line, column, endColumn }) => text.split('\n')[line - 1].slice(column - 1, endColumn - 1)),
  );
  const always = ["it\\'s", '($) => $.a.b'];
  expect(marked).toEqual([
    ['nope', ...always],
    ['nope', ...always],
    ['nope', 'K', ...always],
  ]);
});

it('takes the nearest config, or the one that is named', () => {
  const project = projectOf({
    'apps/web/i18next-scanner.config.json': { input: 'src', output: 'texts/$LOCALE.json' },
    'apps/web/texts/en.json': { own: 'Own' },
    'apps/web/src/a.js': '',
    'apps/other.json': { input: 'web/src' },
  });
  const step = { text: "t('own');", filePath: 'apps/web/src/a.js' };
  expect(edit(project, step)).toEqual([[]]);
  project.write({
    'eslint.config.mjs': eslintConfig({
      files: ['**/*.js'],
      settings: { 'i18next-keyscan': { config: 'apps/other.json' } },
    }),
  });
  expect(edit(project, step)).toMatchObject([[{ messageId: 'missing' }]]);
});
