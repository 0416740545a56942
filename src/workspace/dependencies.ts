import { basename, dirname } from 'node:path';
import { findPackage, type Package, packagesAround } from '../../lexers/javascript/modules/packages';
import { dependenciesOf, fieldsOf } from '../../lexers/javascript/modules/project-files';
import { mappedPaths, tsConfigsFor } from '../../lexers/javascript/modules/tsconfig';
import { isWithin } from '../../lexers/paths';
import { FileSet } from '../files/file-set';
import type { Files } from '../files/files';
import { resolverFiles } from '../files/glob';
import type { Config } from '../model/config';
import { collecting } from '../model/diagnostics';
import type { WorkspaceMember } from '../model/workspace';
import { mayBeLinked } from '../scan/mentions/linked-packages';

interface Placed {
  name: string;
  folder: string;
}

/** Tells whose code runs in a project. */
export class Dependencies {
  private readonly packages: Map<Placed, Package | undefined>;

  constructor(
    private readonly projects: Placed[],
    private readonly files: Files,
  ) {
    const around = (folder: string): Package | undefined => packagesAround(folder, resolverFiles(files)).next().value;
    this.packages = new Map(projects.map((project) => [project, around(project.folder)]));
  }

  of(project: Placed, config: Config): Pick<WorkspaceMember, 'dependencies' | 'aliases'> {
    const names = [...this.byManifest(project), ...this.byInput(project, config)].map(({ name }) => name);
    const aliases = tsConfigsFor(project.folder, resolverFiles(this.files)).flatMap((tsConfig) =>
      Object.keys(fieldsOf(tsConfig.paths)).flatMap((alias) =>
        this.reachedBy(alias, project, (specifier) => mappedPaths(specifier, tsConfig)),
      ),
    );
    return { dependencies: [...new Set(names)], aliases };
  }

  /** The `*` of `@acme/*` may stand for the name of a project's folder. */
  private reachedBy(alias: string, own: Placed, pathsOf: (specifier: string) => string[]): WorkspaceMember['aliases'] {
    const at = (specifier: string): Placed[] => this.othersAt(pathsOf(specifier)[0] ?? own.folder, own);
    const whole = at(alias).map(({ name }) => ({ alias, project: name }));
    if (whole.length || !alias.endsWith('*')) return whole;
    return this.projects.flatMap((other) => {
      const specifier = alias.slice(0, -1) + basename(other.folder);
      return at(specifier).includes(other)
        ? [specifier, `${specifier}/*`].map((item) => ({ alias: item, project: other.name }))
        : [];
    });
  }

  /** The innermost projects that hold a path, unless they hold `own` too. */
  private othersAt(path: string, own: Placed): Placed[] {
    const around = this.projects.filter(({ folder }) => isWithin(path, folder));
    const depth = Math.max(...around.map(({ folder }) => folder.length));
    return around.filter(({ folder }) => folder.length === depth && !isWithin(own.folder, folder));
  }

  /** Also by way of packages that are no projects. What those need only for their own development doesn't count. */
  private byManifest(project: Placed): Placed[] {
    const own = this.packages.get(project);
    const found = new Map<string, Package>(own ? [[own.folder, own]] : []);
    for (const { folder, manifest } of found.values()) {
      const lists = ['dependencies', 'peerDependencies', 'optionalDependencies'];
      const needed = dependenciesOf(manifest, folder === own?.folder ? [...lists, 'devDependencies'] : lists);
      for (const [name, range] of Object.entries(needed)) {
        const linked =
          [...this.packages.values()].find((other) => other?.manifest.name === name) ??
          (mayBeLinked(name, range) && findPackage(name, folder, resolverFiles(this.files)));
        if (linked && !found.has(linked.folder)) found.set(linked.folder, linked);
      }
    }
    found.delete(own?.folder ?? '');
    return this.projects.filter((other) => found.has(this.packages.get(other)?.folder ?? ''));
  }

  private byInput(project: Placed, { input, wholeInput = input }: Config): Placed[] {
    const sources = new FileSet(this.files, wholeInput);
    const reachesOut = sources.selections.some(
      ({ base }) =>
        this.othersAt(base, project).length ||
        this.projects.some(({ folder }) => folder !== project.folder && isWithin(folder, base)),
    );
    const listed = (reachesOut && collecting([], () => sources.list(() => false, []))) || [];
    return [...new Set(listed.map((file) => dirname(file)))].flatMap((folder) => this.othersAt(folder, project));
  }
}
