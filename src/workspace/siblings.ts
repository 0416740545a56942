import { dirname, join, relative, sep } from 'node:path';
import { workspaceGlobsOf } from '../../lexers/javascript/modules/packages';
import { foldersUpFrom } from '../../lexers/javascript/modules/project-files';
import { isWithin, slashed } from '../../lexers/paths';
import type { Files } from '../files/files';
import { pathsIn, resolverFiles } from '../files/glob';
import { type Diagnostic, Failure, warning } from '../model/diagnostics';
import type { WorkspaceMember, UnknownReader } from '../model/workspace';
import { catalogSamplesOf } from '../project/links';
import { type ConfigReader, configIn } from './load';
import { configOf } from './members';

const NO_PROJECT = /^\.|^node_modules$/;
/** Where a repository with no list of packages, as Nx may have, keeps its projects. */
const GROUP = /[\\/](?:apps|libs|packages|projects)$/;

function foldersIn(folder: string, files: Files): string[] {
  try {
    const entries = files.entriesOf(folder).filter(({ name, kind }) => kind === 'folder' && !NO_PROJECT.test(name));
    return entries.map(({ name }) => join(folder, name)).sort();
  } catch {
    return [];
  }
}

/** Where a sibling may be: at the top, beside each folder that the project lies in, and in the packages. Each run looks. */
function placesAround(root: string, top: string, files: Files): string[] {
  const above = foldersUpFrom(root).filter((folder) => isWithin(folder, top));
  const beside = above.filter((folder) => folder !== root).flatMap((folder) => foldersIn(folder, files));
  const globs = workspaceGlobsOf(top, resolverFiles(files));
  const packages = globs.length
    ? pathsIn(files, top, globs).map((manifest) => dirname(join(top, manifest)))
    : foldersIn(top, files).flatMap((folder) => (GROUP.test(folder) ? foldersIn(folder, files) : []));
  return [...new Set([...above, ...beside, ...packages])].filter((folder) => folder !== root);
}

function reasonOf(file: string, top: string): Diagnostic {
  const message =
    `Nothing is removed from the catalogs that ${slashed(relative(top, file))} writes to as well, since that project may use what this one doesn't. ` +
    'List both under "projects" in a config above them, or run i18next init there.';
  return warning('shared-catalog', message, { file });
}

/** The projects beside one that write to its catalogs too, and are none of the `joined` config files. */
export async function unjoinedSiblings(
  { config }: WorkspaceMember,
  catalogFolder: string,
  joined: (string | undefined)[],
  reader: ConfigReader,
  files: Files,
): Promise<UnknownReader[]> {
  const common = foldersUpFrom(config.root).find((folder) => isWithin(catalogFolder, folder)) ?? config.root;
  const isTop = (folder: string): boolean =>
    ['.git', 'package.json', 'pnpm-workspace.yaml'].some((name) => files.exists(join(folder, name)));
  const top = foldersUpFrom(common).find(isTop) ?? common;
  const found = placesAround(config.root, top, files).flatMap((folder) => configIn(folder, files) ?? []);
  const siblings: UnknownReader[] = [];
  for (const file of found.filter((path) => !joined.includes(path))) {
    try {
      const source = await reader.read(file, files);
      if (source.options.projects) continue;
      const other = configOf({ folder: dirname(file), file }, source, { cwd: top }, files);
      const theirs = catalogSamplesOf(files, other, [config.primaryLocale]);
      if ([...catalogSamplesOf(files, config, [other.primaryLocale])].some((path) => theirs.has(path)))
        siblings.push({ config: other, reason: reasonOf(file, top) });
    } catch (thrown) {
      if (!(thrown instanceof Failure)) throw thrown;
      // Its text is all that can tell where it writes.
      const [name = ''] = relative(common, catalogFolder).split(sep);
      if (files.textOf(file)?.includes(name)) siblings.push({ reason: reasonOf(file, top) });
    }
  }
  return siblings;
}
