import type { FileWrite } from '../../model/change';
import { type Diagnostic, Failure, hasErrors } from '../../model/diagnostics';
import type { Project } from '../../project/project';
import type { Snapshot } from '../../project/snapshot';
import type { Workspace } from '../../project/workspace';
import { JointWrites } from '../../project/workspace-plan';
import type { WorkspaceSnapshot } from '../../project/workspace-snapshot';
import { joinOutcomes } from '../../report/joined';
import type { Outcome } from '../../report/reporters';
import { type CommonFlags, refusal } from './command';

/** What a command makes of one project. */
export interface ProjectWork {
  writes?: FileWrite[];
  /** An error among them keeps every project from being written. */
  diagnostics: Diagnostic[];
  /** So does this. */
  failsCheck?: boolean;
  /** `diagnostics` are these, and for a project alone also those of the writer. */
  outcomeOf(applied: { diagnostics: Diagnostic[]; written: boolean }): Outcome;
}

export interface ProjectCommand {
  /** For the record of the job. */
  name: string;
  write?: boolean;
  /** Whether a project starts from what those before it have written. */
  isCumulative?: boolean;
  workOn(snapshot: Snapshot, all: WorkspaceSnapshot): ProjectWork | Promise<ProjectWork>;
  /** What follows from the texts that all have written. */
  finish?(all: WorkspaceSnapshot, texts: Map<string, Buffer>): Promise<FileWrite[]>;
}

/** Whether a run is about the projects of a workspace, and not about the one that it was started in. */
export function isGrouped({ chosen }: { chosen: unknown[] }, flags: Pick<CommonFlags, 'project'>): boolean {
  return chosen.length > 1 || Boolean(flags.project?.length);
}

function under(project: Snapshot, texts: Map<string, Buffer>): Snapshot | Promise<Snapshot> {
  if (!texts.size || !project.hasPeers) return project;
  return project.scan.files.some((file) => texts.has(file)) ? project.with(texts) : project.reread(texts);
}

async function workOnAll(
  all: WorkspaceSnapshot,
  command: ProjectCommand,
): Promise<{ works: (ProjectWork & { name: string })[]; writes: FileWrite[] }> {
  const [works, writes] = [[] as (ProjectWork & { name: string })[], new JointWrites(all)];
  for (const project of all.chosen) {
    const { name } = project;
    try {
      const work = await command.workOn(command.isCumulative ? await under(project, writes.texts()) : project, all);
      writes.add(work.writes ?? [], true);
      works.push({ name, ...work });
    } catch (thrown) {
      if (!(thrown instanceof Failure)) throw thrown;
      works.push({ name, diagnostics: thrown.diagnostics, outcomeOf: ({ diagnostics }) => refusal(diagnostics) });
    }
  }
  if (command.finish && all.chosen.length > 1 && !hasErrors(works.flatMap(({ diagnostics }) => diagnostics)))
    writes.add(await command.finish(all, writes.texts()), true);
  return { works, writes: works.some(({ failsCheck }) => failsCheck) ? [] : writes.net() };
}

/** Runs a command on each chosen project, with one write and one report for all. */
export async function forEachProject(
  target: Workspace | Project,
  flags: Pick<CommonFlags, 'project'>,
  command: ProjectCommand,
): Promise<Outcome> {
  const { all, works, diagnostics, written } = await ('workspace' in target ? target.workspace : target).apply(
    command.name,
    async (now) => {
      const proposal = await workOnAll(now, command);
      return { ...proposal, all: now, diagnostics: proposal.works.flatMap((work) => work.diagnostics) };
    },
    command,
  );
  if (works[0] && !isGrouped(all, flags)) return works[0].outcomeOf({ diagnostics, written });
  const joined = joinOutcomes(
    works.map(({ name, writes, diagnostics: own, outcomeOf }) => ({
      name,
      ...outcomeOf({ diagnostics: own, written: written && Boolean(writes?.length) }),
    })),
  );
  const known = new Set(works.flatMap((work) => work.diagnostics));
  const ofWriter = diagnostics.filter((diagnostic) => !known.has(diagnostic));
  // After a fault of the writer, no project's summary need be true.
  return hasErrors(ofWriter) ? refusal(ofWriter) : { ...joined, diagnostics: [...ofWriter, ...joined.diagnostics] };
}

/** For a command that only reads. As in a dry run, a stopped job is named, also if it fails. */
export function inspect(
  target: Workspace | Project,
  check: (snapshot: Snapshot, all: WorkspaceSnapshot) => Outcome | Promise<Outcome>,
  flags: Pick<CommonFlags, 'project'> = {},
): Promise<Outcome> {
  return forEachProject(target, flags, {
    name: '',
    async workOn(snapshot, all) {
      const outcome = await check(snapshot, all);
      return { diagnostics: outcome.diagnostics, outcomeOf: ({ diagnostics }) => ({ ...outcome, diagnostics }) };
    },
  });
}
