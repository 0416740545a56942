import { CLI_BIN, cliProject } from '../support/i18next-cli';
import { EN } from '../support/project';

function withPlugin(hooks, source, files = {}) {
  return cliProject({ 'src/a.tsx': source, ...files }, { rest: `plugins: [{ name: 'mine', ${hooks} }]` });
}

it('a plugin gets the config with its defaults', () => {
  const project = withPlugin('setup: ({ config }) => console.log(JSON.stringify(config.extract))', "t('a')");
  expect(JSON.parse(project.script('extract -q').stdout)).toMatchObject({
    primaryLanguage: 'en',
    secondaryLanguages: ['de'],
    functions: ['t', '*.t'],
    transComponents: ['Trans'],
  });
});

it.each(['sync', 'types'])('%s reads no source, and runs no plugin', async (command) => {
  const project = withPlugin("setup() { throw new Error('ran') }", "t('a')", { [EN]: { a: 'A' } });
  expect(await project.line(command)).toMatchObject({ status: 0, stderr: '' });
  expect((await project.line('extract')).stderr).toContain('ran');
});

it('bytes that are not UTF-8 stay an error in what onLoad gives', async () => {
  const project = withPlugin("onLoad: (code) => code + ';'", Buffer.from("t('a', 'Caf\xe9')", 'latin1'));
  expect((await project.line('extract')).stderr).toContain('[encoding]');
  expect(project.has(EN)).toBe(false);
});

it("onVisitNode gets SWC's nodes, with spans that index the source, and the scope", async () => {
  const hooks = `onLoad(code) { this.code = code },
    onVisitNode({ type, callee, arguments: args }, { addKey, getVarFromScope }) {
      if (type !== 'CallExpression' || callee.value !== 'mark') return;
      const { start, end } = args[0].expression.span;
      addKey({ key: this.code.slice(start + 1, end - 1), ns: getVarFromScope('t')?.defaultNs });
    }`;
  const source = "// é😀\nfunction A() { const { t } = useTranslation('shop'); mark('in') }\nmark('out')";
  const project = withPlugin(hooks, source, { 'src/b.tsx': "mark('second')" });
  await project.line('extract');
  expect(project.keys()).toEqual(['out', 'second', 'shop:in']);
});

it('keys and contexts from expressions get the namespace, prefix and options of their call', async () => {
  const hooks = `extractKeysFromExpression: (node) => (node.callee?.value === 'pick' ? ['x'] : []),
    extractContextFromExpression: (node) => (node.value === 'context' ? ['f'] : [])`;
  const source = `function A({ context }) {
    const { t } = useTranslation('n', { keyPrefix: 'p' });
    return [t(pick(), 'Text'), t('c', { context, defaultValue: 'C' })];
  }`;
  const project = withPlugin(hooks, source);
  expect((await project.line('extract')).stderr).toBe('');
  expect(project.entries()).toEqual({ 'n:p.c': 'C', 'n:p.c_f': 'C', 'n:p.x': 'Text' });
});

it.each([
  [{ defaultValue: '' }, 'key'],
  [{ defaultValue: '', defaultValueSource: 'explicit' }, ''],
  [{ defaultValue: 'key' }, 'TODO'],
  [{ defaultValue: 'key', explicitDefault: true }, 'key'],
  [{}, 'TODO'],
])("a plugin's entry with %j gets the text %j, whether or not the code has that key", async (fields, text) => {
  const onEnd = `(keys) => ['code', 'added'].forEach((ns) => keys.set(ns + ':key', { key: 'key', ns, ...${JSON.stringify(fields)} }))`;
  const project = cliProject(
    { 'src/a.tsx': "t('code:key', 'Text')" },
    { extract: "defaultValue: 'TODO'", rest: `plugins: [{ name: 'mine', onEnd: ${onEnd} }]` },
  );
  await project.line('extract');
  expect(project.entries()).toEqual({ 'added:key': text, 'code:key': text });
});

it("a plugin's empty default resets no text", async () => {
  const hooks = "onEnd: (keys) => keys.set('translation:a', { key: 'a', ns: 'translation', defaultValue: '' })";
  const project = withPlugin(hooks, '', { [EN]: { a: 'Text' } });
  expect((await project.line('extract --sync-primary')).status).toBe(0);
  expect(project.entries()).toEqual({ a: 'Text' });
});

it('setVarInScope makes a function translate', async () => {
  const hooks =
    "onVisitNode: (node, context) => node.init && context.setVarInScope(node.id.value, { defaultNs: 'shop', keyPrefix: 'p' })";
  const project = withPlugin(hooks, "const say = mine(); say('buy')");
  await project.line('extract');
  expect(project.keys()).toEqual(['shop:p.buy']);
});

it.each([
  ["onVisitNode() { throw new Error('Oops') }", 'src/a.tsx: error: The plugin "mine" failed: Oops'],
  ['onEnd: 1', '"onEnd" of the plugin "mine" must be a function'],
])('%s ends the run', (hooks, message) => {
  const project = withPlugin(hooks, "t('a')");
  expect([project.script('extract'), project.has(EN)]).toMatchObject([
    { status: 1, stderr: expect.stringContaining(message) },
    false,
  ]);
});

it("the project's own @swc/core comes first, and nothing is removed if it can't parse a file", () => {
  const swc = { 'node_modules/@swc/core/index.js': "exports.parseSync = () => { throw new Error('No') }" };
  const project = withPlugin('onVisitNode() {}', "t('a')", { ...swc, [EN]: { marked: 'M' } });
  expect(project.script('extract')).toMatchObject({ status: 1, stderr: expect.stringContaining("SWC can't parse") });
  expect(project.keys()).toEqual(['a', 'marked']);
});

it('without @swc/core, the error names the command to run', () => {
  const hide = `const Module = require('node:module'), resolve = Module._resolveFilename;
    Module._resolveFilename = (name, parent, ...rest) => resolve.call(Module, name, name === '@swc/core' ? { paths: [] } : parent, ...rest);`;
  const project = withPlugin('onVisitNode() {}', "t('a')", { 'hide.cjs': hide, 'yarn.lock': '' });
  expect([
    project.node(['-r', './hide.cjs', CLI_BIN, 'extract'], { env: { NODE_PATH: '' } }),
    project.has(EN),
  ]).toMatchObject([
    { status: 2, stderr: expect.stringMatching(/"mine".*is not installed. Run: yarn add -D @swc\/core/) },
    false,
  ]);
});

it('a warning about a key that a plugin adds names no place', async () => {
  const project = withPlugin("onEnd(keys) { keys.set('a.b', { key: 'a.b', ns: 'translation' }) }", "t('a')");
  const { stderr } = await project.line('extract');
  expect([stderr.includes('[leaf-and-parent]'), stderr.match(/\S*:1:1/g)]).toEqual([
    true,
    expect.not.arrayContaining(['.:1:1']),
  ]);
});
