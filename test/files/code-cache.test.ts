import fs from 'node:fs';
import { BIN, Project } from '../support/project';

function setUp() {
  const [project, temporary] = [new Project({ 'src/a.js': "t('a')" }), new Project()];
  const folder = temporary.path(`i18next-keyscan-code-${process.getuid?.() ?? 'user'}`);
  const run = (env = {}) => {
    const line = [BIN, 'src', '--no-cache', '--dry-run', '--verbose'];
    expect(project.node(line, { env: { TMPDIR: temporary.root, TEMP: temporary.root, ...env } })).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('+ a'),
    });
    return fs.existsSync(folder) ? fs.readdirSync(folder).map((name) => `${folder}/${name}`) : [];
  };
  return { folder, run };
}

describe('compiled code', () => {
  it('is written once, and again when its file is damaged', () => {
    const { run } = setUp();
    const [file] = run();
    const { ino } = fs.statSync(file);
    expect([run(), fs.statSync(file).ino]).toEqual([[file], ino]);
    fs.truncateSync(file, 500);
    run();
    expect(fs.statSync(file).size).toBeGreaterThan(500);
  });

  it("is not kept where Node's own cache is turned off", () => {
    expect(setUp().run({ NODE_DISABLE_COMPILE_CACHE: '1' })).toEqual([]);
  });

  (process.getuid ? it : it.skip)('is not kept in a folder that others can write to', () => {
    const { folder, run } = setUp();
    fs.mkdirSync(folder);
    fs.chmodSync(folder, 0o777);
    expect(run()).toEqual([]);
  });
});
