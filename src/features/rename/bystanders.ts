import type { Diagnostic } from '../../model/diagnostics';
import type { LocatedUsage } from '../../model/usage';
import type { WorkspaceSnapshot } from '../../project/workspace-snapshot';
import type { CatalogEdits } from './catalogs';
import type { CodeEdits } from './code';
import { blocked, oneForEachPlace } from './obstacles';

/** What a rename would do to the projects that don't follow it. */
export function harmToOthers(all: WorkspaceSnapshot, edits: CatalogEdits[], { after }: CodeEdits): Diagnostic[] {
  const parties = edits.map(({ context }) => context.snapshot.name);
  const doubts = edits.flatMap(({ context, moves }) =>
    [...new Set(moves.map(({ source }) => source))].flatMap((part) => context.snapshot.doubtAbout(part) ?? []),
  );
  const asked = ({ file, key, namespace, keyPrefix }: LocatedUsage): string =>
    JSON.stringify([file, key, namespace, keyPrefix]);
  // What a hook finds is not in the trial.
  const others = all.projects.filter(({ name, given }) => !parties.includes(name) && !given.hooks.scanned);
  const changes = others.flatMap(({ name, scan }) => {
    const known = new Set(scan.usages.map(asked));
    const message = `This use, of ${name}, shares a string with the renamed key, and would ask for another.`;
    return after.named(name).scan.usages.flatMap((usage) => (known.has(asked(usage)) ? [] : blocked(message, usage)));
  });
  const message = "This may be of a project that reads the key too, and its uses can't be renamed.";
  return oneForEachPlace([...doubts.map((doubt) => blocked(`${message} ${doubt.message}`, doubt)), ...changes]);
}
