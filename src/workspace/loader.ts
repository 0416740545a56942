import { dirname, join, resolve } from 'node:path';
import { foldersUpFrom } from '../../lexers/javascript/modules/project-files';
import { onDemand } from '../../lexers/on-demand';
import { isWithin } from '../../lexers/paths';
import { disk } from '../files/disk';
import type { Files } from '../files/files';
import type { Config } from '../model/config';
import { collecting } from '../model/diagnostics';
import { type WorkspaceConfig, workspaceOf } from '../model/workspace';
import { onlyConfigOf } from '../project/project';
import type { ListedProject } from './listing';
import { configFromOptions, configFromSource, configIn, ConfigReader } from './load';
import type { WorkspaceRequest } from './request';

const listing = onDemand<typeof import('./listing')>(() => require('./listing'));
const siblings = onDemand<typeof import('./siblings')>(() => require('./siblings'));
const members = onDemand<typeof import('./members')>(() => require('./members'));

/** The configs above a folder that may list projects, nearest first. No other is run. */
function topConfigsFrom(folder: string, files: Files): string[] {
  const folders = foldersUpFrom(folder);
  const repository = folders.findIndex((item) => files.stat(join(item, '.git'))?.kind === 'folder');
  return (repository < 0 ? folders : folders.slice(0, repository + 1)).flatMap((item) => {
    const file = configIn(item, files);
    return file && /\bprojects['"]?\s*[:,}]/.test(files.textOf(file) ?? '') ? file : [];
  });
}

/** The folder of a project's catalogs, if that lies outside its package. */
function outsideCatalogFolderOf(
  { root, output, primaryLocale, defaultNamespace }: Config,
  files: Files,
): string | undefined {
  const catalog = collecting([], () => files.realPath(output(primaryLocale, defaultNamespace)));
  if (!catalog || isWithin(catalog, files.realPath(root))) return undefined;
  const own = foldersUpFrom(root).find((folder) =>
    ['package.json', 'project.json'].some((name) => files.exists(join(folder, name))),
  );
  return isWithin(catalog, files.realPath(own ?? root)) ? undefined : dirname(catalog);
}

function commonFolderOf([first = '', ...others]: string[]): string {
  return foldersUpFrom(first).find((folder) => others.every((other) => isWithin(other, folder))) ?? first;
}

/** Finds the configs of a run, and resolves them. A file is run again only if its text has changed. */
export class WorkspaceLoader {
  private readonly reader = new ConfigReader();

  constructor(private readonly request: WorkspaceRequest) {}

  /** It is resolved anew each time: locales may have come, and hooks keep what one run found. */
  readonly load = async (files: Files = disk): Promise<WorkspaceConfig> => {
    const workspace = await this.joined(files);
    const joined = workspace.members.map(({ config }) => config.origin?.file);
    for (const member of workspace.members.filter(({ isChosen }) => isChosen)) {
      const folder = outsideCatalogFolderOf(member.config, files);
      if (folder)
        workspace.unknownReaders.push(
          ...(await siblings().unjoinedSiblings(member, folder, joined, this.reader, files)),
        );
    }
    return workspace;
  };

  /** For work on one project. */
  readonly loadOne = async (files: Files = disk): Promise<Config> => onlyConfigOf(await this.joined(files));

  private async joined(files: Files): Promise<WorkspaceConfig> {
    const { request, reader } = this;
    const { cwd, options, overrides = {}, adjust = (config): Config => config } = request;
    const named = options ? [] : this.namedConfigs(files);
    const starts: ListedProject[] = named.length
      ? named.map((file) => ({ folder: dirname(file), file }))
      : [{ folder: cwd, options }];
    const [wanted, all, roots] = [[] as ListedProject[], [] as ListedProject[], [] as string[]];
    for (const start of starts) {
      let own = await this.expanded(start, files);
      let around = own;
      roots.push(start.folder);
      for (const file of options && 'projects' in options ? [] : topConfigsFrom(start.folder, files)) {
        if (file === start.file) continue;
        const listed = await this.expanded({ folder: dirname(file), file }, files);
        const joined = this.among(own, listed, named.length > 0);
        if (!joined) continue;
        own = joined;
        around = options ? [...listed.filter(({ folder }) => folder !== cwd), ...joined] : listed;
        roots.push(dirname(file));
      }
      wanted.push(...own);
      all.push(...around);
    }
    const [only] = all;
    if (only && all.length === 1 && !only.top && !request.projects?.length) {
      const source = only.file === undefined ? undefined : await reader.read(only.file, files);
      const config = options
        ? configFromOptions(options, { root: cwd, cwd, files, overrides })
        : configFromSource(source, overrides, cwd, files);
      return workspaceOf(adjust(config, files));
    }
    return members().workspaceFrom({ root: commonFolderOf(roots), all, wanted }, request, reader, files);
  }

  private namedConfigs(files: Files): string[] {
    const { cwd, configs, overrides } = this.request;
    if (!configs?.length) return [configIn(cwd, files, overrides?.dialect) ?? []].flat();
    const found = configs.flatMap((path) => {
      const matches = /[*?{]/.test(path) ? listing().pathsMatching(path, cwd, files) : [];
      return matches.length ? matches : resolve(cwd, path);
    });
    return [...new Set(found)];
  }

  /** The projects that a config stands for: itself, or those that it lists. */
  private async expanded(project: ListedProject, files: Files, outer: string[] = []): Promise<ListedProject[]> {
    const { folder, file, top } = project;
    if (file && outer.includes(file)) return [];
    // A listed config that can't be loaded fails only a run that is for it.
    const mayList = !top || /\bprojects\b/.test(files.textOf(file ?? folder) ?? '');
    const source = file && mayList ? await this.reader.read(file, files) : undefined;
    const options = source?.options ?? project.options;
    if (options?.projects === undefined) return [project];
    const given = { folder, source: source ?? top?.source, defaults: top?.defaults ?? {} };
    const projects: ListedProject[] = [];
    for (const listed of listing().projectsListedIn(options, given, files))
      projects.push(...(await this.expanded(listed, files, file ? [...outer, file] : outer)));
    return projects;
  }

  /** These projects as a top config lists them. Nothing, unless it lists them all. */
  private among(own: ListedProject[], listed: ListedProject[], hasConfig: boolean): ListedProject[] | undefined {
    const { options } = this.request;
    const found = own.map((project) => {
      if (hasConfig) return listed.filter((item) => item.top && listing().isSameProject(item, project));
      const here = listed.filter(({ folder, top, fault }) => top && !fault && folder === project.folder);
      // The options that the library is given take the place of the folder's config.
      return options ? here.slice(0, 1).map(({ folder, top }) => ({ folder, top, options })) : here;
    });
    return found.every((items) => items.length) ? found.flat() : undefined;
  }
}
