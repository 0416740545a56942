import { resolve } from 'node:path';
import { findPackage, type Package, packagesAround } from '../../../lexers/javascript/modules/packages';
import { dependenciesOf } from '../../../lexers/javascript/modules/project-files';
import { roleOf } from '../../model/roles';
import type { Inputs } from '../inputs';

const SOURCES = [
  '**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts,vue,svelte}',
  '!{build,coverage,dist,out}/**',
  '!**/{i18n,lang,langs,locale,locales,translations}/**',
];
const LINKED_RANGE = /^(?:\*$|(?:workspace|link|file|portal):)/;

/** A member of a workspace may be asked for by a plain range too, and then most often has a scope. */
export function mayBeLinked(name: string, range: unknown): boolean {
  return name.startsWith('@') || LINKED_RANGE.test(String(range));
}

/** The sources of the workspace's packages that a project depends on. They run in its app, and may read its catalogs. */
export function linkedSources(root: string, inputs: Inputs): string[] {
  const files = inputs.noting();
  const own = packagesAround(root, files).next().value;
  const found = new Map<string, Package>(own ? [[own.folder, own]] : []);
  for (const { folder, manifest } of found.values()) {
    for (const [name, range] of Object.entries(dependenciesOf(manifest, ['dependencies']))) {
      const linked = mayBeLinked(name, range) && findPackage(name, folder, files);
      if (linked && !found.has(linked.folder)) found.set(linked.folder, linked);
    }
  }
  return [...found.keys()].slice(1).flatMap((folder) =>
    files
      .list(folder, SOURCES)
      .filter((path) => roleOf(path) === 'app')
      .map((path) => resolve(folder, path)),
  );
}
