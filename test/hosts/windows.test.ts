import { execFileSync } from 'node:child_process';
import { FileSet } from '../../src/files/file-set';
import { Overlay } from '../../src/files/overlay';
import { commandLine, shellOf, unquoted } from '../../src/hosts/cli/shell';
import { extracted, MemoryProject } from '../support/memory';
import { BIN, EN, Project } from '../support/project';

describe('the single quotes that cmd.exe hands on', () => {
  it.each([
    [`'src/**/*.js' '!x' !'y' -o 'out/$LOCALE.json'`, 'src/**/*.js|!x|!y|-o|out/$LOCALE.json'],
    [`'my src/*.{js, ts}' --output='a b' -l 'en','de'`, 'my src/*.{js, ts}|--output=a b|-l|en,de'],
    [`rename 'Log in' it's -i 'open`, `rename|Log in|it's|-i|'open`],
  ])('come off: %s', (line, words) => expect(unquoted(line.split(' '), 'win32').join('|')).toBe(words));

  it('stay on a key elsewhere', () => {
    expect(unquoted(['rename', "'a'", 'b', '-i', "'src'"], 'linux')).toEqual(['rename', "'a'", 'b', '-i', 'src']);
  });

  it.each(['i18next', 'i18next-parser'])('do not lead %s astray', async (bin) => {
    const project = new MemoryProject({ 'src/a.js': "t('a')", 'src/b.js': "t('b')" });
    await project.commandOf(bin, "'src/*.js'", "'!**/b.js'", '-o', "'out/$LOCALE.json'");
    expect(project.json('out/en.json')).toEqual({ a: '' });
  });
});

describe('a printed command', () => {
  it.each([
    ['en,de', '"en,de"', '"en,de"'],
    ['Pay $5', "'Pay $5'", "'Pay $5'"],
    ["It's $5", `"It's $5"`, "'It''s $5'"],
    ['%a% & "b"\\', '"%%cd:~,%a%%cd:~,% & ""b""\\\\"', `'%a% & "b"\\'`],
    ["'a'", `"''a''"`, `"''a''"`],
  ])('quotes %s for cmd.exe and PowerShell', (word, ...expected) => {
    expect([commandLine([word], 'cmd'), commandLine([word], 'powershell')]).toEqual(expected);
  });

  it('gives a POSIX shell its words', () => {
    const words = ["It's $5", '`a` "b" \\', '!*'];
    expect(String(execFileSync('bash', ['-c', commandLine(['printf', '%s|', ...words], 'posix')]))).toBe(
      `${words.join('|')}|`,
    );
  });

  it('is for the shell that the environment tells', () => {
    const system =
      'C:\\Program Files\\WindowsPowerShell\\Modules;C:\\Windows\\system32\\WindowsPowerShell\\v1.0\\Modules';
    const own = `C:\\Users\\a\\Documents\\PowerShell\\Modules;${system}`;
    const environments = [{ PSModulePath: system }, { PSModulePath: own }, { PSModulePath: own, MSYSTEM: 'MINGW64' }];
    expect(environments.map((env) => shellOf(env, 'win32'))).toEqual(['cmd', 'powershell', 'posix']);
  });
});

it.each([
  ['EPERM', 2, 0],
  ['EBUSY', Infinity, 2],
])('a rename that fails with %s %d times ends in exit %d', (code, times, status) => {
  const project = new Project({
    'src/a.js': "t('a')",
    'hold.js': `const fs = require('fs'), real = fs.renameSync; let calls = 0;
      Atomics.wait = () => 'timed-out';
      fs.renameSync = (from, to) => {
        if (to.endsWith('.json') && calls++ < ${times}) throw Object.assign(new Error('${code}'), { code: '${code}' });
        real(from, to);
      };`,
  });
  expect([project.node(['-r', './hold.js', BIN, 'src']).status, project.has(EN)]).toEqual([status, !status]);
});

it.each([
  ['Are you sure? Note', {}, true],
  ['a*b', {}, true],
  ['Aux', {}, true],
  ['com1.x', {}, true],
  ['a./b', {}, true],
  ['auxiliary', {}, false],
  ['aux', { output: 'locales/$LOCALE.$NAMESPACE.json' }, false],
  ['a*b', { output: 'locales/$LOCALE.json' }, false],
])('the namespace %s with %j gets a warning on its file name: %s', async (namespace, config, isWarned) => {
  const { codes } = await extracted(`t('a', { ns: '${namespace}' })`, config);
  expect(codes).toEqual(isWarned ? ['windows-name'] : []);
});

it('a disk that ignores case lists a file once', () => {
  class Caseless extends Overlay {
    stat(path) {
      return super.stat(path.replace(/\.TSX$/, '.tsx'));
    }
  }
  const project = new MemoryProject();
  const files = new Caseless();
  for (const name of ['App', 'main']) files.set(project.path(`src/${name}.tsx`), Buffer.from(''));
  const listed = new FileSet(files, { patterns: ['src/{App,main}.tsx'], cwd: project.root }).list(() => false, []);
  expect(listed).toEqual([project.path('src/App.tsx'), project.path('src/main.tsx')]);
});
