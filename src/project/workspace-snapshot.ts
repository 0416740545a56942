import type { FrozenFiles } from '../files/frozen';
import type { Contents } from '../files/overlay';
import { type Diagnostic, Failure } from '../model/diagnostics';
import type { Member, WorkspaceConfig } from '../model/workspace';
import type { Snapshot, Variation } from './snapshot';

/** The projects of a workspace at one moment. */
export class WorkspaceSnapshot {
  /** The projects that the command is for, in the order of the config. */
  readonly chosen: Snapshot[];

  private constructor(
    readonly config: WorkspaceConfig,
    readonly files: FrozenFiles,
    /** The chosen projects, and all that have to do with their catalogs. */
    readonly projects: Snapshot[],
  ) {
    const names = new Set(config.members.flatMap(({ name, isChosen }) => (isChosen ? name : [])));
    this.chosen = projects.filter(({ name }) => names.has(name));
  }

  /** It fails with the faults of all chosen projects. */
  static async take(
    config: WorkspaceConfig,
    files: FrozenFiles,
    scan: (member: Member) => Promise<Snapshot>,
  ): Promise<WorkspaceSnapshot> {
    const [projects, faults] = [[] as Snapshot[], [] as Diagnostic[]];
    for (const member of config.members) {
      try {
        projects.push(await scan(member));
      } catch (thrown) {
        if (!(thrown instanceof Failure)) throw thrown;
        if (member.isChosen) faults.push(...thrown.diagnostics);
      }
    }
    if (faults.length) throw new Failure(...faults);
    return new WorkspaceSnapshot(config, files, projects);
  }

  /** The same projects under other texts. Only what those touch is lexed again. */
  async with(texts: Contents, variationOf?: (project: Snapshot) => Variation): Promise<WorkspaceSnapshot> {
    const files = this.files.with(texts);
    const projects: Snapshot[] = [];
    for (const project of this.projects) projects.push(await project.on(files).with([], variationOf?.(project)));
    return new WorkspaceSnapshot(this.config, files, projects);
  }

  /** The same without lexing, for other catalogs. */
  reread(texts: Contents): WorkspaceSnapshot {
    const files = this.files.with(texts);
    const projects = this.projects.map((project) => project.on(files));
    return new WorkspaceSnapshot(this.config, files, projects);
  }
}
