import { spawnSync } from 'node:child_process';
import path from 'node:path';
import fc from 'fast-check';
import { DE, EN, Project } from '../support/project';

const RU = 'locales/ru/translation.json';
const has = (command) => !spawnSync(command, ['--version']).error;

function run(project, line, input) {
  const { status, stdout, stderr } = spawnSync('sh', ['-c', line], { cwd: project.root, encoding: 'utf8', input });
  expect(status ? stderr : '').toBe('');
  return stdout;
}

/** Seeded texts of the characters that a format has to escape, with plurals and a list. */
function translated(seed) {
  const unit = fc.constantFrom(...'a яä"\'\\\n\t<>&#%7\u00a0😀', '  ', ']]>', '&amp;', 'msgid', 'a'.repeat(70));
  const samples = fc.sample(fc.string({ unit }), { seed, numRuns: 120 }).map((text) => `x${text}y`);
  const catalog = (start, forms) => ({
    ...Object.fromEntries(
      samples.slice(start, start + 50).map((text, index) => [`k${index}`, text.replaceAll('<', '< ')]),
    ),
    ...Object.fromEntries(forms.map((form) => [`n_${form}`, `{{count}} ${form}`])),
    steps: samples.slice(start + 50, start + 53).map((text) => text.replaceAll('<', '< ')),
  });
  return new Project({
    'i18next.config.json': { input: 'src' },
    'src/a.ts': "t(`k${x}`); t('n', { count }); t('steps', { returnObjects: true });",
    [EN]: catalog(0, ['one', 'other']),
    [RU]: catalog(60, ['one', 'few', 'many', 'other']),
  });
}

describe.each([
  ['msgcat', 'po', 'msgcat --escape --width=20 translations/ru.po -o back.po'],
  ['msgconv', 'po', 'msgconv -t GB18030 translations/ru.po -o back.po'],
  [
    'pybabel',
    'po',
    'cp translations/ru.po back.po && pybabel update --ignore-obsolete -N -l ru -i translations/ru.po -o back.po',
  ],
  ['po2xliff', 'po', 'po2xliff translations/ru.po back.xlf'],
  ['xliff2po', 'xliff', 'xliff2po translations/ru.xlf back.po'],
  ['xmllint', 'xliff2', 'xmllint --format --encode ASCII translations/ru.xlf | sed "1s/ASCII/UTF-8/" > back.xlf'],
])('%s', (tool, format, line) => {
  (has(tool) ? it : it.skip)('carries every text there and back', async () => {
    const project = translated(17);
    const catalog = project.json(RU);
    await project.command('export', '--format', format);
    run(project, line);
    project.write({ [RU]: {} });
    expect((await project.command('import', 'back.*', '--locale', 'ru')).stderr).toBe('');
    expect(project.json(RU)).toEqual(catalog);
  });
});

describe.each(['xliff', 'xliff2'])("Angular's %s", (format) => {
  const angular = (project, job, input) =>
    run(project, `node "${path.join(__dirname, 'angular-xliff.mjs')}" ${job} ${format}`, input);
  const project = () =>
    new Project({
      'i18next.config.json': { input: 'src' },
      'src/a.ts': "t('hi', { name })",
      [EN]: { hi: 'Hi <b>{{name}}</b>,<br/>bye' },
      [DE]: { hi: 'Hallo <b>{{name}}</b> &<br/>' },
    });

  it('is read, with its placeholders', async () => {
    const shop = project();
    const extracted = angular(shop, 'write', '<p i18n="@@translation:hi">Hi <b>{{name}}</b>,<br/>bye</p>');
    const filled = extracted.replace(/<source>(.*)<\/source>/, (source, text) => {
      const bare = text.replace(/ (?:equiv|disp)\S*="[^"]*"/g, '');
      return `${source}\n<target>\n  ${bare.replace('Hi', 'Servus')}\n</target>`;
    });
    shop.write({ 'de.xlf': filled });
    expect((await shop.command('import', 'de.xlf')).stderr).toBe('');
    expect(shop.json(DE)).toEqual({ hi: 'Servus <b>{{name}}</b>,<br/>bye' });
  });

  it('reads what we export', async () => {
    const shop = project();
    await shop.command('export', '--format', format);
    expect(JSON.parse(angular(shop, 'read', shop.text('translations/de.xlf')))).toEqual({
      locale: 'de',
      texts: [shop.json(DE).hi],
    });
  });
});
