import { EN, Project, ROOT } from '../support/project';

const TYPES = 'src/@types/i18next.d.ts';
const catalogs = {
  [EN]: { cart: { title: 'Cart', 'it"em_one': 'One', 'it"em_other': '{{count}} items' }, hi: 'Hi {{name}}\u2028*/' },
  'locales/en/common.json': { ok: 'OK' },
};

/** The lines of `calls` that tsc refuses. */
function refused(calls, ...flags) {
  const compilerOptions = { strict: true, noEmit: true, module: 'node20', types: [], lib: ['es2022'] };
  const project = new Project({
    ...catalogs,
    'tsconfig.json': { compilerOptions },
    'src/app.ts': `import { t } from 'i18next'; ${calls.join(';\n')}`,
  }).link('i18next');
  expect(project.cli('types', ...flags).status).toBe(0);
  const { stdout } = project.node([`${ROOT}/node_modules/typescript/bin/tsc`]);
  return stdout.match(/^\S+?\(\d+/gm);
}

describe('types', () => {
  it('lets good keys compile, and no typo', () => {
    const calls = [
      `t('cart.title')`,
      `t('cart.it"em', { count: 2 })`,
      `t('ok', { ns: 'common' })`,
      `t('hi', { name: 'x' })`,
      `t('cart.titel')`,
    ];
    expect(refused(calls)).toEqual(['src/app.ts(5']);
  });

  it('does the same for selectors', () => {
    expect(
      refused([`t(($) => $.cart.title)`, `t(($) => $.ok, { ns: 'common' })`, `t(($) => $.cart.titel)`], '--selector'),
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
    expect(project.cli('types', '--fail-on-update').status).toBe(0);
    project.write({ [EN]: { a: 'Edited' } });
    expect(project.cli('--fail-on-update')).toMatchObject({ status: 1, stdout: expect.stringContaining(TYPES) });
  });

  it('leaves a declaration that someone wrote', () => {
    const project = new Project({ ...catalogs, [TYPES]: '// mine' });
    expect([project.cli('types').status, project.text(TYPES)]).toEqual([2, '// mine']);
  });
});

it('declares the syntax of placeholders, and is no source itself', () => {
  const project = new Project({
    'i18next.config.json': { input: 'src', interpolation: { formatSeparator: ';', unescapePrefix: '=' } },
    'src/a.js': "t('a')",
    'locales/en/translation.json': { a: "Call t('b')" },
  });
  project.cli('types');
  project.cli('types', '--file', 'src/keys.inc');
  expect(project.text('src/keys.inc')).toMatch(/interpolationFormatSeparator: ";";\s+unescapePrefix: "=";/);
  expect(project.cli().stdout).toMatch(/^1 key in .* up to date/);
});
