import { group } from '../../lexers/group';
import { isOld } from '../catalog/layout';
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

/** Two rounds settle nearly all. Each link of a chain of `$t()` between projects may take one more. */
const MAX_ROUNDS = 8;

/** The writes of several projects, each of which starts from what those before it have written. */
export class Writes {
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

function isSameTexts(a: Map<string, Buffer>, b: Map<string, Buffer>): boolean {
  return a.size === b.size && [...a].every(([path, bytes]) => isSameBytes(bytes, b.get(path)));
}

/**
 * Plans each chosen project from the catalogs as those before it leave them. Projects that have to do with one another
 * go round again until nothing changes, so that a second run has nothing to do.
 */
export function planWorkspace(start: WorkspaceSnapshot): { plans: ProjectPlan[]; writes: FileWrite[] } {
  const plans = new Map<string, ProjectPlan>();
  const [together, apart] = [new Writes(start), [] as FileWrite[]];
  let [all, texts] = [start, new Map<string, Buffer>()];
  for (let round = 0; round < MAX_ROUNDS; round += 1) {
    const atStart = texts;
    for (const project of all.chosen.filter(({ hasPeers }) => hasPeers || !round)) {
      const snapshot = project.hasPeers && texts !== atStart ? project.reread(texts) : project;
      const { edits, diagnostics } = snapshot.plan();
      const plan = plans.get(project.name) ?? { first: snapshot, edits: [], diagnostics: [...diagnostics] };
      if (round) plan.diagnostics.push(...diagnostics.filter(({ severity }) => severity === 'error'));
      plans.set(project.name, { ...plan, last: snapshot, edits: [...plan.edits, ...edits.filter(isChanged)] });
      // A `flush` function writes in place of the plan.
      const writes = snapshot.config.hooks.flush ? [] : writesOf(snapshot.config, edits, plan.diagnostics);
      if (!project.hasPeers) apart.push(...writes);
      else if (writes.length) {
        together.add(
          writes,
          edits.some(({ old, oldWithBackups }) => old !== oldWithBackups),
        );
        texts = together.texts();
      }
    }
    if (isSameTexts(texts, atStart) || [...plans.values()].some(({ diagnostics }) => hasErrors(diagnostics))) break;
    all = start.reread(texts);
  }
  return { plans: [...plans.values()], writes: [...apart, ...together.net()] };
}
