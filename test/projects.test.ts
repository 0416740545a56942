import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { instanceOf, resourcesOf } from './runtime/oracle';
import { EN, Project, ROOT } from './support/project';

const FIXTURES = path.join(ROOT, '__fixtures__/projects');

function copyOf(folder) {
  const project = new Project();
  fs.cpSync(folder, project.root, { recursive: true });
  return project;
}

it.each(fs.readdirSync(FIXTURES))('the project "%s" gives its expected catalogs', (name) => {
  const project = copyOf(path.join(FIXTURES, name, 'project'));
  expect(project.cli()).toMatchObject({ status: 0, stderr: '' });
  expect(project.snapshot('locales')).toEqual(copyOf(path.join(FIXTURES, name, 'expected')).snapshot('locales'));
  expect(project.cli('--fail-on-update').status).toBe(0);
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
  for (const name of manifest.files) fs.cpSync(path.join(ROOT, name), source.path(name), { recursive: true });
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
});
