import fs from 'node:fs';
import path from 'node:path';
import { Project, ROOT } from './support/project';

// The files that the first release stored are opened by the projects in __fixtures__/projects/released.
it('a program written against the first release compiles, and does what it did', () => {
  const project = new Project({
    'consumer.mts': fs.readFileSync(path.join(ROOT, '__fixtures__/consumer/consumer.mts')),
    'src/app.js': `t('title', 'Title'); debugger;`,
    'src/save.label': 'save',
    'page.html': '<p>Tea</p>',
  }).link('i18next-keyscan', '@types/node');
  const flags = '--strict --module node20 --target es2023 --types node --lib es2023 --skipDefaultLibCheck'.split(' ');
  expect(project.node([require.resolve('typescript/bin/tsc'), ...flags, 'consumer.mts']).output).toBe('');
  const { stdout, stderr } = project.node(['consumer.mjs']);
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toEqual(
    JSON.parse(fs.readFileSync(path.join(ROOT, '__fixtures__/consumer/expected.json'), 'utf8')),
  );
});
