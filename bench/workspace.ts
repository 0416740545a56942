import fs from 'node:fs';
import { join } from 'node:path';
import type { Project } from './project';
import type { Tool } from './tools';

const CONFIG = 'i18next-scanner.config.json';

function writeJson(file: string, content: object): void {
  fs.writeFileSync(file, JSON.stringify(content));
}

/** Deals the folders of a generated project out to packages, each with its config. With `isShared` they have one set of catalogs. */
export function asWorkspace({ folder, input, locales }: Project, count: number, isShared = false): Tool {
  const parts = fs.readdirSync(join(folder, 'src'));
  const output = `${isShared ? '../../' : ''}locales/$LOCALE/$NAMESPACE.json`;
  for (let index = 0; index < count; index += 1) {
    const root = join(folder, 'apps', `app${index}`);
    fs.mkdirSync(join(root, 'src'), { recursive: true });
    for (const part of parts.filter((_, at) => at % count === index))
      fs.renameSync(join(folder, 'src', part), join(root, 'src', part));
    writeJson(join(root, 'package.json'), { name: `app${index}` });
    writeJson(join(root, CONFIG), { input, locales, output });
  }
  writeJson(join(folder, 'package.json'), { workspaces: ['apps/*'] });
  writeJson(join(folder, CONFIG), { projects: ['apps/*'] });
  const catalogs = join(folder, isShared ? '' : 'apps/app0', 'locales');
  return { name: 'a workspace', args: [join(__dirname, '../bin/i18next.js')], cwd: folder, output: catalogs };
}
