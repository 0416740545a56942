import { group } from '../../lexers/group';
import { isOld } from '../catalog/layout';
import { type CatalogValue, stringsIn } from '../catalog/tree';
import { isSameBytes } from '../files/write';
import type { FileWrite } from '../model/change';
import { type Diagnostic, hasErrors } from '../model/diagnostics';
import type { Edit } from '../plan/editors';
import { isChanged, writesOf } from '../plan/plan';
import type { Snapshot } from './snapshot';
import type { WorkspaceSnapshot } from './workspace-snapshot';

/** What an extraction does for one project. */
export interface ProjectPlan {
  /** As it was first and last planned from. They differ where others write to its catalogs too. */
  first: Snapshot;
  last: Snapshot;
  /** The edits that change something, in their order. One catalog may have several. */
  edits: Edit[];
  diagnostics: Diagnostic[];
}

/** Two rounds settle all but a chain of `$t()` between projects, and two of them that each want another order. */
const MAX_ROUNDS = 8;

/** The writes of several projects, each of which starts from what those before it have written. */
export class JointWrites {
  private readonly steps: { write: FileWrite; real: string; isNeeded: boolean }[] = [];

  constructor(private readonly start: WorkspaceSnapshot) {}

  /** `isNeeded`: a text that leaves `_old` must be in its catalog by then, so no later write can stand for these. */
  add(writes: FileWrite[], isNeeded: boolean): void {
    for (const write of writes) this.steps.push({ write, real: this.start.files.realPath(write.path), isNeeded });
  }

  /** What they come to, under each path that leads to a file. */
  texts(): Map<string, Buffer> {
    const { files, projects } = this.start;
    const byReal = new Map(this.steps.map(({ real, write }) => [real, write.after]));
    const read = byReal.size ? projects.flatMap(({ catalogs }) => catalogs) : [];
    const paths = [
      ...this.steps.map(({ write }) => write.path),
      ...read.flatMap(({ document, old }) => [document.path, old.path]),
    ];
    const texts = paths.map((path) => [path, byReal.get(files.realPath(path))] as const);
    return new Map(texts.filter((text): text is [string, Buffer] => Boolean(text[1])));
  }

  /** One write for each catalog that ends up another, in an order that keeps every text on disk. */
  net(): FileWrite[] {
    const byFile = group(this.steps, ({ real }) => real);
    return this.steps.flatMap((step) => {
      const own = byFile.get(step.real) ?? [];
      const [{ path, before }, last] = [(own[0] ?? step).write, own.at(-1) ?? step];
      if (isSameBytes(before, last.write.after)) return [];
      // A backup must be in `_old` before its catalog changes.
      const isKept = step === last || step.isNeeded || isOld(path);
      return isKept ? { path, before, after: step.write.after } : [];
    });
  }
}

/** Whether these edits may change what a project needs that doesn't even read their files. */
function reachesFar({ store }: Snapshot, edits: Edit[]): boolean {
  const nests = (value: CatalogValue | undefined): boolean => stringsIn(value).some((text) => store.nests(text));
  return edits.some(
    ({ source, parts, changes }) =>
      !source.document.bytes ||
      parts.some(({ removed, entries }) => changes.some(({ key }) => nests(removed.get(key) ?? entries.get(key)))),
  );
}

/**
 * Plans each chosen project from the catalogs as those before it leave them. One is planned again if a later one
 * changes what it has read, so that a second run has nothing to do.
 */
export function planWorkspace(start: WorkspaceSnapshot): { plans: ProjectPlan[]; writes: FileWrite[] } {
  const plans = new Map<string, ProjectPlan>();
  const [together, apart] = [new JointWrites(start), [] as FileWrite[]];
  const linked = start.chosen.filter(({ hasPeers }) => hasPeers);
  const open = new Set(start.chosen.map(({ name }) => name));
  for (let round = 0; round < MAX_ROUNDS && open.size; round += 1) {
    const all = round ? start.reread(together.texts()) : start;
    // These have read a file that has been written to in this round.
    const outdated = new Set<string>();
    let hasReachedFar = false;
    for (const project of all.chosen) {
      if (!open.delete(project.name)) continue;
      const snapshot = outdated.has(project.name) ? project.reread(together.texts()) : project;
      const { edits, diagnostics } = snapshot.plan();
      const changed = edits.filter(isChanged);
      const plan = plans.get(project.name) ?? { first: snapshot, edits: [], diagnostics: [...diagnostics] };
      if (round) plan.diagnostics.push(...diagnostics.filter(({ severity }) => severity === 'error'));
      plans.set(project.name, { ...plan, last: snapshot, edits: [...plan.edits, ...changed] });
      // A `flush` function writes in place of the plan.
      const writes = snapshot.config.hooks.flush ? [] : writesOf(snapshot.config, changed, plan.diagnostics);
      if (!project.hasPeers) apart.push(...writes);
      if (!project.hasPeers || !writes.length) continue;
      together.add(
        writes,
        changed.some(({ old, oldWithBackups }) => old !== oldWithBackups),
      );
      hasReachedFar ||= reachesFar(snapshot, changed);
      const written = new Set(changed.map(({ source }) => start.files.realPath(source.document.path)));
      const reads = ({ catalogs }: Snapshot): boolean =>
        catalogs.some(({ document }) => written.has(start.files.realPath(document.path)));
      for (const { name } of all.chosen.filter((other) => other !== project && other.hasPeers && reads(other))) {
        open.add(name);
        outdated.add(name);
      }
    }
    if ([...plans.values()].some(({ diagnostics }) => hasErrors(diagnostics))) break;
    if (hasReachedFar) for (const { name } of linked) open.add(name);
  }
  return { plans: [...plans.values()], writes: [...apart, ...together.net()] };
}
