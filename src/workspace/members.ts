import { relative, resolve } from 'node:path';
import { slashed } from '../../lexers/paths';
import { catalogFiles } from '../catalog/layout';
import { checkOptions } from '../config/checks';
import type { ConfigFile } from '../config/read';
import { OPTIONS } from '../config/validate';
import { DIALECTS } from '../dialects';
import type { Overrides } from '../dialects/common/dialect';
import { dialectOf, refuse } from '../dialects/common/translate';
import type { Files } from '../files/files';
import type { Config } from '../model/config';
import { collecting, type Diagnostic, error, Failure } from '../model/diagnostics';
import { type WorkspaceMember, type UnknownReader, unreadReason, type WorkspaceConfig } from '../model/workspace';
import { chosenBy, type NamedProject, noSuchProject, projectsMeant } from './choice';
import { Dependencies } from './dependencies';
import { isSameProject, type ListedProject } from './listing';
import { configFromOptions, type ConfigReader } from './load';
import type { WorkspaceRequest } from './request';

interface FoundConfig {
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

function statedOwners(
  project: NamedProject,
  source: ConfigFile | undefined,
  all: NamedProject[],
  files: Files,
): WorkspaceMember['owners'] {
  const { namespaceOwners } = source?.options ?? project.options ?? {};
  const { top } = project;
  refuse(checkOptions({ namespaceOwners }, OPTIONS), source ?? top?.source);
  const statedAt = (folder: string, stated: unknown, place: ConfigFile | undefined): [string, string][] =>
    Object.entries((stated ?? {}) as Record<string, string>).map(([namespace, word]) => {
      const [owner] = [
        ...all.filter((item) => item.folder === resolve(folder, word)),
        ...projectsMeant(word, all, folder, files),
      ];
      if (!owner) refuse([{ option: 'namespaceOwners', message: noSuchProject(word, all) }], place);
      return [namespace, owner?.name ?? ''];
    });
  return new Map([
    ...(top ? statedAt(top.folder, top.defaults.namespaceOwners, top.source) : []),
    ...statedAt(project.folder, namespaceOwners, source ?? top?.source),
  ]);
}

/** Loads the configs one at a time, and fails with the faults of all that are chosen. */
export async function workspaceFrom(
  { root, all, wanted }: FoundConfig,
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
  const [members, unknownReaders, faults] = [[] as WorkspaceMember[], [] as UnknownReader[], [] as Diagnostic[]];
  const dependencies = new Dependencies(projects, files);
  for (const project of projects) {
    const { name, file } = project;
    const isChosen = chosen.has(project);
    try {
      if (project.fault) throw project.fault;
      const source = file === undefined ? undefined : await reader.read(file, files);
      const config = configOf(project, source, { cwd, overrides: isChosen ? overrides : {} }, files);
      const { input } = source?.options ?? project.options ?? {};
      members.push({
        name,
        config: (isChosen && adjust?.(config, files)) || config,
        isChosen,
        ...dependencies.of(project, config),
        owners: statedOwners(project, source, projects, files),
        hasNoSources: Array.isArray(input) && !config.input.patterns.length,
      });
    } catch (thrown) {
      if (!(thrown instanceof Failure)) throw thrown;
      if (isChosen) faults.push(...thrown.diagnostics);
      else unknownReaders.push({ reason: unreadReason(name, thrown.diagnostics[0]) });
    }
  }
  if (faults.length) throw new Failure(...faults);
  return { root, members, unknownReaders };
}
