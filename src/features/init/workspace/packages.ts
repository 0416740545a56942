import { join, posix } from 'node:path';
import { group } from '../../../../lexers/group';
import { splitSpecifier, workspaceGlobsOf } from '../../../../lexers/javascript/modules/packages';
import { dependenciesOf, manifestIn, stringsOf } from '../../../../lexers/javascript/modules/project-files';
import { resolveImport } from '../../../../lexers/javascript/modules/resolve';
import { mappedPaths, tsConfigsFor } from '../../../../lexers/javascript/modules/tsconfig';
import { onDemand } from '../../../../lexers/on-demand';
import type { Files } from '../../../files/files';
import { resolverFiles } from '../../../files/glob';
import { roleOf } from '../../../model/roles';
import { shownPath } from '../../../model/wording';
import { importsIn } from '../catalogs';
import { foldersOf, isOutside, type ProjectTree } from '../project-tree';
import { hasOwnLexer } from '../sources';

/** A package of a workspace, or the files at its top that are in none. Paths are from the top. */
export interface WorkspacePackage {
  folder: string;
  name?: string;
  paths: string[];
  /** The names that its manifest lists. */
  dependencies: string[];
  /** Itself, and the members that it lists or imports, however indirectly. */
  bundle: Set<WorkspacePackage>;
  /** The others that have it in their bundle. */
  users: WorkspacePackage[];
  /** Its sources, and the files that their imports lead to. */
  reached(): Set<string>;
}

const LISTS = ['dependencies', 'devDependencies', 'peerDependencies', 'optionalDependencies'];

/** What a test or a declaration imports is in no bundle. */
function isBundledSource(path: string): boolean {
  return hasOwnLexer(path) && roleOf(path) !== 'test' && !/\.d\.[cm]?ts$/.test(path);
}

export function nameOf({ folder }: WorkspacePackage): string {
  return folder || 'the files at the top';
}

/**
 * Whether an app leaves a file of a package out of its bundle. Where no import into the package can be followed, none is
 * known to be. The catalogs of the top, or of a package that others need, serve more code than their own.
 */
export function isUnbundled(path: string, shared: WorkspacePackage, app: WorkspacePackage): boolean {
  if (!app.folder || !app.bundle.has(shared)) return false;
  const isReached = (file: string): boolean =>
    [app, ...app.users].some((user) => user !== shared && user.reached().has(file));
  return !isReached(path) && shared.paths.some(isReached);
}

export function isWorkspace(folder: string, files: Files): boolean {
  return (
    workspaceGlobsOf(folder, resolverFiles(files)).length > 0 ||
    ['nx.json', 'turbo.json', 'pnpm-workspace.yaml'].some((name) => files.exists(join(folder, name)))
  );
}

function memberFolders({ files, root, paths, packages }: ProjectTree): Set<string> {
  const globs = workspaceGlobsOf(root, resolverFiles(files));
  const ofNx = files.exists(join(root, 'nx.json')) ? paths.filter((path) => path.endsWith('/project.json')) : [];
  const listed = globs.length ? resolverFiles(files).list(root, globs).map(posix.dirname) : packages;
  return new Set([...listed, ...ofNx.map(posix.dirname)].filter((folder) => roleOf(`${folder}/index.js`) !== 'test'));
}

/** Where a member's imports may lead, by a path or by a tsconfig's aliases. Nx lists no dependencies in manifests. */
function importedPaths(
  { folder, paths }: WorkspacePackage,
  tree: ProjectTree,
): { specifiers: string[]; paths: string[] } {
  const specifiers = paths
    .filter(isBundledSource)
    .flatMap((path) =>
      importsIn(tree.textOf(path)).map((name) => (name[0] === '.' ? `./${posix.join(path, '..', name)}` : name)),
    );
  const configs = tsConfigsFor(join(tree.root, folder), resolverFiles(tree.files));
  const targetsOf = (name: string): string[] =>
    configs.flatMap((config) => mappedPaths(name, config)).map((path) => shownPath(path, tree.root));
  const distinct = [...new Set(specifiers)];
  return {
    specifiers: distinct,
    paths: distinct.flatMap((name) => (name[0] === '.' ? name.slice(2) : targetsOf(name))),
  };
}

function importedBy(paths: string[], tree: ProjectTree): Set<string> {
  const files = resolverFiles(tree.files);
  const reached = new Set(paths.filter(isBundledSource));
  for (const path of reached) {
    for (const specifier of importsIn(tree.textOf(path))) {
      const file = resolveImport(specifier, join(tree.root, path), files);
      if (file) reached.add(shownPath(file, tree.root));
    }
  }
  return reached;
}

/** The members of the workspace at a tree's root, and the files of packages that it doesn't list, such as examples. */
export function findPackages(tree: ProjectTree): { members: WorkspacePackage[]; unlisted: string[] } {
  const folders = memberFolders(tree);
  for (const folder of folders) tree.packages.add(folder);
  const hasManifest = (folder: string): boolean => tree.files.exists(join(tree.root, folder, 'package.json'));
  const folderOf = (path: string): string | undefined =>
    foldersOf(path).findLast((folder) => folders.has(folder)) ??
    (foldersOf(path).some((folder) => tree.packages.has(folder) && hasManifest(folder)) ? undefined : '');
  const byFolder = group(tree.paths, folderOf);
  const names = new Map<unknown, WorkspacePackage>();
  const members = [...byFolder].flatMap(([folder, paths]): WorkspacePackage[] => {
    if (folder === undefined) return [];
    const manifest = manifestIn(join(tree.root, folder), resolverFiles(tree.files));
    const dependencies = Object.keys(dependenciesOf(manifest, LISTS));
    const [name] = stringsOf(manifest?.name);
    const member = {
      folder,
      name,
      paths,
      dependencies,
      bundle: new Set<WorkspacePackage>(),
      users: [],
      reached: onDemand(() => importedBy(paths, tree)),
    };
    if (folder && name) names.set(name, member);
    return [member];
  });
  const at = new Map(members.map((member) => [member.folder, member]));
  const direct = new Map(
    members.map((member) => {
      const { specifiers, paths } = importedPaths(member, tree);
      // The top lists packages as tools, and every package reaches up to it for some.
      const named = [
        ...(member.folder ? member.dependencies : []),
        ...specifiers.map((name) => splitSpecifier(name)?.name),
      ];
      const reached = paths.filter((path) => !isOutside(path)).map((path) => folderOf(`${path}/index`) || undefined);
      return [
        member,
        new Set([...named.map((name) => names.get(name)), ...reached.map((folder) => at.get(folder ?? '/'))]),
      ];
    }),
  );
  for (const member of members) {
    member.bundle.add(member);
    for (const needed of member.bundle) for (const next of direct.get(needed) ?? []) if (next) member.bundle.add(next);
    for (const needed of member.bundle) if (needed !== member) needed.users.push(member);
  }
  return { members: members.sort((a, b) => (a.folder < b.folder ? -1 : 1)), unlisted: byFolder.get(undefined) ?? [] };
}
