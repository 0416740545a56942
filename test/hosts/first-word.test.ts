import path from 'node:path';
import { EN, Project, ROOT } from '../support/project';

function setUp(input, folder) {
  const project = new Project({
    'i18next.config.json': { locales: ['en'], input },
    'src/a.js': "t('hi')",
    [EN]: { hi: 'Hi' },
    ...(folder && { [`${folder}/b.js`]: "t('other')" }),
  });
  return Object.assign(project, {
    line: (line) => {
      const [bin, ...args] = line.split(' ');
      return project.node([path.join(ROOT, `bin/${bin}.js`), ...args]);
    },
  });
}

it.each([
  ['i18next stauts', undefined, 2, 'Did you mean "status"?'],
  ['i18next stauts src', undefined, 2, 'Did you mean "status"?'],
  ['i18next stauts --fail-on missing', undefined, 2, 'Did you mean "status"?'],
  ['i18next --verbose Types', undefined, 2, 'Did you mean "types"?'],
  ['i18next frobnicate', undefined, 2, 'no command or folder "frobnicate". The nearest command is'],
  ['i18next sync', 'sync', 2, 'write ./sync'],
  ['i18next --verbose sync', 'sync', 2, 'belongs to the bin i18next-cli'],
  ['i18next-cli snyc', undefined, 1, 'Did you mean "sync"?'],
  ['i18next-cli type', 'type', 1, 'Did you mean "types"? To scan the folder, write ./type.'],
  ['i18next -q instrument', 'instrument', 2, 'Use lint --fix'],
  ['i18next -c i18next.config.json rename-key a b --dry-run', undefined, 2, 'belongs to the bin i18next-cli'],
  ['i18next rename', 'rename', 2, 'Not enough non-option arguments'],
  ['i18next-cli locize-sync', 'locize-sync', 2, '"locize-sync" needs the vendor\'s cloud service'],
])('%s, beside the folder %s, is an error', (line, folder, status, message) => {
  const project = setUp('src', folder);
  const before = project.snapshot();
  expect(project.line(line)).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect(project.snapshot()).toEqual(before);
});

it.each([
  ['i18next lint', 'lint', undefined],
  ['i18next --verbose rename', 'rename', undefined],
  ['i18next ./lint', 'lint', 'src'],
  ['i18next extract lint', 'lint', 'src'],
  ['i18next stats', 'stats', 'src'],
  ['i18next-cli ./lint', 'lint', 'src'],
  ['i18next-cli frontend', 'frontend', 'src'],
])('%s scans the folder %s, with the input %s', (line, folder, input) => {
  const project = setUp(input, folder);
  expect([project.line(line).status, project.keys()]).toEqual([0, ['other']]);
});

it('only the bin i18next takes the word for a folder', () => {
  const project = setUp(undefined, 'lint');
  expect([project.line('i18next-cli lint').status, project.keys()]).toEqual([1, ['hi']]);
});
