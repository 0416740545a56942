import type { Overrides } from '../../dialects/common/dialect';
import type { Change } from '../../model/change';
import type { Config } from '../../model/config';
import { type Diagnostic, Failure, hasErrors } from '../../model/diagnostics';
import { chosenIn } from '../../model/workspace';
import { type CatalogPlan, type ExtractResult, extractWorkspace, failedResult } from '../../project/extraction';
import { WatchWrites } from '../../project/watch-writes';
import type { Workspace } from '../../project/workspace';
import type { Outcome } from '../../report/reporters';
import { extractionOutcome } from '../../report/summary';
import { type CommonFlags, followedUp, type FollowUp } from './command';
import { renameNotes } from './rename-notes';
import { watch } from './watch-session';

const UNDONE = { added: 'removed', removed: 'restored', restored: 'removed', updated: 'updated' } as const;

/** Both plans start from the same catalogs. This is the step from one to the other. */
function stepBetween(before: CatalogPlan[], after: CatalogPlan[], files: string[]): CatalogPlan[] {
  const without = (changes: Change[] = [], others: Change[] = []): Change[] => {
    const known = new Set(others.map((change) => JSON.stringify(change)));
    return changes.filter((change) => !known.has(JSON.stringify(change)));
  };
  return files.flatMap((file) => {
    const [earlier, later] = [before, after].map((plans) => plans.find((plan) => plan.file === file));
    const undone = without(earlier?.changes, later?.changes).map((change) => ({
      ...change,
      type: UNDONE[change.type],
    }));
    const plan = later ?? earlier;
    return plan ? [{ ...plan, changes: [...without(later?.changes, earlier?.changes), ...undone] }] : [];
  });
}

/** A warning that has only moved to another line is no news. */
function identityOf({ severity, file, line, message }: Diagnostic): string {
  return JSON.stringify([file, severity === 'error' && line, message]);
}

/** Keeps the catalogs in step, and reports what is new at each run. */
export function watchExtraction(flags: CommonFlags, overrides: Overrides, followUp?: FollowUp): Promise<undefined> {
  const watchWrites = new WatchWrites();
  let configs: Config[] = [];
  let plans: CatalogPlan[] = [];
  let reported: Diagnostic[] | undefined;
  const adjust = (config: Config): Config => ({ ...config, failOnUpdate: false, failOnWarnings: false });

  const extract = async (workspace: Workspace): Promise<ExtractResult> => {
    configs = chosenIn(await workspace.config());
    const result = await extractWorkspace(workspace, {
      write: true,
      watchWrites,
      notesOn: (snapshot) => renameNotes(snapshot, flags),
    });
    if (hasErrors(result.diagnostics) || configs.some(({ hooks }) => hooks.flush)) return result;
    const catalogs = stepBetween(watchWrites.isFreshStart ? [] : plans, result.plan.catalogs, watchWrites.touched);
    plans = result.plan.catalogs;
    return { ...result, projects: undefined, plan: { ...result.plan, catalogs }, written: catalogs.length > 0 };
  };

  const run = async (workspace: Workspace): Promise<Outcome | undefined> => {
    const result = await extract(workspace).catch((thrown: unknown) => {
      if (thrown instanceof Failure) return failedResult(thrown.diagnostics);
      throw thrown;
    });
    const before = reported;
    const known = new Set(before?.map(identityOf));
    const fails = hasErrors(result.diagnostics);
    const news = result.diagnostics.filter((diagnostic) => !known.has(identityOf(diagnostic)));
    reported = result.diagnostics;
    if (before && !news.length && !result.plan.catalogs.length && fails === hasErrors(before)) return undefined;
    const errors = result.diagnostics.filter(({ severity }) => severity === 'error');
    const own = extractionOutcome(
      { ...result, diagnostics: fails ? errors : news },
      { createOldCatalogs: configs.every(({ createOldCatalogs }) => createOldCatalogs) },
      Boolean(before || flags.verbose),
    );
    return followUp && result.written ? followedUp(own, followUp, configs) : own;
  };
  return watch(flags, { overrides, adjust, run, ownWork: ({ files }) => watchWrites.intactIn(files) });
}
