import { onDemand } from '../../lexers/on-demand';
import { findLocales } from '../catalog/locales';
import type { FrozenFiles } from '../files/frozen';
import type { Contents } from '../files/overlay';
import { type Diagnostic, Failure } from '../model/diagnostics';
import type { WorkspaceMember, WorkspaceConfig } from '../model/workspace';
import type { Links } from './links';
import type { Snapshot, Variation } from './snapshot';

const linking = onDemand<typeof import('./links')>(() => require('./links'));
const surroundings = onDemand<typeof import('./surroundings')>(() => require('./surroundings'));

/** Among several projects, a fault with no place has to tell whose it is. */
function placeOf({ name, config }: WorkspaceMember): { file?: string } {
  return name && config.origin ? { file: config.origin.file } : {};
}

/** A config that lists no locales has those that have catalogs, and another project may have begun one. */
function withNewLocales(project: Snapshot): Snapshot {
  const { given, files, hasPeers } = project;
  if (!hasPeers || given.app.fixes.locales) return project;
  const locales = [...new Set([...given.locales, ...findLocales(files, given.output)])];
  return locales.length > given.locales.length ? project.reread([], { ...given, locales }) : project;
}

/** The projects of a workspace at one moment. */
export class WorkspaceSnapshot {
  /** The projects that the command is for, in the order of the config. */
  readonly chosen: Snapshot[];

  /** Those, and all that have to do with their catalogs. */
  readonly projects: Snapshot[];

  private constructor(
    readonly config: WorkspaceConfig,
    readonly files: FrozenFiles,
    projects: Snapshot[],
    /** None for a project that stands alone. */
    private readonly links: Links | undefined,
    /** Of the projects that are not chosen, and couldn't be scanned. */
    private readonly failures: ReadonlyMap<string, Diagnostic[]>,
  ) {
    this.projects = links ? surroundings().linked(config, links, projects, failures) : projects;
    const names = new Set(config.members.flatMap(({ name, isChosen }) => (isChosen ? name : [])));
    this.chosen = this.projects.filter(({ name }) => names.has(name));
  }

  /** It fails with the faults of all chosen projects. */
  static async take(
    config: WorkspaceConfig,
    files: FrozenFiles,
    scan: (member: WorkspaceMember) => Promise<Snapshot>,
    scansAll?: boolean,
  ): Promise<WorkspaceSnapshot> {
    const [projects, faults] = [[] as Snapshot[], [] as Diagnostic[]];
    const failures = new Map<string, Diagnostic[]>();
    const links =
      config.members.length + config.unknownReaders.length > 1 ? new (linking().Links)(config, files) : undefined;
    const chosen = config.members.filter(({ isChosen }) => isChosen);
    const needed = new Set([...chosen, ...chosen.flatMap((member) => links?.of(member) ?? [])]);
    for (const member of config.members.filter((item) => scansAll || needed.has(item))) {
      try {
        projects.push(await scan(member));
      } catch (thrown) {
        if (!(thrown instanceof Failure)) throw thrown;
        if (member.isChosen) faults.push(...thrown.diagnostics.map((fault) => ({ ...placeOf(member), ...fault })));
        // Its catalogs still count.
        else projects.push(await scan({ ...member, config: { ...member.config, hooks: {} }, hasNoSources: true }));
        failures.set(member.name, thrown.diagnostics);
      }
    }
    if (faults.length) throw new Failure(...faults);
    return new WorkspaceSnapshot(config, files, projects, links, failures);
  }

  /** One of `projects`. */
  named(name: string): Snapshot {
    return this.projects.find((project) => project.name === name) as Snapshot;
  }

  /** The same projects under other texts. Only what those touch is lexed again. */
  async with(texts: Contents, variationOf?: (project: Snapshot) => Variation): Promise<WorkspaceSnapshot> {
    const files = this.files.with(texts);
    const projects: Snapshot[] = [];
    for (const project of this.projects) projects.push(await project.on(files).with([], variationOf?.(project)));
    return new WorkspaceSnapshot(this.config, files, projects, this.links, this.failures);
  }

  /** The same without lexing, for other catalogs. */
  reread(texts: Contents): WorkspaceSnapshot {
    const files = this.files.with(texts);
    const projects = this.projects.map((project) => withNewLocales(project.on(files)));
    return new WorkspaceSnapshot(this.config, files, projects, this.links, this.failures);
  }
}
