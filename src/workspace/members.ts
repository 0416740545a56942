import { relative, resolve } from 'node:path';
import { slashed } from '../../lexers/paths';
import { catalogFiles } from '../catalog/layout';
import type { ConfigFile } from '../config/read';
import { DIALECTS } from '../dialects';
import type { Overrides } from '../dialects/common/dialect';
import { dialectOf } from '../dialects/common/translate';
import type { Files } from '../files/files';
import type { Config } from '../model/config';
import { collecting, type Diagnostic, error, Failure, warning } from '../model/diagnostics';
import type { Member, UnknownReader, WorkspaceConfig } from '../model/workspace';
import { chosenBy, type NamedProject } from './choice';
import { isSameProject, type ListedProject } from './listing';
import { configFromOptions, type ConfigReader } from './load';
import type { WorkspaceRequest } from './loader';

interface Found {
  root: string;
  all: ListedProject[];
  /** Those that the run is for, unless `--project` says otherwise. */
  wanted: ListedProject[];
}

function named(all: ListedProject[], root: string): NamedProject[] {
  const projects = all.filter((project, index) => all.findIndex((other) => isSameProject(other, project)) === index);
  return projects.map((project) => {
    const neighbours = projects.filter(({ folder }) => folder === project.folder);
    const path = neighbours.length > 1 ? (project.file ?? project.folder) : project.folder;
    const number = neighbours.length > 1 && !project.file ? `#${neighbours.indexOf(project) + 1}` : '';
    return { ...project, name: (slashed(relative(root, path)) || '.') + number };
  });
}

/** It stays the same object while the project's config and the top config do. */
const origins = new WeakMap<ConfigFile, { top: ConfigFile | undefined; origin: ConfigFile }>();

function originOf(own: ConfigFile | undefined, top: ConfigFile | undefined): ConfigFile | undefined {
  if (!own) return top;
  if (!origins.has(own) || origins.get(own)?.top !== top) origins.set(own, { top, origin: { ...own } });
  return origins.get(own)?.origin;
}

/** The paths of `overrides` start from `cwd`. */
export function configOf(
  { folder, options, top }: ListedProject,
  source: ConfigFile | undefined,
  { cwd, overrides = {} }: { cwd: string; overrides?: Overrides },
  files: Files,
): Config {
  const own = source?.options ?? options ?? {};
  const isOurs = !dialectOf(DIALECTS, own, source);
  const given = isOurs ? { ...top?.defaults, ...own } : own;
  const flags = {
    ...overrides,
    // The bin that is run doesn't make another project's config its own.
    dialect: top ? undefined : overrides.dialect,
    output: overrides.output && resolve(cwd, overrides.output),
  };
  const from = (start: string): Config =>
    configFromOptions(given, { root: folder, cwd: start, files, overrides: flags }, source ?? top?.source);
  const hasCatalogs = (config: Config): boolean => catalogFiles(files, config).some((file) => files.exists(file));
  // Other tools take paths from the working folder: that of the project, unless the catalogs show that it is the top.
  const near = from(folder);
  const outer = top?.folder ?? cwd;
  const far = isOurs || outer === folder || hasCatalogs(near) ? undefined : collecting([], () => from(outer));
  const config = far && hasCatalogs(far) ? far : near;
  const input = overrides.input?.length ? { patterns: overrides.input, cwd } : config.input;
  return { ...config, input, origin: originOf(source, top?.source) };
}

export function unreadReason(name: string, [fault]: Diagnostic[]): Diagnostic {
  const message = `Nothing is removed that the project ${name} may use, since it can't be read: ${fault?.message}`;
  return warning('unread-project', message, fault);
}

/** Loads the configs one at a time, and fails with the faults of all that are chosen. */
export async function workspaceFrom(
  { root, all, wanted }: Found,
  { cwd, overrides: given, sharesInput, projects: words, adjust }: WorkspaceRequest,
  reader: ConfigReader,
  files: Files,
): Promise<WorkspaceConfig> {
  const projects = named(all, root);
  const chosen = new Set(
    words?.length
      ? chosenBy(words, projects, cwd, files)
      : projects.filter((project) => wanted.some((other) => isSameProject(other, project))),
  );
  const overrides = sharesInput && chosen.size > 1 ? { ...given, input: undefined } : given;
  if (chosen.size > 1 && (overrides?.input?.length || overrides?.output)) {
    const message = `Sources and --output can be named for one project only. Choose it, as in --project ${[...chosen][0]?.name}.`;
    throw new Failure(error('usage', message));
  }
  const [members, unknownReaders, faults] = [[] as Member[], [] as UnknownReader[], [] as Diagnostic[]];
  for (const project of projects) {
    const { name, file } = project;
    const isChosen = chosen.has(project);
    try {
      const source = file === undefined ? undefined : await reader.read(file, files);
      const config = configOf(project, source, { cwd, overrides: isChosen ? overrides : {} }, files);
      members.push({ name, config: (isChosen && adjust?.(config, files)) || config, isChosen, dependencies: [] });
    } catch (thrown) {
      if (!(thrown instanceof Failure)) throw thrown;
      if (isChosen) faults.push(...thrown.diagnostics);
      else unknownReaders.push({ reason: unreadReason(name, thrown.diagnostics) });
    }
  }
  if (faults.length) throw new Failure(...faults);
  return { root, members, unknownReaders };
}
