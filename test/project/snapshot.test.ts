import fc from 'fast-check';
import { toPlain } from '../../src/catalog/tree';
import { lintProject } from '../../src/features/lint/project';
import { runRename } from '../../src/features/rename';
import { Overlay } from '../../src/files/overlay';
import { runExtraction } from '../../src/project/extraction';
import { EN } from '../support/project';
import { IN_MEMORY, inMemory, open } from '../support/snapshot';

const HOOK = `import { useTranslation } from 'react-i18next';`;
const alias = (folder) => ({ compilerOptions: { paths: { '@/*': [`./${folder}/*`] } } });

/** The texts that each file may have. It may also be gone, or have a blank line on top. */
const VERSIONS = {
  'src/app.ts': [
    `import { K } from '@/keys'; t(K);`,
    `import { useWords } from './hook'; useWords()('w');`,
    `import { say } from './index'; say('s'); alert('Please try again later.');`,
    `import menu from './menu'; t(dynamic);`,
    `import.meta.glob('../data/*.json'); const name = 'spare';`,
    `t('broken`,
  ],
  'src/page.tsx': [
    `${HOOK} import { Row } from './row'; export const Page = () => <Row say={useTranslation('x').t} />;`,
    `${HOOK} import { Row } from './row'; export const Page = () => <Row t={useTranslation('y').t} label="l" />;`,
    `import { K } from './keys'; <Trans i18nKey={K} />; <p>Some text</p>;`,
    `import { useWords } from './index'; useWords()('p'); const all = ['old.one', \`old.\${x}\`];`,
  ],
  'src/row.tsx': [
    `export const Row = ({ say, t }) => <p>{say('said')}{t('row')}</p>;`,
    `import { say } from './index'; export const Row = ({ label, ...rest }) => <p {...rest}>{say(label)}</p>;`,
    `export const Row = (props) => <Cell {...props} />; const Cell = ({ say }) => say('cell');`,
  ],
  'src/view.vue': [
    `<template><p>{{ $t('v') }}</p></template>`,
    `<script setup>import { say } from './index'</script><template>{{ say('v2') }} Hello there</template>`,
  ],
  'src/keys.ts': [`export const K = 'a';`, `export const K = 'b';`, `export { K } from '../lib/keys';`],
  'src/keys/index.ts': [`export const K = 'folder';`],
  'src/menu.ts': [`export default [];`],
  'src/menu.json': [{ label: 'old.two' }],
  'data/list.json': [['spare'], ['old.one']],
  'src/hook.ts': [
    `export const useWords = () => useTranslation('x').t;`,
    `export const useWords = () => useTranslation('y', { keyPrefix: 'old' }).t;`,
    `export const useWords = () => String;`,
  ],
  'src/index.ts': [
    `export * from './hook';`,
    `import { useWords } from './hook'; export const say = (key) => useWords()(key);`,
  ],
  'lib/keys.ts': [`export const K = 'c';`, `export const K = 'spare';`],
  'i18n.js': ['x', 'y'].map((name) => `import i18next from 'i18next'; i18next.init({ defaultNS: '${name}' });`),
  'tsconfig.json': [alias('src'), alias('lib')],
  [EN]: [{ a: 'A', spare: 'Spare', old: { one: 'One', two: '$t(b)' }, b: 'B' }, { w: 'W' }, '{ "a": '],
  'locales/en/x.json': [{ w: 'W', said: 'Said', spare: 'Spare' }],
  'locales/de/y.json': [{ row: 'Zeile' }],
};
const OPTIONS = { input: 'src/**/*.{ts,tsx,vue}', locales: ['en', 'de'] };

async function answersOf(snapshot) {
  const { scan, usages, store, index } = snapshot;
  const { edits, diagnostics } = snapshot.plan();
  const entries = index.catalogs.parts.flatMap((part) => part.entries.leaves.map((entry) => ({ part, entry })));
  return {
    ...{ files: scan.files, usages, setUps: scan.setUps, keys: store.keys, diagnostics },
    dependencies: scan.files.map((file) => scan.dependenciesOf(file)),
    edits: edits.map(({ source, changes, tree }) => [source.document.path, changes, toPlain(tree)]),
    entries: entries.map((item) => [item.entry.id, index.stateOf(item), index.usagesOf(item)]),
    findings: (await lintProject(snapshot)).findings,
  };
}

it('equals a fresh scan after any edits, saved or not', async () => {
  const edit = fc.record({
    file: fc.constantFrom(...Object.keys(VERSIONS)),
    version: fc.nat(7),
    top: fc.constantFrom('', '', '\n'),
    how: fc.constantFrom('told', 'found', 'unsaved'),
  });
  const textOf = (content) => (typeof content === 'string' ? content : JSON.stringify(content));
  const property = fc.asyncProperty(fc.array(edit, { minLength: 6, maxLength: 12 }), async (edits) => {
    const saved = new Map(Object.entries(VERSIONS).map(([file, [first]]) => [file, textOf(first)]));
    const { project, write, at } = inMemory(Object.fromEntries(saved.set('src/main.ts', '')), OPTIONS);
    const unsaved = new Map();
    const inFolder = (texts) => [...texts].map(([file, text]) => [at(file), text]);
    let [earlier, earlierAnswers] = [];
    for (const { file, version, top, how } of edits) {
      const text = version === 7 ? undefined : top + textOf(VERSIONS[file][version % VERSIONS[file].length]);
      (how === 'unsaved' ? unsaved : saved).set(file, text);
      if (how !== 'unsaved') {
        unsaved.delete(file);
        const paths = write({ [file]: text });
        if (how === 'told') project.changed(paths);
        else project.verify();
      }
      const snapshot = await (await project.snapshot()).with(inFolder(unsaved));
      const fresh = open(IN_MEMORY, OPTIONS, { files: new Overlay(inFolder([...saved, ...unsaved])) });
      const answers = await answersOf(snapshot);
      expect(answers).toEqual(await answersOf(await fresh.snapshot()));
      if (earlier) expect(earlier.scan.usages).toEqual(earlierAnswers);
      [earlier, earlierAnswers] = [snapshot, structuredClone(snapshot.scan.usages)];
    }
  });
  await fc.assert(property, { seed: 23, numRuns: Number(process.env.RUNS ?? 20) });
});

describe('work follows the change', () => {
  const FILES = {
    'src/keys.ts': `export const K = 'constant';`,
    'src/reader.ts': `import { K } from './keys'; t(K);`,
    'src/say.ts': `import i18next from 'i18next'; export const say = (key) => i18next.t(key);`,
    'src/sayer.ts': `import { say } from './say'; say('said');`,
    'src/row.tsx': `export const Row = ({ words }) => <p>{words('row')}</p>;`,
    'src/page.tsx': `${HOOK} import { Row } from './row'; export const Page = () => <Row words={useTranslation().t} />;`,
    'src/cell.tsx': `export const Cell = ({ words }) => <p>{words('cell')}</p>;`,
    'src/table.tsx': `${HOOK} import { Cell } from './cell'; export const Table = () => <Cell words={useTranslation().t} />;`,
    'src/plain.ts': `t('plain'); t('gone');`,
    'src/list.ts': `export const NAMES = ['gone', 'other'];`,
  };

  async function settled(more = {}) {
    const memory = inMemory({ ...FILES, ...more });
    await runExtraction(memory.project, { write: true });
    memory.lexed.length = 0;
    return { ...memory, lexedFiles: () => [...new Set(memory.lexed)].sort() };
  }

  it.each([
    ['src/plain.ts', []],
    ['src/keys.ts', ['src/reader.ts']],
    ['src/say.ts', ['src/sayer.ts']],
    ['src/row.tsx', ['src/page.tsx']],
  ])('a blank line in %s lexes it and its readers again, saved or not', async (file, readers) => {
    const [first, second] = [await settled(), await settled()];
    first.save({ [file]: `\n${FILES[file]}` });
    await first.project.snapshot();
    await (await second.project.snapshot()).with([[second.at(file), `\n${FILES[file]}`]]);
    for (const { lexedFiles } of [first, second]) expect(lexedFiles()).toEqual([file, ...readers].sort());
  });

  it('a new wrapper lexes only the files that name it', async () => {
    const { project, save, lexedFiles } = await settled({
      'src/shouter.ts': `import { shout } from './shout'; shout('loud');`,
    });
    save({ 'src/shout.ts': `export const shout = (key) => t(key);` });
    expect((await project.snapshot()).store.keys.map(({ name }) => name)).toContain('loud');
    expect(lexedFiles()).toEqual(['src/shout.ts', 'src/shouter.ts']);
  });

  it.each([
    ['plain', ['src/plain.ts']],
    ['constant', ['src/keys.ts', 'src/reader.ts']],
    ['row', ['src/page.tsx', 'src/row.tsx']],
  ])('renaming %s lexes the files that it touches', async (key, touched) => {
    const { project, lexedFiles } = await settled();
    expect(await runRename(project.workspace, [key, 'fresh'], { write: true })).toMatchObject({
      uses: 1,
      diagnostics: [],
    });
    expect(lexedFiles()).toEqual(touched);
    expect((await runExtraction(project, {})).plan.catalogs).toEqual([]);
  });

  it('gives the same snapshot while nothing that it has read changes', async () => {
    const { project, save, at } = await settled();
    const snapshot = await project.snapshot();
    expect(save({ 'README.md': '', 'docs/a.md': '', 'src/plain.ts': FILES['src/plain.ts'] })).toEqual([]);
    expect(await project.snapshot()).toBe(snapshot);
    expect(save({ 'src/deep/new.ts': '' })).toEqual([at('src/deep/new.ts')]);
    expect(await project.snapshot()).not.toBe(snapshot);
  });
});

it('finds the usages at an offset, in a text as the editor has it', async () => {
  const text = `// é\r\nt('outer', { name: t(x ? 'a' : 'b') });`;
  const { project, at } = inMemory({ 'src/a.ts': Buffer.from(`\uFEFF${text}`) });
  const snapshot = await project.snapshot();
  const keysAt = (part) => snapshot.usagesAt(at('src/a.ts'), text.indexOf(part)).map(({ key }) => key);
  expect(['é', 'outer', 'x ?'].map(keysAt)).toEqual([[], ['outer'], ['a', 'b']]);
});

describe('a proposal', () => {
  const keysIn = ({ files, at }) => Object.keys(JSON.parse(files.textOf(at(EN))));

  it('is made again if something that it rests on has changed', async () => {
    const memory = inMemory({ 'src/a.ts': `t('a');`, [EN]: { a: 'A' } }, { createOldCatalogs: false });
    await memory.project.snapshot();
    // Another run gives a text its key, and no event tells of it.
    memory.write({ 'src/b.ts': `t('b');`, [EN]: { a: 'A', b: 'B' } });
    expect(await runExtraction(memory.project, { write: true })).toMatchObject({ written: false, diagnostics: [] });
    expect(keysIn(memory)).toEqual(['a', 'b']);
  });

  it('is not refused for a fault that is mended by then', async () => {
    const memory = inMemory({ 'src/a.ts': `t('a');`, [EN]: '{' });
    expect((await runExtraction(memory.project, {})).diagnostics).toMatchObject([{ code: 'syntax' }]);
    memory.write({ [EN]: {} });
    expect(await runExtraction(memory.project, { write: true })).toMatchObject({
      written: true,
      diagnostics: [{ code: 'blank-entries' }],
    });
    expect(keysIn(memory)).toEqual(['a']);
  });
});
