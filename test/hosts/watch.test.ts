import fs from 'node:fs';
import { DE, DE_OLD, EN, Project } from '../support/project';
import { until } from '../support/until';

const running = [];
afterEach(() => running.splice(0).forEach(({ child }) => child.kill('SIGKILL')));

async function watched(files, ...args) {
  const project = new Project(files);
  const watcher = project.start('--watch', ...(args.length ? args : ['src', '-l', 'en,de']));
  running.push(watcher);
  await until(() => expect(watcher.output).toContain('Watching'));
  const gives = (change, keys) => (project.write(change), until(() => expect(project.keys()).toEqual(keys)));
  return { project, watcher, gives };
}

describe('--watch', () => {
  it('follows files that are added, changed and deleted, and ends on Ctrl-C', async () => {
    const { project, watcher, gives } = await watched({ 'src/a.ts': `t('a')` });
    await gives({ 'src/new/b.ts': `t('b')` }, ['a', 'b']);
    await gives({ 'src/new/b.ts': `t('c')` }, ['a', 'c']);
    fs.rmSync(project.path('src/new'), { recursive: true });
    await gives({}, ['a']);
    watcher.child.kill('SIGINT');
    expect(await watcher.exited).toBe(0);
    expect(watcher.output).toMatch(/\+ c\n {2}- b\n/);
    // Its own writes set off no further run that has anything to say.
    expect(watcher.output.match(/ in \d+ files?\./g)).toHaveLength(4);
  });

  it('keeps what a config prints out of the JSON', async () => {
    const project = new Project({
      'src/a.ts': `t('a')`,
      'i18next-scanner.config.cjs': `console.log('loading'); module.exports = { input: 'src' };`,
    });
    const watcher = project.start('--watch', '--reporter', 'json');
    running.push(watcher);
    let stdout = '';
    watcher.child.stdout.on('data', (data) => (stdout += data));
    await until(() => expect(JSON.parse(stdout)).toMatchObject({ exitCode: 0, written: true }));
    expect(watcher.output).toContain('loading');
  });

  it('leaves no trace of half-typed keys, and puts a retyped key back on its line', async () => {
    const catalogs = { [EN]: { first: 'First', last: 'Last' }, [DE]: { first: 'Erste', last: 'Letzte' } };
    const { project, gives } = await watched({ 'src/a.ts': `t('first'); t('last')`, ...catalogs });
    const before = project.snapshot();
    await gives({ 'src/a.ts': `t('fir', 'Typ'); t('last')` }, ['fir', 'last']);
    await until(() => expect(project.json(DE_OLD)).toEqual({ first: 'Erste' }));
    await gives({ 'src/a.ts': `t('co:x', 'Typed'); t('first')` }, ['co:x', 'first']);
    await until(() => expect(project.json(DE_OLD)).toEqual({ last: 'Letzte' }));
    project.write({ 'src/a.ts': before['src/a.ts'] });
    await until(() => expect(project.snapshot()).toEqual(before));
  });

  it('keeps the text of a key that loses its default, or is only reached by a pattern', async () => {
    const { project, gives } = await watched({ 'src/a.ts': `t('a')` });
    await gives({ 'src/a.ts': `t('a'); t('b', 'Te')` }, ['a', 'b']);
    await gives({ 'src/a.ts': `t('a'); t('b', 'Text'); t('c')` }, ['a', 'b', 'c']);
    await gives({ 'src/a.ts': `t('a'); t('b')` }, ['a', 'b']);
    await gives({ 'src/a.ts': `t('a'); t('b'); t('unit.kg', 'Kilo')` }, ['a', 'b', 'unit.kg']);
    await gives({ 'src/a.ts': "t('b'); t(`unit.${name}`)" }, ['b', 'unit.kg']);
    await gives({ 'src/a.ts': "t('b'); t(`unit.${name}`); t('Save', 'Save')" }, ['Save', 'b', 'unit.kg']);
    await gives({ 'src/a.ts': "t('b'); t(`unit.${name}`); t('Save'); t('c')" }, ['Save', 'b', 'c', 'unit.kg']);
    expect(project.entries()).toEqual({ b: 'Text', 'unit.kg': 'Kilo', Save: 'Save', c: '' });
  });

  it('sees a file appear that a scan had looked for', async () => {
    const { gives } = await watched({
      'src/a.ts': `import { K } from '../lib/deep/k'; import { L } from '@/l'; t('a'); t(K); t(L);`,
      'other/l.ts': `export const L = 'alias';`,
    });
    await gives({ 'lib/deep/k.ts': `export const K = 'import';` }, ['a', 'import']);
    await gives({ 'tsconfig.json': { compilerOptions: { paths: { '@/*': ['./other/*'] } } } }, [
      'a',
      'alias',
      'import',
    ]);
  });

  it('follows a linked source, and a folder that is made anew', async () => {
    const { project, gives } = await watched({ 'src/in/a.ts': `t('a')`, 'lib/b.ts': `t('b')` });
    fs.symlinkSync(project.path('lib/b.ts'), project.path('src/b.ts'));
    await gives({}, ['a', 'b']);
    await gives({ 'lib/b.ts': `t('c')` }, ['a', 'c']);
    fs.rmSync(project.path('src/in'), { recursive: true });
    await gives({ 'src/in/a.ts': `t('d')` }, ['c', 'd']);
    await gives({ 'src/in/a.ts': `t('e')` }, ['c', 'e']);
    fs.mkdirSync(project.path('src/empty'));
    await new Promise((resolve) => setTimeout(resolve, 200));
    await gives({ 'src/empty/f.ts': `t('f')` }, ['c', 'e', 'f']);
  });

  it('keeps what is translated by hand, and mends what is deleted by hand', async () => {
    const { project, gives } = await watched({ 'src/a.ts': `t('a'); t('b')` });
    project.write({ [DE]: { a: 'von Hand' } });
    await until(() => expect(project.json(DE)).toEqual({ a: 'von Hand', b: '' }));
    await gives({ 'src/a.ts': `t('b')` }, ['b']);
    await until(() => expect(project.json(DE_OLD)).toEqual({ a: 'von Hand' }));
  });

  it('survives a broken source and a broken catalog', async () => {
    const { project, watcher, gives } = await watched({ 'src/a.ts': `t('a')` });
    project.write({ 'src/a.ts': `t('a` });
    await until(() => expect(watcher.output).toContain('src/a.ts:1:3: error'));
    await gives({ 'src/a.ts': `t('a'); t('b')` }, ['a', 'b']);
    await until(() => expect(project.json(DE)).toEqual({ a: '', b: '' }));
    project.write({ [DE]: '{ "a": ' });
    await until(() => expect(watcher.output).toContain(`${DE}:1`));
    project.write({ [DE]: { a: 'A' } });
    await until(() => expect(project.json(DE)).toEqual({ a: 'A', b: '' }));
  });

  it('follows an imported file outside the input, saved as editors do', async () => {
    const { project, gives } = await watched({
      'src/a.ts': `import { K } from '../lib/k'; t(K)`,
      'lib/k.ts': `export const K = 'a'`,
    });
    await new Promise((resolve) => setTimeout(resolve, 300));
    for (const key of ['b', 'c']) {
      project.write({ 'lib/.k.tmp': `export const K = '${key}'` });
      fs.renameSync(project.path('lib/.k.tmp'), project.path('lib/k.ts'));
      await gives({}, [key]);
    }
  });

  it('fills a locale that is added', async () => {
    const { project } = await watched({ 'src/a.ts': `t('a')`, [EN]: { a: 'A' } }, 'src');
    project.write({ [DE]: {} });
    await until(() => expect(project.json(DE)).toEqual({ a: '' }));
  });

  it('sees the last of several quick saves', async () => {
    const { project, gives } = await watched({ 'src/a.ts': `t('a')` });
    for (const key of ['b', 'c', 'd']) {
      project.write({ 'src/a.ts': `t('${key}')` });
      await new Promise((resolve) => setTimeout(resolve, 15));
    }
    await gives({}, ['d']);
  });

  it.each(['i18next.config.mjs', 'i18next.config.ts'])('reloads %s, and keeps the types current', async (file) => {
    const config = (input) => ({ [file]: `export default { input: '${input}', types: true };` });
    const { project, watcher, gives } = await watched(
      { 'src/a.ts': `t('a')`, 'app/b.ts': `t('b')`, ...config('src') },
      '--no-cache',
    );
    project.write({ [file]: 'export default { imput: 1 };' });
    await until(() => expect(watcher.output).toContain('Did you mean "input"'));
    await gives(config('app'), ['b']);
    await gives({ 'app/b.ts': `t('c', 'C')` }, ['c']);
    await until(() => expect(project.text('src/@types/i18next.d.ts')).toContain('c: "C"'));
  });

  it('refuses to start with nothing to watch, or with a check', () => {
    expect(new Project().cli('--watch').status).toBe(2);
    expect(new Project({ 'a.ts': '' }).cli('a.ts', '--watch', '--fail-on-update').status).toBe(2);
  });
});
