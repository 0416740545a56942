import { dirname, join, relative, sep } from 'node:path';
import { foldersUpFrom } from '../../lexers/javascript/modules/project-files';
import { isWithin, slashed } from '../../lexers/paths';
import type { Files } from '../files/files';
import { type Diagnostic, Failure, warning } from '../model/diagnostics';
import type { Member, UnknownReader } from '../model/workspace';
import { catalogSamplesOf } from '../project/links';
import { type ConfigReader, configIn } from './load';
import { configOf } from './members';

const MAX_DEPTH = 4;
const NO_PROJECT = /^\.|^(?:node_modules|dist|build|out|coverage|src)$/;

/** The configs in and below a folder. Below it, a package holds no other. */
function configsUnder(folder: string, files: Files, depth = 0): string[] {
  try {
    const entries = files.entriesOf(folder);
    const names = entries.flatMap(({ name, kind }) => (kind === 'folder' && !NO_PROJECT.test(name) ? name : []));
    const own = (entries.some(({ name }) => name.startsWith('i18next')) && configIn(folder, files)) || [];
    const isLast = depth === MAX_DEPTH || (depth > 0 && entries.some(({ name }) => name === 'package.json'));
    return [
      own,
      ...(isLast ? [] : names.sort().map((name) => configsUnder(join(folder, name), files, depth + 1))),
    ].flat();
  } catch {
    return [];
  }
}

function reasonOf(file: string, top: string): Diagnostic {
  const message =
    `Nothing is removed from the catalogs that ${slashed(relative(top, file))} writes to as well, since that project may use what this one doesn't. ` +
    'List both under "projects" in a config above them, or run i18next init there.';
  return warning('shared-catalog', message, { file });
}

/** The projects beside one that write to its catalogs too, and are none of the `joined` config files. */
export async function unjoinedSiblings(
  { config }: Member,
  catalogFolder: string,
  joined: (string | undefined)[],
  reader: ConfigReader,
  files: Files,
): Promise<UnknownReader[]> {
  const common = foldersUpFrom(config.root).find((folder) => isWithin(catalogFolder, folder)) ?? config.root;
  const isTop = (folder: string): boolean =>
    ['.git', 'package.json', 'pnpm-workspace.yaml'].some((name) => files.exists(join(folder, name)));
  const top = foldersUpFrom(common).find(isTop) ?? common;
  const found = files.list(top, 'configs', (searched) =>
    configsUnder(top, searched).map((file) => relative(top, file)),
  );
  const siblings: UnknownReader[] = [];
  for (const file of found.map((path) => join(top, path)).filter((path) => !joined.includes(path))) {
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
