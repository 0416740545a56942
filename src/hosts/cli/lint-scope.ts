import { lintProject, type LintResult } from '../../features/lint/project';
import type { ReadAhead } from '../../features/lint/readings';
import { FileSet } from '../../files/file-set';
import { sourceOwners } from '../../project/shares';
import type { Snapshot } from '../../project/snapshot';
import type { WorkspaceSnapshot } from '../../project/workspace-snapshot';

/**
 * Lints the files that belong to a project, so that none is in two reports or baselines. Where several projects are
 * chosen, `globs` choose among their files.
 */
export function lintOwnFiles(
  snapshot: Snapshot,
  all: WorkspaceSnapshot,
  globs: string[] | undefined,
  ahead?: ReadAhead,
): Promise<LintResult> {
  const { name } = snapshot;
  if (!name) return lintProject(snapshot, { ahead });
  const ownerOf = sourceOwners(all.config.members, all.files);
  const named =
    all.chosen.length > 1 && globs?.length && new FileSet(all.files, { patterns: globs, cwd: process.cwd() });
  // It throws if they match nothing.
  const listed = named && new Set(named.list(() => false, []));
  const checks = (file: string): boolean => (!listed || listed.has(file)) && (ownerOf(file)?.name ?? name) === name;
  return lintProject(snapshot, { ahead, checks });
}
