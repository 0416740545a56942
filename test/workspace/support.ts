import { MemoryProject } from '../support/memory';

export const CONFIG = 'i18next-scanner.config.json';
export const TOP = {
  'package.json': { workspaces: ['apps/*', 'packages/*'] },
  [CONFIG]: { projects: ['apps/*', 'packages/*'], input: 'src' },
};
export const SHARED = { output: '../../locales/$LOCALE/$NAMESPACE.json' };

/** A package with its manifest, its config and one source. */
export function member(folder, source, config = {}, { needs = [], version = '27.0.0' } = {}) {
  const dependencies = { i18next: version, ...Object.fromEntries(needs.map((name) => [`@acme/${name}`, '*'])) };
  return {
    [`${folder}/package.json`]: { name: `@acme/${folder.split('/').at(-1)}`, dependencies },
    ...(config && { [`${folder}/${CONFIG}`]: config }),
    [`${folder}/src/index.js`]: source,
  };
}

export const repository = (...parts) => new MemoryProject(Object.assign({}, TOP, ...parts));

/** Runs twice: it must succeed, and leave nothing for the second run. */
export async function synced(project, ...args) {
  const result = await project.command(...args);
  expect(result).toMatchObject({ status: 0 });
  expect(await project.command(...args, '--fail-on-update')).toMatchObject({ status: 0 });
  return result;
}
