import fs from 'node:fs';
import fc from 'fast-check';
import { runExtraction } from '../../src/project/extraction';
import { BIN, EN, Project } from '../support/project';
import { open } from '../support/snapshot';

const FOLDER = 'node_modules/.cache/i18next-keyscan';
const numRuns = Number(process.env.RUNS ?? 25);
const cacheFiles = (project) => fs.readdirSync(project.path(FOLDER)).map((name) => project.path(`${FOLDER}/${name}`));

/** Runs the CLI, and tells whether it had to load the JavaScript parser. */
function parses(project, ...args) {
  project.write({
    'spy.cjs': `process.on('exit', () => console.log(Object.keys(require.cache).some((file) => /babel.parser.lib/.test(file))));`,
  });
  const { status, stdout } = project.node(['-r', './spy.cjs', BIN, 'src', '-s', ...args]);
  expect(status).toBe(0);
  return JSON.parse(stdout);
}

const small = () =>
  new Project({
    'node_modules/.keep': '',
    'src/a.ts': `import { K } from '../lib/k'; t(K);`,
    'lib/k.ts': `export const K = 'one';`,
  });

describe('the cache', () => {
  it('spares the second run its parsing, unless --no-cache is given', () => {
    const project = small();
    expect([parses(project), parses(project), parses(project, '--no-cache')]).toEqual([true, false, true]);
  });

  it('serves a fresh checkout, in which only the times differ', () => {
    const [first, second] = [small(), small()];
    parses(first);
    fs.cpSync(first.path(FOLDER), second.path(FOLDER), { recursive: true });
    expect(parses(second)).toBe(false);
    expect(second.keys()).toEqual(['one']);
  });

  it('sees an imported file change, with its size and time the same', async () => {
    const project = small();
    fs.utimesSync(project.path('lib/k.ts'), 1000, 1000);
    await new Promise((resolve) => setTimeout(resolve, 2100));
    parses(project);
    project.write({ 'lib/k.ts': `export const K = 'two';` });
    fs.utimesSync(project.path('lib/k.ts'), 1000, 1000);
    parses(project);
    expect(project.keys()).toEqual(['two']);
  });

  it('follows a linked folder to its new target', () => {
    const project = new Project({ 'node_modules/.keep': '', 'src/a.ts': `t('a');`, 'dark/b.ts': `t('dark');` });
    const keysWith = (target) => {
      fs.rmSync(project.path('src/theme'), { force: true });
      fs.symlinkSync(project.path(target), project.path('src/theme'), 'junction');
      project.cli('src');
      return project.keys();
    };
    expect([keysWith('src'), keysWith('dark')]).toEqual([['a'], ['a', 'dark']]);
  });

  it('reads a file again once another shares the same name', () => {
    const project = new Project({
      'src/a.ts': `import { say as base } from './b'; export const say = (key) => t(key); base('one');`,
      'src/b.ts': `export const say = (key) => key;`,
    });
    parses(project);
    project.write({ 'src/b.ts': `export const say = (key) => t(key);` });
    parses(project);
    expect(project.keys()).toEqual(['one']);
  });

  it('reads only the sources that may mention a key which has left the code', async () => {
    const project = new Project({
      'node_modules/.keep': '',
      'src/a.ts': `t('cart.title'); t('cart.pay');`,
      'src/b.ts': `t('cart.sum');`,
      'src/c.ts': `export const LABELS = ['cart.pay'];`,
      'spy.cjs': `const fs = require('fs'), { openSync } = fs;
        fs.openSync = (file, ...rest) => (/src.\\w\\.ts$/.test(file) && console.log(file.slice(-4)), openSync(file, ...rest));`,
    });
    await new Promise((resolve) => setTimeout(resolve, 2100));
    project.cli('src');
    project.write({ 'src/a.ts': `t('other');` });
    const { stdout } = project.node(['-r', './spy.cjs', BIN, 'src', '-s']);
    expect([...new Set(stdout.match(/\w\.ts/g))]).toEqual(['a.ts', 'c.ts']);
    expect(project.keys()).toEqual(['cart.pay', 'cart.sum', 'other']);
  });

  it('depends on the options of the lexers', () => {
    const project = new Project({ 'src/a.ts': `t('a'); say('b');` });
    parses(project);
    expect(project.keys()).toEqual(['a']);
    parses(project, '--functions', 'say');
    expect(project.keys()).toEqual(['a', 'b']);
  });

  it("doesn't trust a user's function to do what it did", () => {
    const project = new Project({
      'src/a.tsx': '<Trans>text</Trans>',
      'i18next.config.js': `const { KEY } = process.env; module.exports = { lexers: { tsx: [{ lexer: 'JsxLexer', fallbackKey: () => KEY }] } };`,
    });
    for (const KEY of ['first', 'second']) project.node([BIN, 'src'], { env: { KEY } });
    expect(project.keys()).toEqual(['second']);
  });

  it("serves another tool's config too", () => {
    const project = new Project({
      'node_modules/.keep': '',
      'src/a.ts': `t('a');`,
      'i18next-parser.config.js': 'module.exports = {};',
    });
    expect([parses(project), parses(project)]).toEqual([true, false]);
  });

  it("goes to the user's folder where there is no node_modules", () => {
    const [project, home] = [new Project({ 'src/a.ts': `t('a');` }), new Project()];
    project.node([BIN, 'src'], { env: { XDG_CACHE_HOME: home.root } });
    expect(Object.keys(project.snapshot()).sort()).toEqual([EN, 'src/a.ts']);
    expect(project.has('node_modules')).toBe(false);
    expect(fs.readdirSync(home.path('i18next-keyscan'))).toHaveLength(1);
  });

  it.each([
    ['cut short', (file) => fs.truncateSync(file, 90)],
    ['altered', (file) => fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace('"one"', '"bad"'))],
    ['a folder', (file) => (fs.rmSync(file), fs.mkdirSync(file))],
  ])('changes nothing when its file is %s', (_, spoil) => {
    const project = small();
    parses(project);
    cacheFiles(project).forEach(spoil);
    expect(parses(project)).toBe(true);
    expect(project.keys()).toEqual(['one']);
  });

  it('stays whole when runs write it at once', async () => {
    const project = small();
    const runs = [1, 2, 3].map(() => project.start('src'));
    expect(await Promise.all(runs.map(({ exited }) => exited))).toEqual([0, 0, 0]);
    expect([parses(project), cacheFiles(project).length]).toEqual([false, 1]);
  });

  const VERSIONS = {
    'src/app.ts': [
      `import { K } from '@/keys'; t(K);`,
      `import { useWords } from './hook'; useWords()('w');`,
      `import { say } from './index'; say('s');`,
      `t(dynamic);`,
      `t('broken`,
    ],
    'src/page.tsx': [
      `import { K } from './keys'; <Trans i18nKey={K} />;`,
      `import { useWords } from './index'; useWords()('p');`,
    ],
    'src/keys.ts': [`export const K = 'a';`, `export const K = 'b';`, `export { K } from '../lib/keys';`],
    'src/keys/index.ts': [`export const K = 'folder';`],
    'src/hook.ts': [
      `export const useWords = () => useTranslation('x').t;`,
      `export const useWords = () => useTranslation('y').t;`,
      `export const useWords = () => String;`,
    ],
    'src/index.ts': [
      `export * from './hook';`,
      `import { useWords } from './hook'; export const say = (key) => useWords()(key);`,
    ],
    'lib/keys.ts': [`export const K = 'c';`, `export const K = 'd';`],
    'tsconfig.json': ['src', 'lib'].map((folder) => `{ "compilerOptions": { "paths": { "@/*": ["./${folder}/*"] } } }`),
  };

  it('gives what a run without it gives, whatever is edited', async () => {
    const edit = fc.tuple(fc.constantFrom(...Object.keys(VERSIONS)), fc.nat(5));
    const property = fc.asyncProperty(fc.array(edit, { minLength: 8, maxLength: 16 }), async (edits) => {
      const project = new Project({
        'node_modules/.keep': '',
        'src/main.ts': '',
        ...Object.fromEntries(Object.entries(VERSIONS).map(([file, [first]]) => [file, first])),
      });
      const { root } = project;
      const kept = open(root, {}, { cache: 'process' });
      for (const [file, version] of edits) {
        if (version === 5) fs.rmSync(project.path(file), { force: true });
        else project.write({ [file]: VERSIONS[file][version % VERSIONS[file].length] });
        const expected = await runExtraction(open(root), {});
        const stored = open(root, {}, { cache: 'disk' });
        kept.verify();
        for (const opened of [stored, kept]) expect(await runExtraction(opened, {})).toEqual(expected);
        stored.save();
      }
      expect(cacheFiles(project)).toHaveLength(1);
    });
    await fc.assert(property, { seed: 7, numRuns });
  });
});
