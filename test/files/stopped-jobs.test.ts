import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { extract, rename } from '../../src';
import { settleStoppedJobs } from '../../src/files/stopped-jobs';
import { BIN, Project, ROOT } from '../support/project';

const CONFIG = { input: 'src', locales: ['nb', 'no'] };
const FILES = {
  'i18next-scanner.config.json': CONFIG,
  'src/a.js': "t('shop:ok')",
  'src/z/z.js': "t('shop:pay')",
  'locales/nb/shop.json': { ok: 'Greit', pay: 'Betal' },
};
const RENAME = ['rename', 'shop:', 'store:'];
/** A new catalog and a link to it, two sources, and the old link and catalog, each with its staged file. */
const CALLS = 8;

/** A project in which Node's arguments `hook` send a signal after so many calls that change its files. */
function hooked(after, { signal = 'SIGKILL', calls = ['renameSync', 'rmSync', 'unlinkSync'] } = {}) {
  const project = new Project({
    ...FILES,
    'node_modules/stop.js': `const fs = require('fs'); let left = ${after}, depth = 0;
      for (const name of ${JSON.stringify(calls)}) {
        const real = fs[name];
        fs[name] = (...args) => {
          depth++;
          try { real(...args); } finally { depth--; }
          const counts = !depth && (name === 'fsyncSync' || /[\\\\/](src|locales)[\\\\/]/.test(args[0]));
          if (counts && --left === 0) fs.writeSync(1, 'stops'), process.kill(process.pid, '${signal}');
        };
      }`,
  });
  fs.mkdirSync(project.path('locales/no'));
  fs.symlinkSync('../nb/shop.json', project.path('locales/no/shop.json'));
  return Object.assign(project, { hook: ['-r', './node_modules/stop.js'] });
}

function killed(after, options) {
  const project = hooked(after, options);
  expect(project.node([...project.hook, BIN, ...RENAME]).signal).toBe(options?.signal ?? 'SIGKILL');
  return project;
}

const stateOf = (project) => ({ ...project.snapshot(), links: fs.readdirSync(project.path('locales/no')) });
const temporary = (project) => Object.keys(project.snapshot()).filter((file) => file.endsWith('.tmp'));
const recordOf = (project) => temporary(project).find((file) => file.endsWith('-job.tmp'));
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code).filter((code) => /^(job|rename)-/.test(code));
const extracting = (project, write = true) => extract(CONFIG, { cwd: project.root, write });
const renaming = (project, options) =>
  rename(CONFIG, 'shop:', 'store:', { cwd: project.root, write: true, ...options });
const reportOf = (project, ...args) => JSON.parse(project.cli(...args, '--reporter', 'json').stdout);

let before;
let after;
beforeAll(async () => {
  const project = hooked(0);
  before = stateOf(project);
  await renaming(project);
  after = stateOf(project);
  expect([temporary(project), after.links]).toEqual([[], ['store.json']]);
});

describe('after a kill', () => {
  it.each(Array.from({ length: CALLS }, (_, index) => index + 1))(
    'at call %i, an extraction finishes the rename, which may then be given once more',
    async (call) => {
      const project = killed(call);
      expect(codesOf(await extracting(project))).toEqual(['job-ended']);
      expect(stateOf(project)).toEqual(after);
      expect(await renaming(project)).toMatchObject({ diagnostics: [], written: false });
      expect(codesOf(await renaming(project))).toEqual(['rename-unknown']);
    },
  );

  it('the same command finishes it, and a rename that was undone since is made anew', async () => {
    const [project, undone] = [killed(3), killed(3)];
    expect(reportOf(project, ...RENAME)).toMatchObject({ exitCode: 0, diagnostics: [{ code: 'job-ended' }] });
    await extracting(undone);
    await rename(CONFIG, 'store:', 'shop:', { cwd: undone.root, write: true });
    await renaming(undone);
    expect([stateOf(project), stateOf(undone)]).toEqual([after, after]);
  });

  it('of the run that was finishing it, the next goes on', async () => {
    const project = killed(2);
    expect(project.node([...project.hook, BIN]).signal).toBe('SIGKILL');
    expect(codesOf(await extracting(project))).toEqual(['job-ended']);
    expect(stateOf(project)).toEqual(after);
  });

  it.each([1, 3])('while staging, at file %i, all is as it was', async (call) => {
    const project = killed(call, { calls: ['fsyncSync'] });
    expect(codesOf(await extracting(project))).toEqual(['job-ended']);
    expect(stateOf(project)).toEqual(before);
  });

  it('commands that only read name the job, and any other ends it, also in a folder that has moved', async () => {
    const project = killed(3);
    const stopped = stateOf(project);
    for (const args of [
      ['status'],
      ['status', 'xx'],
      ['lint'],
      ['init', '--dry-run'],
      ['--fail-on-update'],
      ['types', '--dry-run'],
    ])
      expect(codesOf(reportOf(project, ...args))).toEqual(['job-stopped']);
    expect(codesOf(await extracting(project, false))).toEqual(['job-stopped']);
    expect(codesOf(await renaming(project, { write: false }))).toEqual(['job-stopped']);
    expect(stateOf(project)).toEqual(stopped);
    const moved = new Project();
    fs.renameSync(project.root, moved.root);
    expect(codesOf(reportOf(moved, 'lint', '--fix'))).toEqual(['job-ended']);
    expect(stateOf(moved)).toEqual(after);
  });

  it.each([
    ['is still to be replaced', 'src/z/z.js', "t('shop:pay') // mine", ['src/z/z.js']],
    ['was replaced', 'src/a.js', "t('shop:ok') // mine", ['src/a.js', 'src/z/z.js']],
  ])('a change to a file that %s stays, and what is left is named', async (_, file, text, sources) => {
    const project = killed(3);
    project.write({ [file]: text });
    const [{ code, file: first, related }] = (await renaming(project, { force: true })).diagnostics;
    const left = [first, ...related.map((place) => place.file)].map((item) => path.relative(project.root, item));
    expect([code, left]).toEqual(['job-unfinished', [...sources, 'locales/no/shop.json', 'locales/nb/shop.json']]);
    expect(stateOf(project)).toEqual({ ...after, [file]: text.replace('shop', 'store') });
  });

  it('a staged file that was cut short replaces nothing', async () => {
    const project = killed(3);
    project.write({ [temporary(project).find((file) => file.startsWith('src/z/'))]: 't(' });
    expect(codesOf(await extracting(project))).toEqual(['job-unfinished']);
    expect([project.text('src/z/z.js'), temporary(project)]).toEqual([FILES['src/z/z.js'], []]);
  });

  it('a record that is a copy, edited or damaged is named, and makes nothing change', async () => {
    const project = killed(3);
    const record = recordOf(project);
    const text = project.text(record);
    const copy = new Project();
    fs.cpSync(project.root, copy.root, { recursive: true, verbatimSymlinks: true });
    const edited = text.replace('locales/nb/shop.json', 'src/a.js');
    for (const [place, content] of [
      [copy, text],
      [project, edited],
      [project, '{'],
      [project, 'null\n\n'],
    ]) {
      place.write({ [record]: content });
      const found = stateOf(place);
      expect(await settleStoppedJobs(place.root, { write: true })).toMatchObject([{ code: 'job-record' }]);
      expect(stateOf(place)).toEqual(found);
    }
  });

  it("an earlier release's staged files are cleared, and excuse no taken name", async () => {
    const name = '.i18next-keyscan-4194999-0.tmp';
    const project = hooked(0);
    project.write({ [`locales/nb/${name}`]: '{', [`src/z/${name}`]: '', 'locales/nb/store.json': { own: 'Egen' } });
    expect(codesOf(await renaming(project))).toEqual(['rename-taken']);
    await extracting(project);
    expect(temporary(project)).toEqual([]);
  });
});

it('a job whose process still runs is not touched', async () => {
  const project = hooked(3, { signal: 'SIGSTOP' });
  const child = spawn(process.execPath, [...project.hook, BIN, ...RENAME], { cwd: project.root });
  const exited = once(child, 'exit');
  try {
    await once(child.stdout, 'data');
    const staged = temporary(project);
    // Other catalogs, so that it needn't wait for the lock.
    const result = await extract(
      { ...CONFIG, output: 'other/$LOCALE/$NAMESPACE.json' },
      { cwd: project.root, write: true },
    );
    expect([codesOf(result), temporary(project)]).toEqual([[], staged]);
  } finally {
    // The first may come before the process has stopped.
    const waking = setInterval(() => child.kill('SIGCONT'), 10);
    await exited;
    clearInterval(waking);
  }
  fs.rmSync(project.path('other'), { recursive: true });
  expect([child.exitCode, stateOf(project)]).toEqual([0, after]);
});

describe('a signal', () => {
  it.each([
    ['SIGINT', 'fsyncSync'],
    ['SIGINT', 'renameSync'],
    ['SIGTERM', 'renameSync'],
  ])('%s at an %s lets the job end, and then ends the process', async (signal, call) => {
    const project = killed(2, { signal, calls: [call] });
    expect(stateOf(project)).toEqual(after);
    expect(codesOf(await renaming(project))).toEqual([]);
  });

  it("reaches a host's own listener once, and the library leaves none", () => {
    const project = hooked(2, { signal: 'SIGINT' });
    const script = `let calls = 0; process.on('SIGINT', () => calls++);
      require(${JSON.stringify(ROOT)}).rename(${JSON.stringify(CONFIG)}, 'shop:', 'store:', { write: true })
        .then(() => console.log('', calls, process.listenerCount('SIGINT'), process.listenerCount('SIGTERM')));`;
    expect(project.node([...project.hook, '-e', script])).toMatchObject({ status: 0, stdout: 'stops 1 1 0\n' });
    expect(stateOf(project)).toEqual(after);
  });

  it('ends watch mode after the write that it falls in', () => {
    const project = hooked(1, { signal: 'SIGINT' });
    project.write({ 'src/b.js': "t('one:a'); t('two:b')" });
    expect(project.node([...project.hook, BIN, '--watch'], { timeout: 60_000, killSignal: 'SIGKILL' }).status).toBe(0);
    expect([project.has('locales/no/two.json'), temporary(project)]).toEqual([true, []]);
  });
});
