import { isDeepStrictEqual } from 'node:util';
import { FileSet } from '../../files/file-set';
import type { Diagnostic } from '../../model/diagnostics';
import type { LocatedUsage } from '../../model/usage';
import type { WorkspaceSnapshot } from '../../project/workspace-snapshot';
import type { CatalogEdits } from './catalogs';
import type { CodeEdits } from './code';
import { blocked, oneForEachPlace } from './obstacles';

/** What a rename would do to the projects that don't follow it. */
export function harmToOthers(
  all: WorkspaceSnapshot,
  edits: CatalogEdits[],
  { after, writes }: CodeEdits,
): Diagnostic[] {
  const parties = edits.map(({ context }) => context.snapshot.name);
  const doubts = edits.flatMap(({ context, moves }) =>
    [...new Set(moves.map(({ source }) => source))].flatMap((part) => context.snapshot.doubtAbout(part) ?? []),
  );
  const others = all.config.members.filter(({ name }) => !parties.includes(name));
  const changes = others.flatMap(({ name, config }) => {
    const [old, now] = [all, after].map(({ projects }) => projects.find((project) => project.name === name));
    if (!old || !now) {
      const input = new FileSet(all.files, config.input);
      const message = `${name} reads this file too. To rename the key in both, add --project ${name}.`;
      return writes.flatMap(({ path: file }) => (input.has(file) ? blocked(message, { file }) : []));
    }
    const asked = (usage?: LocatedUsage): unknown[] => [usage?.key, usage?.namespace, usage?.keyPrefix];
    const message = `This use, of ${name}, shares a string with the renamed key, and would ask for another.`;
    // A hook's usages are not in the trial.
    return now.scan.files.flatMap((file) =>
      now.usagesIn(file).flatMap((usage, index) => {
        const before = old.usagesIn(file);
        const isKept = [before[index], ...before].some((other) => isDeepStrictEqual(asked(other), asked(usage)));
        return isKept || config.hooks.scanned ? [] : blocked(message, usage);
      }),
    );
  });
  const message = "This may be of a project that reads the key too, and its uses can't be renamed.";
  return oneForEachPlace([...doubts.map((doubt) => blocked(`${message} ${doubt.message}`, doubt)), ...changes]);
}
