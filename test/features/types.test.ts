import { EN, Project } from '../support/project';
import { typeErrors } from '../support/tsc';

const TYPES = 'src/@types/i18next.d.ts';
const catalogs = {
  [EN]: { cart: { title: 'Cart', 'it"em_one': 'One', 'it"em_other': '{{count}} items' }, hi: 'Hi {{name}}\u2028*/' },
  'locales/en/common.json': { ok: 'OK' },
};

/** The lines of `calls` that tsc refuses. */
async function refused(calls, ...flags) {
  const compilerOptions = { strict: true, noEmit: true, module: 'node20', types: [], lib: ['es2022'] };
  const project = new Project({
    ...catalogs,
    'tsconfig.json': { compilerOptions },
    'src/app.ts': `import { t } from 'i18next'; ${calls.join(';\n')}`,
  }).link('i18next');
  expect((await project.command('types', ...flags)).status).toBe(0);
  return typeErrors(project);
}

describe('types', () => {
  it('lets good keys compile, and no typo', async () => {
    const calls = [
      `t('cart.title')`,
      `t('cart.it"em', { count: 2 })`,
      `t('ok', { ns: 'common' })`,
      `t('hi', { name: 'x' })`,
      `t('cart.titel')`,
    ];
    expect(await refused(calls)).toEqual(['src/app.ts(5']);
  });

  it('does the same for selectors', async () => {
    expect(
      await refused(
        [`t(($) => $.cart.title)`, `t(($) => $.ok, { ns: 'common' })`, `t(($) => $.cart.titel)`],
        '--selector',
      ),
    ).toEqual(['src/app.ts(3']);
  });

  it('is checked by --fail-on-update, whatever the line ends', () => {
    const project = new Project({ ...catalogs, 'src/a.ts': '' });
    expect([project.cli('types', '--fail-on-update').status, project.has(TYPES)]).toEqual([1, false]);
    project.cli('types');
    project.write({ [TYPES]: project.text(TYPES).replaceAll('\n', '\r\n') });
    expect(project.cli('types', '--fail-on-update').status).toBe(0);
  });

  it('is kept current by extraction', async () => {
    const project = new Project({ 'src/a.ts': `t('a', 'A')`, 'i18next.config.json': { input: 'src', types: true } });
    await project.sync({ types: true });
    expect(project.text(TYPES)).toContain('a: "A";');
    expect((await project.command('types', '--fail-on-update')).status).toBe(0);
    project.write({ [EN]: { a: 'Edited' } });
    expect(await project.command('extract', '--fail-on-update')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining(TYPES),
    });
  });

  it('leaves a declaration that someone wrote', async () => {
    const project = new Project({ ...catalogs, [TYPES]: '// mine' });
    expect([(await project.command('types')).status, project.text(TYPES)]).toEqual([2, '// mine']);
  });
});

it('declares the syntax of placeholders, and is no source itself', async () => {
  const project = new Project({
    'i18next.config.json': { input: 'src', interpolation: { formatSeparator: ';', unescapePrefix: '=' } },
    'src/a.js': "t('a')",
    'locales/en/translation.json': { a: "Call t('b')" },
  });
  await project.command('types');
  await project.command('types', '--file', 'src/keys.inc');
  expect(project.text('src/keys.inc')).toMatch(/interpolationFormatSeparator: ";";\s+unescapePrefix: "=";/);
  expect((await project.command('extract')).stdout).toMatch(/^1 key in .* up to date/);
});
