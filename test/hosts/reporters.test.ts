import fs from 'node:fs';
import { parse } from 'yaml';
import { COMMANDS } from '../../src/hosts/cli/commands';
import { quickChoice } from '../../src/hosts/cli/quick-args';
import { Progress } from '../../src/report/progress-bar';
import { DE, EN, Project, ROOT } from '../support/project';

const files = {
  'package.json': { dependencies: { i18next: '^27.0.0' } },
  'src/a,b.ts': `t('kept');\n  t('100%\\n::error::new');`,
  [EN]: { kept: 'K', gone: 'G' },
  [DE]: { kept: 'K' },
  'i18next.config.json': { input: 'src', namespaceSeparator: false },
};

describe('reporters', () => {
  it('annotate the call of a new key and the line of an unused one', () => {
    const { status, stdout } = new Project(files).cli('--fail-on-update', '--reporter', 'github');
    expect(status).toBe(1);
    expect(stdout.split('\n').filter((line) => /^\s*::/.test(line))).toEqual([
      `::error file=${EN},line=3,col=3,title=out-of-date::No code uses "translation:gone". Run i18next, and commit the result.`,
      '::error file=src/a%2Cb.ts,line=2,col=3,title=out-of-date::The catalogs are out of date for "translation:100%25%0A::error::new". Run i18next, and commit the result.',
    ]);
  });

  it('annotate the findings of status, as errors if they fail it', () => {
    const { stdout } = new Project(files).cli('status', '--fail-on', 'missing', '--reporter', 'github');
    expect(stdout.match(/^::\w+ file=[^,]+,line=\d+/gm)).toEqual([
      '::error file=src/a%2Cb.ts,line=2',
      `::warning file=${EN},line=3`,
    ]);
  });

  it.each([
    'extract',
    'status',
    'status de',
    'lint',
    'types',
    'export',
    'import none.po',
    'init',
    'collect',
    'compile',
    'ids',
  ])('give %s as one JSON document', (command) => {
    const { status, stdout, stderr } = new Project(files).cli(...command.split(' '), '--reporter', 'json');
    expect([JSON.parse(stdout), stderr]).toEqual([
      expect.objectContaining({ exitCode: status, diagnostics: expect.any(Array) }),
      '',
    ]);
  });

  it('give a wrong command line as JSON too', () => {
    expect(JSON.parse(new Project().cli('status', '--nope', '--reporter', 'json').stdout).exitCode).toBe(2);
  });
});

describe('a run on named files', () => {
  const sources = { 'src/a.ts': `t('a')`, 'src/b.tsx': `t('b')`, [EN]: { a: 'A', b: 'B', c: 'C' } };

  it('warns before it removes the keys of the others', () => {
    expect(new Project(sources).cli('src/a.ts', '--dry-run').stderr).toMatch(
      /removes 2 keys.*other 1 file.*partial-input/,
    );
  });

  it("doesn't warn if those are all the files", () => {
    expect(new Project(sources).cli('src/a.ts', 'src/b.tsx').stderr).toBe('');
  });
});

it('passes the commands of the CI recipes on a project in order, and fails them on one that is not', () => {
  const recipes = [...fs.readFileSync(`${ROOT}/docs/ci.md`, 'utf8').matchAll(/```yaml\n([^]*?)```/g)].map(([, text]) =>
    parse(text),
  );
  const [hook] = recipes[1].repos[0].hooks;
  const commands = [...recipes[0].jobs.i18n.steps.map(({ run }) => run), hook.entry].filter((line) =>
    line?.startsWith('npx'),
  );
  const statuses = (source) =>
    commands.map(
      (line) =>
        new Project({
          ...files,
          'src/a,b.ts': source,
          [EN]: { kept: 'K' },
          [DE]: { kept: '{{x}}'.repeat(source.includes('new')) || 'K' },
        }).cli(...line.split(' i18next ')[1].split(' ')).status,
    );
  expect([
    statuses(`t('kept')`),
    statuses(`t('kept'); t('new'); alert('Not translated')`),
    hook.pass_filenames,
  ]).toEqual([[0, 0, 0, 0], [1, 1, 1, 1], false]);
});

it.each([
  [['src', '-c', 'a.js', '--fail-on-update'], { globs: ['src'], config: ['a.js'], failOnUpdate: true, cache: true }],
  [['extract', '-s', '--no-cache'], { globs: [], silent: true, cache: false, noCache: true }],
  [['rename', 'a b', '1', '--force'], { old: 'a b', new: '1', force: true, cache: true }],
  [['rename', 'a'], undefined],
  [['rename', 'a', 'b', '--fail-on-update'], undefined],
  [['src', '--force'], undefined],
  [['status'], undefined],
  [['--help'], undefined],
  [['--verbose', 'false'], undefined],
  [['-c'], undefined],
])('reads %j without yargs, or leaves it to yargs', (args, flags) => {
  expect(quickChoice(args, { commands: COMMANDS })?.[1]).toEqual(flags);
});

it('shows progress on a terminal only, and clears it', async () => {
  const drawn = async (isTTY) => {
    let text = '';
    const progress = new Progress({ isTTY, write: (more) => (text += more) });
    progress.show(1, 4);
    await new Promise((resolve) => setTimeout(resolve, 450));
    progress.show(2, 4);
    progress.clear();
    return text;
  };
  process.env.TERM = 'xterm';
  expect(await Promise.all([drawn(true), drawn(false)])).toEqual([
    `\r${'█'.repeat(10)}${'░'.repeat(10)} 2/4 files\u001b[K\r\u001b[K`,
    '',
  ]);
});
