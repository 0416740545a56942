import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { BIN, DE, DE_OLD, EN, flatten, Project } from '../support/project';

const FILES = {
  'src/a.js': "t('back'); t('stays'); t('n:fresh')",
  [EN]: { stays: 'S', leaves: 'L' },
  [DE]: { stays: 'Bleibt', leaves: 'Geht' },
  [DE_OLD]: { back: 'Kommt' },
};

function expectNothingLost(project) {
  const german = [DE, DE_OLD].flatMap((file) => flatten(project.json(file)));
  expect(german).toEqual(
    expect.arrayContaining([
      ['stays', 'Bleibt'],
      ['leaves', 'Geht'],
      ['back', 'Kommt'],
    ]),
  );
}

it.each([
  ['fsyncSync', 8],
  ['renameSync', 7],
])('a kill at any %s leaves every translation on disk, and the next run ends the job', async (call, calls) => {
  const expected = new Project(FILES);
  await expected.command('extract', 'src');
  let kills = 0;
  for (; ; kills += 1) {
    const project = new Project({
      ...FILES,
      'node_modules/kill.js': `const fs = require('fs'), real = fs.${call}; let calls = 0;
        fs.${call} = (...args) => (calls++ === ${kills} && process.kill(process.pid, 'SIGKILL'), real(...args));`,
    });
    if (project.node(['-r', './node_modules/kill.js', BIN, 'src', '--no-cache']).signal !== 'SIGKILL') break;
    expectNothingLost(project);
    expect((await project.command('extract', 'src')).status).toBe(0);
    expectNothingLost(project);
    expect(project.snapshot()).toEqual(expected.snapshot());
  }
  expect(kills).toBe(calls);
});

it('a write that fails changes nothing', () => {
  const project = new Project({ ...FILES, [DE]: { ...FILES[DE], stays: 'x'.repeat(50_000) } });
  const before = project.snapshot();
  const { status, stderr } = spawnSync('bash', ['-c', 'ulimit -f 20; exec "$@"', '-', process.execPath, BIN, 'src'], {
    cwd: project.root,
    encoding: 'utf8',
  });
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/locales\/de\/translation.json: error: .*EFBIG.*Nothing was written/),
  ]);
  expect(project.snapshot()).toEqual(before);
});

it('runs at the same time lose nothing', async () => {
  const keys = ['a', 'b', 'c', 'd'];
  const catalog = Object.fromEntries([...keys, ...Array(3000).keys()].map((key) => [key, `Text ${key}`]));
  const project = new Project({
    ...Object.fromEntries(keys.map((key) => [`src/${key}.js`, `t('${key}')`])),
    [DE]: catalog,
  });
  const runs = keys.map((key) => project.start(`src/${key}.js`));
  expect(await Promise.all(runs.map((run) => run.exited))).toEqual([0, 0, 0, 0]);
  expect({ ...project.json(DE_OLD), ...project.json(DE) }).toEqual(catalog);
});

it('a catalog that changed after it was read is not overwritten', async () => {
  const project = new Project(FILES);
  // A plan is made again after a change, so the file has to change each time.
  let text = JSON.stringify({ edited: 'By someone' });
  const defaultValue = () => project.write({ [DE]: (text += '\n') });
  const { diagnostics, written } = await project.run({ defaultValue });
  expect([written, diagnostics]).toMatchObject([false, [{ code: 'changed-meanwhile', file: project.path(DE) }]]);
  expect([project.json(DE), project.json(EN)]).toEqual([{ edited: 'By someone' }, FILES[EN]]);
});

it('a source that changes under every plan is not planned from', async () => {
  const project = new Project(FILES);
  let text = FILES['src/a.js'];
  const { diagnostics, written } = await project.run({
    defaultValue: () => project.write({ 'src/a.js': (text += ' ') }),
  });
  expect([written, diagnostics]).toMatchObject([
    false,
    [{ code: 'changed-meanwhile', file: project.path('src/a.js') }],
  ]);
  expect(project.json(EN)).toEqual(FILES[EN]);
});

it('modes are kept, links are written through, and an unchanged file is not written', async () => {
  const project = new Project({ 'src/a.js': "t('a')", 'common/de.json': {}, [EN]: { a: 'A' } });
  fs.mkdirSync(project.path('locales/de'));
  fs.symlinkSync('../../common/de.json', project.path(DE));
  fs.chmodSync(project.path('common/de.json'), 0o664);
  const { ino } = fs.statSync(project.path(EN));
  await project.sync();
  expect(fs.lstatSync(project.path(DE)).isSymbolicLink()).toBe(true);
  expect([project.json('common/de.json'), fs.statSync(project.path(DE)).mode & 0o777]).toEqual([{ a: '' }, 0o664]);
  expect(fs.statSync(project.path(EN)).ino).toBe(ino);
});

it('every error is listed with its line and frame, and nothing is written', () => {
  const project = new Project({
    ...FILES,
    'src/b.ts': "t('b');\nlet x = (;",
    'src/c.js': "t('c') t('d')",
    [DE]: '{\n  "a": \n}',
    'locales/en/n.json/inner': '',
  });
  const before = project.snapshot();
  const { status, stderr } = project.cli('src');
  expect(status).toBe(2);
  for (const part of [
    'src/b.ts:2:10',
    '> 2 | let x = (;',
    'src/c.js:1:7',
    `${DE}:3:1`,
    'locales/en/n.json: error',
    '4 errors',
  ])
    expect(stderr).toContain(part);
  expect(project.snapshot()).toEqual(before);
});
