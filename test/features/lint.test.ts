import fs from 'node:fs';
import type { Finding } from '../../src/features/lint/finding';
import type { UserConfig } from '../../src/model/user-config';
import { CLI_BIN, cliProject } from '../support/i18next-cli';
import { MemoryProject } from '../support/memory';
import { Project } from '../support/project';
import { until } from '../support/until';
import { lintProject } from '../../src/features/lint/project';
import { inMemory } from '../support/snapshot';

const BASELINE = 'i18next-lint-baseline.json';
const CONFIG = 'i18next-scanner.config.json';

function setUp(files: Record<string, string | object>, config: UserConfig = {}): MemoryProject {
  return new MemoryProject({ [CONFIG]: { input: 'src', ...config }, ...files });
}

function textsIn({ stdout }: { stdout: string }): string[] {
  return JSON.parse(stdout).findings.map(({ text }: Finding) => text);
}

async function textsOf(project: MemoryProject, ...args: string[]): Promise<string[]> {
  return textsIn(await project.command('lint', '--reporter', 'json', ...args));
}

describe('the report', () => {
  const files = { 'src/a.tsx': `<p>\n  Tom &amp;\n  Jerry\n</p>;\nlabel = t('a') + ' ' + b;` };

  it('is a line for each finding, and writes nothing', () => {
    const project = setUp(files).onDisk();
    const before = project.snapshot();
    const { status, stdout, stderr } = project.cli('lint');
    expect([status, stderr, project.snapshot()]).toEqual([1, '', before]);
    expect(stdout.split('\n')).toEqual([
      'src/a.tsx:2:3: The text "Tom & Jerry" is not translated. [hardcoded-text]',
      expect.stringMatching(/^src\/a.tsx:5:9: "t\(a\) \{\}" is put together .* \[split-sentence\]$/),
      '',
      '2 findings in 1 file.',
      '',
    ]);
  });

  it('is data in JSON', async () => {
    const { findings, ...rest } = JSON.parse((await setUp(files).command('lint', '--reporter', 'json')).stdout);
    expect(rest).toEqual({ exitCode: 1, sources: 1, baseline: { accepted: 0, stale: 0 }, diagnostics: [] });
    expect(findings[0]).toEqual({
      ...{ severity: 'error', code: 'hardcoded-text', message: expect.any(String), text: 'Tom & Jerry' },
      ...{ file: 'src/a.tsx', line: 2, column: 3, start: 6, end: 23 },
    });
  });

  it('keeps a text from acting on a terminal or a runner', () => {
    const project = setUp({ 'src/a.ts': String.raw`alert('保存 \u001b[2J 100%\n::error::x \u202e');` }).onDisk();
    const shown = String.raw`The text "保存 \u001b[2J 100% ::error::x \u202e" is not translated.`;
    expect(project.cli('lint').stdout).toContain(shown);
    expect(project.cli('lint', '--reporter', 'github').stdout.split('\n')).toEqual([
      `::error file=src/a.ts,line=1,col=8,title=hardcoded-text::${shown.replace('%', '%25')}`,
      '1 finding in 1 file.',
      '',
    ]);
  });

  it('passes with split sentences that only warn', async () => {
    const project = setUp({ 'src/a.ts': `label = t('a') + ' ' + b;` }, { lint: { splitSentences: 'warn' } });
    expect(await project.command('lint')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('[split-sentence]'),
    });
  });

  it('names a broken source, and still checks the others', async () => {
    const { status, output } = await setUp({ ...files, 'src/b.ts': '\nconst = 1;' }).command('lint');
    expect(status).toBe(2);
    expect(output).toMatch(/src\/b.ts:2:7: error: .*\[syntax\][^]*src\/a.tsx:2:3/);
  });

  it.each([
    ['a.vue', '<template><p /></template>\n<script>\nconst = 1;</script>', '3:7'],
    ['a.svelte', '<b>{a}</b>\n<script>\nconst = 1;</script>', '3:7'],
    ['a.astro', '---\n---\n<p>{a</p>', '3:4'],
  ])('names the place where %s is broken', async (name, source, place) => {
    const { status, stderr } = await setUp({ [`src/${name}`]: source }).command('lint');
    expect([status, stderr]).toEqual([2, expect.stringContaining(`src/${name}:${place}: error`)]);
  });

  it('names a wrong option', async () => {
    const { status, stderr } = await setUp(files, { lint: { ignoreTag: ['a'] } as UserConfig['lint'] }).command('lint');
    expect([status, stderr]).toEqual([2, expect.stringMatching(/json:4:\d+: .*Did you mean "ignoreTags"/)]);
  });
});

it('checks only the files that are named, and learns from all', async () => {
  const project = setUp({ 'src/a.tsx': '<Card blurb="Hello" />', 'src/b.tsx': `<Card blurb={t('a')}>Other</Card>` });
  expect(await textsOf(project, 'src/a.tsx')).toEqual(['Hello']);
});

it("takes a string for a key of another file's call only if that call doesn't write its key out", async () => {
  const project = setUp({
    'src/a.ts': `import { TAB } from './b'; const say = (key) => t(key); say('Open the file'); t(TAB.hint);`,
    'src/b.ts': `export const TAB = { hint: 'Close the file' }; show({ comment: 'Open the file' });`,
  });
  expect(await textsOf(project)).toEqual(['Open the file']);
});

describe('the baseline', () => {
  async function accepted(): Promise<MemoryProject> {
    const project = setUp({ 'src/a.tsx': '<p>Old<br />Old</p>', 'src/b.html': '<p>Other</p>' });
    expect((await project.command('lint', '--update-baseline')).status).toBe(0);
    return project;
  }

  it('holds texts by file, so they may move', async () => {
    const project = await accepted();
    expect(project.json(BASELINE)).toEqual({
      'src/a.tsx': { 'hardcoded-text: Old': 2 },
      'src/b.html': { 'hardcoded-text: Other': 1 },
    });
    project.write({ 'src/a.tsx': '\n\n<div>\n  <b>Old</b>\n  Old\n</div>' });
    expect(await project.command('lint')).toMatchObject({
      status: 0,
      stdout: 'No new findings in 2 files, and 3 in the baseline.\n',
    });
  });

  it('lets no new text pass, nor one more of an old one, nor one from another file', async () => {
    const project = await accepted();
    project.write({ 'src/a.tsx': '<p>Old<br />New<br />Old<br />Old<br />Other</p>' });
    expect(await textsOf(project)).toEqual(['New', 'Old', 'Other']);
  });

  it('tells of entries that are left over, and drops them for the named files only', async () => {
    const project = await accepted();
    project.write({ 'src/a.tsx': '<p />', 'src/b.html': '<p></p>' });
    expect(await project.command('lint')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('3 findings that no longer'),
    });
    await project.command('lint', 'src/a.tsx', '--update-baseline');
    expect(Object.keys(project.json(BASELINE))).toEqual(['src/b.html']);
    await project.command('lint', '--update-baseline');
    expect(project.text(BASELINE)).toBe('{}\n');
  });

  it('is not written while a source is broken', async () => {
    const project = await accepted();
    const before = project.text(BASELINE);
    project.write({ 'src/a.tsx': '<p>' });
    expect([(await project.command('lint', '--update-baseline')).status, project.text(BASELINE)]).toEqual([2, before]);
  });

  it('is refused by name if it is nested too deeply', async () => {
    const project = await accepted();
    project.write({ [BASELINE]: '['.repeat(20_000) });
    expect((await project.command('lint')).stderr).toContain(`${BASELINE}:1:1: error: The baseline is nested`);
  });

  it.each(['{\n<<<<<<< HEAD\n}', '{\n  "src/a.tsx": ["Old"]\n}'])(
    '%j is an error, until it is written anew',
    async (text) => {
      const project = await accepted();
      project.write({ [BASELINE]: text });
      expect(await project.command('lint')).toMatchObject({
        status: 2,
        stderr: expect.stringContaining(`${BASELINE}:2:`),
      });
      expect((await project.command('lint', 'src/a.tsx', '--update-baseline')).status).toBe(2);
      expect([
        (await project.command('lint', '--update-baseline')).status,
        (await project.command('lint')).status,
      ]).toEqual([0, 0]);
    },
  );
});

it('the cache follows sources, what they teach, what they import, and the options', () => {
  const project = setUp({
    'src/a.tsx': `<Card blurb="Hello" />; export const TABS = [{ title: 'Open tickets' }];`,
    'src/b.tsx': '<p>One</p>',
  }).onDisk();
  const texts = (...args) => textsIn(project.cli('lint', '--reporter', 'json', ...args));
  const cacheFolder = project.path('node_modules/.user-cache/i18next-keyscan');
  expect([texts('--no-cache'), fs.existsSync(cacheFolder)]).toEqual([['Open tickets', 'One'], false]);
  expect([texts(), texts()]).toEqual([
    ['Open tickets', 'One'],
    ['Open tickets', 'One'],
  ]);
  project.write({ 'src/b.tsx': `import { TABS } from './a'; <Card blurb={t(TABS[0].title)}>Two</Card>` });
  expect(texts()).toEqual(['Hello', 'Two']);
  for (const name of fs.readdirSync(cacheFolder)) fs.truncateSync(`${cacheFolder}/${name}`, 60);
  expect(texts()).toEqual(['Hello', 'Two']);
  project.write({ [CONFIG]: { input: 'src', lint: { ignoreNames: ['blurb'] } } });
  expect(texts()).toEqual(['Two']);
});

it('--watch reports at each change of a source, the baseline or the config', async () => {
  const project = setUp({ 'src/a.tsx': '<p>One</p>' }).onDisk();
  const watcher = project.start('lint', '--watch');
  const gives = (files: Record<string, string | object>, text: string): Promise<void> => {
    watcher.output = '';
    project.write(files);
    return until(() => expect(watcher.output).toContain(text));
  };
  try {
    await gives({}, 'Watching');
    await gives({ 'src/new/b.vue': '<template>Two</template>' }, 'src/new/b.vue:1:11');
    await gives({ 'src/a.tsx': '<p>' }, '[syntax]');
    await gives({ 'src/a.tsx': '<p>Three</p>' }, '"Three"');
    await gives({ [BASELINE]: { 'src/a.tsx': { 'hardcoded-text: Three': 1 } } }, '1 in the baseline');
    await gives({ [CONFIG]: { input: 'src', lint: { ignoreTexts: ['Two'] } } }, 'No new findings');
  } finally {
    watcher.child.kill('SIGINT');
  }
  expect(await watcher.exited).toBe(0);
});

describe('the bin i18next-cli', () => {
  it("reads that tool's options", () => {
    const project = cliProject(
      {
        'src/a.tsx': `<Brand>Acme</Brand>; <a title="Tip" />; <Card blurb="Hello" label="Beta" />; a = t('a') + ' ' + b;`,
        'src/old/b.tsx': '<p>Old</p>',
      },
      {
        extract: `ignoredTags: ['Brand']`,
        rest: `lint: { ignore: 'src/old/**', ignoredAttributes: ['title'], acceptedTags: 'all',
          acceptedAttributes: { Card: ['blurb', '!label'] }, baseline: 'known.json' }`,
      },
    );
    const { exitCode, findings } = JSON.parse(project.script('lint --reporter json').stdout);
    expect([exitCode, findings]).toMatchObject([
      1,
      [{ text: 'Hello' }, { code: 'split-sentence', severity: 'warning' }],
    ]);
    expect([project.script('lint --update-baseline').status, project.has('known.json')]).toEqual([0, true]);
    expect(project.script('lint -q')).toMatchObject({ status: 0, output: '' });
  });

  it('finds the sources with no config', () => {
    const project = new Project({ 'package.json': {}, 'src/a.tsx': `<p title={t('a')}>Hello</p>` });
    expect(project.node([CLI_BIN, 'lint'])).toMatchObject({ status: 1, stdout: expect.stringContaining('"Hello"') });
  });

  it("reads that tool's baseline", () => {
    const project = cliProject({
      'src/a.tsx': `<p>\n  Two\n  lines\n</p>; a = t('a') + ' ' + b;`,
      [BASELINE]: {
        'src/a.tsx': { 'hardcoded: Two\n  lines': 1, 'concatenation: Avoid it.': 1, 'interpolation: Other': 1 },
      },
    });
    expect(project.script('lint').output).toBe('No new findings in 1 file, and 2 in the baseline.\n');
  });
});

it("checks a file's text that is not saved", async () => {
  const { project, at } = inMemory({ 'src/a.tsx': '' }, { keySeparator: false });
  const file = at('src/a.tsx');
  const findingsIn = async (text) =>
    (await lintProject(await (await project.snapshot()).with([[file, text]]), { only: file })).findings;
  expect(
    await findingsIn(`const first = 'This is a key.';\nconst all = [first];\n<p title={t(all[0])}>Hello</p>`),
  ).toEqual([{ code: 'hardcoded-text', file, line: 3, column: 22, start: 74, end: 79, text: 'Hello' }]);
  expect(await findingsIn('<p>Hello')).toEqual([]);
});
