import fs from 'node:fs';
import path from 'node:path';
import { group } from '../lexers/group';

const ROOT = path.join(__dirname, '..');
const FILES = ['src', 'lexers'].flatMap((folder) =>
  fs.readdirSync(path.join(ROOT, folder), { recursive: true }).map((file) => path.join(folder, file)),
);

it('no two types have one name', () => {
  const declarations = FILES.filter((file) => file.endsWith('.ts')).flatMap((file) => {
    const text = fs.readFileSync(path.join(ROOT, file), 'utf8');
    const matches = text.matchAll(/^(?:export )?(?:abstract )?(?:interface|type|class|enum) (\w+)/gm);
    return [...matches].map(([, name]) => ({ name, file }));
  });
  const byName = group(declarations, ({ name }) => name);
  expect(byName.get('Snapshot')).toHaveLength(1);
  expect([...byName.values()].filter((same) => same.length > 1)).toEqual([]);
});
