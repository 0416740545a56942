import fs from 'node:fs';
import path from 'node:path';
import { DE, EN, Project, ROOT } from '../support/project';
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

describe.each(['i18next-v23', 'i18next'])(
  'with %s, the types accept what works, and still check keys and variables',
  (name) => {
    /** The lines that tsc refuses have to be those that end in a comment. */
    async function check(options, files, calls, ...flags) {
      const compilerOptions = {
        strict: true,
        noEmit: true,
        module: 'node20',
        types: [],
        lib: ['es2022'],
        skipLibCheck: true,
      };
      const project = new Project({
        ...files,
        'package.json': { dependencies: { i18next: '*' } },
        'tsconfig.json': { compilerOptions },
        'src/i18n.js': `import i18next from 'i18next'; i18next.init(${JSON.stringify(options)});`,
        'src/app.ts': `import i18next, { t } from 'i18next'; ${calls.join('\n')}`,
      });
      fs.mkdirSync(project.path('node_modules'));
      fs.symlinkSync(path.join(ROOT, 'node_modules', name), project.path('node_modules/i18next'), 'junction');
      expect((await project.command('types', '-i', 'src', ...flags)).status).toBe(0);
      const wrong = calls.flatMap((call, index) => (call.endsWith('//') ? `src/app.ts(${index + 1}` : []));
      expect([...new Set(typeErrors(project))]).toEqual(wrong);
    }

    const files = {
      [EN]: {
        a: 'A',
        hi: 'Hi {{ name }}',
        about: '{{who}} on {{product}}',
        due: '{{day; weekday}}, {{sum; number}}',
        'flat.key': 'Flat',
        row_one: '{{count}} row',
        row_other: '{{count}} rows',
        steps: ['One', 'Two'],
      },
      [DE]: { late: 'Spät' },
      'locales/fr/translation.json': { stray: 'Perdu' },
      'locales/en/billing.json': {},
    };
    const options = {
      lng: 'en',
      fallbackLng: ['en', 'de'],
      interpolation: { formatSeparator: ';', defaultVariables: { product: 'Lumen' } },
    };

    it('for keys', () =>
      check(options, files, [
        `let m = t('a', 'A'); m = t('hi', { name: 'x' });`,
        `let n = t('hi', { name: 'x' }); n = t('a'); n = String(n);`,
        `t('about', { who: 'x' }); t('about', { who: 'x', product: 'y' });`,
        `t('due', { day: new Date(), sum: 1 }); t('row', { count: 2 }); t('late');`,
        `t('flat.key').length; i18next.getFixedT(null, 'translation', 'flat')('key');`,
        `i18next.getFixedT(null, 'billing'); t('steps', { returnObjects: true }).map((step) => step.length);`,
        `t('hi', { nane: 'x' }); //`,
        `t('about', { product: 'x' }); //`,
        `t('stray'); //`,
      ]));

    it('for joined arrays, and keys that may be missing', () =>
      check({ ...options, joinArrays: ' ' }, files, [
        `t('steps').toUpperCase(); t(['rare.case', 'a']); if (i18next.exists('tip')) t('tip');`,
        `t('stray'); //`,
      ]));

    if (name === 'i18next')
      it('for selectors', () =>
        check(
          options,
          files,
          [
            `let m = t(($) => $.flat.key); m = t(($) => $['flat.key']); m = t(($) => $.row, { count: 1 });`,
            `let n = t(($) => $.hi, { name: 'x' }); n = m;`,
            `t(($) => $.hi, { nane: 'x' }); //`,
            `t(($) => $.flat.none); //`,
          ],
          '--selector',
        ));
  },
);

it('Prettier leaves the declaration alone, whatever its options', async () => {
  const project = new Project({ ...catalogs, 'src/a.ts': '' });
  await project.command('types');
  const before = project.text(TYPES);
  const prettier = (flags) =>
    project.node([path.join(ROOT, 'node_modules/prettier/bin/prettier.cjs'), '--write', ...flags.split(' '), TYPES])
      .status;
  expect(prettier('--no-semi --use-tabs --print-width=10 --quote-props=consistent --no-bracket-spacing')).toBe(0);
  expect(project.text(TYPES)).toBe(before);
  // These two change any file once.
  expect(prettier('--insert-pragma --end-of-line=crlf')).toBe(0);
  expect((await project.command('types', '--fail-on-update')).status).toBe(0);
});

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
    expect(project.text(TYPES)).toContain('a: "A" | (string & {});');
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
