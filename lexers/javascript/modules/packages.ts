import { dirname, join, posix, resolve, sep } from 'node:path';
import { onDemand } from '../../on-demand';
import { Memo } from './memo';
import {
  configReader,
  configsIn,
  type Fields,
  fieldsOf,
  foldersUpFrom,
  isInstalled,
  type ProjectFiles,
  manifestIn,
  readJson,
  stringsOf,
} from './project-files';

export interface Package {
  folder: string;
  manifest: Fields;
}

const DEPENDENCY_FIELDS = ['dependencies', 'devDependencies', 'optionalDependencies', 'peerDependencies'];
const LINKED_FOLDER = /^(?:(?:link|file|portal):|workspace:(?=\.))(.+)/;
const RENAMED_PACKAGE = /^workspace:(@?[^@]+)@/;

const members = new Memo<Package | undefined>();
const yaml = onDemand<typeof import('yaml')>(() => require('yaml'));
const readYaml = configReader((text) => fieldsOf(yaml().parse(text, { logLevel: 'error' })));

/** `@a/b/c` is the subpath `./c` of the package `@a/b`. */
export function splitSpecifier(specifier: string): { name: string; subpath: string } | undefined {
  const [, name, rest = ''] = /^((?:@[^/]+\/)?[^/@#.:][^/:]*)(\/.*)?$/.exec(specifier) ?? [];
  return name === undefined ? undefined : { name, subpath: `.${rest}` };
}

export function packageAt(folder: string, files: ProjectFiles): Package | undefined {
  const manifest = isInstalled(folder + sep) ? undefined : manifestIn(folder, files);
  return manifest && { folder, manifest };
}

/** The packages that a folder lies in, the nearest first. */
export function* packagesAround(folder: string, files: ProjectFiles): Generator<Package, undefined> {
  for (const above of foldersUpFrom(folder)) {
    const found = configsIn(above, files).includes('package.json') && packageAt(above, files);
    if (found) yield found;
  }
}

export function workspaceGlobsOf(root: string, files: ProjectFiles): string[] {
  const names = configsIn(root, files);
  const read = (name: string, reader = readJson): Fields | undefined =>
    names.includes(name) ? reader(join(root, name), files) : undefined;
  const workspaces = read('package.json')?.workspaces;
  const lists = [
    read('pnpm-workspace.yaml', readYaml)?.packages,
    fieldsOf(workspaces).packages ?? workspaces,
    read('lerna.json')?.packages,
  ];
  return lists
    .flatMap(stringsOf)
    .map((glob) => glob.replace(/^(!?)(.*)/, (_, not: string, path: string) => not + posix.join(path, 'package.json')));
}

function workspacePackage(name: string, root: string, files: ProjectFiles): Package | undefined {
  const globs = workspaceGlobsOf(root, files);
  const folders = (globs.length ? (files.list?.(root, globs) ?? []) : []).map(dirname);
  // A folder is most often named after its package, so that a scan comes to depend on one manifest only.
  const likely = folders.filter((folder) => name.endsWith(posix.basename(folder)));
  for (const folder of new Set([...likely, ...folders])) {
    const found = packageAt(resolve(root, folder), files);
    if (found?.manifest.name === name) return found;
  }
  return undefined;
}

/**
 * The project's own package of that name, as seen from a folder: the one around it, a linked dependency, or a member of
 * its workspace. node_modules is never asked, so no install is needed, and no path leads through a link.
 */
export function findPackage(name: string, from: string, files: ProjectFiles): Package | undefined {
  let realName = name;
  for (const around of packagesAround(from, files)) {
    const { folder, manifest } = around;
    if (manifest.name === name && manifest.exports) return around;
    const [version] = stringsOf(DEPENDENCY_FIELDS.map((field) => fieldsOf(manifest[field])[name]));
    if (version === undefined) continue;
    const linked = LINKED_FOLDER.exec(version)?.[1];
    if (linked) return packageAt(resolve(folder, linked), files);
    realName = RENAMED_PACKAGE.exec(version)?.[1] ?? name;
    break;
  }
  for (const root of foldersUpFrom(from)) {
    if (!configsIn(root, files).length) continue;
    const found = members.of(`${root}\0${realName}`, files, (noted) => workspacePackage(realName, root, noted));
    if (found) return found;
  }
  return undefined;
}
