import { DE, EN, Project } from '../support/project';

const FILES = {
  'src/a.js': "t('a'); t('back')",
  [EN]: { gone: 'G' },
  'locales/en/translation_old.json': { back: 'B' },
};

it('sums up what it did', () => {
  const project = new Project(FILES);
  expect(project.cli('src')).toMatchObject({
    status: 0,
    stderr: '',
    stdout: expect.stringContaining(`${EN}: 1 added, 1 restored, 1 removed`),
  });
  expect(project.cli('extract', 'src').stdout).toBe('2 keys in 1 file. The catalogs are up to date.\n');
});

it.each([
  ['--fail-on-update', 1],
  ['--dry-run', 0],
])('%s names each key and file, and writes nothing', (flag, status) => {
  const project = new Project(FILES);
  const before = project.snapshot();
  expect(project.cli(flag, 'src')).toMatchObject({
    status,
    stdout: expect.stringContaining(`removed\n  - gone\n  + a\n  < back\n`),
  });
  expect(project.snapshot()).toEqual(before);
});

it('--fail-on-warnings writes nothing', () => {
  const project = new Project({ 'src/a.js': "t('a', 'One');\nt('a', 'Two')" });
  expect(project.cli('src', '--fail-on-warnings')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^src\/a.js:2:1: warning: .*\[conflicting-defaults\]\n {2}see also src\/a.js:1:1/),
  });
  expect(project.has(EN)).toBe(false);
});

it('--silent prints nothing unless the run fails', () => {
  const project = new Project({ 'src/a.js': "t('a'); t(x)" });
  expect(project.cli('src', '-s', '--fail-on-update')).toMatchObject({
    stdout: '',
    stderr: expect.stringContaining('+ a'),
  });
  expect(project.cli('src', '-s').output).toBe('');
});

it('flags beat the config, and their paths start from the working folder', () => {
  const project = new Project({
    'src/a.js': "t('a')",
    'conf/c.json': { input: 'none', locales: ['fr'], output: 'x/$LOCALE.json' },
  });
  project.cli('src', '-c', 'conf/c.json', '-o', 'locales', '-l', 'en,de');
  expect(Object.keys(project.snapshot('locales'))).toEqual([DE, EN]);
});

it.each([
  [['src', '--fail-on-updat']],
  [['src', '-o']],
  [['src', '-c', 'none.js']],
  [['src', '--reporter', 'xml']],
  [[]],
])('%j is bad usage', (args) => {
  expect(new Project(FILES).cli(...args)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/^[^\n]*error: [^\n]*\n$/),
  });
});

it('keeps control characters from the terminal', () => {
  const project = new Project({
    'src/a.js': "t('a\\x1b[2J\\n\\u202e', 'x'); t('a\\x1b[2J\\n\\u202e', 'y')",
    'bad/b\x1b.js': "t('\x1b[2J') (;",
  });
  const output = project.cli('src', '--verbose').output + project.cli('bad').output;
  expect(output).toContain('+ a\\u001b[2J\\n\\u202e');
  expect([...output].filter((char) => char === '\x1b' || char === '\u202e')).toEqual([]);
});

it('has help', () => {
  expect(new Project().cli('--help')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/--fail-on-update[^]*Examples:/),
  });
});
