import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { BUILTIN_LEXERS } from '../lexers/builtin';
import { instanceOf, resourcesOf } from './runtime/oracle';
import { EN, Project, ROOT } from './support/project';
import { typeErrors } from './support/tsc';

const FIXTURES = path.join(ROOT, '__fixtures__/projects');

function copyOf(folder) {
  const project = new Project();
  fs.cpSync(folder, project.root, { recursive: true });
  return project;
}

/** What differs from the copy's source. The central file's dates are those of the run. */
function changesIn(project, before) {
  const changed = Object.entries(project.snapshot()).filter(([file, text]) => before[file] !== text);
  return Object.fromEntries(changed.map(([file, text]) => [file, text.replace(/\d{4}-\d\d-\d\dT[\d:.]+Z/g, 'NOW')]));
}

describe.each(fs.readdirSync(FIXTURES))('the projects of %s', (kind) => {
  it.each(fs.readdirSync(path.join(FIXTURES, kind)))('%s gives what is expected, and then rests', (name) => {
    const at = (file) => path.join(FIXTURES, kind, name, file);
    const project = copyOf(at('project'));
    const before = project.snapshot();
    const commands = fs.existsSync(at('commands')) ? fs.readFileSync(at('commands'), 'utf8').trim() : 'i18next';
    const runAll = (lines) => {
      for (const [bin, ...args] of lines.map((line) => line.split(' ')))
        expect(project.node([path.join(ROOT, `bin/${bin}.js`), ...args])).toMatchObject({ status: 0, stderr: '' });
      return project.snapshot();
    };
    const lines = commands.split('\n');
    const after = runAll(lines.map((line) => line.replace(/^once /, '')));
    const changes = changesIn(project, before);
    if (process.env.UPDATE) {
      fs.rmSync(at('expected'), { recursive: true, force: true });
      for (const [file, text] of Object.entries(changes)) {
        fs.mkdirSync(path.dirname(at(`expected/${file}`)), { recursive: true });
        fs.writeFileSync(at(`expected/${file}`), text, 'latin1');
      }
    }
    expect(changes).toEqual(copyOf(at('expected')).snapshot());
    expect(runAll(lines.filter((line) => !line.startsWith('once ')))).toEqual(after);
  });
});

it('every lexer and dialect has a project', () => {
  const dialects = fs.readdirSync(path.join(ROOT, 'src/dialects')).filter((name) => !/^common$|\.ts$/.test(name));
  expect(fs.readdirSync(path.join(FIXTURES, 'dialects'))).toEqual(dialects);
  expect(fs.readdirSync(path.join(FIXTURES, 'lexers')).sort()).toEqual(Object.keys(BUILTIN_LEXERS).sort());
});

it('the README shows what the example prints', () => {
  const [, shown] = /^\$ npx i18next\n([^]*?)^```/m.exec(fs.readFileSync(path.join(ROOT, 'README.md'), 'utf8'));
  const project = copyOf(path.join(ROOT, 'examples/shop'));
  // `npm run example` may have updated them already.
  fs.rmSync(project.path('locales'), { recursive: true });
  project.write({
    'locales/en/shop.json': { cart: { title: 'Cart', coupon: 'Coupon', status: { open: 'Open', shipped: 'Shipped' } } },
    'locales/de/shop.json': { cart: { title: 'Warenkorb', coupon: 'Gutschein', status: { open: 'Offen' } } },
  });
  expect(project.cli().output).toBe(shown);
});

it('the page on monorepos shows what its example prints', async () => {
  const page = fs.readFileSync(path.join(ROOT, 'docs/monorepo.md'), 'utf8');
  const blocks = [...page.matchAll(/^\$ npx i18next(.*)\n([^]*?)^```/gm)];
  const project = copyOf(path.join(ROOT, 'examples/monorepo'));
  expect(blocks.length).toBe(page.split('```console').length - 1);
  for (const [, line, shown] of blocks)
    expect(await project.command(...line.split(' ').slice(1))).toMatchObject({ status: 0, output: shown });
  expect(project.json('packages/ui/locales/en/ui.json')).toEqual({ ok: 'OK', dismiss: 'Close', retry: 'Try again' });
  expect(project.has('apps/shop/locales/en/ui.json')).toBe(false);
});

it('the example gives catalogs that i18next reads', () => {
  const project = copyOf(path.join(ROOT, 'examples/shop'));
  expect(project.cli()).toMatchObject({ status: 0, stderr: '' });
  const { t } = instanceOf(resourcesOf(project), { lng: 'de', fallbackLng: 'en' });
  expect([t('shop:cart.title'), t('shop:cart.items', { count: 2 }), t('search')]).toEqual([
    'Dein Warenkorb',
    '2 items',
    'Search',
  ]);
  expect(project.json('locales/de/shop_old.json')).toEqual({ cart: { coupon: 'Gutschein eingeben' } });
});

it('the packed product works in another folder', () => {
  const project = new Project({
    'package.json': { private: true },
    'src/a.tsx': `t('a', 'A')`,
    'src/b.hbs': `{{t 'b'}}`,
    'src/c.html': '<p data-i18n="c">C</p>',
  });
  const run = (command, args, cwd = project.root) =>
    execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
  // Packing runs `prepare`, which would rebuild dist under the other tests.
  const source = new Project();
  const { scripts, ...manifest } = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8'));
  for (const name of manifest.files.filter((name) => !name.startsWith('!')))
    fs.cpSync(path.join(ROOT, name), source.path(name), { recursive: true });
  source.write({ 'package.json': manifest });
  const tarball = run('npm', ['pack', '--silent'], source.root).trim();
  run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', source.path(tarball)]);

  const bin = project.path('node_modules/.bin/i18next');
  run(bin, ['src', '-l', 'en,de']);
  expect(project.json(EN)).toEqual({ a: 'A', b: '', c: 'C' });
  for (const format of ['po', 'xliff']) run(bin, ['export', '-i', 'src', '--format', format]);
  expect(run(bin, ['import', 'translations', '-i', 'src'])).toContain('nothing new');
  const names = Object.keys(manifest.exports)
    .filter((name) => !name.endsWith('.json'))
    .map((name) => `i18next-keyscan${name.slice(1)}`);
  const use = `extract({ input: 'src' }).then(({ plan }) => console.log(plan.keys));`;
  project.write({
    'use.cjs': `${names.map((name) => `require('${name}');`).join('')} const { extract } = require('i18next-keyscan'); ${use}`,
    'use.mjs': `${names.map((name) => `import '${name}';`).join('')} import { extract } from 'i18next-keyscan'; ${use}`,
  });
  expect([project.node(['use.cjs']).output, project.node(['use.mjs']).output]).toEqual(['3\n', '3\n']);

  // The plugin's types are those of ESLint, which is a peer.
  project.link('eslint').write({
    'use.cts': names.map((name, index) => `export import entry${index} = require('${name}');`).join('\n'),
    'tsconfig.json': {
      files: ['use.cts'],
      compilerOptions: { strict: true, module: 'node20', lib: ['es2023'], types: [], skipDefaultLibCheck: true },
    },
  });
  expect(typeErrors(project)).toBeNull();
});
